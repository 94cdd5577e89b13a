package org.rbf4j.core.internal.network;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Random;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;

/**
 * The weights and biases of a fully connected network, as plain numbers. Nothing changes them once they are made.
 *
 * @param widths the number of inputs, and then of each layer's outputs
 * @param parameters each layer's weights, a row per output, and then its biases
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Layers(int[] widths, float[][] parameters) {

    /**
     * Draws as PyTorch does, uniformly within one over the root of the inputs, but from a seed that no other thread
     * shares.
     */
    public static Layers random(int[] widths, Random random) {
        float[][] parameters = new float[2 * (widths.length - 1)][];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = new float[length(widths, i)];
            for (int k = 0; k < parameters[i].length; k++) {
                parameters[i][k] = (float) (random.nextDouble(-1, 1) / Math.sqrt(widths[i / 2]));
            }
        }
        return new Layers(widths, parameters);
    }

    private static int length(int[] widths, int parameter) {
        return widths[parameter / 2 + 1] * (parameter % 2 == 0 ? widths[parameter / 2] : 1);
    }

    public Layers averagedWith(Layers other) {
        float[][] mean = new float[parameters.length][];
        for (int i = 0; i < mean.length; i++) {
            mean[i] = parameters[i].clone();
            for (int k = 0; k < mean[i].length; k++) {
                mean[i][k] = (mean[i][k] + other.parameters[i][k]) / 2;
            }
        }
        return new Layers(widths, mean);
    }

    public void write(Encoder out) throws IOException {
        out.integers(widths);
        for (float[] parameter : parameters) {
            out.floats(parameter);
        }
    }

    public static Layers read(Decoder in, int inputs, int outputs) throws IOException {
        int[] widths = in.integers();
        in.require(widths.length > 1
                && widths[0] == inputs
                && widths[widths.length - 1] == outputs
                && Ints.min(widths) > 0
                && Ints.max(widths) < 40_000);
        float[][] parameters = new float[2 * (widths.length - 1)][];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = in.floats();
            in.require(parameters[i].length == length(widths, i));
        }
        return new Layers(widths, parameters);
    }
}
