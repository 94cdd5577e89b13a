package org.rbf4j.shape.internal.level;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;

/** Segments on which a field changes sign. Their zeros are found all in step, so that the field is asked in bulk. */
final class Crossings {
    /** A step of this share of a segment is the last. The secant method leaves far less than its last step. */
    private static final double SETTLED = 1e-4;

    private static final int MOST_STEPS = 40;
    private static final int PART = 1 << 17;

    private Crossings() {}

    /** A segment, with the field at its ends. */
    static final class Bracket {
        private final double[] from;
        private final double[] to;
        private final boolean rises;
        private double low;
        private double high = 1;
        private double last;
        private double atLast;
        private double share;

        Bracket(double[] from, double atFrom, double[] to, double atTo) {
            this.from = from;
            this.to = to;
            rises = atFrom < 0;
            share = atFrom / (atFrom - atTo);
            last = share > 0.5 ? 1 : 0;
            atLast = share > 0.5 ? atTo : atFrom;
        }

        /** Takes the field at the current guess, and returns whether that was near enough. */
        private boolean settles(double value) {
            if (value == 0 || Double.isNaN(value)) {
                return true;
            }
            if ((value < 0) == rises) {
                low = share;
            } else {
                high = share;
            }
            double next = share - value * (share - last) / (value - atLast);
            last = share;
            atLast = value;
            share = next >= low && next <= high ? next : (low + high) / 2;
            return Math.abs(share - last) < SETTLED;
        }

        private double coordinate(int axis, double margin) {
            return from[axis] + Doubles.constrainToRange(share, margin, 1 - margin) * (to[axis] - from[axis]);
        }
    }

    /** Returns the zeros, one after another. Each is kept a share of its segment from the ends. */
    static double[] of(Lattice lattice, int count, IntFunction<Bracket> brackets, double margin) {
        int dimension = lattice.dimension;
        double[] zeros = new double[count * dimension];
        for (int first = 0; first < count; first += PART) {
            List<Bracket> part = IntStream.range(first, Math.min(count, first + PART))
                    .mapToObj(brackets)
                    .toList();
            List<Bracket> open = part;
            for (int step = 0; step < MOST_STEPS && !open.isEmpty(); step++) {
                double[] values = lattice.field.apply(Points.flat(dimension, places(open, dimension, 0)));
                List<Bracket> left = new ArrayList<>();
                for (int i = 0; i < values.length; i++) {
                    if (!open.get(i).settles(values[i])) {
                        left.add(open.get(i));
                    }
                }
                open = left;
            }
            System.arraycopy(places(part, dimension, margin), 0, zeros, first * dimension, part.size() * dimension);
        }
        return zeros;
    }

    private static double[] places(List<Bracket> brackets, int dimension, double margin) {
        double[] flat = new double[brackets.size() * dimension];
        Arrays.setAll(flat, at -> brackets.get(at / dimension).coordinate(at % dimension, margin));
        return flat;
    }
}
