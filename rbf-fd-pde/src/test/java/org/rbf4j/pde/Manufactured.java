package org.rbf4j.pde;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.testing.Seeded;

/** The solution exp(x) sin(2y + 1) cos(z), in any dimension, with its derivatives. */
final class Manufactured {
    private Manufactured() {}

    static double u(Point p) {
        return derivative(p, -1);
    }

    static double derivative(Point p, int axis) {
        double[] x = Arrays.copyOf(p.toArray(), 3);
        return Math.exp(x[0])
                * (axis == 1 ? 2 * Math.cos(2 * x[1] + 1) : Math.sin(2 * x[1] + 1))
                * (axis == 2 ? -Math.sin(x[2]) : Math.cos(x[2]));
    }

    static double laplacian(Point p) {
        return (p.dimension() == 1 ? 1 : -1 - p.dimension()) * u(p);
    }

    /** The derivative away from the origin. */
    static double radial(Point p) {
        return IntStream.range(0, p.dimension())
                        .mapToDouble(axis -> p.coordinate(axis) * derivative(p, axis))
                        .sum()
                / Vectors.norm(p.toArray());
    }

    static double error(Solution solution) {
        return Seeded.error(solution.values(), solution.nodes(), Manufactured::u);
    }

    static double order(Poisson problem, double coarse, double fine) {
        return Math.log(error(problem.solve(Spacing.uniform(coarse))) / error(problem.solve(Spacing.uniform(fine))))
                / Math.log(coarse / fine);
    }

    /** Returns the largest error at the nodes, and at random points between them. */
    static double largestError(Solution solution, Region region, Function<Points, double[]> exact) {
        Points drawn = Seeded.moved(
                Seeded.points(3000, region.dimension(), 1),
                x -> Arrays.stream(x).map(each -> 1.4 * each - 0.1).toArray());
        Points inside = drawn.select(IntStream.range(0, drawn.size())
                .filter(i -> region.contains(drawn.get(i)))
                .toArray());
        return Math.max(
                Vectors.largest(Vectors.plus(solution.values(), -1, exact.apply(solution.nodes()))),
                Vectors.largest(Vectors.plus(solution.at(inside), -1, exact.apply(inside))));
    }
}
