package org.rbf4j.imaging.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.imaging.testing.Samples.assertClose;
import static org.rbf4j.imaging.testing.Samples.grid;
import static org.rbf4j.imaging.testing.Samples.noise;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.PixelSink;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.testing.Samples;

class GapsTest {
    private static double plane(double x, double y) {
        return 5 + 0.7 * x - 0.2 * y;
    }

    /** Returns how many cells lie between one and the data round a square hole, from 3 to 9 on each axis. */
    private static double depth(double x, double y) {
        return 4 - Math.max(Math.abs(x - 6), Math.abs(y - 6));
    }

    @Test
    void aPlaneIsBridgedAsFarAsTheReach() {
        ArrayPixels holed = grid(
                14,
                13,
                (x, y) -> depth(x, y) > 0 ? Double.NaN : plane(x, y),
                (x, y) -> x == 13 && y == 0 ? Double.NaN : x - y);
        Gaps gaps = new Gaps(holed, 2, 1);
        assertClose(
                ArrayPixels.copyOf(gaps),
                grid(14, 13, (x, y) -> depth(x, y) > 2 ? Double.NaN : plane(x, y), (x, y) -> x - y),
                1e-13);
        assertThat(gaps.range()).isEqualTo(holed.range());
        double[][] run = {{-1, -1, -1}, {-1, -1, -1}};
        gaps.read(5, 3, 1, run, 1);
        assertThat(run[0]).containsExactly(new double[] {-1, plane(5, 3), -1}, within(1e-13));
    }

    @Test
    void aBridgeIsTheInterpolantOfTheNearestCells() {
        ArrayPixels pixels = noise(7, 7, 1);
        pixels.planes()[0][3 * 7 + 3] = Double.NaN;
        // The nearest data are one cell off, so the bridge takes those within 2.5.
        int[] near = IntStream.range(0, 49)
                .filter(i -> i != 24 && Math.hypot(i % 7 - 3, i / 7 - 3) < 2.5)
                .toArray();
        double expected = Rbf.of(Kernels.polyharmonic(1.5))
                .withDegree(1)
                .fit(
                        PixelPoints.centres(7, 7).select(near),
                        IntStream.of(near)
                                .mapToDouble(i -> pixels.planes()[0][i])
                                .toArray())
                .at(Points.flat(2, new double[] {3, 3}))[0];
        assertThat(Samples.at(ArrayPixels.copyOf(new Gaps(pixels, 3, 1)), 0, 3, 3))
                .isCloseTo(expected, within(1e-13));
    }

    @Test
    void dataOnALineOrInOneCellGiveNoSlope() {
        assertClose(
                ArrayPixels.copyOf(new Gaps(
                        grid(5, 5, (x, y) -> x + y == 4 ? 7 : Double.NaN, (x, y) -> x == 1 && y == 3 ? 2 : Double.NaN),
                        4,
                        1)),
                grid(5, 5, (x, y) -> 7, (x, y) -> 2),
                1e-13);
    }

    @Test
    void aPlaceOnTheBorderOfAGapIsMissing() {
        Gaps gaps = new Gaps(grid(4, 4, (x, y) -> x == 1 && y == 2 ? Double.NaN : 1), 0, 1);
        for (double x = -1; x < 5; x += 0.25) {
            for (double y = -1; y < 5; y += 0.25) {
                assertThat(gaps.isMissing(0, x, y)).isEqualTo(Math.abs(x - 1) <= 0.5 && Math.abs(y - 2) <= 0.5);
            }
        }
        ArrayPixels large = ArrayPixels.blank(8, 12, 1);
        PixelSink masked = gaps.masked(large, new ZoomAxis(4, 8, false), new ZoomAxis(4, 12, false));
        IntStream.range(0, 12).forEach(y -> masked.write(1, y, 4, new double[][] {{3, 3, 3, 3}}));
        assertClose(
                large,
                grid(8, 12, (x, y) -> (int) x / 2 == 1 && (int) y / 3 == 2 ? Double.NaN : x >= 1 && x < 5 ? 3 : 0),
                0);
    }
}
