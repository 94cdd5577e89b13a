package org.rbf4j.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.testing.Shared;
import org.rbf4j.imaging.testing.Images;
import org.rbf4j.shape.ShapeSelectors;

class ZoomTest {
    private static final Rbf PAPER =
            Rbf.of(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned()).withNeighbors(10);

    @ParameterizedTest
    @ValueSource(
            ints = {
                BufferedImage.TYPE_3BYTE_BGR,
                BufferedImage.TYPE_INT_ARGB,
                BufferedImage.TYPE_INT_ARGB_PRE,
                BufferedImage.TYPE_BYTE_GRAY,
                BufferedImage.TYPE_USHORT_GRAY,
                BufferedImage.TYPE_USHORT_565_RGB
            })
    void keepsPixelsFlatnessAndMirroring(int type) {
        BufferedImage image = Images.noise(23, 14, type);
        assertThat(Images.samples(Zoom.by(1).apply(image))).isEqualTo(Images.samples(image));
        for (Zoom zoom : List.of(
                Zoom.by(2),
                Zoom.by(3.7),
                Zoom.by(2).withEdgesLearned(),
                Zoom.to(9, 40).withEdgesLearned(),
                Zoom.by(2.6).withCornersAligned().withEdgesLearned(),
                Zoom.by(0.4),
                Zoom.to(9, 40),
                Zoom.to(1, 1),
                Zoom.by(1.5).withCornersAligned())) {
            BufferedImage result = zoom.apply(image);
            assertThat(result.getType()).isEqualTo(type);
            assertThat(Images.samples(zoom.apply(Images.mirrored(image))))
                    .isEqualTo(Images.samples(Images.mirrored(result)));
            BufferedImage flat = zoom.apply(image.getSubimage(3, 4, 1, 1));
            assertThat(flat.getRGB(flat.getWidth() - 1, 0)).isEqualTo(image.getRGB(3, 4));
            assertThat(zoom.apply(Images.plane(11, 7, (x, y) -> 0.37)).toArray())
                    .satisfies(values -> assertThat(Doubles.max(values) - Doubles.min(values))
                            .isLessThan(1e-13));
        }
    }

    /** Returns the exact means of a wave over pixels of a width. */
    private static Plane wave(int size, double width) {
        double loss = Math.sin(0.25 * width) / (0.25 * width) * Math.sin(0.15 * width) / (0.15 * width);
        return Images.plane(
                size, size, (x, y) -> loss * Math.cos(0.5 * (x + 0.5) * width) * Math.cos(0.3 * (y + 0.5) * width));
    }

    @ParameterizedTest
    @ValueSource(ints = {88, 119, 440})
    void givesTheAreaMeansOfASmoothScene(int size) {
        Plane expected = wave(size, 44.0 / size);
        Plane actual = Zoom.to(size, size).withEdgesFollowed(false).apply(wave(44, 1));
        for (int i = 0; i < 0.8 * size; i++) {
            assertThat(actual.at(i, i / 2)).isCloseTo(expected.at(i, i / 2), within(6e-3));
        }
    }

    @Test
    void reductionDoesNotAlias() {
        Plane stripes = Zoom.by(0.3).apply(Images.plane(200, 20, (x, y) -> Math.sin(2.3 * x)));
        assertThat(IntStream.range(4, 56)
                        .mapToDouble(x -> Math.abs(stripes.at(x, 3)))
                        .max()
                        .orElseThrow())
                .isLessThan(2e-3);
        assertThat(Zoom.by(0.25)
                        .apply(Images.plane(200, 20, (x, y) -> Math.sin(0.1 * x)))
                        .at(20, 2))
                .isCloseTo(Math.sin(8.15), within(0.01));
    }

    @Test
    void hiddenColoursLeaveNoHalo() {
        BufferedImage image = new BufferedImage(12, 12, BufferedImage.TYPE_INT_ARGB);
        for (int i = 0; i < 144; i++) {
            image.setRGB(i % 12, i / 12, i % 12 < 6 ? 0xFFC00000 : 0x0000FF00);
        }
        BufferedImage large = Zoom.by(3).apply(image);
        assertThat(IntStream.range(0, 36)
                        .map(x -> large.getRGB(x, 9))
                        .filter(argb -> argb >>> 24 > 0)
                        .map(argb -> argb & 0xFFFFFF))
                .containsOnly(0xC00000);
    }

