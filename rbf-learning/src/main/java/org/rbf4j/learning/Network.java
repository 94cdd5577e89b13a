package org.rbf4j.learning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.learning.internal.data.Labelled;
import org.rbf4j.learning.internal.data.Purpose;
import org.rbf4j.learning.internal.engine.Learned;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Fallback;

/** A trained, immutable network that predicts epsilon for one kernel, stencil size and band, in any dimension. */
public final class Network {
    private static final Container FORMAT = new Container("network", 1);
    private static final double THETA_ABOVE_BAND = 0.5;

    final Learned learned;
    private final DataSet originals;
    private final double[] trainingLoss;
    private final double[] validationLoss;

    Network(Learned learned, DataSet originals, double[] trainingLoss, double[] validationLoss) {
        this.learned = learned;
        this.originals = originals;
        this.trainingLoss = trainingLoss;
        this.validationLoss = validationLoss;
    }

    /** Returns the default: the scale-free network in the jar. */
    public static Network shipped() {
        return shipped(Recipe.SCALE_FREE);
    }

    /** Returns a network from the jar. Both are for the inverse multiquadric, ten nodes and the paper's band. */
    public static Network shipped(Recipe recipe) {
        try (InputStream stream = requireNonNull(Network.class.getResourceAsStream(recipe + ".rbfnet"))) {
            return FORMAT.read(stream, in -> read(in, recipe == Recipe.SCALE_FREE ? "" : recipe.toString(), List.of()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns what {@code --model} means: the file of that name or, if there is none, the shipped network. */
    public static Network named(String name) throws IOException {
        boolean shipped = !Files.isRegularFile(Path.of(name))
                && Stream.of(Recipe.values())
                        .anyMatch(recipe -> recipe.toString().equalsIgnoreCase(name));
        return shipped ? shipped(Recipe.named(name)) : load(Path.of(name));
    }

    /**
     * Reads a network. Its kernel is sought among those given, and then as {@link Kernels#named} does. A file that is
     * cut, altered or from a newer release is refused as bad input.
     *
     * @throws DamagedFileException if the file is cut short, altered or of another kind
     */
    public static Network load(Path file, Kernel... kernels) throws IOException {
        return FORMAT.read(file, in -> read(in, file.toString(), List.of(kernels)));
    }

    /**
     * Reads the same from a stream, to its end, and leaves it open.
     *
     * @throws DamagedFileException if the bytes are cut short, altered or of another kind
     */
    public static Network load(InputStream stream, Kernel... kernels) throws IOException {
        return FORMAT.read(stream, in -> read(in, "", List.of(kernels)));
    }

    private static Network read(Decoder in, String origin, List<Kernel> kernels) throws IOException {
        Learned learned = Learned.read(in, origin);
        Purpose purpose = learned.purpose(kernels);
        double[] trainingLoss = in.numbers();
        double[] validationLoss = in.numbers(trainingLoss.length);
        List<String> sources = in.texts();
        List<Labelled> samples = new ArrayList<>();
        for (int i = in.count(); i > 0; i--) {
            Points nodes = Points.flat(in.integer(), in.numbers());
            in.require(nodes.size() == purpose.nodes());
            samples.add(new Labelled(nodes, in.number()));
        }
        return new Network(learned, new DataSet(purpose, samples, sources), trainingLoss, validationLoss);
    }

    /** Writes a versioned, checksummed file, whole or not at all. */
    public void save(Path file) throws IOException {
        AtomicFile.write(file, this::save);
    }

    /** Writes the same bytes to a stream, and leaves it open. */
    public void save(OutputStream stream) throws IOException {
        FORMAT.write(stream, out -> {
            learned.write(out);
            out.numbers(trainingLoss);
            out.numbers(validationLoss);
            out.texts(originals.sources());
            out.integer(originals.size());
            for (Labelled sample : originals.samples) {
                out.integer(sample.nodes().dimension());
                out.numbers(sample.nodes().toFlatArray());
                out.number(sample.epsilon());
            }
        });
    }

    /** Returns the network inside a fallback whose theta is half above the band, which is 12 for the paper's. */
    public Fallback selector() {
        return Fallback.around(learned, band().high() + THETA_ABOVE_BAND, band());
    }

    /**
     * Returns the network alone. It is safe to use from many threads, and refuses stencils that it was not made for.
     */
    public ShapeSelector unguarded() {
        return learned;
    }

    /** Refuses a use that the network was not made for, with the commands that would make the right one. */
    public void requireFor(Kernel kernel, int stencilSize, Band band) {
        if (!originals.purpose.matches(new Purpose(kernel, stencilSize, band))) {
            throw Purpose.mismatch(originals.purpose.toString(), kernel, stencilSize, band);
        }
    }

    /**
     * Returns log10 of the condition number that the network alone gives each stencil, or infinity where it gives no
     * usable epsilon.
     */
    public double[] log10Conditions(DataSet data) {
        requireFor(data.kernel(), data.stencilSize(), band());
        double[] conditions = new double[data.size()];
        Collection<List<Integer>> byDimension = IntStream.range(0, data.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> data.nodes(i).dimension()))
                .values();
        for (List<Integer> like : byDimension) {
            for (List<Integer> members : Lists.partition(like, Learned.BATCH)) {
                Parallel.checkpoint();
                List<Stencil> stencils = members.stream()
                        .map(i -> Stencil.of(kernel(), data.nodes(i)))
                        .toList();
                double[] epsilons = new double[members.size()];
                learned.epsilons(stencils, epsilons);
                for (int i = 0; i < epsilons.length; i++) {
                    boolean usable = epsilons[i] > 0 && Double.isFinite(epsilons[i]);
                    conditions[members.get(i)] =
                            usable ? stencils.get(i).log10Condition(epsilons[i]) : Double.POSITIVE_INFINITY;
                }
            }
        }
        return conditions;
    }

    /** Returns the share of the stencils, from 0 to 1, that the network alone puts in its band. */
    public double shareInBand(DataSet data) {
        checkArgument(data.size() > 0, "The data set has no stencils.");
        return (double) Arrays.stream(log10Conditions(data))
                        .filter(band()::contains)
                        .count()
                / data.size();
    }

    /** Returns the kernel. */
    public Kernel kernel() {
        return originals.kernel();
    }

    /** Returns the number of nodes in a stencil. */
    public int stencilSize() {
        return originals.stencilSize();
    }

    /** Returns the band. */
    public Band band() {
        return originals.band();
    }

    /** Returns the recipe. */
    public Recipe recipe() {
        return learned.recipe();
    }

    /** Returns up to a thousand of the stencils from which the network was first made. */
    public DataSet originals() {
        return originals;
    }

    /** Returns the mean squared error in each epoch of the latest training. */
    public double[] trainingLoss() {
        return trainingLoss.clone();
    }

    /** Returns the same on the stencils that were held back. */
    public double[] validationLoss() {
        return validationLoss.clone();
    }

    @Override
    public String toString() {
        return recipe() + " network for " + originals.purpose;
    }
}
