package org.rbf4j.core.internal.bars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.trial.Trial;

class ErrorScaleTest {
    /** With so many sites, a scale is as good as certain. */
    private static final double MANY = 1e30;

    private static final Trial ALONE = Trial.alone(0);

    /** Returns the scale for classes of 150 trials, each given as a variance and the size of its errors. */
    private static ErrorScale of(double... pairs) {
        return new ErrorScale(
                IntStream.range(0, 75 * pairs.length)
                        .mapToObj(i -> new ErrorScale.Sample(
                                pairs[i / 150 * 2], 1, (i % 2 == 0 ? 1 : -1) * pairs[i / 150 * 2 + 1], ALONE))
                        .toList(),
                MANY);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e200, 1e-200})
    void whatTheVarianceDoesNotAccountForRisesAsARoot(double unit) {
        ErrorScale scale = of(2, unit, 4, 3 * unit, 8, 4 * unit);
        assertThat(DoubleStream.of(0.5, 2, 3, 4, 7, 32)
                        .map(variance -> Math.pow(scale.deviation(variance, 5) / unit, 2))
                        .toArray())
                .containsExactly(new double[] {0.25, 1, 1.5 + 7 * Math.sqrt(0.5), 9, 9 + 7 * 0.75, 64}, within(1e-11));
    }

    /** The pool's factor on the variance is the mean of 9/1 and 4/4. */
    @Test
    void aClassWhoseErrorsFallJoinsTheOneBefore() {
        assertThat(of(1, 3, 4, 2).deviation(9, 1)).isCloseTo(Math.sqrt(5 * 9), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"100,0.5,0.5", "100,0.85,0.85", "4,0.5,0"})
    void roughnessIsFollowedAsFarAsEnoughErrorsFollowIt(int trials, double share, double followed) {
        ErrorScale scale = new ErrorScale(
                IntStream.range(0, trials)
                        .mapToDouble(i -> i % 2 == 0 ? 0.1 : 1.9)
                        .mapToObj(roughness -> new ErrorScale.Sample(
                                2, roughness, 3 * Math.sqrt(1 - share + share * roughness), ALONE))
                        .toList(),
                MANY);
        assertThat(scale.deviation(2, 4)).isCloseTo(3 * Math.sqrt(1 + 3 * followed), within(1e-12));
    }

    @Test
    void fewSitesAndFewGapsWidenTheirOwnClasses() {
        Trial acrossGap = new Trial(0, new Hole(1, any -> false), 0.25);
        ErrorScale scale = new ErrorScale(
                List.of(new ErrorScale.Sample(9, 1, 4, acrossGap), new ErrorScale.Sample(1, 1, 1, ALONE)), 24);
        assertThat(scale.deviation(1, 1)).isCloseTo(Math.sqrt(1.5), within(1e-12));
        assertThat(scale.deviation(9, 1)).isCloseTo(4 * 1.5, within(1e-12));
    }
}
