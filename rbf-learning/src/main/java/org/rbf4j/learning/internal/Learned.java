package org.rbf4j.learning.internal;

import com.google.common.base.Suppliers;
import com.google.common.io.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.core.internal.file.StoredKernel;
import org.rbf4j.core.internal.stencil.BatchSelector;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.learning.Recipe;
import org.rbf4j.shape.Band;

/**
 * A network as a selector, with no fallback. It knows its kernel by name and fingerprint, so a file restores it without
 * the kernel.
 */
public final class Learned implements BatchSelector {
    private static final Container FORMAT = new Container("selector", 1);

    private final String kernel;
    private final double[] fingerprint;
    private final int nodes;
    private final Band band;
    private final Recipe recipe;
    private final Scaling scaling;
    private final Layers layers;
    private final String flags;
    private final Supplier<Torch> torch;

    private Learned(
            String kernel,
            double[] fingerprint,
            int nodes,
            Band band,
            Recipe recipe,
            Scaling scaling,
            Layers layers,
            String flags) {
        this.kernel = kernel;
        this.fingerprint = fingerprint;
        this.nodes = nodes;
        this.band = band;
        this.recipe = recipe;
        this.scaling = scaling;
        this.layers = layers;
        this.flags = flags;
        torch = Suppliers.memoize(() -> Offline.run(() -> new Torch(layers)));
    }

    /** Returns a network with random weights, scaled for these examples. */
    public static Learned untrained(Purpose purpose, Examples examples, Random random) {
        Recipe recipe = examples.recipe;
        return new Learned(
                purpose.kernel().name(),
                StoredKernel.fingerprint(purpose.kernel()),
                purpose.nodes(),
                purpose.band(),
                recipe,
                Scaling.of(recipe, examples.rows),
                Layers.random(Features.count(recipe, purpose.nodes()), random),
                "--shape learned");
    }

    public Learned with(Layers layers, String flags) {
        return new Learned(kernel, fingerprint, nodes, band, recipe, scaling, layers, flags);
    }

    public Purpose purpose(List<Kernel> known) {
        return new Purpose(StoredKernel.find(kernel, fingerprint, known), nodes, band);
    }

    public Recipe recipe() {
        return recipe;
    }

    public Layers layers() {
        return layers;
    }

    Scaling scaling() {
        return scaling;
    }

    /** One thread's space for a batch. */
    private static final class Workspace {
        private final Map<Recipe, Features> features = new EnumMap<>(Recipe.class);
        private final Map<Recipe, ByteBuffer> inputs = new EnumMap<>(Recipe.class);
        private final double[] units;
        private final double[] gains;

        Workspace(StencilBatch batch) {
            units = new double[batch.capacity()];
            gains = new double[batch.capacity()];
        }
    }

    @Override
    public void select(StencilBatch batch, double[] epsilons) {
        Kernel asked = batch.basis().kernel();
        if (batch.nodes() != nodes || !asked.name().equals(kernel) || !StoredKernel.matches(asked, fingerprint)) {
            throw Purpose.mismatch(Purpose.describe(kernel, nodes, band), asked, batch.nodes(), band);
        }
        Workspace space = batch.scratch(Workspace.class, Workspace::new);
        Features features =
                space.features.computeIfAbsent(recipe, key -> Features.of(recipe, nodes, batch.dimension()));
        Torch network = torch.get();
        ByteBuffer input =
                space.inputs.computeIfAbsent(recipe, key -> Torch.direct(batch.capacity() * layers.widths[0]));
        input.clear();
        for (int lane = 0; lane < batch.size(); lane++) {
            append(features.of(batch.get(lane)), input);
            space.units[lane] = features.unit();
            space.gains[lane] = features.gain();
        }
        float[] outputs = network.predict(input, batch.size());
        for (int lane = 0; lane < outputs.length; lane++) {
            epsilons[lane] =
                    Features.epsilon(scaling.restoreOutput(outputs[lane]), space.units[lane], space.gains[lane]);
        }
    }

    private void append(double[] features, ByteBuffer input) {
        for (int i = 0; i < features.length; i++) {
            input.putFloat(scaling.apply(i, features[i]));
        }
    }

    @Override
    public String flags() {
        return flags + " --fallback off";
    }

    /** Holds the weights themselves, since those that a later release ships may differ. */
    @Override
    public String storedForm() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            FORMAT.write(bytes, this::write);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "learned " + Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    static Learned restore(String text) {
        try {
            return FORMAT.read(
                    ByteSource.wrap(Base64.getDecoder().decode(text)),
                    "The stored network",
                    in -> read(in, "--shape learned"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void write(Encoder out) throws IOException {
        out.text(kernel);
        out.numbers(fingerprint);
        out.integer(nodes);
        out.number(band.low());
        out.number(band.high());
        out.text(recipe.toString());
        scaling.write(out);
        layers.write(out);
    }

    public static Learned read(Decoder in, String flags) throws IOException {
        String kernel = in.text();
        double[] fingerprint = in.numbers();
        int nodes = in.integer();
        Band band = new Band(in.number(), in.number());
        Recipe recipe = Recipe.named(in.text());
        int inputs = Features.count(recipe, nodes);
        in.require(nodes > 1 && inputs > 0);
        return new Learned(
                kernel, fingerprint, nodes, band, recipe, Scaling.read(in, inputs), Layers.read(in, inputs), flags);
    }
}
