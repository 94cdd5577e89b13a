package org.rbf4j.experiments.bench.yardstick;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.internal.algebra.Statistics;

class YardstickTest {
    /** A thousand products have a standard error of at most 0.045. */
    @ParameterizedTest
    @CsvSource({"0.5, 0", "2.5, 0.3", "Infinity, 0"})
    void aFieldHasTheCovarianceThatKrigingIsTold(double nu, double detail) {
        Random random = new Random(1);
        double[] here = {0.2, 0.1};
        double[] there = {0.5, 0.3};
        double[] sums = new double[3];
        for (int draw = 0; draw < 1000; draw++) {
            RandomField field = new RandomField(nu, detail, new double[][] {{2, 1}, {0, 1}}, random);
            sums[0] += field.at(here) * field.at(here) / 1000;
            sums[1] += field.at(here) * field.at(there) / 1000;
            sums[2] = field.covariance(here, there);
        }
        assertThat(sums[0]).isCloseTo(1, within(0.12));
        assertThat(sums[1]).isCloseTo(sums[2], within(0.12));
    }

    @Test
    void theSummaryCountsWhatItSays() {
        assertThat(Yardstick.summary(List.of(
                        new Yardstick.Result("a", 1, 0.9),
                        new Yardstick.Result("b", 1.1, 0.8),
                        new Yardstick.Result("c", 1.3, 0.5))))
                .isEqualTo("median ratio 1.100; 67% within 1.25; bars cover 85% or more in 33%");
    }

    @Tag("sweep")
    @Test
    void theDefaultIsNearKrigingOnSurveysOfUpToAThousandSites() {
        assertThat(Statistics.quantile(
                        Yardstick.run(1000).stream()
                                .mapToDouble(Yardstick.Result::ratio)
                                .toArray(),
                        0.5))
                .isBetween(1.0, 1.05);
    }
}
