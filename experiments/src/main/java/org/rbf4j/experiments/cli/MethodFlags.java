package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.learning.Network;
import org.rbf4j.shape.ShapeSelectors;
import org.rbf4j.shape.internal.tuning.Pins;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that state a method. They mean the same for every command, and each pins one choice. */
final class MethodFlags {
    private static final int PAPER_NEIGHBORS = 10;

    @Option(
            names = "--preset",
            paramLabel = "paper",
            description = "The paper's method: imq, constant tail, 10 nearest nodes, conditioned in 11,11.5, "
                    + "exact, no axis scaling.")
    private @Nullable String preset;

    @Option(
            names = "--kernel",
            paramLabel = "NAME",
            description = "imq, gaussian, matern, multiquadric, wendland, thin-plate or polyharmonic, with a "
                    + "parameter as in matern:1.5; or your own from RBF_CLASSPATH.")
    private @Nullable String kernel;

    @Mixin
    private SelectorFlags selectorFlags = new SelectorFlags();

    @Option(names = "--degree", paramLabel = "D", description = "The degree of the polynomial tail, or -1 for none.")
    private @Nullable Integer degree;

    @Option(
            names = "--smoothing",
            paramLabel = "S",
            description = "The number added to the kernel matrix's diagonal. 0 is an exact fit.")
    private @Nullable Double smoothing;

    @Option(
            names = "--axes",
            paramLabel = "MAP",
            description = "none, a factor per axis as in 1,5, or a matrix as in 1,1/-5,5.")
    private @Nullable String axes;

    @Option(names = "--layout", paramLabel = "NAME", description = "nearest, blended or global.")
    private @Nullable Layout layout;

    @Option(names = "--neighbors", paramLabel = "N", description = "Nodes in a stencil or patch.")
    private @Nullable Integer neighbors;

    @Option(names = "--threads", paramLabel = "N", description = "By default, one per core.")
    private @Nullable Integer threads;

    boolean isPaper() {
        return isPaper(preset);
    }

    static boolean isPaper(@Nullable String preset) {
        checkArgument(
                preset == null || preset.equalsIgnoreCase("paper"),
                "The only preset is 'paper', but --preset is '%s'.",
                preset);
        return preset != null;
    }

    /** Refuses the flags that only a fit can use, for a command that stops at epsilon. */
    void requireOnlyShapeFlags(String command, boolean sizesStencils) {
        checkArgument(
                axes == null && layout == null && (sizesStencils || neighbors == null),
                "The %s command takes stencils as they are. Leave out --axes, --layout%s.",
                command,
                sizesStencils ? "" : " and --neighbors");
        checkArgument(
                !sizesStencils || (degree == null && smoothing == null),
                "The %s command labels with the constant tail. Leave out --degree and --smoothing.",
                command);
    }

    /** Returns whether any flag says anything about the method. */
    boolean statesMethod() {
        return selectorFlags.isGiven()
                || Stream.of(preset, kernel, degree, smoothing, axes, layout, neighbors)
                        .anyMatch(Objects::nonNull);
    }

    SelectorFlags selectorFlags() {
        return selectorFlags;
    }

    /** Returns the choices that the flags make, with the preset filling in behind them. */
    Pins pins(Progress progress) throws IOException {
        Kernel chosen = kernel == null ? null : Kernels.named(kernel);
        boolean paper = isPaper();
        ShapeSelector selector = selectorFlags.selector(chosen, neighbors);
        Pins pins = new Pins(
                chosen,
                selector,
                degree,
                smoothing,
                axes == null ? null : Axes.parse(axes),
                layout,
                neighbors,
                threads == null ? Parallel.cores() : Parallel.checked(threads),
                progress);
        checkArgument(
                layout != Layout.GLOBAL || neighbors == null,
                "The global layout uses every site, so --neighbors has no meaning. Leave out one of the two.");
        Network network = selectorFlags.network();
        // A network fixes the kernel and the stencil, and was made for the paper's way of using them.
        if (network != null) {
            return withPaperBehind(pins, network.kernel(), network.stencilSize());
        }
        return paper ? withPaperBehind(pins, Kernels.inverseMultiquadric(), PAPER_NEIGHBORS) : pins;
    }

    private static Pins withPaperBehind(Pins pins, Kernel paperKernel, int paperNeighbors) {
        Kernel kernel = Objects.requireNonNullElse(pins.kernel(), paperKernel);
        return new Pins(
                kernel,
                pins.selector() == null && kernel.hasShape() ? ShapeSelectors.conditioned() : pins.selector(),
                Objects.requireNonNullElse(pins.degree(), Math.max(0, kernel.minimumDegree())),
                Objects.requireNonNullElse(pins.smoothing(), 0.0),
                Objects.requireNonNullElse(pins.axes(), Axes.identity()),
                Objects.requireNonNullElse(pins.layout(), Layout.NEAREST),
                Objects.requireNonNullElse(pins.neighbors(), paperNeighbors),
                pins.threads(),
                pins.progress());
    }

    /** Like {@link #over}, but if only one of the degree and the neighbours is given, the other makes room for it. */
    Rbf over(Rbf defaults, int dimension, Progress progress) throws IOException {
        Rbf method = over(defaults, progress);
        if (isPaper() || selectorFlags.network() != null || method.neighbors().isEmpty()) {
            return method;
        }
        if (neighbors == null && degree != null) {
            return method.withNeighbors(
                    Math.max(method.neighbors().getAsInt(), Tail.ampleNodes(dimension, method.degree())));
        }
        return neighbors != null && degree == null
                ? method.withDegree(Tail.degreeFor(
                        dimension, method.degree(), Math.max(2, method.kernel().minimumDegree()), neighbors))
                : method;
    }

    /** Returns a command's default method with the flags' choices in place of its own. */
    Rbf over(Rbf defaults, Progress progress) throws IOException {
        Pins pins = pins(progress);
        Kernel proposed = pins.selector() != null && !defaults.kernel().hasShape()
                ? Kernels.inverseMultiquadric()
                : defaults.kernel();
        Rbf method = pins.recipe(
                proposed,
                defaults.selector().orElse(ShapeSelectors.conditioned()),
                defaults.degree(),
                defaults.smoothing());
        if (pins.neighbors() == null && defaults.neighbors().isPresent()) {
            method = method.withNeighbors(defaults.neighbors().getAsInt());
        }
        return method.withAxes(Objects.requireNonNullElse(pins.axes(), defaults.axes()))
                .withLayout(Objects.requireNonNullElse(pins.layout(), defaults.layout()))
                .withProgress(progress);
    }
}
