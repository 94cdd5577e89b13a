package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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

    /** A polar grid on an annulus, with a flux through the hole. */
    private static Solution annulus(int rings, int spokes) {
        Points points = points(
                IntStream.range(0, rings * spokes),
                i -> polar(0.3 + 0.7 * Math.floorDiv(i, spokes) / (rings - 1), (double) i / spokes));
        int[] hole = those(points, i -> i < spokes);
        Nodes nodes = Nodes.of(points)
                .withBoundary("fixed", those(points, i -> i / spokes == rings - 1))
                .withBoundary("hole", hole, points(IntStream.of(hole), i -> polar(-1, (double) i / spokes)));
        return problem(nodes)
                .neumann(nodes.boundary("hole"), p -> -Manufactured.radial(p))
                .solve();
    }

    /** A grid on the unit square or cube, with a flux through the face x = 1. */
    private static Solution grid(int... counts) {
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
        return problem(nodes)
                .neumann(nodes.boundary("face"), p -> Manufactured.derivative(p, 0))
                .solve();
    }

    private static double order(Solution coarse, Solution twiceAsFine) {
        return Math.log(Manufactured.error(coarse) / Manufactured.error(twiceAsFine)) / Math.log(2);
    }

    @Test
    void oblongCellsConvergeAtHighOrder() {
        assertThat(order(grid(101, 11), grid(201, 21))).isGreaterThan(3);
        assertThat(order(grid(11, 101), grid(21, 201))).isGreaterThan(3);
        assertThat(order(annulus(21, 32), annulus(41, 64))).isGreaterThan(3);
        assertThat(order(annulus(11, 200), annulus(21, 400))).isGreaterThan(3);
    }

    @Test
    void aStretchedStencilGivesTheGradientInTheProblemsOwnCoordinates() {
        Solution u = annulus(61, 64);
        Point p = Point.of(0.61, -0.52);
        assertThat(u.notes()).singleElement().asString().contains("oblong");
        assertThat(u.at(0.61, -0.52)).isCloseTo(Manufactured.u(p), within(1e-5));
        assertThat(u.gradientAt(0.61, -0.52))
                .containsExactly(
                        new double[] {Manufactured.derivative(p, 0), Manufactured.derivative(p, 1)}, within(1e-4));
    }

    @Test
    void theWallsOfAGridCarryTheWholeTail() {
        Solution u = grid(9, 9, 9);
        assertThat(u.notes()).isEmpty();
        assertThat(Manufactured.error(u)).isLessThan(2e-4);
    }

    @Test
    void randomNodesDoNotStallTheSolver() {
        Random random = new Random(1);
        int rim = 300;
        Points points = points(
                IntStream.range(0, 8000),
                i -> i < rim
                        ? polar(1, (double) i / rim)
                        : polar(0.995 * Math.sqrt(random.nextDouble()), random.nextDouble()));
        Solution u = problem(Nodes.of(points).withBoundary("fixed", those(points, i -> i < rim)))
                .solve();
        assertThat(u.notes()).anyMatch(note -> note.contains("crowd")).noneMatch(note -> note.contains("stalled"));
        assertThat(u.iterations()).isLessThan(40);
        assertThat(Manufactured.error(u)).isLessThan(1e-6);
    }
}
