package org.rbf4j.pde.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class BulgeTest {
    /** A quartic that vanishes at the corners of the unit triangle. */
    private static double rise(double x, double y) {
        return x * (1 - x) * (1 + x * x) + 2 * x * y * y + y * (1 - y);
    }

    @Test
    void aQuarticWallIsMetExactlyWithItsSlopes() {
        Bulge bulge = Bulge.of(new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, 4, (shares, x) ->
                new double[] {x[0], x[1], rise(x[0], x[1])});
        double[] shift = {9, 9, 9};
        double[][] derivatives = {{9, 9, 9}, {9, 9, 9}};
        bulge.evaluate(new double[] {0.5, 0.2, 0.3}, shift, derivatives);
        assertThat(bulge.isCurved()).isTrue();
        assertThat(shift).containsExactly(new double[] {0, 0, rise(0.2, 0.3)}, within(1e-15));
        assertThat(derivatives[0]).containsExactly(new double[] {0, 0, 1 - 0.4 + 0.12 - 0.032 + 0.18}, within(1e-14));
        assertThat(derivatives[1]).containsExactly(new double[] {0, 0, 0.24 + 1 - 0.6}, within(1e-14));
    }

    @Test
    void roundingDoesNotCurveAWall() {
        double[][] edge = {{0, 0}, {100, 0}};
        assertThat(Bulge.of(edge, 4, (shares, x) -> new double[] {x[0], 1e-10}).isCurved())
                .isFalse();
        assertThat(Bulge.of(edge, 4, (shares, x) -> new double[] {x[0], 1e-8}).isCurved())
                .isTrue();
    }
}
