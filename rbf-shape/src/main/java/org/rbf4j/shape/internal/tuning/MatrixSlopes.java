package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;

/**
 * The derivatives K' of a kernel matrix in its smoothing, and in the entries of the metric Q that gives r² = d'Qd for
 * an offset d. Of each it keeps only tr(G K') and K'c, for the inverse G and the coefficients c.
 */
final class MatrixSlopes {
    /** The row and column of each entry of Q that can change. The smoothing comes after them. */
    private final int[][] entries;

    private final double[] traces;
    private final double[][] products;

    /**
     * Takes G as a root X, by rows and by columns, with G = XX'. Unless a stretch is free, the metric changes only as a
     * whole.
     */
    MatrixSlopes(
            Cloud cloud,
            Kernel kernel,
            double[][] metric,
            @Nullable Stretch free,
            double[] c,
            double[][] root,
            double[][] columns) {
        int n = cloud.size();
        int[][] all = IntStream.range(0, metric.length)
                .boxed()
                .flatMap(a -> IntStream.rangeClosed(0, a)
                        .filter(b -> a == b || metric[a][b] != 0 || free == Stretch.ROTATED)
                        .mapToObj(b -> new int[] {a, b}))
                .toArray(int[][]::new);
        entries = free == null ? new int[][] {all[0]} : all;
        traces = new double[entries.length + 1];
        products = new double[entries.length + 1][n];
        double[][] axes = IntStream.range(0, metric.length)
                .mapToObj(axis -> IntStream.range(0, n)
                        .mapToDouble(i -> cloud.coordinate(i, axis))
                        .toArray())
                .toArray(double[][]::new);
        double[][] features = new double[all.length][n];
        double[] inverse = new double[n];
        double[] slopes = new double[n];
        for (int i = 0; i < n; i++) {
            rowOfInverse(root[i], columns, i + 1, inverse);
            Arrays.fill(slopes, 0);
            for (int e = 0; e < all.length; e++) {
                int a = all[e][0];
                int b = all[e][1];
                offsetProducts(axes[a], axes[b], i, a == b ? 1 : 2, features[e]);
                Vectors.subtract(slopes, -metric[a][b], features[e], 0, i);
            }
            for (int j = 0; j < i; j++) {
                features[0][j] = free == null ? slopes[j] / metric[0][0] : features[0][j];
                slopes[j] = slopes[j] > 0 ? kernel.slopeOverR(Math.sqrt(slopes[j])) / 2 : 0;
            }
            for (int e = 0; e < entries.length; e++) {
                addRow(e, i, features[e], slopes, inverse, c);
            }
            traces[entries.length] += inverse[i] * cloud.noise(i);
            products[entries.length][i] = c[i] * cloud.noise(i);
        }
    }

    private static void rowOfInverse(double[] row, double[][] columns, int length, double[] into) {
        Arrays.fill(into, 0);
        int k = 0;
        for (; k + 4 <= row.length; k += 4) {
            Vectors.subtractFour(into, -row[k], -row[k + 1], -row[k + 2], -row[k + 3], columns, k, 0, length);
        }
        for (; k < row.length; k++) {
            Vectors.subtract(into, -row[k], columns[k], 0, length);
        }
    }

    private static void offsetProducts(double[] x, double[] y, int i, double factor, double[] into) {
        double originX = x[i];
        double originY = y[i];
        for (int j = 0; j < i; j++) {
            into[j] = factor * (x[j] - originX) * (y[j] - originY);
        }
    }

    /** Adds the part of row i that is left of the diagonal, and its mirror image. */
    private void addRow(int entry, int i, double[] row, double[] slopes, double[] inverse, double[] c) {
        for (int j = 0; j < i; j++) {
            row[j] *= slopes[j];
        }
        traces[entry] += 2 * Vectors.dot(row, inverse, 0, i);
        products[entry][i] += Vectors.dot(row, c, 0, i);
        Vectors.subtract(products[entry], -c[i], row, 0, i);
    }

    /**
     * For the change from one metric to another with a rise in smoothing, adds K'c to an array and returns tr(G K').
     */
    double along(double[][] to, double[][] from, double rise, double[] product) {
        double trace = 0;
        for (int e = 0; e <= entries.length; e++) {
            double change =
                    e == entries.length ? rise : to[entries[e][0]][entries[e][1]] - from[entries[e][0]][entries[e][1]];
            trace += change * traces[e];
            Vectors.subtract(product, -change, products[e], 0, product.length);
        }
        return trace;
    }
}
