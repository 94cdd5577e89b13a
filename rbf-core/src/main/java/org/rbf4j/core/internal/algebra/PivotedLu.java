package org.rbf4j.core.internal.algebra;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.R064Store;
import org.rbf4j.core.internal.work.Parallel;

/**
 * A dense system of any kind, solved with partial pivoting. A singular one is not detected, so check the solution.
 *
 * <p>Small systems go to ojAlgo. Large ones are eliminated here, since ojAlgo would start threads of its own for them,
 * which can be neither limited for one call nor interrupted.
 *
 * <p>The stencils' own factorisations, {@code SideBySide} and {@code Triangle}, owe their speed to never exchanging
 * rows, so they serve only definite matrices. This one takes what they cannot.
 */
public final class PivotedLu {
    /** Up to this size ojAlgo works on the calling thread, and for well under a second. */
    private static final int LARGEST_FOR_OJALGO = 256;

    /** Rows that are applied together, so that they stay in the cache. It is a multiple of four. */
    private static final int PANEL = 32;

    static {
        // On hardware that it has no profile for, ojAlgo prints a notice among the results.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    private final UnaryOperator<double[]> solver;

    public PivotedLu(double[][] matrix, int threads) {
        solver = matrix.length <= LARGEST_FOR_OJALGO ? byOjAlgo(matrix) : byPanels(matrix, threads);
    }

    public double[] solve(double[] right) {
        return solver.apply(right);
    }

    private static UnaryOperator<double[]> byOjAlgo(double[][] matrix) {
        R064Store store = R064Store.FACTORY.make(matrix.length, matrix.length);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                store.set(i, j, matrix[i][j]);
            }
        }
        LU<Double> lu = LU.R064.make(store);
        lu.decompose(store);
        return right -> lu.getSolution(R064Store.FACTORY.column(right)).toRawCopy1D();
    }

    private static UnaryOperator<double[]> byPanels(double[][] matrix, int threads) {
        int n = matrix.length;
        double[][] rows = Stream.of(matrix).map(double[]::clone).toArray(double[][]::new);
        int[] order = IntStream.range(0, n).toArray();
        for (int first = 0; first < n; first += PANEL) {
            int start = first;
            int end = Math.min(n, first + PANEL);
            factorPanel(rows, order, start, end);
            Parallel.ranges(n - end, PANEL, threads, () -> (from, to) -> {
                for (int i = end + from; i < end + to; i++) {
                    double[] row = rows[i];
                    for (int k = start; k < end; k += 4) {
                        Vectors.subtractFour(row, row[k], row[k + 1], row[k + 2], row[k + 3], rows, k, end, n);
                    }
                }
            });
        }
        return right -> substitute(rows, order, right);
    }

    /** Turns the panel's columns into those of L, and its rows into those of U. */
    private static void factorPanel(double[][] rows, int[] order, int start, int end) {
        for (int k = start; k < end; k++) {
            int pivot = k;
            for (int i = k + 1; i < rows.length; i++) {
                pivot = Math.abs(rows[i][k]) > Math.abs(rows[pivot][k]) ? i : pivot;
            }
            Collections.swap(Arrays.asList(rows), k, pivot);
            Collections.swap(Ints.asList(order), k, pivot);
            for (int earlier = start; earlier < k; earlier++) {
                Vectors.subtract(rows[k], rows[k][earlier], rows[earlier], end, rows.length);
            }
            for (int i = k + 1; i < rows.length; i++) {
                rows[i][k] /= rows[k][k];
                Vectors.subtract(rows[i], rows[i][k], rows[k], k + 1, end);
            }
        }
    }

    private static double[] substitute(double[][] rows, int[] order, double[] right) {
        double[] x = new double[right.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = right[order[i]] - Vectors.dot(rows[i], x, 0, i);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = (x[i] - Vectors.dot(rows[i], x, i + 1, x.length)) / rows[i][i];
        }
        return x;
    }
}
