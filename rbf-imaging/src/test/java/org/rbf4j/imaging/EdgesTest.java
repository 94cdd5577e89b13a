package org.rbf4j.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.imaging.testing.Images;

class EdgesTest {
    private static Plane turned(Plane plane) {
        return Images.plane(plane.height(), plane.width(), (x, y) -> plane.at((int) y, plane.height() - 1 - (int) x));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2, 3, 4, 7.3})
    void aRampIsExactUpToTheEdges(double factor) {
        Plane large = Zoom.by(factor).apply(Images.plane(30, 20, (x, y) -> 5 + 0.7 * x - 0.2 * y));
        assertThat(large.toArray())
                .containsExactly(
                        Images.plane(
                                        large.width(),
                                        large.height(),
                                        (x, y) ->
                                                5 + 0.7 * ((x + 0.5) / factor - 0.5) - 0.2 * ((y + 0.5) / factor - 0.5))
                                .toArray(),
                        within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"600,280", "433,420", "300,333"})
    void turningCommutesWithZoomAcrossTiles(int width, int height) {
        Random random = new Random(width);
        Plane plane =
                Images.plane(300, 140, (x, y) -> Math.signum(Math.sin(0.002 * x * y)) + 0.1 * random.nextDouble());
        assertThat(Measures.mse(
                        turned(Zoom.to(width, height).apply(plane)),
                        Zoom.to(height, width).apply(turned(plane))))
                .isLessThan(1e-26);
    }

    /** Returns the share of each pixel that a disc covers, counted on a fine grid. */
    private static Plane disc(int size) {
        return Images.plane(
                size,
                size,
                (x, y) -> IntStream.range(0, 144)
                                .filter(i -> Math.hypot(
                                                x + (i % 12 + 0.5) / 12 - 0.51 * size,
                                                y + (i / 12 + 0.5) / 12 - 0.48 * size)
                                        < 0.4 * size)
                                .count()
                        / 144.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {90, 120, 180, 240})
    void anEdgeInEveryDirectionIsSharperThanWithTheLinearMethod(int size) {
        Zoom zoom = Zoom.to(size, size);
        assertThat(Measures.psnr(disc(size), zoom.apply(disc(60))))
                .isGreaterThan(1
                        + Measures.psnr(
                                disc(size), zoom.withEdgesFollowed(false).apply(disc(60))));
    }

    @Test
    void ignoringEdgesIsLinear() {
        Random random = new Random(1);
        Plane noise = Images.plane(20, 20, (x, y) -> random.nextDouble());
        Plane edge = disc(20);
        Zoom zoom = Zoom.by(2.5).withEdgesFollowed(false);
        assertThat(zoom.apply(Images.plane(
                                20, 20, (x, y) -> noise.at((int) x, (int) y) + 3 * edge.at((int) x, (int) y)))
                        .toArray())
                .containsExactly(
                        Vectors.plus(
                                zoom.apply(noise).toArray(), 3, zoom.apply(edge).toArray()),
                        within(1e-12));
    }

    @Test
    void channelsShareTheirShapes() {
        BufferedImage image = new BufferedImage(24, 24, BufferedImage.TYPE_3BYTE_BGR);
        Random random = new Random(2);
        for (int i = 0; i < 24 * 24; i++) {
            int red = i % 24 > 0.4 * (i / 24) + 8 ? 60 : 100;
            int green = i / 24 > 0.3 * (i % 24) + 8 ? 40 : 70 + random.nextInt(9);
            image.getRaster().setPixel(i % 24, i / 24, new int[] {red, green, red + green});
        }
        // One set of weights keeps a sum of channels, up to three roundings.
        int[] samples = Images.samples(Zoom.by(3).apply(image));
        assertThat(IntStream.range(0, samples.length / 3)
                        .map(i -> samples[3 * i] + samples[3 * i + 1] - samples[3 * i + 2]))
                .isSubsetOf(-1, 0, 1);
    }

    @Test
    @Tag("sweep")
    void theResultDoesNotDependOnThreadsOrUnits() {
        Plane disc = disc(200);
        Zoom alone =
                Zoom.by(2).withAreaMethod(Zoom.standardMethod().withThreads(1)).withEdgesFollowed(true);
        assertThat(alone.apply(disc)).isEqualTo(Zoom.by(2).apply(disc));
        assertThat(alone.apply(Images.plane(200, 200, (x, y) -> 1024 * disc.at((int) x, (int) y)))
                        .toArray())
                .containsExactly(
                        Arrays.stream(alone.apply(disc).toArray())
                                .map(v -> 1024 * v)
                                .toArray(),
                        within(1e-9));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Zoom.by(2)
                        .withMethod(Zoom.standardMethod())
                        .withEdgesFollowed(true)
                        .apply(disc))
                .withMessageContaining("Ignore edges");
    }
}
