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
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.learning.Network;
import picocli.CommandLine.ArgGroup;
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

    @ArgGroup(validate = false)
    private SelectorFlags selectorFlags = new SelectorFlags();

    @Option(names = "--degree", paramLabel = "D", description = "The degree of the polynomial tail, or -1 for none.")
    private @Nullable Integer degree;

    @Option(
            names = "--smoothing",
            paramLabel = "S",
            description = "The number added to the kernel matrix's diagonal. 0 is an exact fit. A second, "
                    + "after a comma, is for slopes.")
    private @Nullable String smoothing;

    @Option(
            names = "--axes",
            paramLabel = "MAP",
            description = "none, a factor per axis as in 1,5, or a matrix as in 1,1/-5,5.")
    private @Nullable String axes;

    @Option(names = "--layout", paramLabel = "NAME", description = "nearest, blended or global.")
    private @Nullable Layout layout;

    @Option(names = "--neighbors", paramLabel = "N", description = "Nodes in a stencil or patch.")
    private @Nullable Integer neighbors;

    @Option(
            names = "--merge",
            paramLabel = "SIZE",
            description = "Average the sites in each cell of this size before fitting. 0 averages only exact repeats.")
    private @Nullable Double merging;

    @Option(
            names = "--offsets",
            paramLabel = "VARIANCE[:AXES]",
            description = "The variance of an offset for each --group, or for the sites that agree in some "
                    + "coordinates, as in 0.1:1,2. 0 tries none.")
    private @Nullable String offsets;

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
    Choices choices() throws IOException {
        Kernel chosen = kernel == null ? null : Kernels.named(kernel);
        boolean paper = isPaper();
        ShapeSelector selector = selectorFlags.selector(chosen, neighbors);
        double[] smoothings = smoothing == null ? new double[0] : Text.numbers(smoothing, "number in --smoothing");
        checkArgument(
                smoothings.length <= 2,
                "--smoothing takes one number, or one for values and one for slopes, but is %s.",
                smoothing);
        Choices choices = new Choices(
                chosen,
                selector,
                degree,
                smoothings.length == 0 ? null : smoothings[0],
                smoothings.length < 2 ? null : smoothings[1],
                axes == null ? null : Axes.parse(axes),
                layout,
                neighbors,
                merging,
                offsets == null ? null : Choices.Sharing.parse(offsets),
                Objects.requireNonNullElse(threads, Runtime.getRuntime().availableProcessors()));
        checkArgument(
                layout != Layout.GLOBAL || neighbors == null,
                "The global layout uses every site, so --neighbors has no meaning. Leave out one of the two.");
        Network network = selectorFlags.network();
        // A network fixes the kernel and the stencil, and was made for the paper's way of using them.
        if (network != null) {
            return choices.withPaperBehind(network.kernel(), network.stencilSize());
        }
        return paper ? choices.withPaperBehind(Kernels.inverseMultiquadric(), PAPER_NEIGHBORS) : choices;
    }

    /** Like {@link #over}, but if only one of the degree and the neighbours is given, the other makes room for it. */
    Rbf over(Rbf defaults, int dimension, Progress progress) throws IOException {
        Rbf method = over(defaults, progress);
        if (isPaper() || selectorFlags.network() != null || method.neighbors().isEmpty()) {
            return method;
        }
        if (neighbors == null && degree != null) {
            return method.withNeighborsForDegree(dimension);
        }
        return neighbors != null && degree == null ? method.withDegreeForNeighbors(dimension) : method;
    }

    /** Returns a command's default method with the flags' choices in place of its own. */
    Rbf over(Rbf defaults, Progress progress) throws IOException {
        return choices().over(defaults).withProgress(progress);
    }
}
