package org.rbf4j.core.internal.space;

import java.util.Arrays;

/** Visits the points of a tree from the nearest outward, for as long as the caller likes. For one thread. */
final class Outward {
    private final KdTree tree;

    /** A binary heap on the squared distance. An entry is a node with its range, or a point if the node is 0. */
    private double[] keys = new double[256];

    private int[] entries = new int[3 * keys.length];
    private int size;
    private double[] centre = {};
    private double square;
    private boolean byPlace;

    /** Says whether a whole node of the tree, at this squared distance, can be passed over. */
    @FunctionalInterface
    interface Pruning {
        boolean skips(int node, double squaredDistance);
    }

    Outward(KdTree tree) {
        this.tree = tree;
    }

    /** By place, only the first of the rows at each is visited. */
    void start(double[] centre, boolean byPlace) {
        this.byPlace = byPlace && tree.cloud().hasSlopes();
        this.centre = centre;
        size = 0;
        push(0, 1, 0, tree.size());
    }

    /** Returns the next position outside the hole, or -1 at the end. */
    int next(Hole hole, Pruning pruning) {
        while (size > 0) {
            square = keys[0];
            int node = entries[0];
            int from = entries[1];
            int to = entries[2];
            pop();
            if (node == 0) {
                return from;
            }
            if ((square < hole.squaredRadius() && tree.squaredDistanceAcrossBox(node, centre) < hole.squaredRadius())
                    || pruning.skips(node, square)) {
                continue;
            }
            if (to - from > KdTree.LEAF) {
                int middle = (from + to) >>> 1;
                push(tree.squaredDistanceToBox(2 * node, centre), 2 * node, from, middle);
                push(tree.squaredDistanceToBox(2 * node + 1, centre), 2 * node + 1, middle, to);
            } else {
                for (int position = from; position < to; position++) {
                    if (byPlace && !tree.places().isFirst(position)) {
                        continue;
                    }
                    double own = tree.cloud().squaredDistance(position, centre);
                    if (!hole.withholds(position, own)) {
                        push(own, 0, position, 0);
                    }
                }
            }
        }
        return -1;
    }

    /** Returns the squared distance of the last position. */
    double squaredDistance() {
        return square;
    }

    private void push(double key, int node, int from, int to) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            entries = Arrays.copyOf(entries, 6 * size);
        }
        int at = size++;
        for (; at > 0 && keys[(at - 1) / 2] > key; at = (at - 1) / 2) {
            move((at - 1) / 2, at);
        }
        keys[at] = key;
        entries[3 * at] = node;
        entries[3 * at + 1] = from;
        entries[3 * at + 2] = to;
    }

    private void pop() {
        size--;
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= keys[size]) {
                break;
            }
            move(child, at);
            at = child;
        }
        move(size, at);
    }

    private void move(int from, int to) {
        keys[to] = keys[from];
        entries[3 * to] = entries[3 * from];
        entries[3 * to + 1] = entries[3 * from + 1];
        entries[3 * to + 2] = entries[3 * from + 2];
    }
}
