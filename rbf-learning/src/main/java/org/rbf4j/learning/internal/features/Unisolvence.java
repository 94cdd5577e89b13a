package org.rbf4j.learning.internal.features;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.stencil.Tail;

/**
 * How well nodes determine polynomials of each degree: for ten in a plane, how far they are from lying on a cubic. A
 * flat kernel's smallest eigenvalues follow from this, yet no kernel and no epsilon enters it.
 *
 * <p>The monomials of each degree, weighted by the roots of their multinomial coefficients, change by an orthogonal
 * matrix when the nodes are rotated. So the singular values of what they add to the span of the lower degrees are
 * invariant. Each of the last three degrees gives five features: how many directions it adds; the sum, the product and
 * the sum of reciprocals of the squared singular values; and how much the next degree has in its weakest directions.
 */
final class Unisolvence {
    private static final int DEGREES = 3;
    private static final int PER_DEGREE = 5;
    static final int FEATURES = 1 + DEGREES * PER_DEGREE;

    /** A squared length below this is rounding: the nodes lie on a curve of that degree. */
    private static final double NEGLIGIBLE = 1e-15;

    private static final int MOST_MONOMIALS = 6000;

    private final double[][] axes;
    private final int nodes;
    private final Tail tail;
    /** Degree q has the monomials from starts[q] up to starts[q + 1]. */
    private final int[] starts;

    private final double[][] monomials;
    private final double[][] residuals;
    private final double[][] basis;
    /** The number of basis vectors up to and including each degree. */
    private final int[] ranks;

    private final double[][] factor;
    private final double[] vector;

    /** Takes the array in which the scaled coordinates will stand, by axis and node. */
    Unisolvence(double[][] axes) {
        this.axes = axes;
        nodes = axes[0].length;
        List<Integer> ends = new ArrayList<>(List.of(0, 1));
        for (int q = 1; q <= Math.min(nodes, 40) && (long) ends.get(q) * (axes.length + q) / q <= MOST_MONOMIALS; q++) {
            ends.add(Tail.terms(axes.length, q));
        }
        checkArgument(
                ends.size() > 3, "A learned selector serves up to 100 dimensions, but the nodes have %s.", axes.length);
        starts = Ints.toArray(ends);
        tail = Tail.of(axes.length, starts.length - 2);
        monomials = new double[tail.size()][nodes];
        residuals = new double[tail.size() - starts[starts.length - 2]][nodes];
        basis = new double[nodes][nodes];
        ranks = new int[starts.length];
        factor = new double[nodes][nodes];
        vector = new double[nodes];
        Arrays.fill(monomials[0], 1);
        Arrays.fill(basis[0], 1 / Math.sqrt(nodes));
        ranks[0] = 1;
    }

    /** Writes the features, and returns the degree at which the span is complete. */
    int describe(double[] features, int at) {
        int degree = 0;
        evaluate(1);
        while (ranks[degree] < nodes
                && degree + 3 < starts.length
                && (degree == 0 || ranks[degree] > ranks[degree - 1])) {
            degree++;
            extendBasis(degree);
            evaluate(degree + 1);
        }
        Arrays.fill(features, at, at + FEATURES, 0);
        features[at] = degree;
        for (int back = 0; back < Math.min(DEGREES, degree); back++) {
            measure(degree - back, features, at + 1 + back * PER_DEGREE);
        }
        return degree;
    }

    private void evaluate(int degree) {
        for (int k = starts[degree]; k < starts[degree + 1]; k++) {
            double[] x = axes[tail.lastAxis(k)];
            double[] parent = monomials[tail.parent(k)];
            double weight = Math.sqrt((double) degree / tail.exponent(k, tail.lastAxis(k)));
            for (int i = 0; i < nodes; i++) {
                monomials[k][i] = weight * parent[i] * x[i];
            }
        }
    }

