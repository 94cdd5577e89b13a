package org.rbf4j.imaging.internal.zoom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.imaging.testing.Samples.assertClose;
import static org.rbf4j.imaging.testing.Samples.grid;
import static org.rbf4j.imaging.testing.Samples.noise;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.sampling.SplineTable;
import org.rbf4j.imaging.testing.Samples;

class ReductionTest {
    private static final SplineTable SPLINE = new SplineTable(6);

    private static ArrayPixels reduced(Pixels source, int width, int height, Progress progress) {
        ArrayPixels small = ArrayPixels.blank(width, height, source.channels());
        Reduction.apply(
                source,
                small,
                new ZoomAxis(source.width(), width, false),
                new ZoomAxis(source.height(), height, false),
                1,
                progress);
        return small;
    }

    /** Returns the weight of every source pixel: the stretched cardinal function, folded at the edges. */
    private static double[] weights(int source, int target, double pixel) {
        double step = (double) source / target;
        double[] weights = new double[source];
        for (int i = -4 * source; i < 5 * source; i++) {
            weights[ZoomAxis.mirrored(i, source)] += SPLINE.at((i + 0.5) / step - 0.5 - pixel);
        }
        double sum = DoubleStream.of(weights).sum();
        return DoubleStream.of(weights).map(weight -> weight / sum).toArray();
    }

    @ParameterizedTest
    @CsvSource({"23,17,9,7", "12,11,12,3", "9,5,1,1", "4,75,3,70"})
    void aPixelIsTheFilteredSumOfAllOthers(int width, int height, int toWidth, int toHeight) {
        ArrayPixels source = noise(width, height, 1);
        long[] done = new long[1];
        ArrayPixels expected = grid(toWidth, toHeight, (x, y) -> {
            double[] across = weights(width, toWidth, x);
            double[] down = weights(height, toHeight, y);
            return IntStream.range(0, width * height)
                    .mapToDouble(i -> across[i % width] * down[i / width] * source.planes()[0][i])
                    .sum();
        });
        assertClose(reduced(source, toWidth, toHeight, (stage, rows, total) -> done[0] = rows), expected, 1e-13);
        assertThat(done).containsExactly(toHeight);
    }

    @Test
    void besideGapsAPixelIsTheMeanOfTheDataUnderItIfTheyCoverHalf() {
        ArrayPixels noise = noise(15, 10, 2);
        ArrayPixels source =
                grid(15, 10, (x, y) -> Samples.at(noise, 1, x, y) < 0.45 ? Double.NaN : Samples.at(noise, 0, x, y));
        // A new pixel covers 5 by 5 halves of old ones.
        ArrayPixels expected = grid(6, 4, (x, y) -> {
            double[] data = IntStream.range(0, 25)
                    .mapToDouble(i -> Samples.at(source, 0, (5 * x + i % 5) / 2, (5 * y + Math.floorDiv(i, 5)) / 2))
                    .filter(Double::isFinite)
                    .toArray();
            return data.length > 12 ? Statistics.mean(data) : Double.NaN;
        });
        assertThat(expected.hasGaps()).isTrue();
        assertClose(reduced(source, 6, 4, Progress.none()), expected, 1e-15);
    }
}
