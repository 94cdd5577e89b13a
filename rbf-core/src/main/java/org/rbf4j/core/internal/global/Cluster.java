package org.rbf4j.core.internal.global;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;

/**
 * A box of points in a tree that halves the boxes. Seen from afar, a box with many points is replaced by a grid of
 * Chebyshev's points, on which any kernel can be interpolated.
 */
final class Cluster {
    /** A grid serves what is at least this many half-widths from its box. */
    private static final double REACH = 2;

    /** The factor that each further point of a grid gains at that distance. */
    static final double GAIN = gain(REACH);

    /** The sums loop over the points of a box, and shorter loops would hardly vectorise. */
    private static final int LEAF = 400;

    /** A grid must have fewer points than this share of its box, since passing to it costs something too. */
    private static final double PAYS = 0.8;

    /** The number of points. */
    final int size;

    /** The positions of the points, in a leaf alone. */
    final int[] rows;

    /** Two, or none. */
    final List<Cluster> halves;

    /** Its place in a list of the whole tree, where every box comes after its halves. */
    final int number;

    /** The half-width along the widest axis. */
    final double width;

    /** The points by axis, in a leaf alone. */
    final double[][] points;

    /** The grid's points by axis, or none if it would not pay. */
    final double[][] grid;

    private final double[][] bounds;
    private final double[][] ticks;

    /** For each tick, one over the product of its distances from the others, in half-widths. */
    private final double[][] weights;

    private Cluster(Cloud cloud, int[] own, int order, List<Cluster> all) {
        size = own.length;
        bounds = cloud.select(own).bounds();
        double[] widths = Vectors.plus(bounds[1], -1, bounds[0]);
        width = Vectors.largest(widths) / 2;
        // A split at the median would leave a few distant points in the boxes of many close ones, and no box far from
        // them.
        int widest = Doubles.indexOf(widths, Doubles.max(widths));
        IntPredicate low = row -> cloud.coordinate(row, widest) < bounds[0][widest] + width;
        int[] lower = size > LEAF ? IntStream.of(own).filter(low).toArray() : new int[0];
        halves = lower.length == 0
                ? List.of()
                : List.of(
                        new Cluster(cloud, lower, order, all),
                        new Cluster(
                                cloud, IntStream.of(own).filter(low.negate()).toArray(), order, all));
        rows = halves.isEmpty() ? own : new int[0];
        points = halves.isEmpty() ? cloud.select(own).byAxis() : new double[0][];
        double[] counts = Arrays.stream(widths)
                .map(side -> count(order, side / 2, Vectors.largest(widths) / 2))
                .toArray();
        boolean pays = Arrays.stream(counts).reduce(1, (product, count) -> product * count) < PAYS * size;
        ticks = new double[pays ? counts.length : 0][];
        weights = new double[ticks.length][];
        for (int axis = 0; axis < ticks.length; axis++) {
            double[] unit = chebyshev((int) counts[axis]);
            weights[axis] = Arrays.stream(unit)
                    .map(tick -> 1 / productOfDistances(tick, unit, tick))
                    .toArray();
            ticks[axis] = unit;
        }
        grid = pays ? gridOf(widths) : new double[0][];
        number = all.size();
        all.add(this);
    }

    /**
     * Returns the boxes of a tree, with the root last.
     *
     * @param order the grid's points along the widest axis
     */
    static List<Cluster> of(KdTree tree, int order) {
        List<Cluster> all = new ArrayList<>();
        return List.copyOf(all.subList(
                0,
                new Cluster(
                                        tree.cloud().withValues(),
                                        IntStream.range(0, tree.size()).toArray(),
                                        order,
                                        all)
                                .number
                        + 1));
    }

    /** Bernstein's ellipse through a singularity that is so many half-widths to the side. */
    private static double gain(double distance) {
        return distance + Math.hypot(distance, 1);
    }

    /** A thin axis sees the same singularity from more of its own half-widths, and so needs fewer points. */
    private static double count(int order, double half, double widest) {
        return half == 0
                ? 1
                : Math.max(1, Math.ceil(order * Math.log(GAIN) / Math.log(gain(REACH * widest / half)) - 1e-9));
    }

    private static double[] chebyshev(int count) {
        return IntStream.range(0, count)
                .mapToDouble(k -> Math.cos(Math.PI * (k + 0.5) / count))
                .toArray();
    }

    private static double productOfDistances(double x, double[] ticks, double but) {
        double product = 1;
        for (double tick : ticks) {
            product *= tick == but ? 1 : x - tick;
        }
        return product;
    }

    private double[][] gridOf(double[] widths) {
        double[][] placed = new double[ticks.length][];
        Arrays.setAll(
                placed,
                axis -> Arrays.stream(ticks[axis])
                        .map(tick -> bounds[0][axis] + widths[axis] * (1 + tick) / 2)
                        .toArray());
        return new Cloud(ticks.length, Points.grid(placed).toFlatArray()).byAxis();
    }

    boolean hasGrid() {
        return grid.length > 0;
    }

    /** Returns whether the grid may stand for this box in a sum with another. */
    boolean isFarFrom(Cluster other) {
        double square = 0;
        for (int axis = 0; axis < bounds[0].length; axis++) {
            double gap = Math.max(
                    0, Math.max(bounds[0][axis] - other.bounds[1][axis], other.bounds[0][axis] - bounds[1][axis]));
            square += gap * gap;
        }
        return hasGrid() && square >= REACH * REACH * width * width;
    }

    /** Writes the value, at one of some points, of Lagrange's polynomial for each point of the grid. */
    void lagrange(double[][] axes, int index, double[] values) {
        values[0] = 1;
        int filled = 1;
        for (int axis = 0; axis < ticks.length; axis++) {
            double whole = bounds[1][axis] - bounds[0][axis];
            double x = whole == 0 ? 0 : 2 * (axes[axis][index] - bounds[0][axis]) / whole - 1;
            // The first axis varies fastest, and the first run is overwritten last.
            for (int k = ticks[axis].length - 1; k >= 0; k--) {
                double factor = weights[axis][k] * productOfDistances(x, ticks[axis], ticks[axis][k]);
                for (int i = 0; i < filled; i++) {
                    values[k * filled + i] = factor * values[i];
                }
            }
            filled *= ticks[axis].length;
        }
    }
}
