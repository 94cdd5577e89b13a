package org.rbf4j.imaging.internal.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.imaging.testing.Samples.assertClose;
import static org.rbf4j.imaging.testing.Samples.grid;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.testing.Samples;

class AreaZoomTest {
    private static final Rbf QUADRATIC =
            Rbf.of(Kernels.polyharmonic(3)).withDegree(2).withNeighbors(13).withThreads(1);

    /** The mean of x² - 3 x y + 2 y² over a rectangle about a point. */
    private static double mean(double x, double y, double width, double height) {
        return x * x + width * width / 12 - 3 * x * y + 2 * (y * y + height * height / 12);
    }

    @ParameterizedTest
    @CsvSource({
        "10,9,20,18,true",
        "10,9,17,40,false",
        "10,9,10,14,false",
        "520,6,1040,9,false",
        "700,6,1100,12,false",
        "6,90,9,140,false"
    })
    void theMeansOfAQuadraticAreExactAwayFromTheEdges(
            int width, int height, int toWidth, int toHeight, boolean follow) {
        ZoomAxis across = new ZoomAxis(width, toWidth, false);
        ZoomAxis down = new ZoomAxis(height, toHeight, false);
        ArrayPixels large = ArrayPixels.blank(toWidth, toHeight, 2);
        AreaZoom.apply(
                grid(width, height, (x, y) -> mean(x, y, 1, 1), (x, y) -> 4), large, across, down, QUADRATIC, follow);
        ArrayPixels expected = grid(
                toWidth,
                toHeight,
                (column, row) -> {
                    double x = (column + 0.5) * width / toWidth - 0.5;
                    double y = (row + 0.5) * height / toHeight - 0.5;
                    boolean inside = x >= 2 && y >= 2 && x <= width - 3 && y <= height - 3;
                    return inside
                            ? mean(x, y, (double) width / toWidth, (double) height / toHeight)
                            : Samples.at(large, 0, column, row);
                },
                (x, y) -> 4);
        assertClose(large, expected, 1e-13 * (width * width + height * height));
    }

    @Test
    void eachOldPixelKeepsItsMeanAndFollowingEdgesIsSharper() {
        // A diagonal step covers half of each pixel that it cuts.
        DoubleBinaryOperator step = (x, y) -> (1 + Math.signum(x - y)) / 2;
        double[] errors = new double[2];
        for (int follow = 0; follow < 2; follow++) {
            ArrayPixels large = ArrayPixels.blank(24, 24, 1);
            ZoomAxis axis = new ZoomAxis(12, 24, false);
            AreaZoom.apply(
                    grid(12, 12, step),
                    large,
                    axis,
                    axis,
                    Rbf.of(Kernels.polyharmonic(1.5)).withDegree(1).withNeighbors(21),
                    follow == 1);
            assertClose(
                    grid(
                            12,
                            12,
                            (x, y) -> IntStream.range(0, 4)
                                            .mapToDouble(
                                                    i -> Samples.at(large, 0, 2 * x + i % 2, 2 * y + (i < 2 ? 0 : 1)))
                                            .sum()
                                    / 4),
                    grid(12, 12, step),
                    1e-15);
            errors[follow] = Statistics.rmsDifference(
                    Arrays.copyOfRange(large.planes()[0], 192, 384),
                    Arrays.copyOfRange(grid(24, 24, step).planes()[0], 192, 384));
        }
        assertThat(errors[1]).isLessThan(errors[0]);
    }

    @Test
    void theReachCoversTheDiscAndTheTensor() {
        assertThat(AreaZoom.reach(QUADRATIC, false)).isEqualTo(5);
        assertThat(AreaZoom.reach(QUADRATIC.withNeighbors(113), false)).isEqualTo(7);
    }
}
