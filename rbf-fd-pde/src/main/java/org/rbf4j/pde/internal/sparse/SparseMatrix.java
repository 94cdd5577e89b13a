package org.rbf4j.pde.internal.sparse;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.work.Parallel;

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

    /** Returns a matrix whose rows, of the given lengths, are yet to be {@linkplain #set set}. */
    public static SparseMatrix withRowsOf(IntUnaryOperator length, int rows, int columns) {
        long entries = IntStream.range(0, rows).mapToLong(length::applyAsInt).sum();
        checkArgument(
                entries <= Memory.LONGEST_ARRAY,
                "%s weights are more than one matrix can hold. Use fewer points or neighbours.",
                entries);
        Memory.require(12.0 * entries, "A matrix of " + entries + " weights", "Use fewer neighbours");
        int[] starts = new int[rows + 1];
        for (int row = 0; row < rows; row++) {
            starts[row + 1] = starts[row] + length.applyAsInt(row);
        }
        return new SparseMatrix(columns, starts, new int[(int) entries], new double[(int) entries]);
    }

    /** Sets the k-th entry of a row. */
    public void set(int row, int k, int column, double entry) {
        indices[starts[row] + k] = column;
        entries[starts[row] + k] = entry;
    }

    public int rows() {
        return starts.length - 1;
    }

    public int columns() {
        return columns;
    }

    public int length(int row) {
        return starts[row + 1] - starts[row];
    }

    public int column(int row, int k) {
        return indices[starts[row] + k];
    }

    public double entry(int row, int k) {
        return entries[starts[row] + k];
    }

    /** Returns the largest absolute entry of a row. */
    public double largest(int row) {
        double largest = 0;
        for (int at = starts[row]; at < starts[row + 1]; at++) {
            largest = Math.max(largest, Math.abs(entries[at]));
        }
        return largest;
    }

    /** Returns how far any entry is from the diagonal. */
    int bandwidth() {
        int width = 0;
        for (int row = 0; row < rows(); row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                width = Math.max(width, Math.abs(indices[at] - row));
            }
        }
        return width;
    }

    /** Adds to the diagonal entry of a row that has one. */
    public void addToDiagonal(int row, double amount) {
        add(row, row, amount);
    }

    /** Adds to an entry that is in the pattern. */
    public void add(int row, int column, double amount) {
        int at = starts[row];
        while (indices[at] != column) {
            at++;
        }
        entries[at] += amount;
    }

    public void scaleRow(int row, double factor) {
        Vectors.scale(entries, factor, starts[row], starts[row + 1]);
    }

    public SparseMatrix transposed() {
        int[] counts = new int[columns];
        for (int at = 0; at < starts[rows()]; at++) {
            counts[indices[at]]++;
        }
        SparseMatrix transposed = withRowsOf(column -> counts[column], columns, rows());
        Arrays.fill(counts, 0);
        for (int row = 0; row < rows(); row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                transposed.set(indices[at], counts[indices[at]]++, row, entries[at]);
            }
        }
        return transposed;
    }

    public SparseMatrix times(SparseMatrix other) {
        RowBuilder product = new RowBuilder(rows(), other.columns, starts[rows()] / 2);
        for (int row = 0; row < rows(); row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                for (int far = other.starts[indices[at]]; far < other.starts[indices[at] + 1]; far++) {
                    product.add(other.indices[far], entries[at] * other.entries[far]);
                }
            }
            product.endRow();
        }
        return product.matrix();
    }

    /** Writes r = b - A x. */
    void residual(double[] b, double[] x, double[] r, int threads) {
        Parallel.ranges(rows(), ROWS_PER_TASK, threads, () -> (from, to) -> {
            for (int row = from; row < to; row++) {
                r[row] = b[row] - dot(row, x);
            }
        });
    }

    /** Returns the product of one row with x. */
    public double dot(int row, double[] x) {
        return dot(starts[row], starts[row + 1], x);
    }

    /** Returns the same for a run of entries. */
    double dot(int from, int to, double[] x) {
        double sum = 0;
        for (int at = from; at < to; at++) {
            sum += entries[at] * x[indices[at]];
        }
        return sum;
    }

    /** Writes y = A x. */
    public void multiply(double[] x, double[] y, int threads) {
        Parallel.ranges(rows(), ROWS_PER_TASK, threads, () -> (from, to) -> {
            for (int row = from; row < to; row++) {
                y[row] = dot(row, x);
            }
        });
    }

    /** Returns the matrix of these rows. */
    public static SparseMatrix ofRows(int[][] indices, double[][] entries) {
        return ofRows(indices, entries, indices.length);
    }

    public static SparseMatrix ofRows(int[][] indices, double[][] entries, int columns) {
        SparseMatrix matrix = withRowsOf(row -> indices[row].length, indices.length, columns);
        for (int row = 0; row < indices.length; row++) {
            System.arraycopy(indices[row], 0, matrix.indices, matrix.starts[row], indices[row].length);
        }
        return matrix.filled(entries);
    }

    /** Puts other rows in this pattern. */
    public SparseMatrix filled(double[][] rows) {
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, entries, starts[row], length(row));
        }
        return this;
    }

    public SparseMatrix copy() {
        return new SparseMatrix(columns, starts, indices, entries.clone());
    }

    /** Returns this plus a multiple of another. */
    public SparseMatrix plus(double factor, SparseMatrix other) {
        if (other.indices == indices) {
            SparseMatrix sum = copy();
            sum.add(factor, other);
            return sum;
        }
        RowBuilder sum = new RowBuilder(rows(), columns, starts[rows()] + other.starts[rows()] / 8);
        for (int row = 0; row < rows(); row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                sum.add(indices[at], entries[at]);
            }
            for (int at = other.starts[row]; at < other.starts[row + 1]; at++) {
                sum.add(other.indices[at], factor * other.entries[at]);
            }
            sum.endRow();
        }
        return sum.matrix();
    }

    /** Adds a matrix that has the same pattern, with a factor for each of its columns. */
    public void add(SparseMatrix other, double[] factors) {
        for (int at = 0; at < starts[rows()]; at++) {
            entries[at] += other.entries[at] * factors[indices[at]];
        }
    }

    /** Returns this with a factor on each column. */
    public SparseMatrix scaled(double[] factors) {
        SparseMatrix scaled = new SparseMatrix(columns, starts, indices, new double[entries.length]);
        scaled.add(this, factors);
        return scaled;
    }

    /**
     * Returns a square matrix in which the columns that a map sends to one are summed. One that is square is returned.
     */
    public SparseMatrix merged(IntUnaryOperator map) {
        if (columns == rows()) {
            return this;
        }
        RowBuilder merged = new RowBuilder(rows(), rows(), starts[rows()]);
        for (int row = 0; row < rows(); row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                merged.add(map.applyAsInt(indices[at]), entries[at]);
            }
            merged.endRow();
        }
        return merged.matrix();
    }

    public double[] times(double[] x, int threads) {
        double[] product = new double[rows()];
        multiply(x, product, threads);
        return product;
    }

    /** Adds a multiple of a matrix that has the same pattern. */
    public void add(double factor, SparseMatrix other) {
        Vectors.subtract(entries, -factor, other.entries, 0, entries.length);
    }

    /** Makes a row that of the identity. */
    public void fixRow(int row) {
        scaleRow(row, 0);
        addToDiagonal(row, 1);
    }

    /** Adds a conductance between two unknowns, which takes from the one what it gives to the other. */
    public void link(int first, int second, double conductance) {
        add(first, first, conductance);
        add(first, second, -conductance);
        add(second, second, conductance);
        add(second, first, -conductance);
    }

    public double[] diagonal() {
        double[] diagonal = new double[rows()];
        for (int row = 0; row < diagonal.length; row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                diagonal[row] += indices[at] == row ? entries[at] : 0;
            }
        }
        return diagonal;
    }

    /** Returns a copy of the first rows, in which those that fail a test are empty. */
    public SparseMatrix rowsWhere(int rows, IntPredicate test) {
        SparseMatrix kept = withRowsOf(row -> test.test(row) ? length(row) : 0, rows, columns);
        for (int row = 0; row < rows; row++) {
            System.arraycopy(indices, starts[row], kept.indices, kept.starts[row], kept.length(row));
            System.arraycopy(entries, starts[row], kept.entries, kept.starts[row], kept.length(row));
        }
        return kept;
    }
}
