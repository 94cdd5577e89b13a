package org.rbf4j.shape.internal.level;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Memory;

/**
 * A grid whose nodes are numbered with the first axis fastest, and at which a field is evaluated when it is asked for.
 */
public final class Lattice {
    final double[][] ticks;
    final int dimension;
    final Function<Points, double[]> field;
    private final long[] strides;
    private final LongIndex known = new LongIndex();
    private double[] values = {};

    /** Takes a field whose zero is sought. */
    public Lattice(double[][] ticks, Function<Points, double[]> field) {
        this.ticks = ticks;
        this.field = field;
        dimension = ticks.length;
        strides = new long[dimension];
        Arrays.setAll(strides, axis -> axis == 0 ? 1 : strides[axis - 1] * ticks[axis - 1].length);
    }

    long stride(int axis) {
        return strides[axis];
    }

    int index(long node, int axis) {
        return (int) (node / strides[axis] % ticks[axis].length);
    }

    long node(IntUnaryOperator index) {
        long node = 0;
        for (int axis = 0; axis < dimension; axis++) {
            node += strides[axis] * index.applyAsInt(axis);
        }
        return node;
    }

    /** A cell goes by its lowest corner, and its corners by a bit for each axis. */
    long corner(long cell, int bits) {
        long node = cell;
        for (int axis = 0; axis < dimension; axis++) {
            node += (bits >> axis & 1) * strides[axis];
        }
        return node;
    }

    /** Returns the cell that holds a point, or that is nearest to it. */
    public long cellOf(double[] x) {
        return node(axis -> {
            int found = Arrays.binarySearch(ticks[axis], x[axis]);
            return Ints.constrainToRange(found < 0 ? -found - 2 : found, 0, ticks[axis].length - 2);
        });
    }

    double[] place(long node) {
        double[] x = new double[dimension];
        Arrays.setAll(x, axis -> ticks[axis][index(node, axis)]);
        return x;
    }

    /** Evaluates those of some nodes that are new, in one call. */
    void prepare(LongStream nodes) {
        int from = known.size();
        nodes.forEach(known::add);
        if (known.size() > values.length) {
            Memory.require(200.0 * known.size(), "Tracing that level", "Use larger cells");
            values = Arrays.copyOf(values, 2 * known.size());
        }
        if (known.size() > from) {
            double[] flat = new double[(known.size() - from) * dimension];
            Arrays.setAll(flat, at -> ticks[at % dimension][index(known.key(from + at / dimension), at % dimension)]);
            System.arraycopy(field.apply(Points.flat(dimension, flat)), 0, values, from, known.size() - from);
        }
    }

    double value(long node) {
        return values[known.find(node)];
    }

    /** Zero counts as above, so every node is on one side. */
    boolean isAbove(long node) {
        return value(node) >= 0;
    }
}
