package org.rbf4j.core.internal.space;

import java.util.Arrays;

/** Orders points along a space-filling curve, in linear time, so that work on one finds its data still in the cache. */
public final class ZOrder {
    private ZOrder() {}

    /** Returns the indices of the points in that order. Copying the points into it first spares a cache miss each. */
    public static int[] of(Cloud cloud) {
        int size = cloud.size();
        int axes = Math.min(cloud.dimension(), 3);
        int bits = Math.min(21, 30 - Integer.numberOfLeadingZeros(size)) / axes;
        int[] order = new int[size];
        if (size < 1000) {
            Arrays.setAll(order, i -> i);
            return order;
        }
        int[] spread = new int[1 << bits];
        for (int cell = 1; cell < spread.length; cell++) {
            spread[cell] = spread[cell >> 1] << axes | (cell & 1);
        }
        double[][] bounds = cloud.bounds();
        int[] keys = new int[size];
        for (int axis = 0; axis < axes; axis++) {
            double low = bounds[0][axis];
            double scale = spread.length / (bounds[1][axis] - low);
            for (int i = 0; i < size; i++) {
                keys[i] |=
                        spread[Math.min(spread.length - 1, (int) ((cloud.coordinate(i, axis) - low) * scale))] << axis;
            }
        }
        int[] starts = new int[(1 << (bits * axes)) + 1];
        for (int key : keys) {
            starts[key + 1]++;
        }
        for (int key = 1; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        for (int i = 0; i < size; i++) {
            order[starts[keys[i]]++] = i;
        }
        return order;
    }
}
