package org.rbf4j.pde.internal.geometry;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.Meter;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.Vectors;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;

/**
 * Fills a solid with nodes: first its boundary, and then inwards by an advancing front, after Slak and Kosec. Each node
 * proposes others a spacing away, and a proposal is kept if it is inside and no node is nearer than that.
 */
public final class Scatter {
    /** What a node costs by the time it is solved for, by dimension. */
    private static final double[] BYTES_PER_NODE = {900, 1900, 4200};

    private static final int PROBES = 4096;
    private static final int PROPOSALS_IN_PLANE = 9;
    private static final int PROPOSALS_IN_SPACE = 24;
    /** Proposals a spacing from their parent must pass despite rounding. */
    private static final double ROOM = 0.999;

    private final Solid solid;
    private final Surface surface;
    private final ToDoubleFunction<Point> spacing;
    private final SplittableRandom random;
    private final int dimension;
    private final GrowingTree tree;
    private final List<Node> boundary = new ArrayList<>();

    private Scatter(Solid solid, ToDoubleFunction<Point> spacing, long seed) {
        this.solid = solid;
        this.spacing = spacing;
        surface = new Surface(solid);
        random = new SplittableRandom(seed);
        dimension = solid.bounds()[0].length;
        tree = new GrowingTree(solid.bounds());
    }

    public static NodeSet fill(Solid solid, ToDoubleFunction<Point> spacing, long seed, Progress progress) {
        Scatter scatter = new Scatter(solid, spacing, seed);
        double expected = scatter.expectedNodes();
        scatter.requireRoom(expected);
        for (int i = 0; i < scatter.surface.primitives().size(); i++) {
            scatter.coverBoundary(i);
        }
        checkArgument(!scatter.boundary.isEmpty(), "The region is empty: %s. Check what is subtracted.", solid);
        if (scatter.dimension == 1) {
            scatter.fillLine();
        } else {
            scatter.fillInside(new Meter(progress, "placing nodes", (long) expected));
        }
        checkArgument(
                scatter.tree.size() > scatter.boundary.size(),
                "The spacing is too coarse to put a node inside %s. Use a finer one.",
                solid);
        return new NodeSet(scatter.tree.cloud(), scatter.boundary);
    }

    private double spacingAt(double[] x) {
        double h = spacing.applyAsDouble(Point.of(x));
        if (!(h > 0 && Double.isFinite(h))) {
            throw badInput("The spacing must be positive and finite, but is %s at %s.", h, Point.of(x));
        }
        return h;
    }

    private double expectedNodes() {
        double[][] bounds = solid.bounds();
        double sum = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            double[] x = new double[dimension];
            Arrays.setAll(x, axis -> random.nextDouble(bounds[0][axis], bounds[1][axis]));
            double h = solid.contains(x) ? spacingAt(x) : Double.POSITIVE_INFINITY;
            sum += IntStream.range(0, dimension)
                    .mapToDouble(axis -> (bounds[1][axis] - bounds[0][axis]) / h)
                    .reduce(1, (a, b) -> a * b);
        }
        return sum / PROBES;
    }

    private void requireRoom(double nodes) {
        if (!Memory.fits(nodes * BYTES_PER_NODE[dimension - 1])) {
            Memory.require(
                    nodes * BYTES_PER_NODE[dimension - 1],
                    "This spacing gives " + Text.exact(Text.rounded(nodes, 2)) + " nodes or more, which",
                    "Use a coarser spacing");
        }
    }

    private void coverBoundary(int primitive) {
        CurveWalker walker = new CurveWalker(this::spacingAt, this::requireRoom);
        int before = boundary.size();
        for (Face face : surface.primitives().get(primitive).faces()) {
            switch (dimension) {
                case 1 -> placeOn(primitive, face, face.at(0, 0), 0);
                case 2 ->
                    walker.walk(
                            face,
                            x -> surface.outward(primitive, face, x) != null,
                            x -> placeOn(primitive, face, x, 0.3 * spacingAt(x)));
                default -> coverSurface(primitive, face);
            }
        }
        checkArgument(
                !walker.sawBoundary() || boundary.size() > before,
                "The spacing is too coarse to put a node on %s. Use a finer one there.",
                surface.primitives().get(primitive));
    }

    /** Random darts reach every separate patch of the face, and a front grows from each that lands. */
    private void coverSurface(int primitive, Face face) {
        for (int dart = 0, next = tree.size(); dart < PROBES; dart++) {
            double[] start = face.at(random.nextDouble(), random.nextDouble());
            placeOn(primitive, face, start, spacingAt(start));
            for (; next < tree.size(); next++) {
                double[] x = tree.point(next);
                double[] normal = face.normal(x);
                double h = spacingAt(x);
                for (double[] direction : directions()) {
                    double[] tangent = Vectors.plus(direction, -Vectors.dot(direction, normal), normal);
                    double[] proposal = Vectors.plus(x, h / Vectors.norm(tangent), tangent);
                    if (face.project(proposal)) {
                        placeOn(primitive, face, proposal, 0.9 * h);
                    }
                }
            }
        }
    }

    /** Adds a boundary node unless one is too near. The far wall of a thin gap or plate does not count as near. */
    private void placeOn(int primitive, Face face, double[] x, double clearance) {
        double[] normal = surface.outward(primitive, face, x);
        if (normal != null
                && !tree.anyWithin(
                        x, clearance, other -> Vectors.dot(boundary.get(other).normal(), normal) > -0.5)) {
            boundary.add(new Node(tree.size(), face, normal));
            add(x);
        }
    }

    private void add(double[] x) {
        Parallel.checkpoint();
        tree.add(x);
        requireRoom(tree.size());
    }

    /** Returns evenly spread unit vectors, at a random turn. */
    private double[][] directions() {
        double[][] directions = new double[dimension == 2 ? PROPOSALS_IN_PLANE : PROPOSALS_IN_SPACE][];
        double turn = random.nextDouble();
        double lift = random.nextDouble();
        // On a sphere, turning by the golden ratio while climbing evenly gives Fibonacci's lattice.
        double step = dimension == 2 ? 1.0 / directions.length : (Math.sqrt(5) - 1) / 2;
        Arrays.setAll(directions, k -> Sphere.direction(dimension, turn + k * step, (k + lift) / directions.length));
        return directions;
    }

    private void fillInside(Meter meter) {
        for (int next = 0; next < tree.size(); next++) {
            double[] x = tree.point(next);
            double h = spacingAt(x);
            for (double[] direction : directions()) {
                double[] proposal = Vectors.plus(x, h, direction);
                if (solid.contains(proposal) && !tree.anyWithin(proposal, ROOM * h, other -> true)) {
                    add(proposal);
                }
            }
            if (next % PROBES == 0) {
                meter.add(PROBES);
            }
        }
    }

    /** A line has room for only one arrangement: whole steps from each end to the next. */
    private void fillLine() {
        double[] ends = tree.cloud().coordinates();
        Arrays.sort(ends);
        for (int i = 0; i + 1 < ends.length; i += 2) {
            List<Double> middles = new ArrayList<>();
            new CurveWalker(x -> spacingAt(new double[] {x[0]}), this::requireRoom)
                    .walk(
                            new Face.Segment(Point.of(ends[i], 0), Point.of(ends[i + 1], 0)),
                            x -> true,
                            x -> middles.add(x[0]));
            for (int k = 1; k < middles.size(); k++) {
                add(new double[] {(middles.get(k - 1) + middles.get(k)) / 2});
            }
        }
    }
}
