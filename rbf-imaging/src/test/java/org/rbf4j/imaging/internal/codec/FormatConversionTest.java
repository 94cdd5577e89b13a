package org.rbf4j.imaging.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.internal.raster.BandedColorSpace;
import org.rbf4j.imaging.internal.raster.ImagePlace;
import org.rbf4j.imaging.internal.raster.SampleType;
import org.rbf4j.imaging.internal.raster.SampleType.Coding;
import org.rbf4j.imaging.testing.Images;

class FormatConversionTest {
    private final List<Notice> notices = new ArrayList<>();

    private static BufferedImage row(SampleType type, int bands, double... samples) {
        int width = samples.length / bands;
        ColorSpace space = BandedColorSpace.of(
                ColorSpace.getInstance(ColorSpace.CS_GRAY), type.alphaBand() < 0 ? bands : bands - 1);
        BufferedImage image = type.image(width, 1, space, false, Map.of());
        image.getRaster().setPixels(0, 0, width, 1, samples);
        return image;
    }

    private static SampleType type(Coding kind, int bits, int alphaBand) {
        return new SampleType(kind, bits, alphaBand, OptionalDouble.empty(), false);
    }

    @Test
    void whatAFormatHoldsIsLeftAlone() {
        BufferedImage deep = row(type(Coding.UNSIGNED, 16, 1), 2, 7, 9);
        BufferedImage floats = row(type(Coding.FLOATING, 32, -1), 1, 500);
        assertThat(FormatConversion.fitted(deep, "png", notices::add)).isSameAs(deep);
        assertThat(FormatConversion.fitted(floats, "tiff", notices::add)).isSameAs(floats);
        assertThat(FormatConversion.withAlpha(deep)).isSameAs(deep);
        assertThat(notices).isEmpty();
    }

    @Test
    void floatsAreClippedAndTheirShareIsCounted() {
        BufferedImage image = row(type(Coding.FLOATING, 32, -1), 1, -0.5, 0.25, 1.1, 3, Double.NaN);
        assertThat(Images.samples(FormatConversion.fitted(image, "png", notices::add)))
                .containsExactly(0, 65535, 16384, 65535, 65535, 65535, 65535, 65535, 0, 0);
        assertThat(notices).extracting(Notice::kind).containsExactly("clipped", "transparent-gaps");
        assertThat(notices.get(0).text())
                .isEqualTo("PNG cannot hold 32-bit floating-point samples, so 0 to 1 was scaled to 16 bits, and the"
                        + " 50.0% outside that range were clipped. Write .tif to keep them.");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        FormatConversion.fitted(row(type(Coding.FLOATING, 32, -1), 1, 200, 800), "png", notices::add))
                .withMessageContaining("100%");
    }

    @Test
    void aJpegIsLaidOverWhiteWithoutFurtherBandsOrAPlace() {
        BufferedImage image = row(type(Coding.UNSIGNED, 4, 2), 3, 5, 1, 15, 5, 1, 3);
        BufferedImage placed =
                new ImagePlace(2, 1, 0, 0, 1, Map.of(ImagePlace.TIE_POINTS, new double[6]), Map.of()).attachedTo(image);
        // A fifth of 85 and four fifths of 255
        assertThat(Images.samples(FormatConversion.fitted(placed, "jpeg", notices::add)))
                .containsExactly(85, 221);
        assertThat(notices)
                .extracting(Notice::kind)
                .containsExactly("place-left-out", "scaled", "bands-left-out", "flattened");
        assertThat(notices.get(2).facts()).containsEntry("bands", 1);
    }

    @Test
    void addedAlphaIsOpaqueExceptInGaps() {
        BufferedImage image = row(new SampleType(Coding.SIGNED, 16, -1, OptionalDouble.of(-9), false), 1, -400, -9);
        assertThat(Images.samples(FormatConversion.withAlpha(image))).containsExactly(-400, 32767, -9, 0);
    }
}
