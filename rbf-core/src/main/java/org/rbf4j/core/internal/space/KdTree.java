package org.rbf4j.core.internal.space;

import org.rbf4j.core.internal.Parallel;
/**
 * A balanced k-d tree in flat arrays, written by hand so that a search allocates nothing and breaks ties by a rule.
 *
 * <p>The tree keeps its own copy of the cloud, reordered so that neighbours in space are neighbours in memory, and a
 * search returns <em>positions</em> in that copy. Each node has a tight box, which keeps searches short on lines, in
 * clusters and far outside the data. Node i has children 2i and 2i + 1, and halves its range of positions.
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

    public KdTree(Cloud original, int threads) {
        dimension = original.dimension();
        coordinates = original.coordinates().clone();
        int size = original.size();
        indices = new int[size];
        for (int i = 0; i < size; i++) { indices[i] = i; }
        int nodes = 2;
        for (int count = size; count > LEAF; count = (count + 1) / 2) { nodes *= 2; }
        boxes = new double[nodes * dimension * 2];
        build(1, 0, size, threads);
        cloud = new Cloud(dimension, coordinates, original.valuesOf(indices));
    }

    private void build(int node, int from, int to, int threads) {
        int widest = measure(node, from, to);
        if (to - from <= LEAF) { return; }
        int middle = (from + to) >>> 1;
        partition(from, to - 1, middle, widest);
        if (threads > 1 && to - from > 10_000) {
            Parallel.run(2, 2, () -> half -> build(2 * node + half, half == 0 ? from : middle, half == 0 ? middle : to, (threads + half) / 2));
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

    /** Hoare's selection of position k within [low, high]. It stops at equal keys, so grids split evenly. */
    private void partition(int low, int high, int k, int axis) {
        long seed = k;
        while (low < high) {
            // A scrambled pivot keeps sorted and periodic input from taking quadratic time.
            seed = seed * 6364136223846793005L + 1442695040888963407L;
            int other = low + (int) (((seed >>> 33) * (high - low + 1)) >>> 31);
            double a = coordinates[other * dimension + axis];
            double b = coordinates[(low + high - other) * dimension + axis];
            double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), coordinates[k * dimension + axis]));
            int i = low;
            int j = high;
            while (i <= j) {
                while (coordinates[i * dimension + axis] < pivot) { i++; }
                while (coordinates[j * dimension + axis] > pivot) { j--; }
                if (i <= j) { swap(i++, j--); }
            }
            if (j < k) { low = i; }
            if (k < i) { high = j; }
        }
    }

    private void swap(int i, int j) {
        int index = indices[i];
        indices[i] = indices[j];
        indices[j] = index;
        for (int axis = 0; axis < dimension; axis++) {
            double x = coordinates[i * dimension + axis];
            coordinates[i * dimension + axis] = coordinates[j * dimension + axis];
            coordinates[j * dimension + axis] = x;
        }
    }

    /** Returns the points and values by position. */
    public Cloud cloud() { return cloud; }

    public int size() { return indices.length; }

    /** Returns the index, in the original cloud, of the point at a position. */
    public int index(int position) { return indices[position]; }

    /** Returns the position of each point of the original cloud. */
    public int[] positions() {
        int[] positions = new int[size()];
        for (int position = 0; position < positions.length; position++) { positions[indices[position]] = position; }
        return positions;
    }

    /** Returns a search for this many neighbours, for one thread. */
    public Search search(int count) { return new Search(this, count); }
}
