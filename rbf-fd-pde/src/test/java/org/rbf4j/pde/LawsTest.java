package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.testing.Checks;
import org.rbf4j.pde.internal.testing.Drawing;

/** Steady problems with radiation, laws of u, tensors and contacts. */
class LawsTest {
    @ParameterizedTest
    @ValueSource(strings = {"line", "plane", "mesh", "solid"})
    void nafemsT2(String kind) {
        Bar bar = Bar.of(kind, 0.1, 10);
        Poisson rod = bar.poisson().withConductivity(p -> 55.6);
        Solution u = bar.solve(rod.dirichlet(bar.left(), p -> 1000).radiation(bar.right(), p -> 0.98, p -> 300));
        assertThat(Bar.at(u, 0.1)).isCloseTo(927.0, within(0.01));
        assertThat(u.flux(bar.right()) / bar.area()).isCloseTo(-556 * (1000 - Bar.at(u, 0.1)), within(1e-4));
        assertThat(u.imbalance()).isLessThan(1e-10);
        assertThat(u.errorEstimate()).isLessThan(1e-7);
        assertThat(Checks.kinds(u)).doesNotContain("like-celsius");
        assertThat((long) Checks.facts(u, "newton").get("iterations")).isBetween(2L, 6L);
        Solution celsius = bar.solve(rod.dirichlet(bar.left(), p -> 726.85)
                .radiation(bar.right(), p -> 0.98, p -> 26.85)
                .inCelsius());
        assertThat(Bar.at(celsius, 0.1) + 273.15).isCloseTo(Bar.at(u, 0.1), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"line", "plane", "mesh", "solid"})
    void aConductivityThatRisesWithU(String kind) {
        Bar bar = Bar.of(kind, 1, 20);
        Solution u = bar.solve(bar.poisson()
                .withConductivity(Conductivity.of(Law.ofU(v -> 1 + 2 * v)))
                .dirichlet(bar.left(), p -> 0)
                .dirichlet(bar.right(), p -> 1));
        DoubleUnaryOperator exact = x -> (Math.sqrt(1 + 8 * x) - 1) / 2;
        assertThat(Bar.error(u, exact)).isLessThan(1e-10);
        assertThat(u.flux(bar.right()) / bar.area()).isCloseTo(2, within(1e-3));
        double[] across = Points.ticks(0, kind.equals("solid") ? 0.15 : 0.25, 21);
        Points near = Points.grid(Arrays.copyOf(
                new double[][] {Points.ticks(0, 0.1, 21), across, across},
                u.nodes().dimension()));
        double between = Vectors.largest(Vectors.plus(u.at(near), -1, near.map(p -> exact.applyAsDouble(p.x()))));
        assertThat(u.errorEstimate() / between).isBetween(0.7, 3.0);
    }

    /** With u = x, div(k grad u) is the whole derivative of k(x, x). */
    @Test
    void aLawOfPlaceAndUConverges() {
        double[] errors = IntStream.of(10, 20)
                .mapToDouble(cells -> {
                    Bar bar = Bar.of("mesh", 1, cells);
                    return Bar.error(
                            bar.solve(bar.poisson()
                                    .withConductivity(Conductivity.of((p, u) -> 1 + p.x() * u * u))
                                    .withSourceLaw(Law.ofPlace(p -> 3 * p.x() * p.x()))
                                    .dirichlet(bar.left().plus(bar.right()), Point::x)),
                            x -> x);
                })
                .toArray();
        assertThat(errors[1]).isLessThan(Math.min(2e-4, errors[0] / 3));
    }

    @Test
    void lawsMayDifferByAxisAndByMaterial() {
        Bar bar = Bar.of("mesh", 1, 10);
        Solution u = bar.solve(bar.poisson()
                .withConductivity(p -> 2)
                .withConductivity(bar.far(), Conductivity.of(Law.ofU(v -> 2 * v), Law.ofU(Math::exp)))
                .dirichlet(bar.left(), p -> 1)
                .neumann(bar.right(), p -> 5));
        assertThat(Bar.error(u, x -> x < 0.4 ? 1 + 2.5 * x : Math.sqrt(4 + 5 * (x - 0.4))))
                .as("only the potential along x is linear")
                .isLessThan(1e-7);
    }

