package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;

class MaterialsTest {
    private static final Box SQUARE = ConservationTest.box(0, 0, 1, 1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aWallOfTwoMaterialsIsExact(int dimension) {
        double[] high = Arrays.copyOf(new double[] {1, 0.4, 0.4}, dimension);
        Box wall = Box.of(Point.of(new double[dimension]), Point.of(high));
        high[0] = 0.37;
        Poisson problem = Poisson.on(wall, p -> 0)
                .withConductivity(Material.of(Box.of(Point.of(new double[dimension]), Point.of(high))), p -> 1e4)
                .dirichlet(wall.lower(0), p -> 0)
                .dirichlet(wall.upper(0), p -> 1);
        Solution u = (dimension == 1
                        ? problem
                        : problem.neumann(wall.boundary().minus(wall.lower(0)).minus(wall.upper(0)), p -> 0))
                .solve(Spacing.uniform(0.07));
        double flux = 1 / (0.37e-4 + 0.63);
        assertThat(u.values())
                .containsExactly(
                        u.nodes().map(p -> flux * (Math.min(p.x(), 0.37) / 1e4 + Math.max(0, p.x() - 0.37))),
                        within(1e-8));
        assertThat(u.flux(wall.upper(0))).isCloseTo(flux * Math.pow(0.4, dimension - 1), within(1e-8));
    }

    @Test
    void aLaggedPipeIsTheSameInThePlaneAndAboutItsAxis() {
        double perMetre =
                2 * Math.PI * 130 / (Math.log(0.06 / 0.05) / 45 + Math.log(0.1 / 0.06) / 0.04 + 1 / (0.1 * 10));
        Ball outer = Ball.of(Point.of(0, 0), 0.1);
        Ball bore = Ball.of(Point.of(0, 0), 0.05);
        Solution plane = Poisson.on(outer.minus(bore), p -> 0)
                .withConductivity(p -> 0.04)
                .withConductivity(Material.of(Ball.of(Point.of(0, 0), 0.06)), p -> 45)
                .dirichlet(bore.boundary(), p -> 150)
                .robin(outer.boundary(), p -> 10, p -> 200)
                .solve(Spacing.uniform(0.003));
        assertThat(plane.flux(bore.boundary())).isCloseTo(perMetre, withinPercentage(1e-3));
        Box cut = ConservationTest.box(0.05, 0, 0.1, 0.02);
        Solution turned = Poisson.on(cut, p -> 0)
                .axisymmetric()
                .withConductivity(p -> 0.04)
                .withConductivity(Material.of(ConservationTest.box(0, -1, 0.06, 1)), p -> 45)
                .dirichlet(cut.lower(0), p -> 150)
                .robin(cut.upper(0), p -> 10, p -> 200)
                .neumann(cut.lower(1).plus(cut.upper(1)), p -> 0)
                .solve(Spacing.uniform(0.002));
        assertThat(turned.flux(cut.upper(0))).isCloseTo(-0.02 * perMetre, withinPercentage(1e-3));
    }

    @Test
    void theAxisNeedsNoCondition() {
        Ball ball = Ball.of(Point.of(0, 0), 1);
        Solution u = Poisson.on(ball.minus(ConservationTest.box(-2, -2, 0, 2)), p -> -6)
                .axisymmetric()
                .robin(ball.boundary(), p -> 2, p -> 0)
                .solve(Spacing.uniform(0.06));
        assertThat(u.at(0, 0.5)).isCloseTo(1.75, within(1e-7));
        assertThat(u.flux(ball.boundary())).isCloseTo(-8 * Math.PI, within(1e-7));
    }

    @Test
    void aSmoothConductivityKeepsOrderFour() {
        ToDoubleFunction<Point> k = p -> Math.exp(p.x() - 2 * p.y());
        Poisson problem = Poisson.on(
                        SQUARE,
                        p -> k.applyAsDouble(p)
                                * (Manufactured.laplacian(p)
                                        + Manufactured.derivative(p, 0)
                                        - 2 * Manufactured.derivative(p, 1)))
                .withConductivity(k)
                .dirichlet(SQUARE.boundary().minus(SQUARE.upper(0)), Manufactured::u)
                .neumann(SQUARE.upper(0), p -> k.applyAsDouble(p) * Manufactured.u(p));
        assertThat(Manufactured.order(problem, 0.08, 0.02)).isGreaterThan(4);
    }

    @Test
    void capacitiesWeighTheFinalTemperatureAndAReactionDecays() {
        Interval rod = Interval.of(0, 1);
        Material left = Material.of(Interval.of(0, 0.5));
        Heat sealed = Heat.on(rod, 1, Point::x).neumann(rod.boundary(), (p, t) -> 0);
        assertThat(sealed.withCapacity(left, p -> 3)
                        .withSource(left, (p, t) -> 0)
                        .solve(Spacing.uniform(0.05), 0.2, 20)
                        .at(0.9))
                .isCloseTo(0.375, within(1e-9));
        Solution decayed = sealed.withReaction(p -> -2).solve(Spacing.uniform(0.05), 0.002, 1);
        assertThat(decayed.integral()).isCloseTo(0.5 * Math.exp(-2), within(1e-5));
        assertThat(decayed.imbalance()).isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {60, 150, 400, 1000, 1e5})
    void aStrongFlowHardlyOvershoots(double peclet) {
        Solution u = Poisson.on(SQUARE, p -> 0)
                .withVelocity(p -> Point.of(peclet, 0))
                .dirichlet(SQUARE.lower(0), p -> 0)
                .dirichlet(SQUARE.upper(0), p -> 1)
                .neumann(SQUARE.lower(1).plus(SQUARE.upper(1)), p -> 0)
                .solve(Spacing.uniform(0.02));
        assertThat(Doubles.min(u.values())).isGreaterThan(-0.05);
        assertThat(Doubles.max(u.values())).isLessThan(1.05);
        assertThat(u.at(0.5, 0.5)).isCloseTo(0, within(1e-3));
    }

    @Test
    void aBlobGoesRoundAndSpreadsAsItShould() {
        Ball disc = Ball.of(Point.of(0, 0), 1);
        Solution u = Heat.on(disc, 1e-3, p -> Math.exp(-30 * (Math.pow(p.x() - 0.5, 2) + p.y() * p.y())))
                .withVelocity(p -> Point.of(-p.y(), p.x()))
                .dirichlet(disc.boundary(), (p, t) -> 0)
                .solve(Spacing.uniform(0.05), 0.02, Math.PI / 2);
        assertThat(u.at(0, 0.5)).isCloseTo(1 / (1 + 0.06 * Math.PI), within(0.01));
    }

    @Test
    void whatCannotGoTogetherIsNamed() {
        Poisson problem = Poisson.on(SQUARE, p -> 0).dirichlet(SQUARE.boundary(), p -> 0);
        Map.of(
                        "must be positive",
                        problem.withConductivity(p -> p.x() - 0.5),
                        "No cell lies in",
                        problem.withConductivity(Material.of(Ball.of(Point.of(5, 5), 1)), p -> 2),
                        "An operator stands for",
                        problem.withReaction(p -> 1).withOperator(Operator.laplacian()),
                        "is in 2-D",
                        problem.withVelocity(p -> Point.of(1)),
                        "never negative",
                        Poisson.on(Ball.of(Point.of(0, 0), 1), p -> 0).axisymmetric())
                .forEach((message, bad) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> bad.solve(Spacing.uniform(0.1)))
                        .withMessageContaining(message));
    }
}