    @ParameterizedTest
    @CsvSource({"30,17,60,34", "30,17,47,53", "25,1,60,2", "2,3,5,7"})
    void sharedWeightsEqualAFitOfTheWholeImage(int width, int height, int toWidth, int toHeight) {
        // Rings are whole only near pixel centres, so a smooth image keeps ties from mattering.
        Plane plane = Images.plane(width, height, (x, y) -> Math.sin(0.05 * x + 0.03 * y));
        Points centres = Points.flat(
                2,
                IntStream.range(0, 2 * width * height)
                        .mapToDouble(i -> i % 2 == 0 ? i / 2 % width : i / 2 / width)
                        .toArray());
        Points queries = Points.flat(
                2,
                IntStream.range(0, 2 * toWidth * toHeight)
                        .mapToDouble(i -> i % 2 == 0
                                ? (i / 2 % toWidth + 0.5) * width / toWidth - 0.5
                                : (i / 2 / toWidth + 0.5) * height / toHeight - 0.5)
                        .toArray());
        assertThat(Zoom.to(toWidth, toHeight).withMethod(PAPER).apply(plane).toArray())
                .containsExactly(PAPER.fit(centres, plane.toArray()).at(queries), within(3e-4));
    }

    @Test
    void selectorsThatReadValuesRunPerPixel() {
        Plane large = Zoom.to(39, 39)
                .withCornersAligned()
                .withMethod(Rbf.of(Kernels.inverseMultiquadric(), ShapeSelectors.rippa())
                        .withNeighbors(10))
                .apply(Images.plane(20, 20, (x, y) -> Math.sin(0.3 * x + 0.2 * y)));
        assertThat(Measures.psnr(Images.plane(39, 39, (x, y) -> Math.sin(0.15 * x + 0.1 * y)), large))
                .isGreaterThan(67);
    }

    @Test
    void measuresAndBadInput() {
        Plane original = Plane.of(2, 1, new double[] {0, 2});
        assertThat(Measures.mse(original, Plane.of(2, 1, new double[] {0.2, 1.8})))
                .isCloseTo(0.04, within(1e-15));
        assertThat(Measures.psnr(original, Plane.of(2, 1, new double[] {0.2, 1.8})))
                .isCloseTo(20, within(1e-12));
        assertThatIllegalArgumentException().isThrownBy(() -> Zoom.by(0)).withMessageContaining("positive");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Zoom.by(1e5).apply(original))
                .withMessageContaining("limit");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("sweep")
    void beatsLanczosOnPhotographs(boolean bicubic) throws IOException {
        DoubleUnaryOperator box = t -> t < 0.5 ? 1 : 0;
        DoubleUnaryOperator keys =
                t -> t < 1 ? (1.5 * t - 2.5) * t * t + 1 : t < 2 ? ((2.5 - 0.5 * t) * t - 4) * t + 2 : 0;

        DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
        for (File file : Shared.file("data/photos").toFile().listFiles()) {
            Plane grey = grey(file, 2);
            Plane half = resampled(grey, 2, bicubic ? keys : box);
            gains.accept(Measures.psnr(grey, Zoom.by(2).apply(half))
                    - Measures.psnr(grey, resampled(half, 0.5, ZoomTest::lanczos)));
        }

        assertThat(gains.getMin()).isPositive();
        assertThat(gains.getAverage()).isGreaterThan(0.9);
    }

