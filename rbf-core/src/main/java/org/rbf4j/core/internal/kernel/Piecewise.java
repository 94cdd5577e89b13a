package org.rbf4j.core.internal.kernel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A dear function of a positive number, as a polynomial on each sixteenth of an octave. The leading bits of the
 * argument name its piece, so a value costs one short polynomial. A piece is made when it is first used.
 */
final class Piecewise {
    /** A singularity at zero is 33 half-widths from a piece, so each term gains a factor of 66, and these 1e18. */
    private static final int TERMS = 10;

    /** The bits of a double that vary within a piece. */
    private static final int WITHIN = 48;

    private static final long FIRST = Double.doubleToRawLongBits(0x1p-100) >>> WITHIN;
    private static final long END = Double.doubleToRawLongBits(0x1p12) >>> WITHIN;

    /** Chebyshev's points, in the range -1 to 1. */
    private static final double[] NODES = IntStream.range(0, TERMS)
            .mapToDouble(k -> Math.cos(Math.PI * (k + 0.5) / TERMS))
            .toArray();

    private final DoubleUnaryOperator function;

    /** Two threads may make the same piece. Its final fields let either see the other's whole. */
    private final @Nullable Piece[] pieces = new Piece[(int) (END - FIRST)];

    /** The coefficients are fields, since an array's would each be checked against its length. */
    private record Piece(
            double c0,
            double c1,
            double c2,
            double c3,
            double c4,
            double c5,
            double c6,
            double c7,
            double c8,
            double c9) {
        double at(double t) {
            // Estrin's scheme, whose short chains the processor runs side by side.
            double s = t * t;
            double q = s * s;
            return c0 + (t * c1 + s * (c2 + t * c3) + q * (c4 + t * c5 + s * (c6 + t * c7) + q * (c8 + t * c9)));
        }
    }

    Piecewise(DoubleUnaryOperator function) {
        this.function = function;
    }

    double at(double x) {
        long bits = Double.doubleToRawLongBits(x);
        long piece = bits >>> WITHIN;
        if (piece < FIRST || piece >= END) {
            return function.applyAsDouble(x);
        }
        Piece made = pieces[(int) (piece - FIRST)];
        return (made != null ? made : make(piece)).at((bits & ((1L << WITHIN) - 1)) * (2.0 / (1L << WITHIN)) - 1);
    }

    /** Interpolates by Newton's divided differences, and multiplies the result out. */
    private Piece make(long piece) {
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
        Piece made = new Piece(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9]);
        pieces[(int) (piece - FIRST)] = made;
        return made;
    }
}
