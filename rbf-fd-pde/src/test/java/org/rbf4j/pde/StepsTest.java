package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Points;
import org.rbf4j.pde.internal.testing.Checks;
import org.rbf4j.pde.internal.testing.Drawing;

/** Transients with a capacity that depends on u, and steps that choose their length. */
class StepsTest {
    /**
     * Neumann's front is at 2 λ sqrt(t), where λ exp(λ²) erf(λ) = St / sqrt(pi). The latent heat is chosen for λ = 0.5.
     */
    @ParameterizedTest
    @CsvSource({"line, true", "line, false", "mesh, false"})
    void aMeltingFrontFollowsNeumann(String kind, boolean chosen) {
        double latent = 1 / (Math.sqrt(Math.PI) * 0.5 * Math.exp(0.25) * Erf.erf(0.5));
        Bar bar = Bar.of(kind, 1, 50);
        Heat ice = bar.heat(p -> -0.004)
                .withCapacityLaw(Law.ofU(u -> 1 + (Math.abs(u) < 0.004 ? latent / 0.008 : 0)))
                .dirichlet(bar.left(), (p, t) -> 1);
        Solution u = chosen ? bar.solve(ice, Steps.forTolerance(1e-2), 0.49) : bar.solve(ice, 0.007, 0.49);

        double front = Arrays.stream(Points.ticks(0, 1, 2001))
                .filter(x -> Bar.at(u, x) < 0.004)
                .findFirst()
                .orElseThrow();
        assertThat(front).isCloseTo(0.7, withinPercentage(2));
        assertThat(u.flux(bar.left()) / bar.area())
                .isCloseTo(1 / (Erf.erf(0.5) * Math.sqrt(Math.PI * 0.49)), withinPercentage(2));
        assertThat(u.imbalance()).isLessThan(1e-9);
    }

    /** The melting zone is far thinner than a cell, so the error comes and goes as the front passes the nodes. */
    @Test
    void theEstimateKnowsOfAFrontInsideACell() {
        double latent = 1 / (Math.sqrt(Math.PI) * 0.5 * Math.exp(0.25) * Erf.erf(0.5));
        Bar bar = Bar.of("line", 1, 20);
        Heat ice = bar.heat(p -> -1e-4)
                .withCapacityLaw(Law.ofU(u -> 1 + (Math.abs(u) < 1e-4 ? latent / 2e-4 : 0)))
                .dirichlet(bar.left(), (p, t) -> 1);
        double[] shares = DoubleStream.of(0.6, 0.61, 0.62, 0.63, 0.64)
                .map(front -> {
                    Solution u = bar.solve(ice, front * front / 200, front * front);
                    return Bar.error(u, x -> Math.max(0, 1 - Erf.erf(x / (2 * front)) / Erf.erf(0.5)))
                            / u.errorEstimate();
                })
                .toArray();
        assertThat(Doubles.max(shares)).as(Arrays.toString(shares)).isBetween(1 / 3.0, 1 / 0.7);
    }

    /**
     * With c = 1 + 2u the heat is u + u², whose mean from u = 2x is 7/3. A peak holds more, and is crossed in one leap.
     */
    @ParameterizedTest
    @ValueSource(strings = {"line", "plane", "mesh", "solid"})
    void aSealedBodyKeepsItsHeat(String kind) {
        Bar bar = Bar.of(kind, 1, 10);
        Solution u = bar.solve(
                bar.heat(p -> 2 * p.x())
                        .withCapacityLaw(Law.ofU(v -> 1 + 2 * v))
                        .withConductivity(Conductivity.of(Law.ofU(Math::exp))),
                0.5,
                15);
        assertThat(Bar.error(u, x -> (Math.sqrt(1 + 28.0 / 3) - 1) / 2)).isLessThan(1e-10);
        Heat heated = bar.heat(p -> 0)
                .withCapacityLaw(Law.ofU(v -> Math.abs(v - 0.3) < 1e-3 ? 1001 : 1))
                .withSource((p, t) -> 5);
        assertThat(Bar.error(bar.solve(heated, 1, 1), x -> 3)).isLessThan(1e-9);
    }

