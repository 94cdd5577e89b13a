package org.rbf4j.core.internal.stencil;

import java.util.Arrays;
import java.util.BitSet;
import org.rbf4j.core.Kernel;

/**
 * Factorises the systems of a whole batch in step, with the innermost loop running over stencils. It is written by
 * hand because libraries factorise one matrix at a time, and a row of ten entries is too short to vectorise.
 *
 * <p>The system is M = [A P; P' 0], with kernel matrix A (n × n) and tail P (n × m). Reflections give P = Q [R; 0] and
 * turn A into Q'AQ = [T B'; B C]. C is positive definite for any conditionally positive definite kernel, so C = LL'
 * needs no pivoting and every stencil takes the same path. A lane for which this breaks down is only marked.
 *
 * <p>It is apart from {@link DenseSystem} and {@link Triangle}, which do the same algebra, because their loops run
 * along one matrix's rows. Neither order of loops is fast at the other's sizes.
 */
final class SideBySide {
    private final StencilBatch batch;
    private final Kernel kernel;

    private final Tail tail;
    private final int n;
    private final int m;

    /** T, B and, in place of C, L. */
    private final double[][][] a;
    /** Reflection k is I - v v' with v = reflectors[k], from entry k on. */
    private final double[][][] reflectors;
    /** The part of R above the diagonal. */
    private final double[][][] r;
    /** The reciprocal diagonal of R, and then of L. */
    private final double[][] inversePivots;
    /** The rows of P. They share their arrays with the reflectors, which overwrite them. */
    private final double[][][] tailRows;

    private final double[][] scaled;
    private final double[][] work;
    private final double[] sum;
    private final double[] squaredNorm;
    private final BitSet dependentTail = new BitSet();
    private final double smoothing;
    private double[][][] inverse = new double[0][][];
    private int count;

