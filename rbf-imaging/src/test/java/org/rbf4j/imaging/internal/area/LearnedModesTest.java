package org.rbf4j.imaging.internal.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.network.Mixer;
import org.rbf4j.imaging.Zoom;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.RangedPixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.zoom.Resize;
import org.rbf4j.imaging.testing.Mixers;
import org.rbf4j.imaging.testing.Samples;

/** What holds for any weights. */
class LearnedModesTest {
    private static final Rbf METHOD = Zoom.standardMethod().withDegree(1);
    private static final Mixer NETWORK = Mixers.random(1);

    private static ArrayPixels zoomed(Pixels source, int width, int height, @Nullable Mixer network) {
        ArrayPixels target = ArrayPixels.blank(width, height, source.channels());
        new Resize(METHOD, true, true, network, notice -> {})
                .apply(
                        source,
                        target,
                        new ZoomAxis(source.width(), width, false),
                        new ZoomAxis(source.height(), height, false));
        return target;
    }

    private static ArrayPixels map(
            ArrayPixels source, int width, int height, IntFunction<DoubleBinaryOperator> channel) {
        return Samples.grid(
                width,
                height,
                IntStream.range(0, source.channels()).mapToObj(channel).toArray(DoubleBinaryOperator[]::new));
    }

    private static ArrayPixels turned(ArrayPixels p) {
        return map(p, p.height(), p.width(), c -> (x, y) -> Samples.at(p, c, y, p.height() - 1 - x));
    }

    private static ArrayPixels mirrored(ArrayPixels p) {
        return map(p, p.width(), p.height(), c -> (x, y) -> Samples.at(p, c, p.width() - 1 - x, y));
    }

    private static ArrayPixels means(ArrayPixels p, int side) {
        return map(
                p,
                p.width() / side,
                p.height() / side,
                c -> (x, y) -> IntStream.range(0, side * side)
                        .mapToDouble(i -> Samples.at(p, c, side * x + i % side, side * y + Math.floorDiv(i, side)))
                        .average()
                        .orElseThrow());
    }

    /** Against so wide a range every edge is noise, and is followed with the round stencil. */
    @Test
    void theRoundStencilAloneGivesWhatItGivesWithoutANetwork() {
        Pixels source = new RangedPixels(Samples.noise(30, 21, 3), 1e6);
        Samples.assertClose(zoomed(source, 60, 42, Mixers.round()), zoomed(source, 60, 42, null), 5e-7);
    }

