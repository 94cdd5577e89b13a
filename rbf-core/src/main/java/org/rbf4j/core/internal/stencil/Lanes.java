package org.rbf4j.core.internal.stencil;

import java.util.Arrays;

/**
 * Arithmetic on many stencils at once. Each array holds one matrix entry, with a lane per stencil.
 *
 * <p>The arithmetic loops index all their arrays by the loop counter alone, which is the form that Java 17 vectorises.
 * A lane's result never depends on its neighbours or its position.
 */
final class Lanes {
    private Lanes() {}

    /** t -= the sum of x[k] y[k] for k in [from, to). Several terms per pass spare loads and stores of t. */
    static void subtractDot(double[] t, double[][] x, double[][] y, int from, int to, int count) {
        int k = from;
        for (; k + 3 <= to; k += 3) {
            subtract(t, x[k], y[k], x[k + 1], y[k + 1], x[k + 2], y[k + 2], count);
        }
        if (k + 2 == to) {
            subtract(t, x[k], y[k], x[k + 1], y[k + 1], count);
        } else if (k < to) {
            subtract(t, x[k], y[k], count);
        }
    }

    /** t = minus the sum of x[k] y[k] for k in [from, to). */
    static void negatedDot(double[] t, double[][] x, double[][] y, int from, int to, int count) {
        Arrays.fill(t, 0, count, 0);
        subtractDot(t, x, y, from, to, count);
    }

    /** t -= a b. */
    static void subtract(double[] t, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            t[i] -= a[i] * b[i];
        }
    }

    /** t -= a b + c d. */
    static void subtract(double[] t, double[] a, double[] b, double[] c, double[] d, int count) {
        for (int i = 0; i < count; i++) {
            t[i] -= a[i] * b[i] + c[i] * d[i];
        }
    }

    private static void subtract(
            double[] t, double[] a, double[] b, double[] c, double[] d, double[] e, double[] f, int count) {
        for (int i = 0; i < count; i++) {
            t[i] -= a[i] * b[i] + c[i] * d[i] + e[i] * f[i];
        }
    }

    /** t += factor a b. */
    static void add(double[] t, double factor, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            t[i] += factor * a[i] * b[i];
        }
    }

    /** t += factor a. */
    static void add(double[] t, double factor, double[] a, int count) {
        for (int i = 0; i < count; i++) {
            t[i] += factor * a[i];
        }
    }

    /** t = a b. */
    static void multiply(double[] t, double[] a, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            t[i] = a[i] * b[i];
        }
    }

    /** t = (a - b) scale. */
    static void scaledDifference(double[] t, double[] a, double[] b, double[] scale, int count) {
        for (int i = 0; i < count; i++) {
            t[i] = (a[i] - b[i]) * scale[i];
        }
    }

    /** t = the squared distance from a to b, both indexed by axis, after multiplying by the scale. */
    static void squaredDistance(double[] t, double[][] a, double[][] b, double[] scale, int count) {
        if (a.length == 1) {
            Arrays.fill(t, 0, count, 0);
        } else {
            twoSquares(t, a[0], b[0], a[1], b[1], scale, count);
        }
        for (int axis = a.length == 1 ? 0 : 2; axis < a.length; axis++) {
            addSquare(t, a[axis], b[axis], scale, count);
        }
    }

    private static void twoSquares(
            double[] t, double[] a, double[] b, double[] c, double[] d, double[] scale, int count) {
        for (int i = 0; i < count; i++) {
            double x = (a[i] - b[i]) * scale[i];
            double y = (c[i] - d[i]) * scale[i];
            t[i] = x * x + y * y;
        }
    }

    private static void addSquare(double[] t, double[] a, double[] b, double[] scale, int count) {
        for (int i = 0; i < count; i++) {
            double difference = (a[i] - b[i]) * scale[i];
            t[i] += difference * difference;
        }
    }

    /** t = 1 / sqrt(a), which is not finite unless a is positive. */
    static void inverseRoot(double[] t, double[] a, int count) {
        for (int i = 0; i < count; i++) {
            t[i] = 1 / Math.sqrt(a[i]);
        }
    }

    /** Copies the listed lanes of a into t, from lane {@code first} on. */
    static void gather(double[] t, int first, double[] a, int[] lanes, int count) {
        for (int i = 0; i < count; i++) {
            t[first + i] = a[lanes[i]];
        }
    }

    /** Returns a table in which [i][j] and [j][i] are the same array, so that a column can be read as a row. */
    static double[][][] symmetric(int size, int capacity) {
        double[][][] table = new double[size][size][];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                table[i][j] = new double[capacity];
                table[j][i] = table[i][j];
            }
        }
        return table;
    }
}