    /** A slab at 1 whose face is held at 0 from time 0, with its back insulated. */
    private static double quenched(double x, double time) {
        return IntStream.range(0, 3000)
                .mapToDouble(n -> (n + 0.5) * Math.PI)
                .map(k -> 2 / k * Math.sin(k * x) * Math.exp(-k * k * time))
                .sum();
    }

    private static final double[] DECADES = {1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1};

    @ParameterizedTest
    @CsvSource({"1e-3, false", "1e-5, false", "1e-3, true", "1e-5, true"})
    void aQuenchOverFiveDecadesMeetsItsTolerance(double tolerance, boolean mesh) {
        Nodes nodes = new Drawing(150)
                .mapped(x -> new double[] {Math.expm1(x[0] / 25) / Math.expm1(6), 0, 0})
                .body("slab", p -> true)
                .face("face", p -> p.x() == 0)
                .read();
        Interval slab = Interval.of(0, 1);
        List<Double> errors = new ArrayList<>();
        Heat quench = (mesh
                        ? Heat.on(nodes, 1, p -> 1).dirichlet(nodes.boundary("face"), (p, t) -> 0)
                        : Heat.on(slab, 1, p -> 1).dirichlet(slab.left(), (p, t) -> 0))
                .insulatedElsewhere()
                .withObserver(level -> {
                    if (Doubles.contains(DECADES, level.time())) {
                        errors.add(Bar.error(level, x -> quenched(x, level.time())));
                    }
                });
        Steps steps = Steps.forTolerance(tolerance).landingOn(DECADES);
        Solution u = mesh ? quench.solve(steps, 1) : quench.solve(Spacing.varying(p -> 2e-5 + 0.04 * p.x()), steps, 1);

        assertThat(errors).hasSize(DECADES.length);
        assertThat(Collections.max(errors) / tolerance).isBetween(1 / 3.0, 3.0);
        // Even steps need 100,000 only to reach the first decade.
        assertThat((long) Checks.facts(u, "chosen-steps").get("steps"))
                .isLessThan(Math.round(10 / Math.sqrt(tolerance)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.37, 1, 3.14})
    void stepsShortenAtAHeaterThatIsSwitched(double on) {
        Bar bar = Bar.of("line", 1, 20);
        Solution u = bar.solve(
                bar.heat(p -> 20).neumann(bar.left(), (p, t) -> t > on && t < on + 0.5 ? 8 : 0),
                Steps.forTolerance(1e-4),
                10);

        assertThat(Bar.error(u, x -> 24)).isLessThan(1e-4 * 7);
        assertThat((long) Checks.facts(u, "chosen-steps").get("steps")).isLessThan(600);
    }

    /** A thin sheet that radiates to absolute zero has 1 / u³ rise evenly. */
    @Test
    void aSheetCoolsByRadiation() {
        Bar bar = Bar.of("mesh", 0.001, 5);
        Heat sheet = bar.heat(p -> 1000)
                .withConductivity(p -> 1e6)
                .withCapacity(p -> 4e6)
                .radiation(bar.right(), p -> 0.8, (p, t) -> 0);
        Solution u = bar.solve(sheet, Steps.forTolerance(1e-4), 3600);
        double error = Bar.error(u, x -> Math.cbrt(1 / (1e-9 + 3 * 0.8 * 5.670374419e-8 * 3600 / 4000)));
        assertThat(error).isLessThan(0.1);
        assertThat(u.errorEstimate() / error).isBetween(0.7, 1.5);
    }

    @Test
    void aRunawayAndABadToleranceAreNamed() {
        Bar bar = Bar.of("line", 1, 5);
        Checks.refuses(
                "at time 0.9",
                () -> bar.solve(bar.heat(p -> 1).withSourceLaw((p, t, u) -> u * u), Steps.forTolerance(1e-2), 2));
        Checks.refuses("from 1e-8", () -> Steps.forTolerance(0));
        Checks.refuses("land on", () -> Steps.forTolerance(0.1).landingOn(-1));
    }
}
