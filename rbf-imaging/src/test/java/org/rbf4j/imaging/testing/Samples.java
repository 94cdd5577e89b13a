package org.rbf4j.imaging.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;

/** Unrounded pixels for tests. */
public final class Samples {
    private Samples() {}

    /** Returns pixels with a channel for each function of the column and the row. */
    public static ArrayPixels grid(int width, int height, DoubleBinaryOperator... channels) {
        return new ArrayPixels(
                width,
                height,
                Stream.of(channels)
                        .map(f -> IntStream.range(0, width * height)
                                .mapToDouble(i -> f.applyAsDouble(i % width, i / width))
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** Returns seeded samples from 0 to 1. */
    public static ArrayPixels noise(int width, int height, int channels) {
        Random random = new Random(31L * width + height);
        return new ArrayPixels(
                width,
                height,
                Stream.generate(() -> random.doubles((long) width * height).toArray())
                        .limit(channels)
                        .toArray(double[][]::new));
    }

    public static double at(ArrayPixels pixels, int channel, double x, double y) {
        return pixels.planes()[channel][(int) y * pixels.width() + (int) x];
    }

    /** Gaps must be in the same places. */
    public static void assertClose(ArrayPixels actual, ArrayPixels expected, double bound) {
        assertThat(new int[] {actual.width(), actual.height(), actual.channels()})
                .containsExactly(expected.width(), expected.height(), expected.channels());
        double worst = 0;
        for (int c = 0; c < actual.channels(); c++) {
            for (int i = 0; i < actual.planes()[c].length; i++) {
                double one = actual.planes()[c][i];
                double other = expected.planes()[c][i];
                worst = Math.max(worst, Double.isNaN(one) && Double.isNaN(other) ? 0 : Math.abs(one - other));
            }
        }
        assertThat(worst).isNotNaN().isLessThanOrEqualTo(bound);
    }
}