    SideBySide(StencilBatch batch, Kernel kernel, Tail tail, double smoothing) {
        this.batch = batch;
        this.kernel = kernel;
        this.tail = tail;
        this.smoothing = smoothing;
        n = batch.nodes();
        m = tail.size();
        int capacity = batch.capacity();
        a = Lanes.symmetric(n, capacity);
        r = Lanes.symmetric(m, capacity);
        reflectors = new double[m][n][capacity];
        tailRows = new double[n][m][];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < m; k++) {
                tailRows[i][k] = reflectors[k][i];
            }
        }
        inversePivots = new double[n][capacity];
        scaled = new double[batch.dimension()][capacity];
        work = new double[n][capacity];
        sum = new double[capacity];
        squaredNorm = new double[capacity];
    }

    void factor(double[] epsilons) {
        count = batch.size();
        Arrays.fill(squaredNorm, 0);
        dependentTail.clear();
        assembleKernel(epsilons);
        assembleTail();
        for (int k = 0; k < m; k++) {
            makeReflector(k);
            for (int later = k + 1; later < m; later++) {
                reflect(k, reflectors[later]);
                System.arraycopy(reflectors[later][k], 0, r[k][later], 0, count);
            }
            reflectBothSides(k);
        }
        if (m > scaled.length + 1) {
            markHiddenDependence();
        }
        for (int i = m; i < n; i++) {
            // Row i of L solves L x = (row i of C) in the rows above it.
            forward(a[i], m, i);
            Lanes.subtractDot(a[i][i], a[i], a[i], m, i, count);
            Lanes.inverseRoot(inversePivots[i], a[i][i], count);
        }
    }

    private void assembleKernel(double[] epsilons) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                Lanes.squaredDistance(a[i][j], batch.coordinates[i], batch.coordinates[j], epsilons, count);
                kernel.valuesOfSquares(a[i][j], count);
            }
            Arrays.fill(a[i][i], 0, count, kernel.value(0));
            Lanes.add(a[i][i], smoothing, batch.noise[i], count);
            Lanes.add(squaredNorm, -0.5, a[i][i], a[i][i], count);
            Lanes.subtractDot(squaredNorm, a[i], a[i], 0, i, count);
        }
    }

    private void assembleTail() {
        for (int i = 0; i < n; i++) {
            for (int axis = 0; m > 1 && axis < scaled.length; axis++) {
                Lanes.scaledDifference(
                        scaled[axis], batch.coordinates[i][axis], batch.centre[axis], batch.inverseRadius, count);
            }
            tail.evaluate(scaled, tailRows[i], count);
            Lanes.subtractDot(squaredNorm, tailRows[i], tailRows[i], 0, m, count);
        }
    }

    private void makeReflector(int k) {
        double[][] v = reflectors[k];
        Lanes.negatedDot(sum, v, v, k, n, count);
        shiftLeadingEntries(v[k], inversePivots[k]);
        Lanes.inverseRoot(sum, sum, count);
        for (int i = k; i < n; i++) {
            Lanes.multiply(v[i], v[i], sum, count);
        }
    }

    /** Takes minus each column's squared length in the sum, and leaves there half that of its reflector. */
    private void shiftLeadingEntries(double[] leading, double[] inversePivot) {
        for (int lane = 0; lane < count; lane++) {
            double length = Math.copySign(Math.sqrt(-sum[lane]), leading[lane]);
            if (!(Math.abs(length) > DenseSystem.DEPENDENT)) {
                dependentTail.set(lane);
            }
            inversePivot[lane] = -1 / length;
            leading[lane] += length;
            sum[lane] = length * leading[lane];
        }
    }

    /** R can be singular with no small pivot. A solve with it shows that, for almost any right-hand side. */
    private void markHiddenDependence() {
        for (int k = m - 1; k >= 0; k--) {
            Arrays.fill(work[k], 0, count, Math.cos(k));
            Lanes.subtractDot(work[k], r[k], work, k + 1, m, count);
            Lanes.multiply(work[k], work[k], inversePivots[k], count);
        }
        Lanes.negatedDot(sum, work, work, 0, m, count);
        for (int lane = 0; lane < count; lane++) {
            if (!(-sum[lane] * DenseSystem.DEPENDENT * DenseSystem.DEPENDENT < 1)) {
                dependentTail.set(lane);
            }
        }
    }

    /** x -= v (v'x). */
    private void reflect(int k, double[][] x) {
        double[][] v = reflectors[k];
        Lanes.negatedDot(sum, v, x, k, n, count);
        for (int i = k; i < n; i++) {
            Lanes.add(x[i], 1, v[i], sum, count);
        }
    }

    /** A -= v w' + w v', where w = A v - (v'A v / 2) v. */
    private void reflectBothSides(int k) {
        double[][] v = reflectors[k];
        for (int i = 0; i < n; i++) {
            Lanes.negatedDot(sum, a[i], v, k, n, count);
            Arrays.fill(work[i], 0, count, 0);
            Lanes.add(work[i], -1, sum, count);
        }
        Lanes.negatedDot(sum, v, work, k, n, count);
        for (int i = k; i < n; i++) {
            Lanes.add(work[i], 0.5, v[i], sum, count);
        }
        for (int i = k; i < n; i++) {
            updateRow(i, k);
        }
    }

    private void updateRow(int i, int k) {
        double[][] v = reflectors[k];
        for (int j = 0; j < k; j++) {
            Lanes.subtract(a[i][j], v[i], work[j], count);
        }
        for (int j = k; j <= i; j++) {
            Lanes.subtract(a[i][j], v[i], work[j], work[i], v[j], count);
        }
    }

    /** Solves L y = x in place, for the rows in [from, to). */
    private void forward(double[][] x, int from, int to) {
        for (int i = from; i < to; i++) {
            Lanes.subtractDot(x[i], a[i], x, from, i, count);
            Lanes.multiply(x[i], x[i], inversePivots[i], count);
        }
    }

    boolean hasDependentTail(int lane) {
        return dependentTail.get(lane);
    }

    boolean hasDependentTails() {
        return !dependentTail.isEmpty();
    }

    /** A pivot that is not positive spoils every later one, so the last tells all. */
    boolean isDefinite(int lane) {
        return Double.isFinite(inversePivots[n - 1][lane]);
    }

    /** Solves M [x; y] = [top; bottom] in place. */
    void solve(double[][] top, double[][] bottom) {
        for (int k = 0; k < m; k++) {
            reflect(k, top);
            // R'u = bottom
            Lanes.subtractDot(bottom[k], r[k], bottom, 0, k, count);
            Lanes.multiply(bottom[k], bottom[k], inversePivots[k], count);
        }
        // C z = (Q'top) - B u, in the last n - m rows
        for (int i = 0; i < n; i++) {
            Lanes.subtractDot(top[i], a[i], bottom, 0, m, count);
        }
        forward(top, m, n);
        for (int i = n - 1; i >= m; i--) {
            Lanes.subtractDot(top[i], a[i], top, i + 1, n, count);
            Lanes.multiply(top[i], top[i], inversePivots[i], count);
        }
        // R y = (Q'top) - T u - B'z, in the first m rows; then x = Q [u; z]
        for (int k = m - 1; k >= 0; k--) {
            Lanes.subtractDot(top[k], a[k], top, m, n, count);
            Lanes.subtractDot(top[k], r[k], bottom, k + 1, m, count);
            System.arraycopy(bottom[k], 0, sum, 0, count);
            Lanes.multiply(bottom[k], top[k], inversePivots[k], count);
            System.arraycopy(sum, 0, top[k], 0, count);
        }
        for (int k = m - 1; k >= 0; k--) {
            reflect(k, top);
        }
    }

    /** Returns the squared Frobenius norm of M. Assembly left minus half of it. */
    double squaredNorm(int lane) {
        return -2 * squaredNorm[lane];
    }

    /** Writes the squared Frobenius norm of the inverse of C. */
    void squaredInverseNorms(double[] norms) {
        invert();
        Arrays.fill(norms, 0, count, 0);
        for (int i = m; i < n; i++) {
            for (int j = m; j <= i; j++) {
                Lanes.negatedDot(sum, inverse[i], inverse[j], i, n, count);
                Lanes.add(norms, i == j ? 1 : 2, sum, sum, count);
            }
        }
    }

    /** Writes the first n diagonal entries of the inverse of M: the squared row norms of Q [0; inverse(L')]. */
    void inverseDiagonal(double[][] result) {
        invert();
        for (int i = 0; i < n; i++) {
            Arrays.fill(result[i], 0, count, 0);
        }
        for (int j = m; j < n; j++) {
            for (int i = 0; i < n; i++) {
                if (i >= m && i <= j) {
                    System.arraycopy(inverse[i][j], 0, work[i], 0, count);
                } else {
                    Arrays.fill(work[i], 0, count, 0);
                }
            }
            for (int k = m - 1; k >= 0; k--) {
                reflect(k, work);
            }
            for (int i = 0; i < n; i++) {
                Lanes.add(result[i], 1, work[i], work[i], count);
            }
        }
    }

    /** Leaves column j of the inverse of L in inverse[j], from entry j on. */
    private void invert() {
        if (inverse.length == 0) {
            inverse = Lanes.symmetric(n, sum.length);
        }
        for (int j = m; j < n; j++) {
            for (int i = j; i < n; i++) {
                Arrays.fill(inverse[j][i], 0, count, i == j ? 1 : 0);
            }
            forward(inverse[j], j, n);
        }
    }

    /** Returns ln |det M| = 2 ln |det R| + 2 ln det L. */
    double logDeterminant(int lane) {
        double log = 0;
        for (double[] inversePivot : inversePivots) {
            log -= 2 * Math.log(Math.abs(inversePivot[lane]));
        }
        return log;
    }
}
