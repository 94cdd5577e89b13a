package org.rbf4j.core.internal.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Tail;

/** The least-squares polynomial on some sites. A monomial that they do not determine is left out. */
final class Trend {
    /** What is left of such a monomial, as a share of the constant's length. */
    private static final double DEPENDENT = 1e-10;

    final double[] centre;
    final double radius;
    private final int terms;

    /** Orthonormal columns, and the polynomial that each is. */
    private final List<double[]> columns = new ArrayList<>();

    private final List<double[]> polynomials = new ArrayList<>();

    Trend(Cloud sites, int degree) {
        double[][] bounds = sites.bounds();
        double[] diagonal = Vectors.plus(bounds[1], -1, bounds[0]);
        centre = Vectors.plus(bounds[0], 0.5, diagonal);
        radius = Vectors.norm(diagonal) > 0 ? Vectors.norm(diagonal) / 2 : 1;
        Tail tail = Tail.of(sites.dimension(), degree);
        terms = tail.size();
        double[][] monomials = new double[terms][sites.size()];
        for (int k = 0; k < terms; k++) {
            int own = k;
            Arrays.setAll(
                    monomials[k],
                    i -> own == 0
                            ? 1
                            : monomials[tail.parent(own)][i]
                                    * (sites.coordinate(i, tail.lastAxis(own)) - centre[tail.lastAxis(own)])
                                    / radius);
        }
        for (int k = 0; k < terms; k++) {
            double[] column = monomials[k];
            double[] polynomial = remove(column);
            Vectors.scale(polynomial, -1, 0, terms);
            polynomial[k] = 1;
            double length = Vectors.norm(column);
            if (length > DEPENDENT * Math.sqrt(column.length)) {
                Vectors.scale(column, 1 / length, 0, column.length);
                Vectors.scale(polynomial, 1 / length, 0, terms);
                columns.add(column);
                polynomials.add(polynomial);
            }
        }
    }

    /** Takes the trend out of some values, and returns its coefficients in centred and scaled coordinates. */
    double[] remove(double[] values) {
        double[] coefficients = new double[terms];
        // Gram and Schmidt's method is orthogonal to rounding the second time.
        for (int k = 0; k < 2 * columns.size(); k++) {
            double share = Vectors.dot(values, columns.get(k % columns.size()));
            Vectors.subtract(values, share, columns.get(k % columns.size()), 0, values.length);
            Vectors.subtract(coefficients, -share, polynomials.get(k % columns.size()), 0, terms);
        }
        return coefficients;
    }
}
