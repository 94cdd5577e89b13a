package org.rbf4j.core.internal.network;

import java.io.IOException;
import java.util.Arrays;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;

/**
 * Stencils that weigh the same samples for the same outputs. A mixture gives a share to each but the first, which takes
 * the rest of one. So whatever all the stencils get right, every mixture does too.
 *
 * @param stencils each stencil's weights, by output and then by sample
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record StencilBank(int samples, int outputs, float[][] stencils) {
    /** Returns the number of shares in a mixture. */
    public int shares() {
        return stencils.length - 1;
    }

    /** Returns the linear layer that turns a mixture's shares into its weights. */
    public Layers layer() {
        float[] first = stencils[0];
        float[] departures = new float[first.length * shares()];
        for (int i = 0; i < departures.length; i++) {
            departures[i] = stencils[1 + i % shares()][i / shares()] - first[i / shares()];
        }
        return new Layers(new int[] {shares(), first.length}, new float[][] {departures, first});
    }

    /** Returns a network that gives weights where another gives shares. Two linear layers in a row are one. */
    Layers folded(Layers network) {
        int last = network.parameters().length - 2;
        int hidden = network.widths()[last / 2];
        float[][] bank = layer().parameters();
        float[][] parameters = network.parameters().clone();
        parameters[last] = new float[bank[1].length * hidden];
        parameters[last + 1] = bank[1].clone();
        for (int row = 0; row < bank[1].length; row++) {
            for (int share = 0; share < shares(); share++) {
                float departure = bank[0][row * shares() + share];
                for (int i = 0; i < hidden; i++) {
                    parameters[last][row * hidden + i] += departure * network.parameters()[last][share * hidden + i];
                }
                parameters[last + 1][row] += departure * network.parameters()[last + 1][share];
            }
        }
        int[] widths = network.widths().clone();
        widths[widths.length - 1] = bank[1].length;
        return new Layers(widths, parameters);
    }

    boolean sameAs(StencilBank other) {
        return samples == other.samples && Arrays.deepEquals(stencils, other.stencils);
    }

    void write(Encoder out) throws IOException {
        out.integer(samples);
        out.integer(outputs);
        out.integer(stencils.length);
        for (float[] stencil : stencils) {
            out.floats(stencil);
        }
    }

    static StencilBank read(Decoder in) throws IOException {
        StencilBank bank = new StencilBank(in.integer(), in.integer(), new float[in.count()][]);
        in.require(bank.samples > 0 && bank.outputs > 0 && bank.shares() > 0);
        for (int i = 0; i < bank.stencils.length; i++) {
            bank.stencils[i] = in.floats();
            in.require(bank.stencils[i].length == (long) bank.samples * bank.outputs);
        }
        return bank;
    }
}
