package org.rbf4j.pde.internal.quadrature;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** A rule on the unit simplex. With the order n it is exact to degree 2n - 1. */
public final class GaussRule {
    private static final Map<List<Integer>, GaussRule> KNOWN = new ConcurrentHashMap<>();

    /** Each point's barycentric coordinates. */
    public final double[][] shares;

    /** They add up to the simplex's volume, which is one over the factorial of its dimension. */
    public final double[] weights;

    private GaussRule(double[][] shares, double[] weights) {
        this.shares = shares;
        this.weights = weights;
    }

    /** Stroud's product of Gauss-Jacobi rules, with n points a side. */
    GaussRule(int dimension, int order) {
        double[][][] lines = IntStream.range(0, dimension)
                .mapToObj(axis -> jacobi(order, dimension - 1 - axis))
                .toArray(double[][][]::new);
        weights = new double[IntMath.pow(order, dimension)];
        shares = new double[weights.length][dimension + 1];
        for (int point = 0; point < weights.length; point++) {
            double left = 1;
            weights[point] = 1;
            for (int axis = 0, rest = point; axis < dimension; axis++, rest /= order) {
                shares[point][axis + 1] = left * lines[axis][0][rest % order];
                left -= shares[point][axis + 1];
                weights[point] *= lines[axis][1][rest % order];
            }
            shares[point][0] = left;
        }
    }

    public static GaussRule of(int dimension, int order) {
        return KNOWN.computeIfAbsent(
                List.of(dimension, order),
                key -> dimension == 3 && order == 3 ? fourteen() : new GaussRule(dimension, order));
    }

    /** Returns the one point between two corners. */
    static GaussRule midway(int dimension, int first, int second) {
        double[] shares = new double[dimension + 1];
        shares[first] = 0.5;
        shares[second] = 0.5;
        return new GaussRule(new double[][] {shares}, new double[] {1});
    }

    /** Walkington's symmetric rule of degree 5 on a tetrahedron, where the product has 27 points. */
    private static GaussRule fourteen() {
        double[][] shares = new double[14][4];
        double[] weights = new double[14];
        for (int corner = 0, edge = 8; corner < 4; corner++) {
            for (int ring = 0; ring < 2; ring++) {
                double others = ring == 0 ? 0.3108859192633006 : 0.09273525031089122;
                Arrays.fill(shares[4 * ring + corner], others);
                shares[4 * ring + corner][corner] = 1 - 3 * others;
                weights[4 * ring + corner] = ring == 0 ? 0.018781320953002643 : 0.012248840519393659;
            }
            for (int other = 0; other < corner; other++, edge++) {
                Arrays.fill(shares[edge], 0.04550370412564965);
                shares[edge][corner] = 0.5 - shares[edge][corner];
                shares[edge][other] = shares[edge][corner];
                weights[edge] = 0.007091003462846911;
            }
        }
        return new GaussRule(shares, weights);
    }

    /** Returns the nodes and weights for (1 - x)^power on [0, 1], from the Jacobi matrix, after Golub and Welsch. */
    private static double[][] jacobi(int order, int power) {
        double[] diagonal = new double[order];
        double[] beside = new double[order - 1];
        for (int k = 0; k < order; k++) {
            double s = 2.0 * k + power;
            diagonal[k] = power == 0 ? 0.5 : 0.5 - 0.5 * power * power / (s * (s + 2));
            if (k > 0) {
                beside[k - 1] = k * (k + (double) power) / (s * Math.sqrt(s * s - 1));
            }
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(diagonal, beside);
        return new double[][] {
            eigen.getEigenvalues(),
            IntStream.range(0, order)
                    .mapToDouble(k -> Math.pow(eigen.getEigenvector(k).getEntry(0), 2) / (power + 1))
                    .toArray()
        };
    }
}
