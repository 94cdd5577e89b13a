package org.rbf4j.imaging.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SplineTableTest {
    /** Linear interpolation in steps of 1/256 is off by a 256² × 8th of the second derivative, which is up to 4.7. */
    private static final double TABLE_ERROR = 1e-5;

    /** The natural cubic spline that is 1 at one of six knots, from its second derivatives. */
    private static double spline(int knot, double x) {
        double[] y = new double[6];
        y[knot] = 1;
        double[] m = new double[6];
        for (int step = 0; step < 200; step++) {
            int i = 1 + step % 4;
            m[i] = (6 * (y[i - 1] - 2 * y[i] + y[i + 1]) - m[i - 1] - m[i + 1]) / 4;
        }
        int i = Math.min(4, (int) x);
        double t = x - i;
        return (1 - t) * y[i] + t * y[i + 1] - t * (1 - t) * ((2 - t) * m[i] + (1 + t) * m[i + 1]) / 6;
    }

    @Test
    void sixTapsAreANaturalSpline() {
        SplineTable table = new SplineTable(6);
        double[] weights = new double[table.taps];
        new Random(1).doubles(40, 0, 5).forEach(x -> {
            table.weights(x, weights);
            assertThat(weights)
                    .containsExactly(
                            IntStream.range(0, 6).mapToDouble(k -> spline(k, x)).toArray(), within(TABLE_ERROR));
        });
    }

    @Test
    void twoTapsAreLinearAndOneIsConstantEvenPastTheEnds() {
        double[] weights = new double[2];
        new SplineTable(2).weights(-0.3, weights);
        assertThat(weights).containsExactly(new double[] {1.3, -0.3}, within(1e-14));
        new SplineTable(1).weights(0.4, weights);
        assertThat(weights[0]).isCloseTo(1, within(1e-14));
    }

    @Test
    void theCardinalFunctionIsEvenAndEndsAtThree() {
        SplineTable table = new SplineTable(6);
        assertThat(DoubleStream.of(0, 0.3, -0.3, 1.6, -2.2, 3.1).map(table::at).toArray())
                .containsExactly(
                        new double[] {1, spline(2, 2.3), spline(2, 2.3), spline(1, 2.6), spline(0, 2.2), 0},
                        within(TABLE_ERROR));
    }

    @Test
    void theRunIsCentredButStaysInside() {
        SplineTable table = new SplineTable(6);
        assertThat(DoubleStream.of(-0.5, 2.9, 3, 9.5, 16.2, 19.5).mapToInt(x -> table.first(x, 20)))
                .containsExactly(0, 0, 1, 7, 14, 14);
    }
}
