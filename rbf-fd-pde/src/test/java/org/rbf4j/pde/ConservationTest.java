package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;

/**
 * Parts with corners, fins and slits. Figures with no closed form are FreeFem++'s, with P2 and over 50,000 unknowns.
 */
class ConservationTest {
    private static final Polygon ELL = Polygon.of(
            Point.of(0, 0), Point.of(1, 0), Point.of(1, 0.2), Point.of(0.2, 0.2), Point.of(0.2, 1), Point.of(0, 1));
    private static final Boundary SIDES = ELL.boundary().minus(ELL.edge(1)).minus(ELL.edge(4));
    private static final Poisson BRACKET = Poisson.on(ELL, p -> 0)
            .dirichlet(ELL.edge(1), p -> 0)
            .neumann(ELL.edge(4), p -> 1)
            .neumann(SIDES, p -> 0);

    /** The corner of a strip counts as 1 - 2 ln 2 / pi squares, by conformal mapping. */
    private static final double HOT_END = 1.6 + 0.2 * (1 - 2 * Math.log(2) / Math.PI);

    private static final Box SQUARE = box(0, 0, 1, 1);

    static Box box(double... x) {
        return Box.of(
                Point.of(Arrays.copyOf(x, x.length / 2)), Point.of(Arrays.copyOfRange(x, x.length / 2, x.length)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    @Tag("sweep")
    void cornersFinsAndSlitsAreRightOnEverySeed(int seed) {
        Spacing spacing = Spacing.uniform(0.02).withSeed(seed);
        Solution bracket = BRACKET.solve(spacing);
        assertThat(bracket.at(0.1, 1)).isCloseTo(HOT_END, withinPercentage(0.5));
        assertThat(bracket.flux(ELL.edge(1))).isCloseTo(-0.2, within(1e-10));
        assertThat(bracket.errorEstimate() / Math.abs(bracket.at(0.1, 1) - HOT_END))
                .isBetween(1.0, 30.0);

        Box base = box(0, 0, 1, 0.2);
        Region sink = IntStream.range(0, 5)
                .<Region>mapToObj(i -> box(0.07 + 0.2 * i, 0.1, 0.13 + 0.2 * i, 1))
                .reduce(base, Region::plus);
        Boundary fins = sink.boundary().minus(base.lower(1));
        Solution cooled = Poisson.on(sink, p -> 0)
                .neumann(base.lower(1), p -> 1)
                .robin(fins, p -> 0.05, p -> 0)
                .solve(spacing);
        assertThat(cooled.at(0.5, 0)).isCloseTo(3.006, withinPercentage(0.5));
        assertThat(cooled.flux(fins)).isCloseTo(-1, within(1e-9));

        Region slit = SQUARE.minus(box(0.495, -1, 0.505, 0.5));
        assertThat(Poisson.on(slit, p -> 0)
                        .dirichlet(SQUARE.lower(0), p -> 0)
                        .neumann(SQUARE.upper(0), p -> 1)
                        .neumann(slit.boundary().minus(SQUARE.lower(0)).minus(SQUARE.upper(0)), p -> 0)
                        .solve(spacing)
                        .at(1, 0.5))
                .isCloseTo(1.455, withinPercentage(1));

        Box hollow = box(0.2, 0.2, 0.8, 2);
        assertThat(Poisson.on(SQUARE.minus(hollow), p -> 0)
                        .neumann(SQUARE.boundary(), p -> p.y() == 1 && p.x() < 0.5 ? 1 : 0)
                        .robin(hollow.boundary(), p -> 0.5, p -> 0)
                        .solve(spacing)
                        .at(0.1, 1))
                .isCloseTo(0.6561, withinPercentage(0.5));

        Box plate = box(0, 0, 0.6, 1);
        assertThat(Poisson.on(plate, p -> 0)
                        .dirichlet(plate.lower(1), p -> 100)
                        .neumann(plate.lower(0), p -> 0)
                        .robin(plate.upper(0).plus(plate.upper(1)), p -> 750.0 / 52, p -> 0)
                        .solve(Spacing.uniform(0.05).withSeed(seed))
                        .at(0.6, 0.2))
                .as("NAFEMS T4")
                .isCloseTo(18.25, within(0.1));
    }

    @Test
    @Tag("sweep")
    void aBracketInSpaceIsRight() {
        Box foot = box(0, 0, 0, 1, 0.2, 0.4);
        Box post = box(0, 0, 0, 0.2, 1, 0.2);
        Region part = foot.plus(post);
        Solution u = Poisson.on(part, p -> 0)
                .dirichlet(foot.upper(0), p -> 0)
                .neumann(post.upper(1), p -> 1)
                .neumann(part.boundary().minus(foot.upper(0)).minus(post.upper(1)), p -> 0)
                .solve(Spacing.uniform(0.05));
        assertThat(u.at(0.1, 1, 0.1)).isCloseTo(1.299, withinPercentage(2));
        assertThat(u.flux(foot.upper(0))).isCloseTo(-0.04, within(1e-10));
    }

    @Test
    void aSealedPieceKeepsItsHeatFromItsNeighbour() {
        Region moated = SQUARE.minus(box(0.3, 0.3, 0.7, 0.7)).plus(box(0.31, 0.31, 0.69, 0.69));
        Solution u = Heat.on(moated, 1, p -> Math.max(Math.abs(p.x() - 0.5), Math.abs(p.y() - 0.5)) < 0.195 ? 100 : 0)
                .dirichlet(SQUARE.boundary(), (p, t) -> 0)
                .neumann(moated.boundary().minus(SQUARE.boundary()), (p, t) -> 0)
                .solve(Spacing.uniform(0.04), 0.05, 1);
        assertThat(u.at(0.5, 0.5)).isCloseTo(100, within(1e-8));
        assertThat(u.at(0.29, 0.5)).isCloseTo(0, within(1e-8));
        assertThat(u.integral()).isCloseTo(100 * 0.38 * 0.38, within(1e-8));
    }

    @Test
    void balancedFluxesAreAcceptedAsTheyAre() {
        Solution u = Poisson.on(ELL, p -> 0)
                .neumann(ELL.edge(1), p -> -1)
                .neumann(ELL.edge(4), p -> 1)
                .neumann(SIDES, p -> 0)
                .solve(Spacing.uniform(0.03));
        assertThat(u.at(0.1, 1) - u.at(1, 0.1)).isCloseTo(HOT_END, withinPercentage(0.5));
        assertThat(u.imbalance()).isLessThan(1e-12);
        assertThat(u.errorEstimate()).isLessThan(0.01);
    }

    @Test
    void heldWallsShareTheirFluxAtACorner() {
        Solution u = Poisson.on(SQUARE, Manufactured::laplacian)
                .dirichlet(SQUARE.boundary(), Manufactured::u)
                .solve(Spacing.uniform(0.04));
        double alongY = (Math.cos(1) - Math.cos(3)) / 2;
        assertThat(u.flux(SQUARE.upper(0))).isCloseTo(Math.E * alongY, within(1e-6));
        assertThat(u.flux(SQUARE.lower(1))).isCloseTo(-2 * Math.cos(1) * (Math.E - 1), within(1e-6));
        assertThat(u.integral()).isCloseTo((Math.E - 1) * alongY, within(1e-7));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> u.flux(ELL.edge(0)))
                .withMessageContaining("none of");
    }

    @Test
    @Tag("sweep")
    void aToleranceIsReachedAtSingularities() {
        assertThat(BRACKET.solve(Spacing.forTolerance(1e-4)).at(0.1, 1)).isCloseTo(HOT_END, within(1e-4));
        Box half = box(-1, 0, 1, 1);
        Boundary cold = half.lower(1).where(p -> p.x() < 0);
        Solution motz = Poisson.on(half, p -> 0)
                .dirichlet(cold, p -> 0)
                .dirichlet(half.upper(0), p -> 500)
                .neumann(half.boundary().minus(cold).minus(half.upper(0)), p -> 0)
                .solve(Spacing.forTolerance(1e-4));
        assertThat(motz.notes()).noneMatch(note -> note.startsWith("Warning"));
        assertThat(motz.at(0, 0.5)).isCloseTo(176.04545, within(0.05));
        // The published series starts 401.1625 r^(1/2) cos(theta / 2) + 87.6559 r^(3/2) cos(3 theta / 2).
        assertThat(motz.at(1e-4, 0)).isCloseTo(4.01171, within(0.05));
    }

    @Test
    void aHeaterSmallerThanACellKeepsItsPowerAndIsWarnedOf() {
        Solution u = Poisson.on(
                        SQUARE, p -> Math.max(Math.abs(p.x() - 0.5), Math.abs(p.y() - 0.5)) < 0.015 ? -1 / 9e-4 : 0)
                .dirichlet(SQUARE.boundary(), p -> 0)
                .solve(Spacing.uniform(0.025));
        assertThat(u.flux(SQUARE.boundary())).isCloseTo(-1, within(0.015));
        assertThat(u.notes())
                .anyMatch(note ->
                        note.startsWith("Warning: the error may reach") && note.contains("finer spacing near (0."));
    }

    @Test
    void theErrorOfTheTimeStepsIsEstimatedAndAnUndershootIsReported() {
        Interval rod = Interval.of(0, Math.PI);
        for (double step : new double[] {0.25, 0.01}) {
            Solution u = Heat.on(rod, 1, p -> Math.sin(p.x()))
                    .dirichlet(rod.boundary(), (p, t) -> 0)
                    .solve(Spacing.uniform(0.05), step, 1);
            assertThat(u.errorEstimate() / Math.abs(u.at(Math.PI / 2) - Math.exp(-1)))
                    .isBetween(0.33, 3.0);
            assertThat(u.imbalance()).isLessThan(1e-12);
        }
        assertThat(Heat.on(rod, 10, p -> 50)
                        .dirichlet(rod.boundary(), (p, t) -> 0)
                        .solve(Spacing.uniform(0.1), 1, 20)
                        .notes())
                .anyMatch(note -> note.contains("overshot"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9})
    void aQuenchIsNoBlowUpAndStartsWithItsOwnGradient(double skew) {
        Box bar = box(0, 0, 1, 0.2);
        List<Double> slopes = new ArrayList<>();
        Solution u = Heat.on(bar, 1, p -> 100 + p.y())
                .withOperator(Operator.laplacian().plus(Operator.partial(0, 1).times(skew)))
                .robin(bar.lower(0), p -> 1000, (p, t) -> 0)
                .neumann(bar.boundary().minus(bar.lower(0)), (p, t) -> 0)
                .withObserver(level -> slopes.add(level.gradientAt(0.5, 0)[1]))
                .solve(Spacing.uniform(0.0125), 2e-5, 1e-3);
        assertThat(u.isConservative()).isEqualTo(skew == 0);
        assertThat(slopes.get(0)).isCloseTo(1, within(1e-6));
        // The surface of a half space is at u0 exp(b²) erfc(b), for b = h sqrt(t).
        assertThat(u.at(0, 0.1)).isCloseTo(1.785, within(0.1));
    }

    @Test
    void collocationSaysWhyItRanAndWarnsOfInnerCorners() {
        Solution u = BRACKET.withOperator(Operator.laplacian().plus(Operator.partial(0, 0)))
                .solve(Spacing.uniform(0.04));
        assertThat(u.toString())
                .contains("Form: collocation", "no multiple of the Laplacian", "Warning: the inner corner near (0.2");
        assertThatIllegalStateException().isThrownBy(u::integral).withMessageContaining("conservative form");
    }

    @Test
    void cellsAreRecoveredFromBareNodesRoundAnInnerCorner() {
        Nodes made = Nodes.of(ELL, Spacing.uniform(0.025));
        Points points = made.points();
        int[] rim = made.boundaryIndices();
        int[] walls = IntStream.range(0, rim.length)
                .filter(i -> points.get(rim[i]).x() < 1)
                .toArray();
        Nodes bare = Nodes.of(points)
                .withBoundary(
                        "cold",
                        IntStream.of(rim).filter(i -> points.get(i).x() == 1).toArray())
                .withBoundary(
                        "rest",
                        IntStream.of(walls).map(i -> rim[i]).toArray(),
                        made.normals().select(walls));
        Map<Point, Double> table = new HashMap<>();
        IntStream.of(walls)
                .forEach(i -> table.put(
                        points.get(rim[i]),
                        points.get(rim[i]).y() == 1
                                ? Math.abs(made.normals().get(i).y())
                                : 0));
        Solution u = Poisson.on(bare, p -> 0)
                .dirichlet(bare.boundary("cold"), p -> 0)
                .neumann(bare.boundary("rest"), table::get)
                .solve();
        assertThat(u.at(0.1, 1)).isCloseTo(HOT_END, withinPercentage(0.5));
    }
}
