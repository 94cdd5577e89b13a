package org.rbf4j.pde.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class AntiderivativeTest {
    @Test
    void aSmoothLawIsIntegratedOnBothSidesAndFarOut() {
        Antiderivative table = new Antiderivative(u -> 2 + Math.cos(u), 1, 0.5, 64, 1e-13);
        for (double u : new SplittableRandom(1).doubles(300, -40, 40).toArray()) {
            assertThat(table.value(u)).isCloseTo(1 + 2 * (u - 1) + Math.sin(u) - Math.sin(1), within(2e-11));
            assertThat(table.slope(u)).isCloseTo(2 + Math.cos(u), within(2e-9));
        }
        assertThat(table.value(Double.POSITIVE_INFINITY)).isNaN();
        assertThat(table.slope(Double.NaN)).isNaN();
    }

    @Test
    void aNarrowPeakIsFoundWhereverItLies() {
        for (double at : new SplittableRandom(2).doubles(20, -0.99, 0.99).toArray()) {
            Antiderivative table = new Antiderivative(u -> Math.abs(u - at) < 5e-4 ? 3001 : 1, 0, 1, 2048, 1e-13);
            assertThat(table.value(-1) - table.value(1)).as("at %s", at).isCloseTo(-5, within(1e-9));
        }
    }

    @Test
    void aNoisyLawTakesBoundedWork() {
        int[] calls = {0};
        Antiderivative table = new Antiderivative(
                u -> {
                    calls[0]++;
                    return (float) (1 + u);
                },
                0,
                1,
                64,
                1e-13);
        assertThat(table.value(1)).isCloseTo(1.5, within(1e-7));
        assertThat(calls[0]).isLessThan(200_000);
    }

    @Test
    void slopesAndRootsAreFoundAtTheEdgeOfALaw() {
        assertThat(Scalars.slope(Math::exp, 1, 1)).isCloseTo(Math.E, within(1e-9));
        assertThat(Scalars.slope(u -> u < 0 ? Double.NaN : 3 * u + 1, 0, 1)).isCloseTo(3, within(1e-9));
        assertThat(Scalars.slope(u -> u > 0 ? Double.NaN : 3 * u + 1, 0, 1)).isCloseTo(3, within(1e-9));
        assertThat(Scalars.slope(u -> Double.NaN, 0, 1)).isZero();
        assertThat(Scalars.root(u -> u * u * u + 1e6, 2, -1)).isCloseTo(-100, within(1e-12));
        assertThat(Scalars.root(u -> u - 3, 2, 1)).isEqualTo(3);
        assertThat(Scalars.root(u -> 1 + u * u, 0, 1)).isNaN();
    }
}