    /** Bratu's problem u" + λ exp(u) = 0 has u(1/2) = 2 ln cosh(θ/4), where θ = sqrt(2 λ) cosh(θ/4), up to λ = 3.51. */
    @Test
    void aSourceThatFeedsOnUHasItsLowerBranchOrRunsAway() {
        Bar bar = Bar.of("line", 1, 40);
        Poisson rod = bar.poisson().dirichlet(bar.left().plus(bar.right()), p -> 0);
        double lambda = 9 / (2 * Math.pow(Math.cosh(0.75), 2));
        Solution u = bar.solve(rod.withSourceLaw((p, v) -> -lambda * Math.exp(v)));
        assertThat(u.at(0.5)).isCloseTo(2 * Math.log(Math.cosh(0.75)), within(2e-7));
        assertThat(u.imbalance()).isLessThan(1e-10);
        Checks.refuses("did not converge", () -> bar.solve(rod.withSourceLaw((p, v) -> -4 * Math.exp(v))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"line", "mesh"})
    void wallsThatStartWithNoConductanceNeedNoGuess(String kind) {
        Bar bar = Bar.of(kind, 0.1, 10);
        Poisson heated = bar.poisson().withConductivity(p -> 200).neumann(bar.left(), p -> 1361);
        assertThat(Bar.at(bar.solve(heated.radiation(bar.right(), p -> 1, p -> 0)), 0.1))
                .isCloseTo(Math.pow(1361 / 5.670374419e-8, 0.25), within(1e-7));
        Poisson still = heated.convection(bar.right(), (p, u) -> 1.3 * Math.cbrt(Math.abs(u - 20)), p -> 20);
        assertThat(Bar.at(bar.solve(still), 0.1)).isCloseTo(20 + Math.pow(1361 / 1.3, 0.75), within(1e-7));
        Solution both =
                bar.solve(heated.robin(bar.right(), p -> 10, p -> 200).radiation(bar.right(), p -> 0.5, p -> 20));
        double end = Bar.at(both, 0.1);
        assertThat(10 * (end - 20) + 0.5 * 5.670374419e-8 * (Math.pow(end, 4) - 160_000))
                .isCloseTo(1361, within(1e-6));
        assertThat(Checks.facts(both, "like-celsius")).containsEntry("value", 20.0);
    }

    @Test
    void whatNoBodyCanHaveIsNamed() {
        Bar bar = Bar.of("line", 1, 10);
        Poisson rod = bar.poisson().dirichlet(bar.left(), p -> 0);
        Checks.refuses(
                "at (1), where u is",
                () -> bar.solve(rod.withConductivity(Conductivity.of(Law.ofU(u -> 1 - u)))
                        .neumann(bar.right(), p -> 0.52)));
        Checks.refuses(
                "below absolute zero",
                () -> bar.solve(bar.poisson().dirichlet(bar.left(), p -> -5).radiation(bar.right(), p -> 1, p -> 3)));
        Checks.refuses("emissivity is 90", () -> bar.solve(rod.radiation(bar.right(), p -> 90, p -> 30)));
        Checks.refuses("two conditions", () -> bar.solve(rod.radiation(bar.left(), p -> 1, p -> 30)));
        Checks.refuses("on the outside", () -> bar.solve(rod.contact(bar.right(), p -> 1)));
        Checks.refuses(
                "Nothing fixes the level",
                () -> bar.solve(bar.poisson().withConductivity(Conductivity.of(Law.ofU(Math::exp)))));
        Bar plane = Bar.of("mesh", 1, 5);
        Checks.refuses(
                "positive definite",
                () -> plane.solve(plane.poisson().withConductivity(Conductivity.tensor(p ->
                        new double[][] {{1, 2}, {2, 1}}))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"line", "plane", "mesh", "solid"})
    void twoSlabsWithAContact(String kind) {
        Bar bar = Bar.of(kind, 1, 10);
        Solution u = bar.solve(bar.poisson()
                .withConductivity(p -> 2)
                .withConductivity(bar.far(), p -> 0.5)
                .contact(bar.joint(), p -> 4)
                .dirichlet(bar.left(), p -> 100)
                .robin(bar.right(), p -> 10, p -> 0));
        double flux = 100 / (0.2 + 0.25 + 1.2 + 0.1);
        assertThat(Bar.at(u, 0.4 - 1e-8) - Bar.at(u, 0.4 + 1e-8)).isCloseTo(flux / 4, within(3e-6));
        double[] values = u.values();
        assertThat(IntStream.range(0, values.length)
                        .filter(i -> Math.abs(u.nodes().get(i).x() - 0.4) < 1e-12)
                        .mapToDouble(i -> values[i])
                        .toArray())
                .containsOnly(new double[] {100 - 0.2 * flux, 100 - 0.45 * flux}, within(1e-9));
        assertThat(u.flux(bar.left()) / bar.area()).isCloseTo(flux, within(1e-9));
        assertThat(u.flux(bar.joint()) / bar.area()).isCloseTo(flux, within(1e-9));
        assertThat(u.imbalance()).isLessThan(1e-11);
        assertThat(u.errorEstimate()).isLessThan(1e-8);
        assertThat(Checks.kinds(u)).doesNotContain("separate-bodies", "newton");
    }

    @Test
    void aRoundContactHasItsJumpAndKnowsItsError() {
        Ball pipe = Ball.of(Point.of(0, 0), 1);
        Material core = Material.of(Ball.of(Point.of(0, 0), 0.5));
        Solution u = Poisson.on(pipe)
                .withSource(core, p -> -8)
                .withConductivity(core, p -> 2)
                .contact(core.border(), p -> 5)
                .dirichlet(pipe.boundary(), p -> 0)
                .solve(Spacing.uniform(0.07));
        double error = Math.abs(u.at(0, 0) - (Math.log(2) + 0.4 + 0.25));
        assertThat(error).isLessThan(1e-4).isLessThan(u.errorEstimate());
        assertThat(u.errorEstimate()).isLessThan(5e-4);
        assertThat(u.flux(core.border())).isCloseTo(2 * Math.PI, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTurnedLaminateKeepsItsOrder(boolean mesh) {
        double even = order(1, mesh);
        double laminate = order(100, mesh);

        assertThat(laminate).isGreaterThan(Math.max(3, Math.min(even, 5) - 1));
    }

    private static double order(double ratio, boolean mesh) {
        double c = Math.cos(Math.PI / 6);
        double[][] k = {{ratio * c * c + 0.25, (ratio - 1) * c / 2}, {(ratio - 1) * c / 2, ratio / 4 + c * c}};
        ToDoubleFunction<Point> source =
                p -> (k[0][0] - 4 * k[1][1]) * Manufactured.u(p) + 2 * k[0][1] * Manufactured.derivative(p, 1);
        double[] errors = IntStream.of(12, 36)
                .mapToDouble(cells -> {
                    Box box = ConservationTest.box(0, 0, 1, 1);
                    Nodes nodes = new Drawing(cells, cells)
                            .mapped(x -> new double[] {x[0] / cells, x[1] / cells, 0})
                            .body("all", p -> true)
                            .face("rim", p -> p.x() % cells == 0 || p.y() % cells == 0)
                            .read();
                    Poisson block = (mesh
                                    ? Poisson.on(nodes, source).dirichlet(nodes.boundary("rim"), Manufactured::u)
                                    : Poisson.on(box, source).dirichlet(box.boundary(), Manufactured::u))
                            .withConductivity(Conductivity.tensor(p -> k));
                    Solution u = mesh ? block.solve() : block.solve(Spacing.uniform(1.0 / cells));

                    return Manufactured.error(u);
                })
                .toArray();
        return Math.log(errors[0] / errors[1]) / Math.log(3);
    }
}
