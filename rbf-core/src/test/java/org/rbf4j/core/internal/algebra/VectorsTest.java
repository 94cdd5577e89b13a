package org.rbf4j.core.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
    @Test
    void rangesLeaveTheOtherEntriesAlone() {
        double[] t = {1, 2, 3, 4};
        Vectors.subtract(t, 2, new double[] {9, 5, 7, 9}, 1, 3);
        assertThat(t).containsExactly(1, -8, -11, 4);
        Vectors.scale(t, -2, 1, 3);
        assertThat(t).containsExactly(1, 16, 22, 4);
        assertThat(Vectors.dot(t, new double[] {9, 2, 3, 9}, 1, 3)).isEqualTo(98);
        Vectors.subtractFour(t, 2, 3, 5, 7, new double[][] {{}, {9, 1000}, {9, 100}, {9, 10}, {9, 1}}, 1, 1, 2);
        assertThat(t).containsExactly(1, 16 - 2357, 22, 4);
    }

    @Test
    void wholeVectors() {
        double[] x = {3, -4};
        assertThat(Vectors.plus(x, 2, new double[] {1, 5})).containsExactly(5, 6);
        assertThat(Vectors.times(new double[][] {{1, 2}, {0, 3}, {5, 0}}, x)).containsExactly(-5, -12, 15);
        assertThat(Vectors.norm(x)).isEqualTo(5);
        assertThat(Vectors.largest(x)).isEqualTo(4);
    }

    @Test
    void theFirstFiveBadValuesAreNamed() {
        double[] values = {0, 1, 2, 3, 4, 5, 6, 7};
        Vectors.requireFinite(values, "");
        Arrays.fill(values, 1, 6, Double.NaN);
        assertThatThrownBy(() -> Vectors.requireFinite(values, " here")).hasMessageContaining("NaN at point 5 here");
        Arrays.fill(values, 6, 8, Double.POSITIVE_INFINITY);
        assertThatThrownBy(() -> Vectors.requireFinite(values, ""))
                .hasMessageContainingAll("is NaN at point 1,", "NaN at point 5 and 2 more");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-1000, 1, 0x1p1000})
    void statisticsHoldInUnitsWhoseSquaresCannotBeHeld(double unit) {
        double[] values =
                DoubleStream.of(9, 2, 4, 4, 5, 4, 5, 7).map(x -> x * unit).toArray();
        assertThat(Statistics.mean(values)).isEqualTo(5 * unit);
        assertThat(Statistics.deviation(values)).isEqualTo(2 * unit);
        assertThat(Statistics.rms(values) / unit).isCloseTo(Math.sqrt(29), within(2e-15));
        assertThat(Statistics.rmsDifference(
                        values, Arrays.stream(values).map(x -> x + 3 * unit).toArray()))
                .isEqualTo(3 * unit);
        assertThat(Statistics.deviation(new double[] {unit, unit})).isZero();
        assertThat(DoubleStream.of(0, 0.4, 0.8, 1).map(share -> Statistics.quantile(values, share) / unit))
                .containsExactly(2.0, 4.0, 7.0, 9.0);
    }
}
