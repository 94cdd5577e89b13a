package org.rbf4j.core.internal.global;

import java.util.Arrays;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.algebra.Vectors;

/** Points by axis, each with a number in every column: the sources of a sum with their weights, or its targets. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Charges(double[][] axes, double[][] columns) {
    /** So many sources share a pass over the targets. */
    private static final int TOGETHER = 4;

    static Charges zero(double[][] axes, int columns) {
        return new Charges(axes, new double[columns][axes.length == 0 ? 0 : axes[0].length]);
    }

    int size() {
        return columns[0].length;
    }

    /** Adds the kernel sum of some sources. The inner loops run over these targets, since Java vectorises no sum. */
    void add(Charges sources, Kernel kernel, double epsilon, double[][] scratch) {
        int size = size();
        for (int first = 0; first < sources.size(); first += TOGETHER) {
            int count = Math.min(TOGETHER, sources.size() - first);
            for (int k = 0; k < count; k++) {
                squares(sources.axes, first + k, epsilon, scratch[k]);
                kernel.valuesOfSquares(scratch[k], size);
            }
            for (int column = 0; column < columns.length; column++) {
                double[] w = sources.columns[column];
                if (count == TOGETHER) {
                    Vectors.subtractFour(
                            columns[column],
                            -w[first],
                            -w[first + 1],
                            -w[first + 2],
                            -w[first + 3],
                            scratch,
                            0,
                            0,
                            size);
                }
                for (int k = 0; count < TOGETHER && k < count; k++) {
                    Vectors.subtract(columns[column], -w[first + k], scratch[k], 0, size);
                }
            }
        }
    }

    /** Returns room for {@link #add}. */
    double[][] scratch() {
        return new double[TOGETHER][size()];
    }

    private void squares(double[][] sources, int index, double epsilon, double[] squares) {
        if (axes.length == 3) {
            inSpace(sources[0][index], sources[1][index], sources[2][index], epsilon * epsilon, squares);
            return;
        }
        Arrays.fill(squares, 0);
        for (int axis = 0; axis < axes.length; axis++) {
            Vectors.addSquaredOffsets(squares, axes[axis], sources[axis][index], epsilon);
        }
    }

    /** One pass in place of four, in the dimension where sums cost most. */
    private void inSpace(double x, double y, double z, double scale, double[] squares) {
        double[] xs = axes[0];
        double[] ys = axes[1];
        double[] zs = axes[2];
        for (int j = 0; j < squares.length; j++) {
            double dx = xs[j] - x;
            double dy = ys[j] - y;
            double dz = zs[j] - z;
            squares[j] = scale * (dx * dx + dy * dy + dz * dz);
        }
    }
}
