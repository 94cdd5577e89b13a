package org.rbf4j.pde.internal.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrontsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 1.5, 1.99})
    void aLatentHeatAnywhereInACellCountsInFull(double melting) {
        assertThat(Fronts.across(u -> u + (u > melting ? 1e4 : 0), 0, 2)).isCloseTo(2 / 3.0, within(1e-3));
    }

    /** With c = exp(u), the first and last quarters of a cell differ by the factor exp(3h / 4). */
    @Test
    void aSmoothCapacityAddsAnErrorOfTheFifthOrder() {
        assertThat(Fronts.across(Math::exp, 0, 0.01)).isCloseTo(0.01 / 3 * Math.pow(0.0075, 4), withinPercentage(2));
        assertThat(Fronts.across(Math::exp, 1, 1)).isZero();
    }
}
