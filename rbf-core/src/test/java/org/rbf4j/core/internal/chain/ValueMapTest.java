package org.rbf4j.core.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbf4j.core.Transform;

class ValueMapTest {
    private static final ValueMap LOG = ValueMap.of(Transform.LOG);
    private static final ValueMap ANGLE = ValueMap.of(Transform.ANGLE);

    private static double[] fitted(ValueMap map, double value) {
        return Stream.of(map.forward(new double[][] {{value}}))
                .mapToDouble(column -> column[0])
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(Transform.class)
    void aValueComesBackAndItsSlopesAreDifferences(Transform transform) {
        ValueMap map = ValueMap.of(transform);
        for (double value : new double[] {0.5, 100, 200, 359}) {
            double[] fitted = fitted(map, value);
            assertThat(fitted).hasSize(map.width());
            assertThat(map.value(fitted)).isCloseTo(value, withinPercentage(1e-11));
            Arrays.setAll(fitted, k -> 0.7 * fitted[k]);
            for (int k = 0; k < fitted.length; k++) {
                double[] above = fitted.clone();
                double[] below = fitted.clone();
                above[k] += 1e-5;
                below[k] -= 1e-5;
                assertThat(map.slopes(fitted)[k]).isCloseTo((map.value(above) - map.value(below)) / 2e-5, within(2e-8));
            }
        }
    }

    @Test
    void limitsHoldTheValueItsSlopeAndItsDeviation() {
        ValueMap held = ValueMap.PLAIN.within(1, 3);
        assertThat(DoubleStream.of(0, 2, 4).map(x -> held.value(new double[] {x})))
                .containsExactly(1.0, 2.0, 3.0);
        assertThat(DoubleStream.of(0, 2, 4).map(x -> held.slopes(new double[] {x})[0]))
                .containsExactly(0.0, 1.0, 0.0);
        assertThat(DoubleStream.of(0.5, 9).map(x -> held.deviation(new double[] {2}, new double[] {x})))
                .containsExactly(0.5, 2.0);
        assertThatIllegalArgumentException().isThrownBy(() -> LOG.within(1, 1)).withMessageContaining("below the high");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ANGLE.within(0, 1))
                .withMessageContaining("go round");
    }

    @Test
    void anErrorIsInTheUsersUnitsAndTakesTheShorterTurn() {
        assertThat(LOG.error(fitted(LOG, 7), fitted(LOG, 2))).isCloseTo(5, within(1e-14));
        assertThat(ANGLE.error(fitted(ANGLE, 10), fitted(ANGLE, 350))).isCloseTo(20, within(1e-12));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LOG.forward(new double[][] {{1, 0}}))
                .withMessageContaining("row 1");
    }

    /** The trapezoidal rule is exact to rounding for the smooth, normally weighted integrand. */
    @Test
    void theDeviationOfALogarithmIsTheIntegralOverItsNormalError() {
        double square = IntStream.rangeClosed(-60, 60)
                        .mapToDouble(k -> k / 4.0)
                        .map(z -> Math.pow(Math.exp(1.5 + 0.4 * z) - Math.exp(1.5), 2) * Math.exp(-z * z / 2))
                        .sum()
                / 4
                / Math.sqrt(2 * Math.PI);
        assertThat(LOG.deviation(new double[] {1.5}, new double[] {0.4})).isCloseTo(Math.sqrt(square), within(1e-13));
    }

    /** A wrapped normal direction of deviation s has a mean of length exp(-s²/2), and the rest of 1 is variance. */
    @Test
    void theDeviationOfADirectionIsThatOfAWrappedNormal() {
        double length = Math.exp(-0.3 * 0.3 / 2);
        double rest = Math.sqrt(1 - length * length);
        assertThat(ANGLE.deviation(new double[] {0.6 * length, 0.8 * length}, new double[] {0.8 * rest, 0.6 * rest}))
                .isCloseTo(Math.toDegrees(0.3), within(1e-12));
        assertThat(ANGLE.deviation(new double[2], new double[] {1, 1})).isEqualTo(360 / Math.sqrt(12));
    }
}
