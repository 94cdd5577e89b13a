package org.rbf4j.imaging.internal.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.raster.SampleType.Coding;
import org.rbf4j.imaging.testing.Images;

class ImagePixelsTest {
    private static final ColorSpace GREY = ColorSpace.getInstance(ColorSpace.CS_GRAY);

    private static BufferedImage blank(Coding kind, int bits, OptionalDouble code, int width) {
        return new SampleType(kind, bits, -1, code, false).image(width, 1, GREY, false, Map.of());
    }

    private static double[] stored(BufferedImage image, double... samples) {
        ImagePixels.of(image).write(0, 0, samples.length, new double[][] {samples});
        return image.getRaster().getPixels(0, 0, samples.length, 1, (double[]) null);
    }

    private static double[][] planes(Pixels pixels) {
        return ArrayPixels.copyOf(pixels).planes();
    }

    @ParameterizedTest
    @CsvSource({
        "UNSIGNED,4,0,15",
        "UNSIGNED,8,0,255",
        "UNSIGNED,12,0,4095",
        "SIGNED,8,-128,127",
        "SIGNED,16,-32768,32767",
        "SIGNED,24,-8388608,8388607"
    })
    void wholeSamplesAreScaledRoundedAndHeldInRange(Coding kind, int bits, double least, double top) {
        BufferedImage image = blank(kind, bits, OptionalDouble.empty(), 4);
        assertThat(stored(image, -2, 2.49 / top, 2.5 / top, 2)).containsExactly(least, 2, 3, top);
        assertThat(planes(ImagePixels.of(image))[0])
                .containsExactly(new double[] {least / top, 2 / top, 3 / top, 1}, within(1e-15));
        assertThat(ImagePixels.of(image).range()).isCloseTo(bits <= 8 ? 1 : 1 - least / top, within(1e-15));
        assertThat(ImagePixels.of(image).hasGaps()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0,1,1", "100,99,101", "255,254,254"})
    void onlyGapsGetTheCodeForNoData(double code, double below, double above) {
        BufferedImage image = blank(Coding.UNSIGNED, 8, OptionalDouble.of(code), 3);
        assertThat(stored(image, (code - 0.2) / 255, Double.NaN, (code + 0.2) / 255))
                .containsExactly(below, code, above);
        assertThat(planes(ImagePixels.of(image))[0][1]).isNaN();
        assertThat(planes(ImagePixels.literal(image))[0][1]).isCloseTo(code / 255, within(1e-15));
        assertThat(ImagePixels.of(image).samplesOf(new Color(0, true))[0]).isNaN();
    }

    @Test
    void floatingSamplesAreKeptAsTheyAre() {
        BufferedImage image = blank(Coding.FLOATING, 32, OptionalDouble.of(-9), 3);
        assertThat(stored(image, 1e6, Double.NaN, -9 - 1e-9)).containsExactly(1e6, -9, Math.nextUp(-9f));
        assertThat(planes(ImagePixels.of(image))[0]).containsExactly(1e6, Double.NaN, Math.nextUp(-9f));
        assertThat(ImagePixels.of(image).hasGaps()).isTrue();
        image.getRaster().setSample(0, 0, 0, Float.POSITIVE_INFINITY);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> planes(ImagePixels.of(image)))
                .withMessageContaining("infinite");
    }

    @ParameterizedTest
    @ValueSource(ints = {BufferedImage.TYPE_4BYTE_ABGR, BufferedImage.TYPE_INT_ARGB})
    void aPartOfAnImageIsWeightedByAlphaAndRestored(int type) {
        BufferedImage part = Images.noise(9, 7, type).getSubimage(2, 3, 5, 4);
        ImagePixels pixels = ImagePixels.of(part);
        int[] samples = Images.samples(part);
        assertThat(planes(pixels)[1])
                .containsExactly(
                        IntStream.range(0, 20)
                                .mapToDouble(i -> samples[4 * i + 1] * samples[4 * i + 3] / 65025.0)
                                .toArray(),
                        within(1e-15));
        assertThat(planes(ImagePixels.straight(part))[1][7]).isCloseTo(samples[29] / 255.0, within(1e-15));
        ImagePixels copy = pixels.blank(new ZoomAxis(5, 5, false), new ZoomAxis(4, 4, false));
        Pixels.copy(pixels, copy);
        assertThat(Images.samples(copy.image()))
                .isEqualTo(IntStream.range(0, 80)
                        .map(i -> samples[i | 3] == 0 ? 0 : samples[i])
                        .toArray());
        assertThat(pixels.samplesOf(new Color(255, 0, 51, 102)))
                .containsExactly(new double[] {0.4, 0, 0.08, 0.4}, within(1e-7));
    }

    @Test
    void premultipliedColoursStayUnderTheirAlphaAndAGreyFillIsTheLuma() {
        BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB_PRE);
        ImagePixels.of(image).write(0, 0, 1, new double[][] {{0.9}, {0.2}, {0.5}, {0.4}});
        assertThat(Images.samples(image)).containsExactly(102, 51, 102, 102);
        assertThat(ImagePixels.of(blank(Coding.UNSIGNED, 8, OptionalDouble.empty(), 1))
                        .samplesOf(new Color(255, 51, 102)))
                .containsExactly(new double[] {0.299 + 0.2 * 0.587 + 0.4 * 0.114}, within(1e-7));
    }

    @Test
    void aFilesBandsAndSenseAreMappedToThoseInMemory() {
        SampleType type = new SampleType(Coding.UNSIGNED, 4, 1, OptionalDouble.empty(), true);
        assertThat(IntStream.range(0, 4).map(band -> type.bandInMemory(band, 4)))
                .containsExactly(0, 3, 1, 2);
        assertThat(type.upright(3)).isEqualTo(12);
        assertThat(type).hasToString("4-bit unsigned");
        assertThat(Stream.of(Coding.values())
                        .map(kind -> new SampleType(kind, 32, -1, OptionalDouble.empty(), false).sampleFormat()))
                .containsExactly(1, 2, 3);
    }
}
