package org.rbf4j.imaging.internal.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.imaging.testing.Samples.noise;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.sampling.Disc;

class PixelSurfaceTest {
    private static final Disc DISC = Disc.ofAtLeast(9);
    private static final Modes CUBIC = new Modes(new ZoomAxis(2, 5, false), 4);
    private static final Rbf METHOD = Rbf.of(Kernels.inverseMultiquadric(), ShapeSelector.fixed(0.8))
            .withDegree(0)
            .withNeighbors(9)
            .withThreads(1);

    /** Gauss's five points on the whole pixel. */
    private static double mean(double x, double y, DoubleBinaryOperator f) {
        double[] places = {-0.906179845938664, -0.538469310105683, 0, 0.538469310105683, 0.906179845938664};
        double[] shares = {0.236926885056189, 0.478628670499366, 0.568888888888889, 0.478628670499366, 0.236926885056189
        };
        double sum = 0;
        for (int i = 0; i < 25; i++) {
            sum += shares[i % 5] * shares[i / 5] / 4 * f.applyAsDouble(x + places[i % 5] / 2, y + places[i / 5] / 2);
        }
        return sum;
    }

    /** Checks the weights against the interpolant of means that is a constant plus one function about each pixel. */
    private static void assertSurface(MeanBasis basis, DoubleBinaryOperator function, double smoothing, double bound) {
        double[][] matrix = new double[10][10];
        for (int i = 0; i < 9; i++) {
            for (int j = 0; j < 9; j++) {
                matrix[i][j] =
                        mean(DISC.dx[i] - DISC.dx[j], DISC.dy[i] - DISC.dy[j], function) + (i == j ? smoothing : 0);
            }
            matrix[i][9] = 1;
            matrix[9][i] = 1;
        }
        double[] pixels = new Random(1).doubles(9).toArray();
        double[] c = new PivotedLu(matrix, 1).solve(Arrays.copyOf(pixels, 10));
        DoubleBinaryOperator surface = (x, y) -> c[9]
                + IntStream.range(0, 9)
                        .mapToDouble(j -> c[j] * function.applyAsDouble(x - DISC.dx[j], y - DISC.dy[j]))
                        .sum();
        PixelSurface found = PixelSurface.of(basis, DISC, 4);
        for (int mode = 0; mode < 6; mode++) {
            int a = mode % 3;
            int b = mode / 3;
            double expected = (2 * a + 1)
                    * (2 * b + 1)
                    * mean(
                            0,
                            0,
                            (x, y) ->
                                    surface.applyAsDouble(x, y) * Modes.legendre(a, 2 * x) * Modes.legendre(b, 2 * y));
            assertThat(Vectors.dot(found.weights(CUBIC, a, CUBIC, b), pixels)).isCloseTo(expected, within(bound));
        }
    }

    @Test
    void kernelsOnCentresInterpolateTheMeans() {
        assertSurface(MeanBasis.centred(METHOD, DISC), (x, y) -> 1 / Math.sqrt(1 + 0.64 * (x * x + y * y)), 0, 2e-5);
    }

    /** Two Gauss points on each half of a pixel are off by the fourth derivative over 69,000. */
    @Test
    void stretchedKernelsAreAveragedFirst() {
        Rbf method = METHOD.withAxes(Axes.of(new double[][] {{0.8, 0.6}, {-0.3, 0.4}}))
                .withSmoothing(0.01);
        DoubleBinaryOperator kernel =
                (x, y) -> 1 / Math.sqrt(1 + 0.64 * (Math.pow(0.8 * x + 0.6 * y, 2) + Math.pow(0.4 * y - 0.3 * x, 2)));
        assertSurface(MeanBasis.spread(method, DISC), (x, y) -> mean(x, y, kernel), 0.01, 1e-4);
    }

    @Test
    void theFiltersOfMirroredShapesAreThoseOfTheirOwnSurfaces() {
        ArrayPixels pixels = noise(3, 3, 1);
        PaddedTile tile = new PaddedTile(pixels, 3, 3, 1, false);
        tile.load(0, 0, 3, 3);
        ModeFilters.Pass pass = new ModeFilters(METHOD, true, CUBIC, CUBIC, 4).new Pass(tile);
        double[][][] modes = new double[1][16][3];
        for (int direction = 0; direction < 24; direction++) {
            int level = direction % 8 == 3 ? 0 : 1 + direction % 7;
            pass.apply(1, new int[] {0, EdgeShapes.shape(direction, level), 0}, modes);
            PixelSurface own = PixelSurface.of(
                    MeanBasis.spread(METHOD.withAxes(EdgeShapes.axes(direction, level)), DISC), DISC, 4);
            assertThat(modes[0][0][1]).isEqualTo(pixels.planes()[0][4]);
            for (int mode = 1; mode < 16; mode++) {
                assertThat(modes[0][mode][1])
                        .isCloseTo(
                                Vectors.dot(own.weights(CUBIC, mode / 4, CUBIC, mode % 4), pixels.planes()[0]),
                                within(1e-11));
            }
        }
    }

    @Test
    void aDiscNeedsABoundedNumberOfNeighbours() {
        assertThat(ModeFilters.discOf(METHOD.withNeighbors(200)).size()).isEqualTo(213);
        assertThatIllegalArgumentException().isThrownBy(() -> ModeFilters.discOf(METHOD.withNeighbors(201)));
        assertThatIllegalArgumentException().isThrownBy(() -> ModeFilters.discOf(METHOD.withLayout(Layout.GLOBAL)));
    }
}
