package org.rbf4j.core.internal.space;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
/** Finds nearest neighbours in a {@link KdTree}. Of two points equally far, the one given first is nearer. */
public final class Search {
    private final KdTree tree;
    private final int dimension;
    private final Cloud cloud;
    private final double[] boxes;
    private final int[] positions;
    private final double[] squares;
    private double[] query = new double[0];
    private @Nullable IntPredicate admits;
    private int found;
    private double bound;

    Search(KdTree tree, int count) {
        this.tree = tree;
        dimension = tree.dimension;
        cloud = tree.cloud();
        boxes = tree.boxes;
        positions = new int[count];
        squares = new double[count];
    }

    /** Returns the positions of the nearest points, nearest first, in an array that the next search overwrites. */
    public int[] nearest(double[] point) {
        find(point, Double.POSITIVE_INFINITY, null);
        return positions;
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

    /** Returns whether any point lies within a squared distance. */
    public boolean anyWithin(double[] point, double squaredReach) { return countWithin(point, squaredReach, 1) > 0; }

    /** Counts the points closer than a squared distance, and stops once there are enough. It sorts nothing, so it is quick. */
    public int countWithin(double[] point, double squaredReach, int enough) {
        query = point;
        bound = squaredReach;
        return count(1, 0, tree.size(), enough);
    }

    private int count(int node, int from, int to, int enough) {
        int count = 0;
        if (to - from <= KdTree.LEAF) {
            for (int position = from; position < to; position++) { count += cloud.squaredDistance(position, query) < bound ? 1 : 0; }
            return count;
        }
        int middle = (from + to) >>> 1;
        double left = squaredDistanceToBox(2 * node);
        double right = squaredDistanceToBox(2 * node + 1);
        for (int turn = 0; turn < 2 && count < enough; turn++) {
            boolean goLeft = (left <= right) == (turn == 0);
            if ((goLeft ? left : right) < bound) { count += count(goLeft ? 2 * node : 2 * node + 1, goLeft ? from : middle, goLeft ? middle : to, enough - count); }
        }
        return count;
    }

    /** Returns the position of a neighbour from the last search, where rank 0 is the nearest. */
    public int position(int rank) { return positions[rank]; }

    public double squaredDistance(int rank) { return squares[rank]; }

    private void visit(int node, int from, int to) {
        if (to - from <= KdTree.LEAF) {
            scan(from, to);
            return;
        }
        int middle = (from + to) >>> 1;
        double left = squaredDistanceToBox(2 * node);
        double right = squaredDistanceToBox(2 * node + 1);
        boolean leftFirst = left <= right;
        for (int turn = 0; turn < 2; turn++) {
            boolean goLeft = leftFirst == (turn == 0);
            if ((goLeft ? left : right) <= bound) { visit(goLeft ? 2 * node : 2 * node + 1, goLeft ? from : middle, goLeft ? middle : to); }
        }
    }

    private double squaredDistanceToBox(int node) {
        double sum = 0;
        for (int axis = 0, at = 2 * node * dimension; axis < dimension; axis++, at += 2) {
            double below = boxes[at] - query[axis];
            double above = query[axis] - boxes[at + 1];
            // x + |x| is twice the positive part of x, with no branch to mispredict.
            double gap = ((below + Math.abs(below)) + (above + Math.abs(above))) / 2;
            sum += gap * gap;
        }
        return sum;
    }

    private void scan(int from, int to) {
        for (int position = from; position < to; position++) {
            double square = cloud.squaredDistance(position, query);
            if (square <= bound && (admits == null || admits.test(position))) { insert(position, square); }
        }
    }

    private void insert(int position, double square) {
        int last = positions.length - 1;
        if (found > last && !precedes(position, square, last)) { return; }
        int rank = found > last ? last : found++;
        for (; rank > 0 && precedes(position, square, rank - 1); rank--) {
            squares[rank] = squares[rank - 1];
            positions[rank] = positions[rank - 1];
        }
        squares[rank] = square;
        positions[rank] = position;
        if (found > last) { bound = squares[last]; }
    }

    private boolean precedes(int position, double square, int rank) {
        return square < squares[rank] || (square == squares[rank] && tree.indices[position] < tree.indices[positions[rank]]);
    }
}
