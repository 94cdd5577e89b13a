package org.rbf4j.core.internal.stencil;

import static org.rbf4j.core.internal.algebra.Vectors.dot;
import static org.rbf4j.core.internal.algebra.Vectors.subtract;
import static org.rbf4j.core.internal.support.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;

/**
 * The system of one stencil, reduced as in {@link SideBySide} but vectorised along its rows. It serves stencils that
 * are large, and those that cannot keep step with a batch: it leaves out monomials that the nodes do not determine, and
 * can fall back on pivoting.
 */
final class DenseSystem {
    /** A monomial of the scaled nodes counts as dependent on the earlier ones if less than this is left of it. */
    static final double DEPENDENT = 1e-9;

    /** A pivot of this share of the best keeps its turn, so that sound stencils all go the same way. */
    private static final double FAIR_PIVOT = 0.1;

    private final StencilBatch batch;
    private final int lane;
    private final Kernel kernel;
    private final Basis basis;
    private final Cloud nodes;
    private final double epsilon;
    private final int n;
    /** The lower triangle of Q'AQ. */
    private final double[][] rows;
    /** The columns of Q'P for the monomials kept, which are those of R. */
    private final double[][] r;

    private final double[][] reflectors;
    private final int[] kept;
    private final Triangle cholesky;
    private final boolean definite;
    private int rank;
    private double squaredNorm;
    private @Nullable PivotedBlock pivoted;

    DenseSystem(StencilBatch batch, int lane, Kernel kernel, Tail tail, Basis basis, double epsilon) {
        this.batch = batch;
        this.lane = lane;
        this.kernel = kernel;
        this.basis = basis;
        nodes = batch.cloud(lane);
        this.epsilon = epsilon;
        n = batch.nodes();
        requireMemory(n);
        rows = new double[n][];
        r = new double[tail.size()][];
        reflectors = new double[tail.size()][];
        kept = new int[tail.size()];
        factorTail(tail);
        squaredNorm += assemble();
        cholesky = new Triangle(rows, rank, batch.threads());
        definite = cholesky.factor();
    }

    /** Leaves room for the triangle and for the square that its condition number or cross-validation needs. */
    static double bytes(int n) {
        return 12.0 * n * n;
    }

    static void requireMemory(int n) {
        if (n > 1000) {
            Memory.require(bytes(n), "A dense system of " + n + " points", "Use the blended layout");
        }
    }

    private void factorTail(Tail tail) {
        double[][] columns = new double[tail.size()][n];
        double[] x = new double[batch.dimension()];
        double[] monomials = new double[tail.size()];
        for (int i = 0; i < n; i++) {
            for (int axis = 0; axis < x.length; axis++) {
                x[axis] = (batch.coordinates[i][axis][lane] - batch.centre[axis][lane]) * batch.inverseRadius[lane];
            }
            tail.evaluate(x, monomials);
            if (nodes.hasSlopes()) {
                tail.toSlopes(monomials, Vectors.scaled(nodes.direction(i), batch.inverseRadius[lane]));
            }
            for (int k = 0; k < monomials.length; k++) {
                columns[k][i] = monomials[k];
            }
        }
        Arrays.stream(columns).forEach(column -> squaredNorm += 2 * dot(column, column, 0, n));
        for (int degree = 0, from = 0; from < columns.length; degree++) {
            List<Integer> open = new ArrayList<>(
                    IntStream.range(from, Tail.terms(x.length, degree)).boxed().toList());
            from += open.size();
            for (int earlier = 0; earlier < rank; earlier++) {
                for (int k : open) {
                    reflect(earlier, columns[k]);
                }
            }
            while (keepOne(open, columns)) {
                open.forEach(k -> reflect(rank - 1, columns[k]));
            }
        }
    }

    /**
     * Keeps the first of some monomials of one degree that is not far shorter than the longest, and returns whether
     * there is one. In their plain order, on lines that are slightly askew, a run of small pivots would hide a
     * dependent one.
     */
    private boolean keepOne(List<Integer> open, double[][] columns) {
        double[] lengths = open.stream()
                .mapToDouble(k -> Math.sqrt(dot(columns[k], columns[k], rank, n)))
                .toArray();
        double least = Math.max(DEPENDENT, FAIR_PIVOT * Vectors.largest(lengths));
        int place = IntStream.range(0, lengths.length)
                .filter(k -> lengths[k] > least)
                .findFirst()
                .orElse(-1);
        if (place < 0) {
            return false;
        }
        kept[rank] = open.remove(place);
        double[] column = columns[kept[rank]];
        double length = Math.copySign(lengths[place], column[rank]);
        double[] v = new double[n];
        System.arraycopy(column, rank, v, rank, n - rank);
        v[rank] += length;
        Vectors.scale(v, 1 / Math.sqrt(length * v[rank]), rank, n);
        column[rank] = -length;
        r[rank] = column;
        reflectors[rank++] = v;
        return true;
    }

