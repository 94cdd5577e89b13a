package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.space.ClosePairs;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.testing.Seeded;

class PoissonTest {
    private static final Ball DISC = Ball.of(Point.of(0, 0), 1);
    private static final Ball HOLE = Ball.of(Point.of(0, 0), 0.3);
    private static final Box SQUARE = Box.of(Point.of(0, 0), Point.of(1, 1));
    private static final Poisson ON_DISC = Poisson.on(DISC, Manufactured::laplacian);
    private static final Poisson ANNULUS = Poisson.on(DISC.minus(HOLE), Manufactured::laplacian)
            .dirichlet(DISC.boundary(), Manufactured::u)
            .neumann(HOLE.boundary(), p -> -Manufactured.radial(p));

    @Test
    @Tag("sweep")
    void annulusHasOrderFourAndIsSteadyOverSeeds() {
        assertThat(Manufactured.order(ANNULUS, 0.06, 0.01)).isGreaterThan(4);
        double[] errors = IntStream.range(0, 10)
                .mapToDouble(seed ->
                        Manufactured.error(ANNULUS.solve(Spacing.uniform(0.03).withSeed(seed))))
                .sorted()
                .toArray();
        assertThat(errors[9]).isLessThan(5 * errors[4]).isLessThan(3e-8);
    }

    @Test
    @Tag("sweep")
    void robinLineAndSpaceConverge() {
        assertThat(Manufactured.order(
                        ON_DISC.robin(DISC.boundary(), p -> 2, p -> Manufactured.radial(p) + 2 * Manufactured.u(p)),
                        0.08,
                        0.02))
                .isGreaterThan(4);
        Interval line = Interval.of(0, 2);
        assertThat(Manufactured.order(
                        Poisson.on(line, Manufactured::laplacian)
                                .dirichlet(line.left(), Manufactured::u)
                                .neumann(line.right(), Manufactured::u),
                        0.1,
                        0.0125))
                .isGreaterThan(3.7);
        Box cube = Box.of(Point.of(-1, -1, -1), Point.of(1, 1, 1));
        Ball cavity = Ball.of(Point.of(0, 0, 0), 0.5);
        assertThat(Manufactured.order(
                        Poisson.on(cube.minus(cavity), Manufactured::laplacian)
                                .dirichlet(cube.boundary().minus(cube.upper(0)), Manufactured::u)
                                .neumann(cube.upper(0), Manufactured::u)
                                .neumann(cavity.boundary(), p -> -Manufactured.radial(p)),
                        0.2,
                        0.1))
                .isGreaterThan(4);
    }

    @Test
    void cornersUnionsPolygonsAndVaryingSpacing() {
        Polygon ell = Polygon.of(
                Point.of(0, 0), Point.of(1, 0), Point.of(1, 0.5), Point.of(0.5, 0.5), Point.of(0.5, 1), Point.of(0, 1));
        Poisson problem = Poisson.on(ell, Manufactured::laplacian)
                .dirichlet(ell.edge(0).plus(ell.edge(5)), Manufactured::u)
                .neumann(ell.edge(1).plus(ell.edge(3)), p -> Manufactured.derivative(p, 0))
                .neumann(ell.edge(2).plus(ell.edge(4)), p -> Manufactured.derivative(p, 1));
        assertThat(Manufactured.error(problem.solve(Spacing.varying(
                        p -> 0.01 + 0.04 * Math.hypot(p.x() - 0.5, p.y() - 0.5)))))
                .isLessThan(2e-8);
        Region joined = SQUARE.plus(Box.of(Point.of(0.5, 0), Point.of(2, 0.6))).plus(HOLE);
        assertThat(Manufactured.error(Poisson.on(joined, Manufactured::laplacian)
                        .dirichlet(joined.boundary(), Manufactured::u)
                        .solve(Spacing.uniform(0.03))))
                .isLessThan(3e-8);
    }

    @Test
    void aSolutionIsKnownEverywhereAndIgnoresThreads() {
        Solution u = ANNULUS.solve(Spacing.uniform(0.011));
        Point p = Point.of(0.31, -0.2);
        assertThat(u.at(0.31, -0.2)).isCloseTo(Manufactured.u(p), within(1e-7));
        assertThat(u.gradientAt(0.31, -0.2))
                .containsExactly(
                        new double[] {Manufactured.derivative(p, 0), Manufactured.derivative(p, 1)}, within(1e-6));
        assertThat(u.residual()).isLessThan(1e-12);
        assertThat(u.iterations()).isBetween(1L, 30L);
        assertThat(ANNULUS.withMethod(Methods.standard(2).withThreads(1))
                        .solve(Spacing.uniform(0.011))
                        .values())
                .isEqualTo(u.values());
    }

