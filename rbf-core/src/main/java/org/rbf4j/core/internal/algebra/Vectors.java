package org.rbf4j.core.internal.algebra;

import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.StringJoiner;

/** Arithmetic on the entries of arrays from {@code from} up to, but not including, {@code to}. */
public final class Vectors {
    private Vectors() {}

    /** t -= factor x. */
    public static void subtract(double[] t, double factor, double[] x, int from, int to) {
        for (int j = from; j < to; j++) {
            t[j] -= factor * x[j];
        }
    }

    /** t -= a x[k] + b x[k + 1] + c x[k + 2] + d x[k + 3]. Four terms in a pass spare loads and stores of t. */
    public static void subtractFour(
            double[] t, double a, double b, double c, double d, double[][] x, int k, int from, int to) {
        double[] p = x[k];
        double[] q = x[k + 1];
        double[] r = x[k + 2];
        double[] s = x[k + 3];
        for (int j = from; j < to; j++) {
            t[j] -= a * p[j] + b * q[j] + c * r[j] + d * s[j];
        }
    }

    /** t -= a x + b y, in the first entries. */
    public static void subtractTwo(double[] t, double a, double[] x, double b, double[] y, int count) {
        for (int j = 0; j < count; j++) {
            t[j] -= a * x[j] + b * y[j];
        }
    }

    /** t += (scale (x - origin))², in all the entries of t. */
    public static void addSquaredOffsets(double[] t, double[] x, double origin, double scale) {
        for (int j = 0; j < t.length; j++) {
            double difference = (x[j] - origin) * scale;
            t[j] += difference * difference;
        }
    }

    public static void scale(double[] t, double factor, int from, int to) {
        for (int j = from; j < to; j++) {
            t[j] *= factor;
        }
    }

    public static double dot(double[] x, double[] y, int from, int to) {
        // Java keeps the order of a sum, so a single one would wait for each addition.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int j = from;
        for (; j + 4 <= to; j += 4) {
            first += x[j] * y[j];
            second += x[j + 1] * y[j + 1];
            third += x[j + 2] * y[j + 2];
            fourth += x[j + 3] * y[j + 3];
        }
        for (; j < to; j++) {
            first += x[j] * y[j];
        }
        return (first + second) + (third + fourth);
    }

    public static double dot(double[] x, double[] y) {
        return dot(x, y, 0, x.length);
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** Returns factor x, as a new array. */
    public static double[] scaled(double[] x, double factor) {
        double[] product = x.clone();
        scale(product, factor, 0, product.length);
        return product;
    }

    /** Returns x + factor y, as a new array. */
    public static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = x.clone();
        subtract(sum, -factor, y, 0, sum.length);
        return sum;
    }

    /** Returns the product of a matrix, given by rows, with x. */
    public static double[] times(double[][] matrix, double[] x) {
        double[] product = new double[matrix.length];
        for (int row = 0; row < product.length; row++) {
            product[row] = dot(matrix[row], x);
        }
        return product;
    }

    /** Returns the largest absolute entry. */
    public static double largest(double[] x) {
        double largest = 0;
        for (double entry : x) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    /** Refuses values that are not finite, and names the first few. */
    public static void requireFinite(double[] values, String where) {
        StringJoiner rows = new StringJoiner(", ");
        int bad = 0;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i]) && bad++ < 5) {
                rows.add(values[i] + " at point " + i);
            }
        }
        if (bad > 0) {
            throw badInput(
                    "Values must be finite, but there is %s%s%s (counting from 0). Remove those points or"
                            + " fill them in.",
                    rows, bad > 5 ? " and " + (bad - 5) + " more" : "", where);
        }
    }
}
