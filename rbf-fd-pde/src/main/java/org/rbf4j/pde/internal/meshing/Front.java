package org.rbf4j.pde.internal.meshing;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.geometry.Sphere;

/**
 * Nodes as they are placed. Inside a body they advance from the walls, after Slak and Kosec: each node proposes others
 * a spacing away, and a proposal is kept if it is inside and no node is nearer than that.
 */
final class Front {
    static final int PROBES = 4096;

    private static final int PROPOSALS_IN_PLANE = 9;
    private static final int PROPOSALS_IN_SPACE = 24;

    /** Proposals a spacing from their parent must pass despite rounding. */
    private static final double ROOM = 0.999;

    final Body body;
    final Sizing sizing;
    final SplittableRandom random;
    final GrowingTree tree;
    private final int dimension;
    private final Meter meter;

    Front(Body body, ToDoubleFunction<Point> spacing, long seed, Progress progress) {
        this.body = body;
        dimension = body.dimension();
        sizing = new Sizing(spacing, dimension);
        random = new SplittableRandom(seed);
        tree = new GrowingTree(body.solid.bounds());
        double expected = expectedNodes();
        sizing.requireRoom(expected);
        meter = new Meter(progress, "placing nodes", (long) expected);
    }

    private double expectedNodes() {
        double[][] bounds = body.solid.bounds();
        double sum = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            double[] x = new double[dimension];
            Arrays.setAll(x, axis -> random.nextDouble(bounds[0][axis], bounds[1][axis]));
            double h = body.solid.contains(x) ? sizing.at(x) : Double.POSITIVE_INFINITY;
            sum += IntStream.range(0, dimension)
                    .mapToDouble(axis -> (bounds[1][axis] - bounds[0][axis]) / h)
                    .reduce(1, (a, b) -> a * b);
        }
        return sum / PROBES;
    }

    /** Adds a node, and returns its number. */
    int add(double[] x) {
        Parallel.checkpoint();
        tree.add(x);
        sizing.requireRoom(tree.size());
        return tree.size() - 1;
    }

    /** Returns the number of the node at a point, which is added if there is none. */
    int at(double[] x) {
        int[] found = {-1};
        tree.anyWithin(x, 4 * body.tolerance(), node -> {
            found[0] = node;
            return true;
        });
        return found[0] >= 0 ? found[0] : add(x);
    }

    void requireSome() {
        checkArgument(tree.size() > 0, "The region is empty: %s. Check what is subtracted.", body.solid);
    }

    /** Returns evenly spread unit vectors, at a random turn. */
    double[][] directions() {
        double[][] directions = new double[dimension == 2 ? PROPOSALS_IN_PLANE : PROPOSALS_IN_SPACE][];
        double turn = random.nextDouble();
        double lift = random.nextDouble();
        // On a sphere, turning by the golden ratio while climbing evenly gives Fibonacci's lattice.
        double step = dimension == 2 ? 1.0 / directions.length : (Math.sqrt(5) - 1) / 2;
        Arrays.setAll(directions, k -> Sphere.direction(dimension, turn + k * step, (k + lift) / directions.length));
        return directions;
    }

    void fillInside() {
        for (int next = 0; next < tree.size(); next++) {
            double[] x = tree.point(next);
            double h = sizing.at(x);
            for (double[] direction : directions()) {
                double[] proposal = Vectors.plus(x, h, direction);
                if (!tree.anyWithin(proposal, ROOM * h, other -> true) && body.solid.contains(proposal)) {
                    add(proposal);
                }
            }
            if (next % PROBES == 0) {
                meter.add(PROBES);
            }
        }
    }
}