    @ParameterizedTest
    @CsvSource({"30,0", "150,0", "0,-150"})
    void helmholtzAndAdvectionGoThroughTheSameSolver(double reaction, double drift) {
        Operator operator = Operator.laplacian()
                .plus(Operator.value().times(reaction))
                .plus(Operator.partial(0).times(drift));
        Poisson problem = Poisson.on(DISC, p -> Manufactured.laplacian(p) + (reaction + drift) * Manufactured.u(p))
                .withOperator(operator)
                .dirichlet(DISC.boundary(), Manufactured::u);
        assertThat(Manufactured.error(problem.solve(Spacing.uniform(0.02)))).isLessThan(5e-8);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nothingLeaksAcrossASlit(boolean insulated) {
        // The cut parts the square, and the two halves differ by a jump that any shared stencil would smear.
        Box slit = Box.of(Point.of(-1, 0.499), Point.of(2, 0.501));
        ToDoubleFunction<Point> exact = p -> Manufactured.u(p) + (p.y() > 0.5 ? 5 : 0);
        Poisson problem =
                Poisson.on(SQUARE.minus(slit), Manufactured::laplacian).dirichlet(SQUARE.boundary(), exact);
        Solution u = (insulated
                        ? problem.neumann(
                                slit.boundary(), p -> Math.signum(0.5 - p.y()) * Manufactured.derivative(p, 1))
                        : problem.dirichlet(slit.boundary(), exact))
                .solve(Spacing.uniform(0.025));
        assertThat(Seeded.error(u.values(), u.nodes(), exact)).isLessThan(1e-8);
        assertThat(u.at(0.4, 0.495)).isCloseTo(exact.applyAsDouble(Point.of(0.4, 0.495)), within(1e-5));
    }

    @Test
    void pureNeumannHasMeanZeroOrIsRefused() {
        Solution u = ON_DISC.neumann(DISC.boundary(), Manufactured::radial).solve(Spacing.uniform(0.04));
        double mean = Statistics.mean(u.nodes().map(Manufactured::u));
        assertThat(Seeded.error(u.values(), u.nodes(), p -> Manufactured.u(p) - mean))
                .isLessThan(1e-7);
        assertThat(u.notes()).anyMatch(note -> note.contains("mean zero"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Poisson.on(DISC, p -> 1)
                        .neumann(DISC.boundary(), p -> 0.45)
                        .solve(Spacing.uniform(0.04)))
                .withMessageContaining("off by 0.1");
    }

    @Test
    void nodesKeepTheirDistanceAndFaceOutward() {
        Nodes nodes = Nodes.of(DISC.minus(HOLE), Spacing.uniform(0.05));
        Points points = nodes.points();
        assertThat(points)
                .isEqualTo(Nodes.of(DISC.minus(HOLE), Spacing.uniform(0.05)).points())
                .isNotEqualTo(Nodes.of(DISC.minus(HOLE), Spacing.uniform(0.05).withSeed(2))
                        .points());
        assertThat(ClosePairs.mark(new KdTree(Cloud.of(points), 1), 0.045 * 0.045))
                .doesNotContain(true);
        Points edge = points.select(nodes.boundaryIndices());
        assertThat(nodes.normals().map(Point::x))
                .containsExactly(edge.map(p -> p.x() / (Math.hypot(p.x(), p.y()) > 0.5 ? 1 : -0.3)), within(1e-12));
    }

    @Test
    void badInputIsNamed() {
        Spacing coarse = Spacing.uniform(0.1);
        Poisson square = Poisson.on(SQUARE, p -> 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> square.dirichlet(SQUARE.boundary().minus(SQUARE.upper(1)), p -> 0)
                        .solve(coarse))
                .withMessageContainingAll("no condition", "y = 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ANNULUS.dirichlet(HOLE.boundary().where(p -> p.x() > 0), p -> 0)
                        .solve(coarse))
                .withMessageContaining("two conditions");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        square.dirichlet(SQUARE.boundary(), p -> Double.NaN).solve(coarse))
                .withMessageContaining("NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Nodes.of(HOLE.minus(DISC), coarse))
                .withMessageContaining("empty");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ANNULUS.solve(Spacing.uniform(1e-6)))
                .withMessageContaining("coarser spacing");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Nodes.of(Points.onLine(0, 1, 1)))
                .withMessageContaining("Points 1 and 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Polygon.of(Point.of(0, 0), Point.of(1, 1), Point.of(1, 0), Point.of(0, 1)))
                .withMessageContaining("crosses");
        Nodes line = Nodes.of(Points.onLine(Points.ticks(0, 1, 20)));
        Nodes bare = line.withBoundary("ends", new int[] {0, 19});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Poisson.on(bare, p -> 0)
                        .neumann(bare.boundary("ends"), p -> 0)
                        .solve())
                .withMessageContaining("no normal");
        Nodes inward = line.withBoundary("ends", new int[] {0, 19}, Points.onLine(1, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Poisson.on(inward, p -> 0)
                        .neumann(inward.boundary("ends"), p -> 0)
                        .solve())
                .withMessageContaining("points into");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Poisson.on(DISC, p -> 1)
                        .withOperator(p -> Operator.laplacian().times(p.x() > 0 ? 1 : 0))
                        .dirichlet(DISC.boundary(), p -> 0)
                        .solve(coarse))
                .withMessageContaining("did not converge");
    }
}
