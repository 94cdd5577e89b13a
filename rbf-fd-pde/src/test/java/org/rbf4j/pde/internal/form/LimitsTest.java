package org.rbf4j.pde.internal.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LimitsTest {
    @Test
    void theCeilingIsTenTimesWhatTheDataCanReach() {
        Limits limits = new Limits(2, 4, -1, false);
        limits.value(-3);
        limits.value(1);
        assertThat(limits.ceiling(5, 10)).isEqualTo(30);
        limits.wall(2, 14);
        assertThat(limits.ceiling(5, 10)).isEqualTo(70);
        limits.source(-8);
        assertThat(limits.ceiling(5, 10)).isEqualTo(10 * (7 + 5 * 8 / 4.0));
        limits.wall(0, -6);
        assertThat(limits.ceiling(5, 10)).isCloseTo(10 * (17 + 6 * 10 / 2.0 + 6 * 5 / (0.01 * 4)), within(1e-9));
        limits.wall(-1, 0);
        assertThat(limits.ceiling(5, 10)).isEqualTo(1e100);
    }

    @Test
    void aReactionLetsItGrow() {
        Limits limits = new Limits(1, 1, 0.5, true);
        limits.value(2);
        assertThat(limits.ceiling(3, 1)).isCloseTo(20 * Math.exp(3), within(1e-12));
        assertThat(limits.excess(new double[] {9})).isZero();
    }

    @Test
    void anExcessCountsOnlyWhereNothingHeats() {
        Limits limits = new Limits(1, 1, 0, false);
        limits.value(2);
        assertThat(limits.excess(new double[] {3})).isZero();
        limits.value(6);
        assertThat(limits.excess(new double[] {3, 7})).isEqualTo(0.25);
        assertThat(limits.excess(new double[] {0, 7})).isEqualTo(0.5);
        limits.source(1);
        assertThat(limits.excess(new double[] {0, 7})).isZero();
        Limits decaying = new Limits(1, 1, -1, true);
        decaying.value(4);
        assertThat(decaying.excess(new double[] {-1})).isEqualTo(0.25);
        decaying.wall(0, 1);
        assertThat(decaying.excess(new double[] {-1})).isZero();
    }
}