    @ParameterizedTest
    @CsvSource({"40,26", "30,20", "60,39", "80,52", "147,95", "20,26", "21,100"})
    void aRampIsExactUpToTheEdges(int width, int height) {
        DoubleBinaryOperator ramp = (x, y) -> 500 + 0.7 * x - 0.2 * y;
        Samples.assertClose(
                zoomed(Samples.grid(20, 13, ramp), width, height, NETWORK),
                Samples.grid(
                        width,
                        height,
                        (x, y) -> ramp.applyAsDouble((x + 0.5) * 20 / width - 0.5, (y + 0.5) * 13 / height - 0.5)),
                1e-10);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void newPixelsAverageToTheOldOne(int factor) {
        for (ArrayPixels source : List.of(Samples.noise(17, 9, 2), Samples.noise(1, 1, 1), Samples.noise(1, 5, 3))) {
            Samples.assertClose(
                    means(zoomed(source, factor * source.width(), factor * source.height(), NETWORK), factor),
                    source,
                    1e-13);
        }
    }

    /** Samples of 0 or 1 make every kind of tie between orientations. */
    @ParameterizedTest
    @CsvSource({"48,38,1", "48,38,3", "37,29,1", "96,76,1", "70,19,2"})
    void turningMirroringAndUnitsCommuteWithZoom(int width, int height, int channels) {
        ArrayPixels noise = Samples.noise(24, 19, channels);
        for (double share : new double[] {0.03, 0.5}) {
            ArrayPixels source = map(noise, 24, 19, c -> (x, y) -> Samples.at(noise, c, x, y) < share ? 1 : 0);
            ArrayPixels large = zoomed(source, width, height, NETWORK);
            Samples.assertClose(zoomed(turned(source), height, width, NETWORK), turned(large), 1e-6);
            Samples.assertClose(zoomed(mirrored(source), width, height, NETWORK), mirrored(large), 1e-6);
            Samples.assertClose(
                    zoomed(
                            map(source, 24, 19, c -> (x, y) -> 300 + 64 * Samples.at(source, c, x, y)),
                            width,
                            height,
                            NETWORK),
                    map(large, width, height, c -> (x, y) -> 300 + 64 * Samples.at(large, c, x, y)),
                    64e-6);
        }
    }

    @Test
    void channelsThatCancelGetTheRoundStencil() {
        double[] red = Samples.noise(20, 20, 1).planes()[0];
        ArrayPixels source = new ArrayPixels(20, 20, new double[][] {
            red, Arrays.stream(red).map(v -> 1 - v).toArray()
        });
        Samples.assertClose(zoomed(source, 40, 40, NETWORK), zoomed(source, 40, 40, null), 5e-7);
    }

    @Test
    void channelsShareOneMixture() {
        ArrayPixels two = Samples.noise(20, 20, 2);
        DoubleBinaryOperator difference = (x, y) -> Samples.at(two, 0, x, y) - Samples.at(two, 1, x, y);
        ArrayPixels large = zoomed(
                new ArrayPixels(20, 20, new double[][] {
                    two.planes()[0],
                    two.planes()[1],
                    Samples.grid(20, 20, difference).planes()[0]
                }),
                60,
                60,
                NETWORK);
        assertThat(large.planes()[2])
                .containsExactly(Vectors.plus(large.planes()[0], -1, large.planes()[1]), within(2e-6));
    }

    @ParameterizedTest
    @CsvSource({"1200,280", "900,210", "700,141"})
    void twoStagesOfTilesEqualWholeImagesInTurn(int width, int height) {
        ArrayPixels source = Samples.noise(300, 70, 1);
        Pixels twice = new RangedPixels(zoomed(source, 600, 140, NETWORK), source.range());
        Samples.assertClose(zoomed(source, width, height, NETWORK), zoomed(twice, width, height, null), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"600,280", "433,209", "301,141"})
    void tilesLeaveNoSeams(int width, int height) {
        ArrayPixels source = Samples.noise(300, 140, 1);
        Samples.assertClose(
                zoomed(turned(source), height, width, NETWORK), turned(zoomed(source, width, height, NETWORK)), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 6})
    void noDataKeepsItsPlaceAndAPlaneIsExactUpToItsRim(int factor) {
        DoubleBinaryOperator plane =
                (x, y) -> Math.hypot(Math.round(x) - 20, Math.round(y) - 15) < 12 ? Double.NaN : 3 * x - y;
        Samples.assertClose(
                zoomed(Samples.grid(44, 34, plane), 44 * factor, 34 * factor, NETWORK),
                Samples.grid(
                        44 * factor,
                        34 * factor,
                        (x, y) -> plane.applyAsDouble((x + 0.5) / factor - 0.5, (y + 0.5) / factor - 0.5)),
                1e-8);
    }

    @Test
    void edgesAreFollowedBesideNoDataAndLearnedAwayFromIt() {
        ArrayPixels whole = Samples.noise(20, 20, 1);
        ArrayPixels holed = ArrayPixels.copyOf(whole);
        holed.planes()[0][8 * 20 + 9] = Double.NaN;
        ArrayPixels followed = zoomed(holed, 40, 40, null);
        ArrayPixels learned = zoomed(whole, 40, 40, NETWORK);
        Samples.assertClose(
                zoomed(holed, 40, 40, NETWORK),
                Samples.grid(
                        40,
                        40,
                        (x, y) -> Samples.at(
                                Math.max(Math.abs(x - 18.5), Math.abs(y - 16.5)) < 7 ? followed : learned, 0, x, y)),
                1e-12);
    }

    @Test
    @Tag("sweep")
    void aRampIsExactAtRandomSizesAndAlignments() {
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            boolean corners = random.nextBoolean();
            ZoomAxis[] axes = new ZoomAxis[2];
            for (int k = 0; k < 2; k++) {
                int source = random.nextInt(2, random.nextBoolean() ? 6 : 400 / (1 + 2 * k));
                axes[k] = new ZoomAxis(
                        source, source * random.nextInt(1, 5) + random.nextInt(2) * random.nextInt(source), corners);
            }
            ArrayPixels large = ArrayPixels.blank(axes[0].target(), axes[1].target(), 1);
            new Resize(METHOD, true, true, NETWORK, notice -> {})
                    .apply(
                            Samples.grid(axes[0].source(), axes[1].source(), (x, y) -> 2 * x - y),
                            large,
                            axes[0],
                            axes[1]);
            Samples.assertClose(
                    large,
                    Samples.grid(
                            large.width(),
                            large.height(),
                            (x, y) -> 2 * axes[0].centre((int) x) - axes[1].centre((int) y)),
                    1e-9);
        }
    }
}
