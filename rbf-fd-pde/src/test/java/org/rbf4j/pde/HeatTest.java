package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.shape.ShapeSelectors;

class HeatTest {
    private static final Ball DISC = Ball.of(Point.of(0, 0), 1);
    private static final TimeFunction EXACT = (p, t) -> Manufactured.u(p) * Math.cos(3 * t);
    private static final Heat MOVING = Heat.on(DISC, 0.7, Manufactured::u)
            .withSource((p, t) ->
                    -3 * Manufactured.u(p) * Math.sin(3 * t) - 0.7 * Manufactured.laplacian(p) * Math.cos(3 * t))
            .dirichlet(DISC.boundary().where(p -> p.y() > 0), EXACT)
            .neumann(DISC.boundary().where(p -> p.y() <= 0), (p, t) -> Manufactured.radial(p) * Math.cos(3 * t));

    private static double error(Solution u) {
        return Seeded.error(u.values(), u.nodes(), p -> EXACT.at(p, u.time()));
    }

    @Test
    @Tag("sweep")
    void hasOrderTwoWithMovingBoundaryValues() {
        assertThat(Math.log(error(MOVING.solve(Spacing.uniform(0.04), 0.04, 1))
                                / error(MOVING.solve(Spacing.uniform(0.04), 0.01, 1)))
                        / Math.log(4))
                .isBetween(1.85, 2.2);
    }

    @Test
    void aRobinWallHasItsCoefficient() {
        // cos(x) exp(-t) has u' + tan(1) u = 0 at x = 1.
        Interval rod = Interval.of(0, 1);
        Solution u = Heat.on(rod, 1, p -> Math.cos(p.x()))
                .neumann(rod.left(), (p, t) -> 0)
                .robin(rod.right(), p -> Math.tan(1), (p, t) -> 0)
                .solve(Spacing.uniform(0.05), 0.005, 1);
        assertThat(u.at(0.5)).isCloseTo(Math.cos(0.5) / Math.E, within(1e-4));
    }

    @Test
    void anOperatorTakesTheLaplaciansPlace() {
        Interval rod = Interval.of(0, Math.PI);
        Solution u = Heat.on(rod, 0.5, p -> Math.sin(p.x()))
                .dirichlet(rod.boundary(), (p, t) -> 0)
                .withOperator(Operator.laplacian().plus(Operator.value().times(-3)))
                .solve(Spacing.uniform(0.1), 0.005, 1);
        assertThat(u.at(1)).isCloseTo(Math.sin(1) * Math.exp(-2), within(1e-4));
    }

    @Test
    void normalsMayHaveAnyLength() {
        Nodes nodes = Nodes.of(Points.onLine(Points.ticks(0, 1, 21)))
                .withBoundary("left", new int[] {0})
                .withBoundary("right", new int[] {20}, Points.onLine(7));
        assertThat(nodes.normals()).isEqualTo(Points.onLine(0, 1));
        Solution u = Heat.on(nodes, 1, p -> 0)
                .dirichlet(nodes.boundary("left"), (p, t) -> 0)
                .neumann(nodes.boundary("right"), (p, t) -> 2)
                .solve(0.5, 20);
        assertThat(u.at(1)).isCloseTo(2, within(1e-6));
    }

    @Test
    void steppingStopsAtAnInterrupt() {
        List<Double> times = new ArrayList<>();
        Heat problem = MOVING.withObserver(level -> {
            times.add(level.time());
            Thread.currentThread().interrupt();
        });
        assertThatThrownBy(() -> problem.solve(Spacing.uniform(0.1), 0.01, 1))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(times).containsExactly(0.0);
    }

    @Test
    void reachesAFinalTimeThatIsNoMultipleOfTheStep() {
        List<Double> times = new ArrayList<>();
        Solution u = MOVING.withObserver(level -> times.add(level.time())).solve(Spacing.uniform(0.08), 0.01, 0.137);
        assertThat(times).hasSize(15).startsWith(0.0).endsWith(0.137);
        assertThat(error(u)).isLessThan(5e-4);
        assertThat(u.notes()).anyMatch(note -> note.contains("shortened"));
    }

    @ParameterizedTest
    @CsvSource({"1,0.05,40", "2,0.05,40", "3,1e-5,0.003"})
    @Tag("sweep")
    void anInsulatedWallLetsRoughDataDecay(int seed, double step, double until) {
        Box plate = Box.of(Point.of(-1, -1), Point.of(1, 1));
        Ball hole = Ball.of(Point.of(0, 0), 0.4);
        Heat problem = Heat.on(plate.minus(hole), 1, p -> Math.signum(Math.sin(90 * p.x() * p.y())))
                .dirichlet(plate.lower(0), (p, t) -> 0)
                .neumann(plate.boundary().minus(plate.lower(0)).plus(hole.boundary()), (p, t) -> 0);
        assertThat(Statistics.rms(problem.solve(Spacing.uniform(0.07).withSeed(seed), step, until)
                        .values()))
                .isLessThan(until > 1 ? 1e-12 : 0.1);
    }

    @Test
    void badStepsAndBlowUpsAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MOVING.solve(Spacing.uniform(0.1), 0, 1))
                .withMessageContaining("time step");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Heat.on(DISC, -1, p -> 0))
                .withMessageContaining("diffusivity");
        Nodes random = Nodes.of(Seeded.points(400, 2, 1));
        Nodes nodes = random.withBoundary("edge", IntStream.range(0, 8).toArray());
        Heat unstable = Heat.on(nodes, 1, Manufactured::u)
                .dirichlet(nodes.boundary("edge"), (p, t) -> 0)
                .withMethod(Rbf.of(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned())
                        .withNeighbors(10));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> unstable.solve(1e-4, 1))
                .withMessageContaining("blew up");
    }
}
