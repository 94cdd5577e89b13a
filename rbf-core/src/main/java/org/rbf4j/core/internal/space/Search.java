package org.rbf4j.core.internal.space;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds nearest neighbours in a {@link KdTree}. Ties go by a fixed scramble of the points' indices: on a grid, always
 * favouring the first would push every stencil the same way, and their errors would add up.
 *
 * <p>A classical search spends its time on mispredicted branches while it keeps its candidates in order. So this one
 * first guesses a radius from the searches before it, gathers the ball without branching, and sorts it by buckets. Only
 * if the ball holds too few points, or far too many, does the classical search run. The answer is the same either way.
 *
 * <p>This is the stencil of the nearest layout and of operator weights, which search once for every query and so can
 * afford nothing more. {@link Surroundings} adds to it a test for uneven data, which is paid once for a patch.
 */
public final class Search {
    private final KdTree tree;
    private final Cloud cloud;
    private final int wanted;
    /** The factor on the usual squared radius that makes a ball very likely to hold enough points. */
    private final double slack;

    private final int[] positions;
    private final double[] squares;
    private final int[] gathered;
    private final double[] gatheredSquares;
    private final int[] buckets;
    private double[] query = new double[0];
    private @Nullable IntPredicate admits;
    private int found;
    private double bound;
    private double usual;

    Search(KdTree tree, int wanted) {
        this.tree = tree;
        this.wanted = wanted;
        cloud = tree.cloud();
        slack = Math.pow(1 + 2.4 / Math.sqrt(wanted), 2.0 / tree.dimension);
        gathered = new int[4 * wanted + 2 * KdTree.LEAF];
        gatheredSquares = new double[gathered.length];
        positions = new int[gathered.length];
        squares = new double[gathered.length];
        buckets = new int[3 * wanted + 2];
    }

    /**
     * Returns an array that starts with the positions of the nearest points, nearest first. The next search overwrites
     * it.
     */
    public int[] nearest(double[] point) {
        query = point;
        bound = slack * usual;
        found = 0;
        if (bound > 0 && gather(1, 0, tree.size()) && found >= wanted) {
            sortGathered();
        } else {
            find(point, Double.POSITIVE_INFINITY, null);
        }
        double last = squares[Math.min(found, wanted) - 1];
        usual = last < 4 * usual && usual < 4 * last ? 0.75 * usual + 0.25 * last : last;
        return positions;
    }

    /** Adds the points within the bound, and returns false if they do not fit. */
    private boolean gather(int node, int from, int to) {
        if (to - from <= KdTree.LEAF) {
            return gatherLeaf(from, to);
        }
        int middle = (from + to) >>> 1;
        return (tree.squaredDistanceToBox(2 * node, query) > bound || gather(2 * node, from, middle))
                && (tree.squaredDistanceToBox(2 * node + 1, query) > bound || gather(2 * node + 1, middle, to));
    }

    private boolean gatherLeaf(int from, int to) {
        int count = found;
        for (int position = from; position < to; position++) {
            double square = cloud.squaredDistance(position, query);
            gathered[count] = position;
            gatheredSquares[count] = square;
            // The sign bit is 1 inside the bound.
            count += (int) (Double.doubleToRawLongBits(square - bound) >>> 63);
        }
        found = count;
        return count + KdTree.LEAF <= gathered.length;
    }

    private void sortGathered() {
        Arrays.fill(buckets, 0);
        double scale = Math.min((buckets.length - 2) / bound, Double.MAX_VALUE);
        for (int i = 0; i < found; i++) {
            buckets[(int) (gatheredSquares[i] * scale) + 1]++;
        }
        for (int bucket = 1; bucket < buckets.length; bucket++) {
            buckets[bucket] += buckets[bucket - 1];
        }
        for (int i = 0; i < found; i++) {
            int rank = buckets[(int) (gatheredSquares[i] * scale)]++;
            positions[rank] = gathered[i];
            squares[rank] = gatheredSquares[i];
        }
        for (int rank = 1; rank < found; rank++) {
            if (squares[rank] <= squares[rank - 1]) {
                sink(positions[rank], squares[rank], rank);
            }
        }
    }

    /** Searches among the admitted positions within a squared distance, and returns how many it found. */
    public int find(double[] point, double squaredReach, @Nullable IntPredicate admitted) {
        query = point;
        admits = admitted;
        bound = squaredReach;
        found = 0;
        visit(1, 0, tree.size());
        return found;
    }

    private void visit(int node, int from, int to) {
        if (to - from <= KdTree.LEAF) {
            for (int position = from; position < to; position++) {
                offer(position, cloud.squaredDistance(position, query));
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double left = tree.squaredDistanceToBox(2 * node, query);
        double right = tree.squaredDistanceToBox(2 * node + 1, query);
        for (int turn = 0; turn < 2; turn++) {
            boolean goLeft = (left <= right) == (turn == 0);
            if ((goLeft ? left : right) <= bound) {
                visit(goLeft ? 2 * node : 2 * node + 1, goLeft ? from : middle, goLeft ? middle : to);
            }
        }
    }

    private void offer(int position, double square) {
        if (square <= bound && (admits == null || admits.test(position))) {
            // When the list is full, whatever ends up one past it is dropped.
            sink(position, square, found);
            found = Math.min(found + 1, wanted);
            bound = found == wanted ? squares[wanted - 1] : bound;
        }
    }

    /** Puts a point at a rank, or as far before it as it belongs. */
    private void sink(int position, double square, int from) {
        int rank = from;
        for (;
                rank > 0
                        && (square < squares[rank - 1]
                                || (square == squares[rank - 1] && priority(position) < priority(positions[rank - 1])));
                rank--) {
            squares[rank] = squares[rank - 1];
            positions[rank] = positions[rank - 1];
        }
        squares[rank] = square;
        positions[rank] = position;
    }

    /** Each step can be undone, so no two points have the same priority. */
    private int priority(int position) {
        int mixed = tree.indices[position] * 0x9E3779B1;
        return (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
    }

    /** Returns the position of a neighbour from the last search, where rank 0 is the nearest. */
    public int position(int rank) {
        return positions[rank];
    }

    public double squaredDistance(int rank) {
        return squares[rank];
    }
}
