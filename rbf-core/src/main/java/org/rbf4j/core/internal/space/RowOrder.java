package org.rbf4j.core.internal.space;

import java.util.stream.IntStream;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Sorts rows by what they hold, so that nothing after it depends on the order in which they came. The last coordinate
 * counts most, as in a grid. It is a bucket sort, which takes linear time on spread data and boxes nothing.
 */
final class RowOrder {
    /** So few rows are sorted by insertion. */
    private static final int FEW = 24;

    private final Cloud cloud;
    private final int keys;
    private final int[] rows;
    private final int[] spare;

    private RowOrder(Cloud cloud) {
        this.cloud = cloud;
        keys = cloud.dimension() + cloud.values().length + 2 + (cloud.hasSlopes() ? cloud.dimension() : 0);
        rows = IntStream.range(0, cloud.size()).toArray();
        spare = new int[rows.length];
    }

    /** Returns the indices of the rows in that order. */
    static int[] of(Cloud cloud) {
        RowOrder order = new RowOrder(cloud);
        order.sort(0, cloud.size(), 0);
        return order.rows;
    }

    /** After the coordinates come any direction, the group, the noise and the values. */
    private double key(int row, int key) {
        int past = key - cloud.dimension();
        if (past < 0) {
            return cloud.coordinate(row, -1 - past);
        }
        if (cloud.hasSlopes()) {
            if (past < cloud.dimension()) {
                return cloud.directions()[row * cloud.dimension() + past];
            }
            past -= cloud.dimension();
        }
        return past == 0 ? cloud.groups().of(row) : past == 1 ? cloud.noise(row) : cloud.values()[past - 2][row];
    }

    /** Sorts rows that agree in all the keys before this one. */
    private void sort(int from, int to, int first) {
        if (to - from <= FEW) {
            insert(from, to, first);
            return;
        }
        for (int key = first; key < keys; key++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                double x = key(rows[i], key);
                low = x < low ? x : low;
                high = x > high ? x : high;
            }
            if (low < high) {
                distribute(from, to, key, low, high);
                return;
            }
        }
    }

    /** The least and the greatest key fall into different buckets, so each bucket is a smaller task. */
    private void distribute(int from, int to, int key, double low, double high) {
        Parallel.checkpoint();
        int buckets = (to - from) / 4;
        // Halves keep the widest range from overflowing.
        double unit = Double.isFinite(high - low) ? 1 : 0.5;
        double width = unit * high - unit * low;
        int[] own = new int[to - from];
        int[] ends = new int[buckets + 2];
        for (int i = from; i < to; i++) {
            own[i - from] = (int) ((unit * key(rows[i], key) - unit * low) / width * buckets);
            ends[own[i - from] + 1]++;
        }
        for (int bucket = 0; bucket <= buckets; bucket++) {
            ends[bucket + 1] += ends[bucket];
        }
        for (int i = from; i < to; i++) {
            spare[from + ends[own[i - from]]++] = rows[i];
        }
        System.arraycopy(spare, from, rows, from, to - from);
        for (int bucket = 0; bucket <= buckets; bucket++) {
            sort(from + (bucket == 0 ? 0 : ends[bucket - 1]), from + ends[bucket], key);
        }
    }

    private void insert(int from, int to, int first) {
        for (int i = from + 1; i < to; i++) {
            int row = rows[i];
            int at = i;
            for (; at > from && isBefore(row, rows[at - 1], first); at--) {
                rows[at] = rows[at - 1];
            }
            rows[at] = row;
        }
    }

    private boolean isBefore(int row, int other, int first) {
        for (int key = first; key < keys; key++) {
            double x = key(row, key);
            double y = key(other, key);
            if (x != y) {
                return x < y;
            }
        }
        return false;
    }
}
