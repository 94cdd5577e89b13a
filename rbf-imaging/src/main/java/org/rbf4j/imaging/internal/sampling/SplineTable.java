package org.rbf4j.imaging.internal.sampling;

import java.util.stream.IntStream;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;

/** The weights of one-dimensional RBF interpolation on a short run of pixels, tabulated finely along the whole run. */
public final class SplineTable {
    public static final int TAPS = 6;
    private static final int PHASES = 256;

    public final int taps;
    /** From a pixel before the first tap to one after the last. */
    private final double[][] table;

    /** Two taps are linear interpolation, and more are a natural cubic spline. */
    public SplineTable(int taps) {
        this.taps = taps;
        Points targets = Points.onLine(Points.ticks(-1, taps, (taps + 1) * PHASES + 1));
        Points nodes = Points.onLine(IntStream.range(0, taps).asDoubleStream().toArray());
        table = PixelPoints.dense(
                Rbf.of(Kernels.polyharmonic(taps == 1 ? 1 : 3)).weights(Operator.value(), nodes, targets));
    }

    /** Returns the first tap for a place on an axis of this many pixels. Near an edge the run stays inside. */
    public int first(double place, int size) {
        return Math.max(0, Math.min(size - taps, (int) (place + 1) - 1 - (taps - 1) / 2));
    }

    /** Writes the weights at a distance from the first tap. */
    public void weights(double offset, double[] weights) {
        double at = (offset + 1) * PHASES;
        double[] below = table[(int) at];
        double[] above = table[(int) at + 1];
        double share = at - (int) at;
        for (int k = 0; k < taps; k++) {
            weights[k] = below[k] + share * (above[k] - below[k]);
        }
    }

    /** Returns the weight of a pixel at a signed distance, far from any edge: the cardinal function. */
    public double at(double distance) {
        double size = Math.abs(distance);
        int tap = (taps - 1) / 2 - (int) size;
        double[] weights = new double[taps];
        weights(Math.floorDiv(taps - 1, 2) + size - (int) size, weights);
        return tap < 0 ? 0 : weights[tap];
    }
}