    /** No network is trained on these photographs. */
    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2, 3, 4})
    @Tag("sweep")
    void theShippedNetworkBeatsFollowingEdgesOnOtherPhotographs(double factor) throws IOException {
        DoubleSummaryStatistics overFollowing = new DoubleSummaryStatistics();
        DoubleSummaryStatistics overLanczos = new DoubleSummaryStatistics();
        for (File file : Shared.file("data/photos-test").toFile().listFiles()) {
            Plane grey = grey(file, factor == 2 ? 2 : 12);
            Plane small = means(grey, factor);
            double learned =
                    Measures.psnr(grey, Zoom.by(factor).withEdgesLearned().apply(small));
            overFollowing.accept(learned - Measures.psnr(grey, Zoom.by(factor).apply(small)));
            overLanczos.accept(learned - Measures.psnr(grey, resampled(small, 1 / factor, ZoomTest::lanczos)));
        }
        assertThat(overFollowing.getMin()).isGreaterThan(-0.3);
        assertThat(overFollowing.getAverage()).isPositive();
        assertThat(overLanczos.getAverage()).isGreaterThan(factor == 2 ? 0.85 : 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2, 3, 4})
    void theShippedNetworkDoesNoHarmToLineArtOrNoise(double factor) {
        Random random = new Random(1);
        for (DoubleBinaryOperator picture : List.<DoubleBinaryOperator>of(
                (x, y) -> random.nextDouble(),
                (x, y) -> 0.5 + 0.02 * random.nextGaussian(),
                (x, y) -> Math.hypot(x - 30, y - 41) % 9 < 1 || (x + 0.3 * y) % 17 < 2 || y % 23 == 0 ? 0 : 1)) {
            Plane whole = Images.plane(96, 96, picture);
            Plane small = means(whole, factor);
            assertThat(Measures.psnr(whole, Zoom.by(factor).withEdgesLearned().apply(small)))
                    .isGreaterThan(Measures.psnr(whole, Zoom.by(factor).apply(small)) - 0.2);
        }
    }

    /** Returns a photograph's luminance, cut to multiples of a length. */
    private static Plane grey(File file, int unit) throws IOException {
        List<Plane> c = Plane.channelsOf(Images.read(file.toPath()));
        return Images.plane(
                c.get(0).width() / unit * unit,
                c.get(0).height() / unit * unit,
                (x, y) -> IntStream.range(0, 3)
                        .mapToDouble(k -> new double[] {0.299, 0.587, 0.114}[k]
                                * c.get(k % c.size()).at((int) x, (int) y))
                        .sum());
    }

    /** Each pixel is weighted by how much of it lies under the larger one. */
    private static Plane means(Plane plane, double factor) {
        return resampled(plane, factor, t -> Math.max(0, Math.min(1, factor / 2 + 0.5 - t * factor)));
    }

    private static double lanczos(double t) {
        return t == 0 ? Math.PI * Math.PI / 3 : t < 3 ? Math.sin(Math.PI * t) * Math.sin(Math.PI * t / 3) / (t * t) : 0;
    }

    /** Filters along each axis in turn, with weights that are cut at the edges and normalised. */
    private static Plane resampled(Plane plane, double step, DoubleUnaryOperator filter) {
        UnaryOperator<Plane> turned = from -> Images.plane(from.height(), (int) (from.width() / step), (row, x) -> {
            double centre = (x + 0.5) * step - 0.5;
            double sum = 0;
            double total = 0;
            for (int i = Math.max(0, (int) centre - 4); i < Math.min(from.width(), centre + 5); i++) {
                double weight = filter.applyAsDouble(Math.abs(i - centre) / Math.max(1, step));
                sum += weight * from.at(i, (int) row);
                total += weight;
            }
            return sum / total;
        });
        return turned.apply(turned.apply(plane));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 3, 4})
    @Tag("sweep")
    void followingEdgesGainsOnPhotographsAtOtherFactors(double factor) throws IOException {
        for (File file : Shared.file("data/photos").toFile().listFiles()) {
            Plane whole = Plane.channelsOf(Images.read(file.toPath())).get(0);
            Plane grey = Images.plane(
                    whole.width() / 12 * 12, whole.height() / 12 * 12, (x, y) -> whole.at((int) x, (int) y));
            Plane small = means(grey, factor);
            assertThat(Measures.psnr(grey, Zoom.by(factor).apply(small)))
                    .as("%s", file)
                    .isGreaterThan(Measures.psnr(
                            grey, Zoom.by(factor).withEdgesFollowed(false).apply(small)));
        }
    }
}
