package org.rbf4j.core.internal.network;

import java.util.Arrays;

/**
 * One thread's forward pass through {@link Layers}, with a rectifier between each two. It is written by hand so that
 * running a network needs no native library. Each unit has an array with a lane for each input of the batch, and the
 * innermost loops run along the lanes, which Java 17 vectorises unaided. No lane depends on another.
 */
public final class Forward {
    /**
     * Long enough to hide the scalar ends of a vector loop, and short enough for four inputs to stay in the first
     * cache. With its header an array then fills whole cache lines, so arrays that are made together are aligned alike.
     */
    public static final int LANES = 1036;

    private final Layers layers;

    /** The layers write to these two in turn. */
    private final float[][][] units;

    public Forward(Layers layers) {
        this.layers = layers;
        units = new float[2][Arrays.stream(layers.widths()).max().orElseThrow()][LANES];
    }

    /**
     * Takes the inputs by feature and lane. Returns the outputs likewise, first in arrays that the next call reuses.
     */
    public float[][] apply(float[][] inputs, int count) {
        int[] widths = layers.widths();
        float[][] from = inputs;
        for (int layer = 0; layer < widths.length - 1; layer++) {
            float[][] to = units[layer % 2];
            float[] weights = layers.parameters()[2 * layer];
            int width = widths[layer];
            int height = widths[layer + 1];
            for (int unit = 0; unit < height; unit++) {
                Arrays.fill(to[unit], 0, count, layers.parameters()[2 * layer + 1][unit]);
            }
            for (int k = 0; k + 4 <= width; k += 4) {
                for (int unit = 0; unit < height; unit++) {
                    addFour(to[unit], weights, unit * width + k, from, k, count);
                }
            }
            for (int unit = 0; unit < height; unit++) {
                for (int k = width / 4 * 4; k < width; k++) {
                    add(to[unit], weights[unit * width + k], from[k], count);
                }
                if (layer < widths.length - 2) {
                    rectify(to[unit], count);
                }
            }
            from = to;
        }
        return from;
    }

    private static void addFour(float[] sums, float[] weights, int first, float[][] inputs, int k, int count) {
        float a = weights[first];
        float b = weights[first + 1];
        float c = weights[first + 2];
        float d = weights[first + 3];
        float[] p = inputs[k];
        float[] q = inputs[k + 1];
        float[] r = inputs[k + 2];
        float[] s = inputs[k + 3];
        for (int i = 0; i < count; i++) {
            sums[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
        }
    }

    /** Adds a multiple of one array to another. */
    public static void add(float[] sums, float weight, float[] input, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += weight * input[i];
        }
    }

    /** Adds the products of two arrays to a third. */
    public static void addProducts(float[] sums, float[] first, float[] second, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += first[i] * second[i];
        }
    }

    /** This equals max(x, 0), whose care for signed zeros takes several instructions more. */
    private static void rectify(float[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = 0.5f * (x[i] + Math.abs(x[i]));
        }
    }
}
