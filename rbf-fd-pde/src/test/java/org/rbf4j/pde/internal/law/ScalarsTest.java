package org.rbf4j.pde.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class ScalarsTest {
    @Test
    void aSlopeIsOneSidedWhereTheFunctionEnds() {
        assertThat(Scalars.slope(Math::exp, 1, 1)).isCloseTo(Math.E, within(1e-9));
        assertThat(Scalars.slope(u -> u * u, 3e9, 1)).isCloseTo(6e9, withinPercentage(1e-5));
        assertThat(Scalars.slope(u -> u < 1 ? Double.NaN : u * u, 1, 1)).isCloseTo(2, within(2e-6));
        assertThat(Scalars.slope(u -> u > 1 ? Double.NaN : u * u, 1, 1)).isCloseTo(2, within(2e-6));
        assertThat(Scalars.slope(u -> Double.NaN, 1, 1)).isZero();
    }

    @Test
    void aRootIsFoundFromAnyStrideInItsDirection() {
        assertThat(Scalars.root(u -> u * u - 2, 0, 1e-3)).isCloseTo(Math.sqrt(2), within(1e-15));
        assertThat(Scalars.root(u -> u * u - 2, 0, -5)).isCloseTo(-Math.sqrt(2), within(1e-13));
        assertThat(Scalars.root(u -> u - 3, 3, 1)).isEqualTo(3);
        assertThat(Scalars.root(u -> u * u + 1, 0, 1)).isNaN();
    }

    @Test
    void aJumpBetweenTwoNeighbouringNumbersIsARoot() {
        assertThat(Scalars.root(u -> u > 0.01 ? 1 : -1, 0.01, 1e-20)).isEqualTo(Math.nextUp(0.01));
    }
}
