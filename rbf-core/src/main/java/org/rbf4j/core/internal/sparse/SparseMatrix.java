package org.rbf4j.core.internal.sparse;

import java.util.Arrays;
import org.rbf4j.core.internal.Memory;
import org.rbf4j.core.internal.Parallel;
import static com.google.common.base.Preconditions.checkArgument;
/** A matrix in compressed rows. The entries of a row may be in any order, and no column occurs twice in one. */
public final class SparseMatrix {
    private static final int ROWS_PER_TASK = 8192;

    final int[] starts;
    final int[] indices;
    final double[] entries;
    private final int columns;

    /** Takes over the arrays. Row i has the entries from starts[i] up to starts[i + 1]. */
    public SparseMatrix(int columns, int[] starts, int[] indices, double[] entries) {
        this.columns = columns;
        this.starts = starts;
        this.indices = indices;
        this.entries = entries;
    }

    /** Returns a matrix whose rows, all of one length, are yet to be {@linkplain #set set}. */
    public static SparseMatrix withRowsOf(int length, int rows, int columns) {
        double entries = (double) rows * length;
        checkArgument(entries <= Memory.LONGEST_ARRAY, "%s rows of %s weights are more than one matrix can hold. Use fewer neighbours.", rows, length);
        Memory.require(12 * entries, "A matrix of " + rows + " rows of " + length + " weights", "Use fewer neighbours");
        int[] starts = new int[rows + 1];
        Arrays.setAll(starts, row -> row * length);
        return new SparseMatrix(columns, starts, new int[rows * length], new double[rows * length]);
    }

    /** Sets the k-th entry of a row. */
    public void set(int row, int k, int column, double entry) {
        indices[starts[row] + k] = column;
        entries[starts[row] + k] = entry;
    }

    public int rows() { return starts.length - 1; }

    public int columns() { return columns; }

    public int length(int row) { return starts[row + 1] - starts[row]; }

    public int column(int row, int k) { return indices[starts[row] + k]; }

    public double entry(int row, int k) { return entries[starts[row] + k]; }

    /** Returns the product of one row with x. */
    public double dot(int row, double[] x) {
        double sum = 0;
        for (int at = starts[row]; at < starts[row + 1]; at++) { sum += entries[at] * x[indices[at]]; }
        return sum;
    }

    /** Writes y = A x. */
    public void multiply(double[] x, double[] y, int threads) {
        Parallel.ranges(rows(), ROWS_PER_TASK, threads, () -> (from, to) -> {
            for (int row = from; row < to; row++) { y[row] = dot(row, x); }
        });
    }
}
