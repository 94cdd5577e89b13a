package org.rbf4j.learning.internal.engine;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.io.ByteSource;
import com.google.common.primitives.Ints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.core.internal.file.StoredKernel;
import org.rbf4j.core.internal.network.Layers;
import org.rbf4j.core.internal.stencil.DescribedSelector;
import org.rbf4j.core.internal.stencil.SelectorDescription;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.learning.Recipe;
import org.rbf4j.learning.internal.data.Purpose;
import org.rbf4j.learning.internal.features.Features;
import org.rbf4j.shape.Band;

/**
 * A network as a selector, with no fallback. It knows its kernel by name and fingerprint, so a file restores it without
 * the kernel.
 */
public final class Learned implements DescribedSelector {
    /** The layers after the features. */
    private static final int[] WIDTHS = {64, 64, 64, 32, 16, 1};

    private static final Container FORMAT = new Container("selector", 1);
    public static final int BATCH = 512;

    private final String kernel;
    private final double[] fingerprint;
    private final int nodes;
    private final Band band;
    private final Recipe recipe;
    private final Scaling scaling;
    private final Layers layers;

    /** The file or the shipped network that --model would name, or nothing for the default. */
    private final String origin;

    private final Supplier<Torch> torch;

    /** Direct buffers are dear, so each is lent to one thread after another. */
    private final Queue<ByteBuffer> inputs = new ConcurrentLinkedQueue<>();

    private Learned(
            String kernel,
            double[] fingerprint,
            int nodes,
            Band band,
            Recipe recipe,
            Scaling scaling,
            Layers layers,
            String origin) {
        this.kernel = kernel;
        this.fingerprint = fingerprint;
        this.nodes = nodes;
        this.band = band;
        this.recipe = recipe;
        this.scaling = scaling;
        this.layers = layers;
        this.origin = origin;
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
                Layers.random(Ints.concat(new int[] {Features.count(recipe, purpose.nodes())}, WIDTHS), random),
                "");
    }

    public Learned with(Layers layers) {
        return new Learned(kernel, fingerprint, nodes, band, recipe, scaling, layers, "");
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

    /** Returns the lesson that takes this network on from its weights. */
    public Lesson lesson(Examples examples) {
        return new Lesson(layers, Stream.of(examples.rows).map(scaling::scaled).toList(), null);
    }

    @Override
    public double epsilon(Stencil stencil) {
        double[] epsilon = new double[1];
        epsilons(List.of(stencil), epsilon);
        return epsilon[0];
    }

    @Override
    public void epsilons(List<Stencil> stencils, double[] epsilons) {
        for (int first = 0; first < stencils.size(); first += BATCH) {
            predict(stencils.subList(first, Math.min(stencils.size(), first + BATCH)), epsilons, first);
        }
    }

    private void predict(List<Stencil> stencils, double[] epsilons, int first) {
        Features features = Features.of(recipe, nodes, stencils.get(0).dimension());
        requireSuited(stencils.get(0));
        Torch network = torch.get();
        ByteBuffer input = Objects.requireNonNullElseGet(inputs.poll(), () -> Torch.direct(BATCH * layers.widths()[0]));
        input.clear();
        Features.Input[] seen = new Features.Input[stencils.size()];
        for (int i = 0; i < seen.length; i++) {
            checkArgument(
                    stencils.get(i).size() == nodes
                            && stencils.get(i).dimension() == stencils.get(0).dimension(),
                    "Stencil %s differs from the first in size or dimension. Pass like stencils together.",
                    first + i);
            seen[i] = features.of(stencils.get(i));
            scaling.put(seen[i].features(), input);
        }
        float[] outputs = network.predict(input, seen.length);
        inputs.add(input);
        for (int i = 0; i < outputs.length; i++) {
            epsilons[first + i] = seen[i].epsilon(scaling.restoreOutput(outputs[i]));
        }
    }

    private void requireSuited(Stencil stencil) {
        Kernel asked = stencil.kernel();
        // Version 1 gave an anonymous kernel an empty name.
        if (stencil.size() != nodes
                || !(kernel.isEmpty() || asked.name().equals(kernel))
                || !StoredKernel.matches(asked, fingerprint)) {
            throw Purpose.mismatch(Purpose.describe(kernel, nodes, band), asked, stencil.size(), band);
        }
    }

    @Override
    public boolean readsValues() {
        return false;
    }

    @Override
    public SelectorDescription description() {
        return SelectorDescription.of(words()).declined();
    }

    private String words() {
        return "learned" + (origin.isEmpty() ? "" : " --model " + Text.shellWord(origin));
    }

    /** Holds the weights themselves, since those that a later release ships may differ. */
    @Override
    public Optional<SelectorDescription> storedDescription() {
        return Optional.of(SelectorDescription.of(words() + " --weights " + weights()));
    }

    private String weights() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            FORMAT.write(bytes, this::write);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    static Learned restore(String text, String origin) {
        try {
            return FORMAT.read(
                    ByteSource.wrap(Base64.getDecoder().decode(text)), "The stored network", in -> read(in, origin));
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

    public static Learned read(Decoder in, String origin) throws IOException {
        String kernel = in.text();
        double[] fingerprint = in.numbers();
        int nodes = in.integer();
        Band band = new Band(in.number(), in.number());
        Recipe recipe = Recipe.named(in.text());
        int inputs = Features.count(recipe, nodes);
        in.require(nodes > 1 && inputs > 0);
        return new Learned(
                kernel, fingerprint, nodes, band, recipe, Scaling.read(in, inputs), Layers.read(in, inputs, 1), origin);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Learned that && weights().equals(that.weights());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(layers.parameters()[0]);
    }
}
