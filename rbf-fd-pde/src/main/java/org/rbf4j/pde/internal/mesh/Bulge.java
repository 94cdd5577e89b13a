package org.rbf4j.pde.internal.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;

/**
 * The way from a flat facet to a curved wall, as a polynomial through a lattice of points. Two facets agree along their
 * edge if they agree at its lattice points, so the curved wall has no cracks.
 */
public record Bulge(int degree, List<int[]> lattice, List<double[]> shifts) {
    public static final Bulge NONE = new Bulge(0, List.of(), List.of());

    /** The degree for a wall whose true shape is known. It is then right to the fifth order. */
    public static final int SMOOTH = 4;

    /** A shift below this share of a facet's size is rounding. */
    private static final double FLAT = 1e-11;

    /** Takes the facet's corners, and a function from barycentric coordinates and their point to the wall's point. */
    public static Bulge of(double[][] corners, int degree, BinaryOperator<double[]> wall) {
        List<int[]> lattice = new ArrayList<>();
        List<double[]> shifts = new ArrayList<>();
        double size = Vectors.norm(Vectors.plus(corners[0], -1, corners[corners.length - 1]));
        for (int a = 0; a < degree && corners.length > 1; a++) {
            for (int b = 0; b < degree && a + b <= degree; b++) {
                int[] steps = {a, b, degree - a - b};
                if (corners.length == 2 ? steps[2] == 0 : steps[2] < degree) {
                    double[] shares = IntStream.range(0, corners.length)
                            .mapToDouble(k -> (double) steps[k] / degree)
                            .toArray();
                    double[] flat = new double[corners[0].length];
                    for (int k = 0; k < corners.length; k++) {
                        Vectors.subtract(flat, -shares[k], corners[k], 0, flat.length);
                    }
                    double[] shift = Vectors.plus(wall.apply(shares, flat.clone()), -1, flat);
                    if (Vectors.norm(shift) > FLAT * size + 8 * Math.ulp(Vectors.largest(flat))) {
                        lattice.add(steps);
                        shifts.add(shift);
                    }
                }
            }
        }
        return shifts.isEmpty() ? NONE : new Bulge(degree, lattice, shifts);
    }

    public boolean isCurved() {
        return degree > 0;
    }

    /**
     * Writes the shift at some barycentric coordinates, and its derivative along the edge to each corner from the
     * first.
     */
    public void evaluate(double[] shares, double[] shift, double[][] derivatives) {
        Arrays.fill(shift, 0);
        Stream.of(derivatives).forEach(derivative -> Arrays.fill(derivative, 0));
        double[] factors = new double[shares.length];
        double[] slopes = new double[shares.length];
        for (int point = 0; point < shifts.size(); point++) {
            // Lagrange's polynomial on a simplex is a product with a factor for each coordinate.
            for (int k = 0; k < shares.length; k++) {
                factors[k] = 1;
                slopes[k] = 0;
                for (int step = 0; step < lattice.get(point)[k]; step++) {
                    slopes[k] = (slopes[k] * (degree * shares[k] - step) + factors[k] * degree) / (step + 1);
                    factors[k] *= (degree * shares[k] - step) / (step + 1);
                }
            }
            Vectors.subtract(shift, -product(factors, slopes, -1), shifts.get(point), 0, shift.length);
            for (int k = 1; k < shares.length; k++) {
                double slope = product(factors, slopes, k) - product(factors, slopes, 0);
                Vectors.subtract(derivatives[k - 1], -slope, shifts.get(point), 0, shift.length);
            }
        }
    }

    private static double product(double[] factors, double[] slopes, int differentiated) {
        double product = 1;
        for (int k = 0; k < factors.length; k++) {
            product *= k == differentiated ? slopes[k] : factors[k];
        }
        return product;
    }
}
