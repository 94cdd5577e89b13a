package org.rbf4j.imaging.internal.area;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;

/** Gauss's rule on each quarter of a pixel, since a rough kernel has a cusp in the middle. */
final class PixelRule {
    /** For the modes of the central pixel. */
    static final PixelRule FINE = new PixelRule(
            new double[] {-0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526},
            new double[] {0.3478548451374538, 0.6521451548625461, 0.6521451548625461, 0.3478548451374538});

    /** For means. */
    static final PixelRule COARSE =
            new PixelRule(new double[] {-Math.sqrt(1 / 3.0), Math.sqrt(1 / 3.0)}, new double[] {1, 1});

    final int size;
    /** The places, from the pixel's centre, and their weights. */
    final double[] x;

    final double[] y;
    final double[] weights;

    private PixelRule(double[] places, double[] shares) {
        int side = 2 * places.length;
        IntToDoubleFunction place = i -> (places[i % places.length] + (i < places.length ? -1 : 1)) / 4;
        size = side * side;
        x = IntStream.range(0, size)
                .mapToDouble(i -> place.applyAsDouble(i % side))
                .toArray();
        y = IntStream.range(0, size)
                .mapToDouble(i -> place.applyAsDouble(i / side))
                .toArray();
        weights = IntStream.range(0, size)
                .mapToDouble(i -> shares[i % shares.length] * shares[i / side % shares.length] / 16)
                .toArray();
    }

    /** Returns the coefficients of P_a(across) P_b(down) in functions whose values at the places start at a row. */
    double[] moments(double[][] values, int first, int a, int b) {
        double[] moments = new double[values[0].length];
        for (int i = 0; i < size; i++) {
            double projector = (2 * a + 1) * (2 * b + 1) * Modes.legendre(a, 2 * x[i]) * Modes.legendre(b, 2 * y[i]);
            Vectors.subtract(moments, -weights[i] * projector, values[first + i], 0, moments.length);
        }
        return moments;
    }
}
