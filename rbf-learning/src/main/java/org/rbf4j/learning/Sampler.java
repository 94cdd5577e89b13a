package org.rbf4j.learning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Shapes;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.learning.internal.data.Labelled;
import org.rbf4j.learning.internal.data.Purpose;
import org.rbf4j.learning.internal.data.Stencils;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.ShapeSelectors;

/** An immutable recipe for a data set. It starts from the inverse multiquadric, ten nodes and the paper's band. */
public final class Sampler {
    private static final int MOST_STENCILS = 10_000_000;
    private static final int HIGHEST_DIMENSION = 100;

    private final boolean paper;
    private Purpose purpose = new Purpose(Kernels.inverseMultiquadric(), 10, Band.PAPER);
    private int[] dimensions;
    private int count;
    private long seed = 1;
    private @Nullable ShapeSelector labeller;
    private ToDoubleFunction<Point> values =
            p -> Math.exp(Math.sin(Math.PI * Arrays.stream(p.toArray()).sum()));
    private int threads = Parallel.cores();
    private Progress progress = Progress.none();

    private Sampler(boolean paper, int... dimensions) {
        this.paper = paper;
        this.dimensions = dimensions;
    }

    /** Returns the paper's Algorithm 1: 6,300 random stencils in 1-D and 12,000 in 2-D, labelled by Adam. */
    public static Sampler paper() {
        return new Sampler(true, 1, 2);
    }

    /**
     * Returns 20,000 stencils in each of one to three dimensions: random, on grids, on jittered grids and at
     * boundaries. Each is labelled for the middle of the band, which leaves a network the most room for error.
     */
    public static Sampler mixed() {
        return new Sampler(false, 1, 2, 3);
    }

    private Sampler with(Consumer<Sampler> change) {
        Sampler copy = new Sampler(paper, dimensions);
        copy.purpose = purpose;
        copy.count = count;
        copy.seed = seed;
        copy.labeller = labeller;
        copy.values = values;
        copy.threads = threads;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }

    /** Sets the kernel, which must have a shape. */
    public Sampler withKernel(Kernel kernel) {
        return with(copy -> copy.purpose = new Purpose(kernel, purpose.nodes(), purpose.band()));
    }

    /** Sets the number of nodes in a stencil, from 2 to 200. */
    public Sampler withStencilSize(int nodes) {
        return with(copy -> copy.purpose = new Purpose(purpose.kernel(), nodes, purpose.band()));
    }

    /** Sets the band. */
    public Sampler withBand(Band band) {
        return with(copy -> copy.purpose = new Purpose(purpose.kernel(), purpose.nodes(), band));
    }

    /** Sets the dimensions, each from 1 to 100. */
    public Sampler withDimensions(int... dimensions) {
        checkArgument(
                dimensions.length > 0 && Ints.min(dimensions) >= 1 && Ints.max(dimensions) <= HIGHEST_DIMENSION,
                "Each dimension must be from 1 to %s, but they are %s.",
                HIGHEST_DIMENSION,
                Arrays.toString(dimensions));
        return with(
                copy -> copy.dimensions = Arrays.stream(dimensions).distinct().toArray());
    }

    /** Sets the number of stencils in each dimension, up to ten million. */
    public Sampler withCount(int count) {
        checkArgument(
                count >= 1 && count <= MOST_STENCILS,
                "The number of stencils must be from 1 to %s, but is %s.",
                MOST_STENCILS,
                count);
        return with(copy -> copy.count = count);
    }

    /** Sets the seed. */
    public Sampler withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Sets the selector that gives the labels. */
    public Sampler withLabeller(ShapeSelector labeller) {
        return with(copy -> copy.labeller = requireNonNull(labeller));
    }

    /**
     * Sets the function that a labeller such as Rippa's reads. The default is exp(sin(pi × the sum of the
     * coordinates)).
     */
    public Sampler withValues(ToDoubleFunction<Point> values) {
        return with(copy -> copy.values = requireNonNull(values));
    }

    /** Sets the number of threads, which does not change the result. */
    public Sampler withThreads(int threads) {
        return with(copy -> copy.threads = Parallel.checked(threads));
    }

    /** Sets the listener that hears of long work. */
    public Sampler withProgress(Progress progress) {
        return with(copy -> copy.progress = requireNonNull(progress));
    }

    /**
     * Draws and labels the stencils.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public DataSet generate() {
        Memory.require(
                Arrays.stream(dimensions)
                        .mapToDouble(d -> countIn(d) * (100 + 40.0 * d * purpose.nodes()))
                        .sum(),
                "This data set",
                "Ask for fewer stencils");
        Band band = purpose.band();
        double slack = (band.high() - band.low()) / (band.high() > 13 ? 4 : 25);
        ShapeSelector selector = labeller != null
                ? labeller
                : paper
                        ? ShapeSelectors.adam(band)
                        : ShapeSelectors.conditioned(new Band(band.middle() - slack, band.middle() + slack));
        List<Labelled> samples = new ArrayList<>();
        for (int dimension : dimensions) {
            samples.addAll(generate(dimension, selector));
        }
        String source = format(
                "%s stencils in dimensions %s, seed %d, labelled by %s",
                paper ? "paper" : "mixed", Ints.join(",", dimensions), seed, "--shape " + selector.name());
        return new DataSet(purpose, samples, List.of(source));
    }

    private int countIn(int dimension) {
        return count > 0 ? count : !paper ? 20_000 : dimension == 1 ? 6300 : 12_000;
    }

    private List<Labelled> generate(int dimension, ShapeSelector selector) {
        int nodes = purpose.nodes();
        Points[] stencils = new Points[countIn(dimension)];
        Meter meter = new Meter(progress, "drawing in " + dimension + "-D", stencils.length);
        Parallel.ranges(stencils.length, 256, threads, () -> (from, to) -> {
            for (int i = from; i < to; i++) {
                stencils[i] =
                        paper ? Stencils.paper(seed, dimension, nodes, i) : Stencils.mixed(seed, dimension, nodes, i);
            }
            meter.add(to - from);
        });
        Points all = Points.flat(
                dimension,
                Stream.of(stencils)
                        .flatMapToDouble(stencil -> Arrays.stream(stencil.toFlatArray()))
                        .toArray());
        List<int[]> runs = IntStream.range(0, stencils.length)
                .mapToObj(i -> IntStream.range(i * nodes, (i + 1) * nodes).toArray())
                .toList();
        Shapes shapes = Rbf.of(purpose.kernel(), selector)
                .withThreads(threads)
                .withProgress(progress)
                .shapes(all, runs, all.map(values));
        return IntStream.range(0, stencils.length)
                .mapToObj(i -> new Labelled(stencils[i], shapes.epsilon(i)))
                .toList();
    }
}
