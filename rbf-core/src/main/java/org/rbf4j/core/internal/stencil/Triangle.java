package org.rbf4j.core.internal.stencil;

import static org.rbf4j.core.internal.algebra.Vectors.dot;
import static org.rbf4j.core.internal.algebra.Vectors.scale;
import static org.rbf4j.core.internal.algebra.Vectors.subtract;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Cholesky's method on the trailing block of a symmetric matrix, of which row i holds entries 0 to i.
 *
 * <p>It eliminates from the last row up, giving C = L'L. In that order every step adds multiples of rows to a row at
 * equal indices, which Java 17 vectorises and which makes it over ten times as fast as ojAlgo's at n = 1,000.
 *
 * <p>It serves one large matrix, where {@link SideBySide} needs many small ones to fill its loops. {@link PivotedLu}
 * would take twice the arithmetic and the whole square, and could not tell that a matrix is not definite.
 */
public final class Triangle {
    /** Rows that are applied together, so that they stay in the cache. */
    private static final int PANEL = 32;

    private final double[][] rows;
    private final int first;
    private final int n;
    private final int threads;

    /** Works in place on the rows and columns from {@code first} on. */
    public Triangle(double[][] rows, int first, int threads) {
        this.rows = rows;
        this.first = first;
        this.n = rows.length;
        this.threads = n < 400 ? 1 : threads;
    }

    /** Overwrites the block with L, or returns false if it is not positive definite. */
    public boolean factor() {
        for (int top = n; top > first; top -= PANEL) {
            int end = top;
            int start = Math.max(first, top - PANEL);
            for (int i = end - 1; i >= start; i--) {
                subtractOuter(rows[i], i, rows, i + 1, end);
                if (!(rows[i][i] > 0)) {
                    return false;
                }
                scale(rows[i], 1 / Math.sqrt(rows[i][i]), first, i + 1);
            }
            eachRow(first, start, i -> subtractOuter(rows[i], i, rows, start, end));
        }
        return true;
    }

    /** Solves C y = x in place, in the entries from {@code first} on. */
    void solve(double[] x) {
        whiten(x);
        for (int i = first; i < n; i++) {
            x[i] = (x[i] - dot(rows[i], x, first, i)) / rows[i][i];
        }
    }

    /** Solves L'y = x in the same way. If C is the covariance of x, the entries of y are independent. */
    void whiten(double[] x) {
        for (int i = n - 1; i >= first; i--) {
            x[i] /= rows[i][i];
            subtract(x, x[i], rows[i], first, i);
        }
    }

    /** Returns X, the inverse of L, with rows of full length. The inverse of C is XX'. */
    public double[][] inverse() {
        double[][] x = new double[n][n];
        for (int bottom = first; bottom < n; bottom += PANEL) {
            int start = bottom;
            int end = Math.min(n, bottom + PANEL);
            for (int i = start; i < end; i++) {
                x[i][i] = 1;
                subtractRows(x[i], rows[i], x, start, i);
                scale(x[i], 1 / rows[i][i], first, i + 1);
            }
            eachRow(end, n, i -> subtractRows(x[i], rows[i], x, start, end));
        }
        return x;
    }

    /** Returns the squared Frobenius norm of the inverse of C. It equals that of X'X, which can be built from rows. */
    double squaredInverseNorm() {
        double[][] x = inverse();
        double[] sums = new double[n];
        Parallel.ranges(n, PANEL, threads, () -> (from, to) -> {
            double[][] product = new double[to - from][to];
            for (int start = from; start < n; start += PANEL) {
                for (int i = Math.max(from, first); i < to; i++) {
                    subtractOuter(product[i - from], i, x, start, Math.min(n, start + PANEL));
                }
            }
            for (int i = from; i < to; i++) {
                double[] row = product[i - from];
                sums[i] = 2 * dot(row, row, 0, i) + row[i] * row[i];
            }
        });
        return Arrays.stream(sums).sum();
    }

    double logDeterminant() {
        double log = 0;
        for (int i = first; i < n; i++) {
            log += 2 * Math.log(rows[i][i]);
        }
        return log;
    }

    private void eachRow(int from, int to, IntConsumer action) {
        Parallel.ranges(to - from, PANEL, threads, () -> (start, end) -> {
            for (int i = start; i < end; i++) {
                action.accept(from + i);
            }
        });
    }

    /** t[..i] -= the sum of x[k][i] x[k][..i] for k in [from, to). */
    private void subtractOuter(double[] t, int i, double[][] x, int from, int to) {
        int k = from;
        for (; k + 4 <= to; k += 4) {
            Vectors.subtractFour(t, x[k][i], x[k + 1][i], x[k + 2][i], x[k + 3][i], x, k, first, i + 1);
        }
        for (; k < to; k++) {
            subtract(t, x[k][i], x[k], first, i + 1);
        }
    }

    /** t -= the sum of factors[k] x[k] for k in [from, to), where x is lower triangular. */
    private void subtractRows(double[] t, double[] factors, double[][] x, int from, int to) {
        int k = from;
        for (; k + 4 <= to; k += 4) {
            Vectors.subtractFour(t, factors[k], factors[k + 1], factors[k + 2], factors[k + 3], x, k, first, k + 4);
        }
        for (; k < to; k++) {
            subtract(t, factors[k], x[k], first, k + 1);
        }
    }
}