    /** Gram-Schmidt, taking the longest residual first. */
    private void extendBasis(int degree) {
        int count = starts[degree + 1] - starts[degree];
        int rank = ranks[degree - 1];
        for (int k = 0; k < count; k++) {
            System.arraycopy(monomials[starts[degree] + k], 0, residuals[k], 0, nodes);
            for (int b = 0; b < rank; b++) {
                remove(residuals[k], basis[b]);
            }
        }
        for (; rank < nodes && count > 0; rank++) {
            int longest = 0;
            double square = 0;
            for (int k = 0; k < count; k++) {
                double own = Vectors.dot(residuals[k], residuals[k]);
                longest = own > square ? k : longest;
                square = Math.max(square, own);
            }
            if (square < NEGLIGIBLE) {
                break;
            }
            adopt(residuals[longest], square, rank);
            System.arraycopy(residuals[--count], 0, residuals[longest], 0, nodes);
            for (int k = 0; k < count; k++) {
                remove(residuals[k], basis[rank]);
            }
        }
        ranks[degree] = rank;
    }

    private void adopt(double[] residual, double square, int rank) {
        // A short residual has lost its orthogonality to cancellation.
        for (int b = 0; square < 1e-4 && b < rank; b++) {
            remove(residual, basis[b]);
        }
        System.arraycopy(residual, 0, basis[rank], 0, nodes);
        Vectors.scale(basis[rank], 1 / Math.sqrt(square), 0, nodes);
    }

    /**
     * With T the degree's monomials in its new basis vectors, and U the next degree's, this describes C = TT' and U.
     */
    private void measure(int degree, double[] features, int at) {
        int first = ranks[degree - 1];
        int size = ranks[degree] - first;
        if (size == 0) {
            return;
        }
        for (int i = 0; i < size; i++) {
            Arrays.fill(factor[i], 0, size, 0);
        }
        for (int k = starts[degree]; k < starts[degree + 1]; k++) {
            project(k, first, size);
            for (int i = 0; i < size; i++) {
                Vectors.subtract(factor[i], -vector[i], vector, 0, i + 1);
            }
        }
        double trace = 0;
        double determinant = 1;
        for (int i = 0; i < size; i++) {
            trace += factor[i][i];
            forward(factor[i], i);
            factor[i][i] = Math.sqrt(
                    Math.max(factor[i][i] - Vectors.dot(factor[i], factor[i], 0, i), NEGLIGIBLE * NEGLIGIBLE));
            determinant *= factor[i][i];
        }
        double inverseTrace = 0;
        for (int j = 0; j < size; j++) {
            Arrays.fill(vector, 0, size, 0);
            vector[j] = 1;
            inverseTrace += forward(vector, size);
        }
        double next = 0;
        for (int k = starts[degree + 1]; k < starts[degree + 2]; k++) {
            project(k, first, size);
            next += forward(vector, size);
        }
        features[at] = size;
        features[at + 1] = Math.log(trace);
        features[at + 2] = Math.log(Math.max(determinant, Double.MIN_NORMAL)) / size;
        features[at + 3] = Math.log(inverseTrace);
        // Symmetric nodes leave nothing of the next degree here, and the logarithm must not magnify the rounding.
        features[at + 4] = Math.log(1 + next);
    }

    private void project(int monomial, int first, int size) {
        for (int i = 0; i < size; i++) {
            vector[i] = Vectors.dot(basis[first + i], monomials[monomial]);
        }
    }

    /** Solves with the first rows of C's Cholesky factor in place, and returns the solution's squared length. */
    private double forward(double[] x, int size) {
        double square = 0;
        for (int i = 0; i < size; i++) {
            x[i] = (x[i] - Vectors.dot(factor[i], x, 0, i)) / factor[i][i];
            square += x[i] * x[i];
        }
        return square;
    }

    private void remove(double[] x, double[] unit) {
        Vectors.subtract(x, Vectors.dot(x, unit), unit, 0, nodes);
    }
}
