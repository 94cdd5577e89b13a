package org.rbf4j.core.internal.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A dear function of a positive number, as a polynomial on each quarter of an octave. The leading bits of the argument
 * name its piece, so a value costs one Horner's rule. A piece is made when it is first used.
 */
final class Piecewise {
    /** A singularity at zero is nine half-widths from a piece, so each term gains a factor of 18, and these 1e16. */
    private static final int TERMS = 13;

    /** The bits of a double that vary within a piece. */
    private static final int WITHIN = 50;

    private static final long FIRST = Double.doubleToRawLongBits(0x1p-100) >>> WITHIN;
    private static final long END = Double.doubleToRawLongBits(0x1p12) >>> WITHIN;

    /** Chebyshev's points, in the range -1 to 1. */
    private static final double[] NODES = IntStream.range(0, TERMS)
            .mapToDouble(k -> Math.cos(Math.PI * (k + 0.5) / TERMS))
            .toArray();

    private final DoubleUnaryOperator function;
    private final AtomicReferenceArray<double[]> pieces = new AtomicReferenceArray<>((int) (END - FIRST));

    Piecewise(DoubleUnaryOperator function) {
        this.function = function;
    }

    double at(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long piece = bits >>> WITHIN;
        if (piece < FIRST || piece >= END) {
            return function.applyAsDouble(x);
        }
        double[] made = pieces.get((int) (piece - FIRST));
        double[] c = made != null ? made : make(piece);
        double t = (bits & ((1L << WITHIN) - 1)) * 0x1p-49 - 1;
        // The even and the odd powers go side by side, which halves the wait.
        double s = t * t;
        double even = c[2] + s * (c[4] + s * (c[6] + s * (c[8] + s * (c[10] + s * c[12]))));
        double odd = c[1] + s * (c[3] + s * (c[5] + s * (c[7] + s * (c[9] + s * c[11]))));
        return c[0] + (t * odd + s * even);
    }

    /** Interpolates by Newton's divided differences, and multiplies the result out. */
    private double[] make(long piece) {
        double low = Double.longBitsToDouble(piece << WITHIN);
        double half = (Double.longBitsToDouble((piece + 1) << WITHIN) - low) / 2;
        double[] c = new double[TERMS];
        Arrays.setAll(c, k -> function.applyAsDouble(low + half * (1 + NODES[k])));
        for (int order = 1; order < TERMS; order++) {
            for (int k = TERMS - 1; k >= order; k--) {
                c[k] = (c[k] - c[k - 1]) / (NODES[k] - NODES[k - order]);
            }
        }
        for (int order = TERMS - 2; order >= 0; order--) {
            for (int k = order; k < TERMS - 1; k++) {
                c[k] -= NODES[order] * c[k + 1];
            }
        }
        pieces.set((int) (piece - FIRST), c);
        return c;
    }
}
