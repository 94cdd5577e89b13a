package org.rbf4j.imaging.internal.area;

import java.util.Arrays;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;

/**
 * How the new pixels of one axis cut the old ones. Inside an old pixel the surface is a sum of Legendre polynomials,
 * called modes here, and a new pixel covers parts of at most two old ones, or three if the old ones have been
 * doubled past it.
 */
final class Modes {
    final int count;

    /** The number of old pixels, and the most that lie under a new one. */
    final int source;

    final int parts;
    /** The first old pixel under each new one. */
    final int[] firsts;
    /** By mode, then for each old pixel from the first: its share in each new pixel's mean. */
    final double[][][] shares;

    private final boolean halves;

    Modes(ZoomAxis axis, int terms) {
        this(axis, 1, terms);
    }

    /** Takes old pixels that have been cut into {@code scale} each, which leaves a new one at most two wide. */
    Modes(ZoomAxis axis, int scale, int terms) {
        source = scale * axis.source();
        double step = scale * axis.step();
        halves = !axis.corners() && axis.target() == 2 * source;
        count = halves ? 2 : axis.target() == axis.source() ? 1 : terms;
        parts = step > 1 ? 3 : 2;
        firsts = new int[axis.target()];
        shares = new double[count][parts][axis.target()];
        for (int pixel = 0; pixel < firsts.length; pixel++) {
            double from = scale * axis.centre(pixel) + (scale - 1) / 2.0 - step / 2;
            firsts[pixel] = Math.max(0, Math.min(source - 1, (int) Math.floor(from + 0.5 + 1e-9)));
            for (int part = 0; part < parts; part++) {
                double low = Math.max(-0.5, from - firsts[pixel] - part);
                double high = Math.max(low, Math.min(0.5, from + step - firsts[pixel] - part));
                for (int mode = 0; mode < count; mode++) {
                    double mean = integral(mode, low, high) / step;
                    shares[mode][part][pixel] = Math.abs(mean) < 1e-11 ? 0 : mean;
                }
            }
        }
    }

    /** Returns the most old pixels that lie under a run of new ones. */
    int mostUnder(int run) {
        return Math.min(source, (int) ((long) run * source / firsts.length) + 3) + parts - 1;
    }

    /** Writes the means over a run of new pixels, given each mode from the old pixel under the first on. */
    void spread(double[][] modes, int left, int right, double[] into) {
        if (halves) {
            // A run starts on an even pixel, and the first mode's mean over a half is a half.
            double[] means = modes[0];
            double[] slopes = modes[1];
            for (int x = 0; x < (right - left) / 2; x++) {
                into[2 * x] = means[x] - slopes[x] / 2;
                into[2 * x + 1] = means[x] + slopes[x] / 2;
            }
            return;
        }
        Arrays.fill(into, 0);
        int origin = firsts[left];
        for (int mode = 0; mode < count; mode++) {
            double[] onFirst = shares[mode][0];
            double[] onSecond = shares[mode][1];
            double[] line = modes[mode];
            for (int x = left; x < right; x++) {
                into[x - left] += onFirst[x] * line[firsts[x] - origin] + onSecond[x] * line[firsts[x] - origin + 1];
            }
            for (int x = left; x < right && parts > 2; x++) {
                into[x - left] += shares[mode][2][x] * line[firsts[x] - origin + 2];
            }
        }
    }

    /** Returns how much of a polynomial goes into a mode. Over halves, all odd ones act alike and even ones vanish. */
    double fold(int degree, int mode) {
        return halves && mode == 1 && degree % 2 == 1
                ? integral(degree, 0, 0.5) / integral(1, 0, 0.5)
                : degree == mode ? 1 : 0;
    }

    /** Returns the integral of P_degree(2 t) between two places in a pixel, which runs from -1/2 to 1/2. */
    private static double integral(int degree, double from, double to) {
        return (antiderivative(degree, 2 * to) - antiderivative(degree, 2 * from)) / 2;
    }

    private static double antiderivative(int degree, double x) {
        return (legendre(degree + 1, x) - legendre(degree - 1, x)) / (2 * degree + 1);
    }

    /** Returns P_degree(x), by Bonnet's recurrence. */
    static double legendre(int degree, double x) {
        double previous = 0;
        double current = 1;
        for (int n = 0; n < degree; n++) {
            double next = ((2 * n + 1) * x * current - n * previous) / (n + 1);
            previous = current;
            current = next;
        }
        return current;
    }
}
