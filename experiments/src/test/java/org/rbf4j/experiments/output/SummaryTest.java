package org.rbf4j.experiments.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SummaryTest {

    @Test
    void theFiguresAreTheirDefinitions() throws Exception {
        assertThat(Summary.rmsDifference(new double[] {2e300, 0}, new double[] {1e300, 7e300}))
                .isCloseTo(5e300, within(2 * Math.ulp(5e300)));
        assertThat(Summary.median(new double[] {9, 1, 2, 4})).isEqualTo(3);
        assertThat(Summary.sample(3, 3)).containsExactly(0, 1, 2);
        assertThat(Arrays.stream(Summary.sample(100, 50)))
                .hasSize(50)
                .allMatch(i -> i >= 0 && i < 100)
                .anyMatch(i -> i >= 50);
    }
}
