package org.rbf4j.core.internal.network;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.support.AtomicFile;

/** A network with the bank that it mixes. The file holds both, so it outlives a change to the bank of new networks. */
public final class Mixer implements StencilNetwork {
    public static final Container FORMAT = new Container("stencil network", 1);

    /** Trained weights are near 1. Any past this are damage, and could overflow a float on the way through. */
    private static final float LARGEST_WEIGHT = 1000;

    private final StencilBank bank;
    private final Layers layers;
    private final double[] trainingLoss;
    private final double[] validationLoss;

    public Mixer(StencilBank bank, Layers layers, double[] trainingLoss, double[] validationLoss) {
        this.bank = bank;
        this.layers = layers;
        this.trainingLoss = trainingLoss;
        this.validationLoss = validationLoss;
    }

    public static Mixer of(StencilNetwork network) {
        checkArgument(network instanceof Mixer, "This network was not made by rbf4j. Load or train one.");
        return (Mixer) network;
    }

    public StencilBank bank() {
        return bank;
    }

    public Layers layers() {
        return layers;
    }

    /** Refuses a use with patches of another form. */
    public void requireFor(int features, int samples, int outputs) {
        int[] own = {layers.widths()[0], bank.samples(), bank.outputs()};
        int[] asked = {features, samples, outputs};
        checkArgument(
                Arrays.equals(own, asked),
                "The network's features, samples and outputs number %s, but %s are needed. Train a new one.",
                Arrays.toString(own),
                Arrays.toString(asked));
    }

    /** One thread's scratch space for up to {@link Forward#LANES} patches, whose index comes last in every array. */
    public final class Pass {
        private final Forward forward = new Forward(bank.folded(layers));
        private float[][] weights = new float[0][];

        /** Mixes a stencil for each patch. */
        public void choose(float[][] features, int count) {
            weights = forward.apply(features, count);
        }

        /** Moves each mixture towards the bank's first stencil, keeping a share of it from 0 to 1. */
        public void temper(float[] kept, int count) {
            float[] first = bank.stencils()[0];
            for (int k = 0; k < first.length; k++) {
                shrink(weights[k], first[k], kept, count);
            }
        }

        /** Applies those stencils, to as many sets of samples as share them. */
        public void apply(float[][] samples, float[][] outputs, int count) {
            for (int output = 0; output < outputs.length; output++) {
                Arrays.fill(outputs[output], 0);
                for (int k = 0; k < samples.length; k++) {
                    Forward.addProducts(outputs[output], weights[output * samples.length + k], samples[k], count);
                }
            }
        }
    }

    private static void shrink(float[] weights, float towards, float[] kept, int count) {
        for (int i = 0; i < count; i++) {
            weights[i] = towards + kept[i] * (weights[i] - towards);
        }
    }

    @Override
    public Mixer mergedWith(StencilNetwork original) {
        Mixer other = of(original);
        checkArgument(
                bank.sameAs(other.bank) && Arrays.equals(layers.widths(), other.layers.widths()),
                "These networks differ in their stencils or layers. Merge one with the network that it was"
                        + " retrained from.");
        return new Mixer(bank, other.layers.averagedWith(layers), trainingLoss, validationLoss);
    }

    @Override
    public double[] trainingLoss() {
        return trainingLoss.clone();
    }

    @Override
    public double[] validationLoss() {
        return validationLoss.clone();
    }

    @Override
    public void save(Path file) throws IOException {
        AtomicFile.write(file, this::save);
    }

    @Override
    public void save(OutputStream stream) throws IOException {
        FORMAT.write(stream, out -> {
            bank.write(out);
            out.integer(layers.widths()[0]);
            layers.write(out);
            out.numbers(trainingLoss);
            out.numbers(validationLoss);
        });
    }

    public static Mixer read(Decoder in) throws IOException {
        StencilBank bank = StencilBank.read(in);
        Layers layers = Layers.read(in, in.integer(), bank.shares());
        in.require(isModest(bank.stencils()) && isModest(layers.parameters()));
        double[] trainingLoss = in.numbers();
        return new Mixer(bank, layers, trainingLoss, in.numbers(trainingLoss.length));
    }

    private static boolean isModest(float[][] arrays) {
        for (float[] array : arrays) {
            for (float weight : array) {
                if (!(Math.abs(weight) <= LARGEST_WEIGHT)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return "network that mixes " + bank.stencils().length + " stencils";
    }
}
