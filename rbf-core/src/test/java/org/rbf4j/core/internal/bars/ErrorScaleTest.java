package org.rbf4j.core.internal.bars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorScaleTest {
    /** Returns the scale for classes of 150 trials, each given as a variance and the size of its errors. */
    private static ErrorScale of(double... pairs) {
        return new ErrorScale(IntStream.range(0, 75 * pairs.length)
                .mapToObj(i ->
                        new ErrorScale.Sample(pairs[i / 150 * 2], 1, (i % 2 == 0 ? 1 : -1) * pairs[i / 150 * 2 + 1]))
                .toList());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e200, 1e-200})
    void squaresAreLinearBetweenClassesAndProportionalBeyond(double unit) {
        ErrorScale scale = of(2, unit, 4, 3 * unit, 8, 4 * unit);
        assertThat(DoubleStream.of(0.5, 2, 3, 4, 7, 32)
                        .map(variance -> Math.pow(scale.deviation(variance, 5) / unit, 2))
                        .toArray())
                .containsExactly(new double[] {0.25, 1, 5, 9, 14.25, 64}, within(1e-11));
    }

    /** The pool's factor on the variance is the mean of 9/1 and 4/4. */
    @Test
    void aClassWhoseErrorsFallJoinsTheOneBefore() {
        assertThat(of(1, 3, 4, 2).deviation(9, 1)).isCloseTo(Math.sqrt(5 * 9), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"100,0.5,0.5", "100,0.85,0.85", "4,0.5,0"})
    void roughnessIsFollowedAsFarAsEnoughErrorsFollowIt(int trials, double share, double followed) {
        ErrorScale scale = new ErrorScale(IntStream.range(0, trials)
                .mapToDouble(i -> i % 2 == 0 ? 0.1 : 1.9)
                .mapToObj(
                        roughness -> new ErrorScale.Sample(2, roughness, 3 * Math.sqrt(1 - share + share * roughness)))
                .toList());
        assertThat(scale.deviation(2, 4)).isCloseTo(3 * Math.sqrt(1 + 3 * followed), within(1e-12));
    }
}
