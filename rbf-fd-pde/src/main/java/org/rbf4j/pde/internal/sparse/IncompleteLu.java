package org.rbf4j.pde.internal.sparse;

import java.util.Arrays;
import org.rbf4j.core.internal.work.Parallel;

/**
 * An incomplete factorisation LU of a matrix, without pivoting. It keeps the entries above a threshold, as in Saad's
 * ILUT.
 */
final class IncompleteLu {

    private final int size;
    /** Each row is its part of L, the reciprocal of U's diagonal, and the rest of U. */
    private final SparseMatrix factors;

    private final int[] diagonals;

    /**
     * How much fill to keep.
     *
     * @param threshold entries below this share of the row's largest are dropped
     * @param most the most entries kept in a row of L and in one of U
     */
    record Fill(double threshold, int most) {

        static final Fill ALL = new Fill(0, Integer.MAX_VALUE);
    }

    IncompleteLu(SparseMatrix a, Fill fill) {
        size = a.rows();
        diagonals = new int[size];
        RowBuilder builder = new RowBuilder(size, size, a.starts[size]);
        Elimination work = new Elimination(fill);
        for (int row = 0; row < size; row++) {
            Parallel.checkpoint();
            work.eliminate(a, row, builder);
        }
        factors = builder.matrix();
    }

    /** Replaces x by the solution of LU y = x. */
    void solve(double[] x) {
        int[] starts = factors.starts;
        for (int row = 0; row < size; row++) {
            x[row] -= factors.dot(starts[row], diagonals[row], x);
        }
        for (int row = size - 1; row >= 0; row--) {
            x[row] = (x[row] - factors.dot(diagonals[row] + 1, starts[row + 1], x)) * factors.entries[diagonals[row]];
        }
    }

    /** One row, spread out, while earlier rows are subtracted from it. */
    private final class Elimination {
        private final Fill fill;
        private final double[] values = new double[size];
        /** The row in which each column was last present, plus one. */
        private final int[] present = new int[size];
        /** The columns left of the diagonal that are still to be eliminated, in descending order. */
        private final int[] pending = new int[size];

        private final int[] lower = new int[size];
        private final int[] upper = new int[size];
        private int pendingCount;
        private int upperCount;

        Elimination(Fill fill) {
            this.fill = fill;
        }

        void eliminate(SparseMatrix a, int row, RowBuilder builder) {
            upperCount = 0;
            double largest = 0;
            enter(row, row);
            for (int at = a.starts[row]; at < a.starts[row + 1]; at++) {
                int column = a.indices[at];
                largest = Math.max(largest, Math.abs(a.entries[at]));
                if (column != row) {
                    enter(column, row);
                }
                values[column] = a.entries[at];
            }
            SparseMatrix done = builder.matrix();
            int lowerCount = 0;
            while (pendingCount > 0) {
                int column = pending[--pendingCount];
                if (Math.abs(values[column]) > fill.threshold * largest) {
                    values[column] *= done.entries[diagonals[column]];
                    lower[lowerCount++] = column;
                    subtract(done, column, row);
                }
            }
            diagonals[row] = done.starts[row] + keep(lower, lowerCount, 0, builder);
            // A vanishing pivot is replaced. That only weakens the preconditioner, and the residual has the last word.
            builder.add(row, 1 / (Math.abs(values[row]) > 1e-13 * largest ? values[row] : largest > 0 ? largest : 1));
            keep(upper, upperCount, fill.threshold * largest, builder);
            builder.endRow();
        }

        private void subtract(SparseMatrix done, int earlier, int row) {
            double factor = values[earlier];
            for (int at = diagonals[earlier] + 1; at < done.starts[earlier + 1]; at++) {
                int column = done.indices[at];
                if (present[column] != row + 1) {
                    enter(column, row);
                }

                values[column] -= factor * done.entries[at];
            }
        }

        private void enter(int column, int row) {
            present[column] = row + 1;
            values[column] = 0;
            if (column > row) {
                upper[upperCount++] = column;
            } else if (column < row) {
                int at = pendingCount++;
                for (; at > 0 && pending[at - 1] < column; at--) {
                    pending[at] = pending[at - 1];
                }
                pending[at] = column;
            }
        }

        /** Stores the largest of some entries, and returns how many. */
        private int keep(int[] columns, int count, double threshold, RowBuilder builder) {
            double least = threshold;
            if (count > fill.most) {
                least = Math.max(
                        least,
                        Arrays.stream(columns, 0, count)
                                .mapToDouble(column -> Math.abs(values[column]))
                                .sorted()
                                .toArray()[count - fill.most - 1]);
            }
            int kept = 0;
            for (int i = 0; i < count; i++) {
                if (Math.abs(values[columns[i]]) > least) {
                    builder.add(columns[i], values[columns[i]]);
                    kept++;
                }
            }
            return kept;
        }
    }
}
