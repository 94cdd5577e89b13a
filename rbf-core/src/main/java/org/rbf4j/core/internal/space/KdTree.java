package org.rbf4j.core.internal.space;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.rbf4j.core.internal.work.Parallel;

/**
 * A balanced k-d tree in flat arrays, written by hand so that a search allocates nothing and breaks ties by a rule.
 *
 * <p>The tree keeps its own copy of the cloud, reordered so that neighbours in space are neighbours in memory, and a
 * search returns <em>positions</em> in that copy. Each node has a tight box, which keeps searches short on lines, in
 * clusters and far outside the data. Node i has children 2i and 2i + 1, and halves its range of positions.
 *
 * <p>That numbering needs all the points at the start. So the PDE module's {@code GrowingTree}, which is searched while
 * nodes are still being placed, is a tree of its own.
 */
public final class KdTree {
    static final int LEAF = 16;

    final int dimension;
    private final double[] coordinates;
    /** For each position, the index in the original cloud. */
    final int[] indices;
    /** For each node and axis, the least and the greatest coordinate. */
    final double[] boxes;

    private final Cloud cloud;

    private final Supplier<Places> places = Suppliers.memoize(() -> new Places(this));

    public KdTree(Cloud original, int threads) {
        dimension = original.dimension();
        coordinates = original.coordinates().clone();
        int size = original.size();
        indices = new int[size];
        for (int i = 0; i < size; i++) {
            indices[i] = i;
        }
        int nodes = 2;
        for (int count = size; count > LEAF; count = (count + 1) / 2) {
            nodes *= 2;
        }
        boxes = new double[nodes * dimension * 2];
        build(1, 0, size, threads);
        cloud = original.at(coordinates, indices);
    }

    private void build(int node, int from, int to, int threads) {
        int widest = measure(node, from, to);
        if (to - from <= LEAF) {
            return;
        }
        Parallel.checkpoint();
        int middle = (from + to) >>> 1;
        partition(from, to - 1, middle, widest);
        if (threads > 1 && to - from > 10_000) {
            Parallel.run(
                    2,
                    2,
                    () -> half -> build(
                            2 * node + half, half == 0 ? from : middle, half == 0 ? middle : to, (threads + half) / 2));
        } else {
            build(2 * node, from, middle, 1);
            build(2 * node + 1, middle, to, 1);
        }
    }

    /** Sets the node's box, and returns its widest axis. */
    private int measure(int node, int from, int to) {
        int widest = 0;
        double width = -1;
        for (int axis = 0; axis < dimension; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from * dimension + axis; i < to * dimension; i += dimension) {
                double x = coordinates[i];
                low = x < low ? x : low;
                high = x > high ? x : high;
            }
            boxes[2 * (node * dimension + axis)] = low;
            boxes[2 * (node * dimension + axis) + 1] = high;
            if (high - low > width) {
                width = high - low;
                widest = axis;
            }
        }
        return widest;
    }

    /**
     * Moves the points in [low, high] so that none before position k is above it on the axis, and none after it below.
     */
    private void partition(int low, int high, int k, int axis) {
        long seed = k;
        while (low < high) {
            // A scrambled pivot keeps sorted and periodic input from taking quadratic time.
            seed = seed * 6364136223846793005L + 1442695040888963407L;
            int other = low + (int) (((seed >>> 33) * (high - low + 1)) >>> 31);
            double a = coordinates[other * dimension + axis];
            double b = coordinates[(low + high - other) * dimension + axis];
            double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), coordinates[k * dimension + axis]));
            int below = moveBelow(low, high, axis, pivot);
            if (k < below) {
                high = below - 1;
            } else if (below > low) {
                low = below;
            } else {
                // The pivot is the least key. Its equals go first, which keeps grids from stalling.
                low = moveBelow(low, high, axis, Math.nextUp(pivot));
                high = k < low ? -1 : high;
            }
        }
    }

    /**
     * Lomuto's partition, which always swaps and so has no branch to mispredict. Returns the end of the keys below the
     * limit.
     */
    private int moveBelow(int low, int high, int axis, double limit) {
        int end = low;
        for (int i = low; i <= high; i++) {
            // Adding zero turns -0.0 into 0.0, so the sign bit means less.
            long sign = Double.doubleToRawLongBits(coordinates[i * dimension + axis] - limit + 0.0) >>> 63;
            swap(i, end);
            end += (int) sign;
        }
        return end;
    }

    private void swap(int i, int j) {
        int index = indices[i];
        indices[i] = indices[j];
        indices[j] = index;
        if (dimension == 2) {
            exchange(2 * i, 2 * j);
            exchange(2 * i + 1, 2 * j + 1);
            return;
        }
        for (int axis = 0; axis < dimension; axis++) {
            exchange(i * dimension + axis, j * dimension + axis);
        }
    }

    private void exchange(int i, int j) {
        double x = coordinates[i];
        coordinates[i] = coordinates[j];
        coordinates[j] = x;
    }

    double squaredDistanceToBox(int node, double[] point) {
        int at = 2 * node * dimension;
        double sum = squaredGap(at, point[0]);
        if (dimension == 2) {
            return sum + squaredGap(at + 2, point[1]);
        }
        for (int axis = 1; axis < dimension; axis++) {
            sum += squaredGap(at + 2 * axis, point[axis]);
        }
        return sum;
    }

    /** Returns the squared distance to the farthest corner of a node's box. */
    double squaredDistanceAcrossBox(int node, double[] point) {
        double sum = 0;
        for (int axis = 0, at = 2 * node * dimension; axis < dimension; axis++, at += 2) {
            double far = Math.max(point[axis] - boxes[at], boxes[at + 1] - point[axis]);
            sum += far * far;
        }
        return sum;
    }

    private double squaredGap(int at, double x) {
        double below = boxes[at] - x;
        double above = x - boxes[at + 1];
        // x + |x| is twice the positive part of x, with no branch to mispredict.
        double gap = ((below + Math.abs(below)) + (above + Math.abs(above))) / 2;
        return gap * gap;
    }

    /**
     * Returns whether at least {@code enough} points are closer than a squared distance. It sorts nothing, so it is
     * quick.
     */
    public boolean hasWithin(double[] point, double squaredReach, int enough) {
        return count(1, 0, size(), point, squaredReach, enough) >= enough;
    }

    private int count(int node, int from, int to, double[] point, double squaredReach, int enough) {
        if (enough <= 0 || squaredDistanceToBox(node, point) >= squaredReach) {
            return 0;
        }
        int count = 0;
        if (to - from <= LEAF) {
            for (int position = from; position < to; position++) {
                count += cloud.squaredDistance(position, point) < squaredReach ? 1 : 0;
            }
            return count;
        }
        int middle = (from + to) >>> 1;
        count = count(2 * node, from, middle, point, squaredReach, enough);
        return count + count(2 * node + 1, middle, to, point, squaredReach, enough - count);
    }

    /** Returns the points and values by position. */
    public Cloud cloud() {
        return cloud;
    }

    public int size() {
        return indices.length;
    }

    /** Returns the index, in the original cloud, of the point at a position. */
    public int index(int position) {
        return indices[position];
    }

    /** Returns the position of each point of the original cloud. */
    public int[] positions() {
        int[] positions = new int[size()];
        for (int position = 0; position < positions.length; position++) {
            positions[indices[position]] = position;
        }
        return positions;
    }

    /** Returns the rows, grouped by where they are. */
    public Places places() {
        return places.get();
    }

    /** Returns a search for this many neighbours, for one thread. */
    public Search search(int count) {
        return new Search(this, count);
    }
}
