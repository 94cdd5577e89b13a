package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;

/** Nodes as other programs make them. */
class UnevenNodesTest {
    private static Points points(IntStream indices, IntFunction<double[]> point) {
        return Points.of(indices.mapToObj(point).toArray(double[][]::new));
    }

    private static double[] polar(double radius, double turns) {
        return new double[] {radius * Math.cos(2 * Math.PI * turns), radius * Math.sin(2 * Math.PI * turns)};
    }

    private static int[] those(Points points, IntPredicate test) {
        return IntStream.range(0, points.size()).filter(test).toArray();
    }

    private static Poisson problem(Nodes nodes) {
        return Poisson.on(nodes, Manufactured::laplacian).dirichlet(nodes.boundary("fixed"), Manufactured::u);
    }

    /** An operator that is all but the Laplacian has no weak form. */
    private static Poisson collocated(Poisson problem) {
        return problem.withOperator(
                Operator.laplacian().plus(Operator.partial(0, 0).times(1e-12)));
    }

    private static Solution solve(Poisson problem, boolean conservative) {
        Solution u = (conservative ? problem : collocated(problem)).solve();
        assertThat(u.isConservative()).isEqualTo(conservative);
        return u;
    }

    /** A polar grid on an annulus, with a flux through the hole. */
    private static Solution annulus(boolean form, int rings, int spokes) {
        Points points = points(
                IntStream.range(0, rings * spokes),
                i -> polar(0.3 + 0.7 * Math.floorDiv(i, spokes) / (rings - 1), (double) i / spokes));
        int[] hole = those(points, i -> i < spokes);
        Nodes nodes = Nodes.of(points)
                .withBoundary("fixed", those(points, i -> i / spokes == rings - 1))
                .withBoundary("hole", hole, points(IntStream.of(hole), i -> polar(-1, (double) i / spokes)));
        return solve(problem(nodes).neumann(nodes.boundary("hole"), p -> -Manufactured.radial(p)), form);
    }

    /** A grid on the unit square or cube, with a flux through the face x = 1. */
    private static Solution grid(boolean form, int... counts) {
        Points points = points(IntStream.range(0, IntStream.of(counts).reduce(1, (a, b) -> a * b)), i -> {
            double[] x = new double[counts.length];
            for (int axis = 0, rest = i; axis < x.length; rest /= counts[axis++]) {
                x[axis] = rest % counts[axis] / (counts[axis] - 1.0);
            }
            return x;
        });
        IntPredicate fixed = i -> points.get(i).x() == 0
                || IntStream.range(1, counts.length)
                        .anyMatch(axis -> points.get(i).coordinate(axis) % 1 == 0);
        int[] face = those(points, fixed.negate().and(i -> points.get(i).x() == 1));
        double[] normal = new double[counts.length];
        normal[0] = 1;
        Nodes nodes = Nodes.of(points)
                .withBoundary("fixed", those(points, fixed))
                .withBoundary("face", face, points(IntStream.of(face), i -> normal));
        return solve(problem(nodes).neumann(nodes.boundary("face"), p -> Manufactured.derivative(p, 0)), form);
    }

    private static double order(Solution coarse, Solution twiceAsFine) {
        return Math.log(Manufactured.error(coarse) / Manufactured.error(twiceAsFine)) / Math.log(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("sweep")
    void oblongCellsConvergeAtHighOrder(boolean form) {
        assertThat(order(grid(form, 101, 11), grid(form, 201, 21))).isGreaterThan(3.5);
        assertThat(order(grid(form, 11, 101), grid(form, 21, 201))).isGreaterThan(3.5);
        assertThat(order(annulus(form, 21, 32), annulus(form, 41, 64))).isGreaterThan(3.5);
        assertThat(order(annulus(form, 11, 200), annulus(form, 21, 400))).isGreaterThan(3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStretchedStencilGivesTheGradientInTheProblemsOwnCoordinates(boolean form) {
        Solution u = annulus(form, 61, 64);
        Point p = Point.of(0.61, -0.52);
        assertThat(u.notes()).hasSize(form ? 1 : 2).last().asString().contains("oblong");
        assertThat(u.at(0.61, -0.52)).isCloseTo(Manufactured.u(p), within(1e-5));
        assertThat(u.gradientAt(0.61, -0.52))
                .containsExactly(
                        new double[] {Manufactured.derivative(p, 0), Manufactured.derivative(p, 1)}, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theWallsOfAGridCarryTheWholeTail(boolean form) {
        Solution u = grid(form, 9, 9, 9);
        assertThat(u.notes()).allMatch(note -> note.startsWith("Collocation was used"));
        assertThat(Manufactured.error(u)).isLessThan(1e-4);
    }

    @Test
    @Tag("sweep")
    void randomNodesDoNotStallTheSolver() {
        Random random = new Random(1);
        int rim = 300;
        Points points = points(
                IntStream.range(0, 8000),
                i -> i < rim
                        ? polar(1, (double) i / rim)
                        : polar(0.995 * Math.sqrt(random.nextDouble()), random.nextDouble()));
        Nodes nodes = Nodes.of(points).withBoundary("fixed", those(points, i -> i < rim));
        Solution conservative = problem(nodes).solve();
        assertThat(conservative.isConservative()).isTrue();
        assertThat(conservative.notes()).noneMatch(note -> note.contains("stalled"));
        assertThat(Manufactured.error(conservative)).isLessThan(3e-8);
        Solution u = collocated(problem(nodes)).solve();
        assertThat(u.notes()).anyMatch(note -> note.contains("crowd")).noneMatch(note -> note.contains("stalled"));
        assertThat(u.iterations()).isLessThan(25);
        assertThat(Manufactured.error(u)).isLessThan(4e-7);
    }
}