    /** Fills the rows with Q'AQ, and returns the squared Frobenius norm of A. */
    private double assemble() {

        double norm = 0;
        // The old rows go first, so that pivoting never holds two matrices.
        Arrays.fill(rows, new double[0]);
        System.arraycopy(KernelMatrix.of(kernel, epsilon, nodes), 0, rows, 0, n);
        for (int i = 0; i < n; i++) {
            double[] row = rows[i];
            row[i] += basis.smoothing(nodes.squaredStep(i)) * batch.noise[i][lane];
            norm += 2 * dot(row, row, 0, i) + row[i] * row[i];
        }
        for (int k = 0; k < rank; k++) {
            reflectBothSides(reflectors[k]);
        }
        return norm;
    }

    private void reflectBothSides(double[] v) {
        Parallel.checkpoint();
        double[] w = new double[n];
        for (int i = 0; i < n; i++) {
            w[i] = dot(rows[i], v, 0, i + 1);
            subtract(w, -v[i], rows[i], 0, i);
        }
        subtract(w, dot(v, w, 0, n) / 2, v, 0, n);
        for (int i = 0; i < n; i++) {
            subtract(rows[i], v[i], w, 0, i + 1);
            subtract(rows[i], w[i], v, 0, i + 1);
        }
    }

    private void reflect(int k, double[] x) {
        subtract(x, dot(reflectors[k], x, k, n), reflectors[k], k, n);
    }

    boolean isDefinite() {
        return definite;
    }

    /** Returns the number of monomials kept. */
    int rank() {
        return rank;
    }

    /** Prepares to solve a system that is not definite, which Cholesky's method has by now half overwritten. */
    void pivot() {
        assemble();
        pivoted = new PivotedBlock(
                rows,
                rank,
                batch.threads(),
                () -> format(
                        "The system of %s is singular at epsilon %s with kernel %s",
                        batch.describe(lane), Text.brief(epsilon), kernel.name()));
    }

    /** Solves in place. A monomial that was left out gets the coefficient zero. */
    void solve(double[] top, double[] bottom) {
        double[] u = new double[rank];
        for (int k = 0; k < rank; k++) {
            reflect(k, top);
            u[k] = (bottom[kept[k]] - dot(r[k], u, 0, k)) / r[k][k];
        }
        double size = Math.sqrt(dot(top, top, 0, n));
        for (int i = rank; i < n; i++) {
            top[i] -= dot(rows[i], u, 0, rank);
        }
        if (pivoted == null) {
            cholesky.solve(top);
        } else {
            pivoted.solve(top, size);
        }
        double[] y = Arrays.copyOf(top, rank);
        System.arraycopy(u, 0, top, 0, rank);
        for (int i = 0; i < n; i++) {
            subtract(y, top[i], rows[i], 0, Math.min(i, rank));
            if (i < rank) {
                y[i] -= dot(rows[i], u, 0, i + 1);
            }
        }
        Arrays.fill(bottom, 0);
        for (int k = rank - 1; k >= 0; k--) {
            bottom[kept[k]] = y[k] / r[k][k];
            subtract(y, bottom[kept[k]], r[k], 0, k);
            reflect(k, top);
        }
    }

    double squaredNorm() {
        return squaredNorm;
    }

    double squaredInverseNorm() {
        return cholesky.squaredInverseNorm();
    }

    /** Returns X, with a row per node, such that XX' is the leading block of the inverse of M. */
    double[][] inverseRoot() {
        double[][] x = cholesky.inverse();
        for (int k = rank - 1; k >= 0; k--) {
            double[] w = new double[n];
            for (int i = k; i < n; i++) {
                subtract(w, -reflectors[k][i], x[i], rank, n);
            }
            for (int i = k; i < n; i++) {
                subtract(x[i], reflectors[k][i], w, rank, n);
            }
        }
        return x;
    }

    double[] inverseDiagonal() {
        return Arrays.stream(inverseRoot())
                .mapToDouble(row -> dot(row, row, rank, n))
                .toArray();
    }

    double logDeterminant() {
        double log = cholesky.logDeterminant();
        for (int k = 0; k < rank; k++) {
            log += 2 * Math.log(Math.abs(r[k][k]));
        }
        return log;
    }
}
