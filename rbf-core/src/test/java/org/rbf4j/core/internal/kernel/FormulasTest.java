package org.rbf4j.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Kernel;

/** The contract ties derivatives to values, so here the values are tied to the literature. */
class FormulasTest {
    private static final Map<Kernel, DoubleUnaryOperator> FORMULAS = ImmutableMap.<Kernel, DoubleUnaryOperator>builder()
            .put(new Gaussian(), r -> Math.pow(Math.E, -r * r))
            .put(new InverseMultiquadric(1), r -> 1 / Math.hypot(1, r))
            .put(new InverseMultiquadric(4), r -> Math.pow(Math.hypot(1, r), -4))
            .put(new Multiquadric(), r -> -Math.hypot(1, r))
            .put(new Matern(0.5), r -> Math.exp(-r))
            .put(new Matern(1.5), r -> (1 + r) * Math.exp(-r))
            .put(new Matern(2.5), r -> (3 + 3 * r + r * r) / 3 * Math.exp(-r))
            .put(new Matern(3.5), r -> (15 + 15 * r + 6 * r * r + r * r * r) / 15 * Math.exp(-r))
            .put(new Polyharmonic(0.5), r -> -Math.sqrt(r))
            .put(new Polyharmonic(1), r -> -r)
            .put(new Polyharmonic(1.5), r -> -r * Math.sqrt(r))
            .put(new Polyharmonic(2), r -> r * r * Math.log(r))
            .put(new Polyharmonic(2.5), r -> r * r * Math.sqrt(r))
            .put(new Polyharmonic(3), r -> r * r * r)
            .put(new Polyharmonic(4), r -> -r * r * r * r * Math.log(r))
            .put(new Wendland(0), r -> Math.pow(Math.max(0, 1 - r), 2))
            .put(new Wendland(1), r -> Math.pow(Math.max(0, 1 - r), 4) * (4 * r + 1))
            .put(new Wendland(2), r -> Math.pow(Math.max(0, 1 - r), 6) * (35 * r * r + 18 * r + 3) / 3)
            .put(new Wendland(3), r -> Math.pow(Math.max(0, 1 - r), 8) * (32 * r * r * r + 25 * r * r + 8 * r + 1))
            .buildOrThrow();

    @Test
    void valuesAreTheTextbooks() {
        FORMULAS.forEach((kernel, formula) -> {
            for (double r : new double[] {0.01, 0.3, 0.9, 1, 2.5}) {
                double expected = formula.applyAsDouble(r);
                assertThat(kernel.value(r))
                        .as("%s at %s", kernel.name(), r)
                        .isCloseTo(expected, within(8 * Math.ulp(expected)));
            }
        });
    }

    /** The known values of K0(1) and K1(1), and K of order one half in closed form. */
    @Test
    void besselFunctionsAreTheTabulatedOnes() {
        assertThat(new BesselK(0).timesPower(1)).isCloseTo(0.42102443824070834, within(3e-16));
        assertThat(new BesselK(1).timesPower(1)).isCloseTo(0.6019072301972346, within(3e-16));
        assertThat(new BesselK(0.5).timesPower(3)).isCloseTo(Math.sqrt(Math.PI / 2) * Math.exp(-3), within(1e-16));
        assertThat(new BesselK(2).timesPower(1e300)).isZero();
    }

    @Test
    void parametersAreCheckedAtBothEnds() {
        for (Runnable bad : List.<Runnable>of(
                () -> new Matern(0),
                () -> new Matern(1000.5),
                () -> new Polyharmonic(0),
                () -> new Polyharmonic(20.5),
                () -> new Wendland(-1),
                () -> new Wendland(4),
                () -> new InverseMultiquadric(0))) {
            assertThatThrownBy(bad::run)
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("must be");
        }
        assertThat(Stream.of(
                                new Matern(1000),
                                new Polyharmonic(20),
                                new Polyharmonic(2),
                                new InverseMultiquadric(1),
                                new InverseMultiquadric(4))
                        .map(Kernel::name))
                .containsExactly("matern:1000", "polyharmonic:20", "thin-plate", "imq", "imq:4");
        assertThat(new Matern(2))
                .isEqualTo(new Matern(2))
                .hasSameHashCodeAs(new Matern(2))
                .isNotEqualTo(new Matern(3));
    }
}
