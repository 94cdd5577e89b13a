package org.rbf4j.imaging.internal.warp;

import static org.rbf4j.imaging.testing.Samples.assertClose;
import static org.rbf4j.imaging.testing.Samples.grid;
import static org.rbf4j.imaging.testing.Samples.noise;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.sampling.SplineTable;
import org.rbf4j.imaging.testing.Samples;

class RemapTest {
    private static ArrayPixels remapped(
            Pixels source, DoubleBinaryOperator x, DoubleBinaryOperator y, boolean bilinear) {
        ArrayPixels target = ArrayPixels.blank(source.width(), source.height(), source.channels());
        Remap.apply(
                source,
                target,
                SourceMapTest.map(source.width(), source.height(), x, y),
                new double[] {-1, -2},
                bilinear,
                1);
        return target;
    }

    @Test
    void bilinearSamplingWeighsFourPixelsOrFills() {
        ArrayPixels source = noise(200, 195, 2);
        DoubleBinaryOperator[] expected = new DoubleBinaryOperator[2];
        Arrays.setAll(
                expected,
                c -> (x, y) -> x > 196 || y < 2
                        ? -1 - c
                        : 0.28 * Samples.at(source, c, x + 2, y - 2)
                                + 0.12 * Samples.at(source, c, x + 3, y - 2)
                                + 0.42 * Samples.at(source, c, x + 2, y - 1)
                                + 0.18 * Samples.at(source, c, x + 3, y - 1));
        assertClose(remapped(source, (x, y) -> x + 2.3, (x, y) -> y - 1.4, true), grid(200, 195, expected), 1e-13);
    }

    @ParameterizedTest
    @CsvSource({"6,6", "4,5"})
    void asFewPixelsAsTapsGiveTheTensorSplineThroughThemAll(int width, int height) {
        ArrayPixels source = noise(width, height, 1);
        double[] across = new double[width];
        double[] down = new double[height];
        SplineTable columns = new SplineTable(width);
        SplineTable rows = new SplineTable(height);
        ArrayPixels expected = grid(width, height, (x, y) -> {
            columns.weights(0.9 * x + 0.1 * y - 0.3, across);
            rows.weights(0.8 * y + 0.2, down);
            return IntStream.range(0, width * height)
                    .mapToDouble(i -> across[i % width] * down[i / width] * source.planes()[0][i])
                    .sum();
        });
        assertClose(
                remapped(source, (x, y) -> 0.9 * x + 0.1 * y - 0.3, (x, y) -> 0.8 * y + 0.2, false), expected, 1e-14);
    }

    @Test
    void aTileThatSpansTooMuchOfTheSourceIsHalved() {
        ArrayPixels ramp = grid(530, 520, (x, y) -> x + 3 * y);
        ArrayPixels expected = grid(530, 520, (x, y) -> 9 * x + 1 <= 529.5 && 9 * y <= 519.5 ? 9 * x + 1 + 27 * y : -1);
        assertClose(remapped(ramp, (x, y) -> 9 * x + 1, (x, y) -> 9 * y, false), expected, 1e-9);
    }

    @Test
    void aGapMovesAndDoesNotSpread() {
        DoubleBinaryOperator holed = (x, y) -> Math.round(x) == 5 && Math.round(y) == 7 ? Double.NaN : x - 2 * y;
        assertClose(
                remapped(grid(14, 12, holed), (x, y) -> 13.2 - x, (x, y) -> y + 0.3, false),
                grid(14, 12, (x, y) -> holed.applyAsDouble(13.2 - x, y + 0.3)),
                1e-12);
    }
}
