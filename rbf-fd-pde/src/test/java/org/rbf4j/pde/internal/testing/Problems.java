package org.rbf4j.pde.internal.testing;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.pde.TimeFunction;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Load;
import org.rbf4j.pde.internal.form.Past;
import org.rbf4j.pde.internal.form.State;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;

/** The parts of small problems whose solution is a quadratic, which every form must get to rounding. */
public final class Problems {
    private Problems() {}

    public static Rbf method(int dimension) {
        return Rbf.of(Kernels.polyharmonic(3))
                .withDegree(2)
                .withNeighbors(new int[] {5, 14, 26}[dimension - 1])
                .withThreads(1);
    }

    /** Its Laplacian is 4, 10 or 8, by dimension. */
    public static double quadratic(Point p) {
        double[] x = Arrays.copyOf(p.toArray(), 3);
        return 1 + x[0] + 2 * x[0] * x[0] - x[0] * x[1] + 3 * x[1] * x[1] - x[2] * x[2];
    }

    public static double[] slope(Point p) {
        double[] x = Arrays.copyOf(p.toArray(), 3);
        return Arrays.copyOf(new double[] {1 + 4 * x[0] - x[1], 6 * x[1] - x[0], -2 * x[2]}, p.dimension());
    }

    public static Condition held(Predicate<Point> where, TimeFunction value) {
        return new Condition("the held part", (parts, p) -> where.test(p), null, value);
    }

    public static Condition wall(Predicate<Point> where, double coefficient, TimeFunction value) {
        return new Condition("the wall", (parts, p) -> where.test(p), p -> coefficient, value);
    }

    public static Equation with(Equation equation, Equation.Quantity quantity, TimeFunction value) {
        return equation.with(new Equation.Coefficient(quantity, null, value));
    }

    /** Marks the points on the sides of the unit square or cube, with normals. A corner goes with its first axis. */
    public static NodeSet bare(Points points) {
        List<WallNode> boundary = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            double[] x = points.get(i).toArray();
            int index = i;
            IntStream.range(0, x.length)
                    .filter(axis -> x[axis] == 0 || x[axis] == 1)
                    .findFirst()
                    .ifPresent(axis -> {
                        double[] normal = new double[x.length];
                        normal[axis] = 2 * x[axis] - 1;
                        boundary.add(new WallNode(index, "the rim", normal));
                    });
        }
        return NodeSet.bare(Cloud.of(points), boundary);
    }

    public static Points square(int across, int down) {
        return Points.grid(Points.ticks(0, 1, across), Points.ticks(0, 1, down));
    }

    /** Returns even nodes round the unit square, and random ones inside. */
    public static NodeSet scattered(int side, int inside, long seed) {
        Points grid = square(side, side);
        Points rim = grid.select(
                bare(grid).boundary().stream().mapToInt(WallNode::index).toArray());
        return bare(Points.flat(
                2,
                Doubles.concat(
                        rim.toFlatArray(),
                        new SplittableRandom(seed)
                                .doubles(2L * inside, 0.03, 0.97)
                                .toArray())));
    }

    public static State solved(Discretisation system) {
        Load load = system.load(0, system.limits());
        double[] u = new double[system.size()];
        system.solver(0).solve(load.b(), u, Progress.none());
        return system.state(load, Past.steady(u));
    }
}
