package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Recipe;
import org.rbf4j.learning.Recorder;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Fallback;
import picocli.CommandLine.Option;

/** The flags that choose a selector, and what that selector has to report afterwards. */
final class SelectorFlags {
    @Option(
            names = "--shape",
            paramLabel = "NAME",
            description = "How epsilon is chosen: conditioned, adam, learned, hardy, franke, modified-franke, "
                    + "rippa, mle, a number, or your own from RBF_CLASSPATH.")
    private @Nullable String shape;

    @Option(
            names = "--band",
            paramLabel = "LOW,HIGH",
            description = "The range of log10 condition number for conditioned, adam and the fallback.")
    private @Nullable String band;

    @Option(
            names = "--fallback",
            paramLabel = "THETA|off",
            description = "Correct any epsilon whose log10 condition number exceeds THETA, which may be inf.")
    private @Nullable String theta;

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "The network for learned: a file, or the shipped scale-free or paper. Its kernel, "
                    + "stencil size and band apply. With zoom --edges learned, a network from --pictures.")
    private @Nullable String model;

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "Append the stencils that the fallback corrects to this data set.")
    private @Nullable Path record;

    @Option(
            names = "--candidates",
            paramLabel = "SET",
            description = "For rippa and mle: the paper's set A, B or C, or a list of epsilons.")
    private @Nullable String candidates;

    @Option(
            names = "--cap",
            paramLabel = "COND",
            description = "For rippa and mle: the largest condition number allowed. By default 1e16.")
    private @Nullable Double cap;

    private @Nullable Fallback fallback;
    private @Nullable Network network;
    private @Nullable Recorder recorder;

    /** Returns the network that the last {@link #selector} uses, if any. */
    @Nullable
    Network network() {
        return network;
    }

    /** Returns the file of --model, for a command that has a use of its own for it. It then chooses no selector. */
    @Nullable
    Path takeModel() {
        Path file = model == null ? null : Path.of(model);
        model = null;
        return file;
    }

    Band band() {
        return band != null ? Band.parse(band) : network != null ? network.band() : Band.PAPER;
    }

    /** Returns the selector that the flags ask for, or null if they leave it open. */
    @Nullable
    ShapeSelector selector(@Nullable Kernel kernel, @Nullable Integer neighbors) throws IOException {
        String name = shape != null
                ? shape.strip().toLowerCase(Locale.ROOT)
                : model != null ? "learned" : band != null || hasFallback() ? "conditioned" : "";
        checkArgument(
                (candidates == null && cap == null) || name.equals("rippa") || name.startsWith("mle"),
                "--candidates and --cap need --shape rippa or --shape mle.");
        checkArgument(
                model == null || name.equals("learned"),
                "--model needs --shape learned, but the shape is %s. Leave out one of the two.",
                name);
        ShapeSelector selector =
                name.isEmpty() ? null : name.equals("learned") ? learned(kernel, neighbors) : classical(name);
        if (record != null) {
            checkArgument(
                    fallback != null,
                    "--record keeps the stencils that the fallback corrects. Add --fallback THETA, or use"
                            + " --shape learned.");
            requireRecordable(record, kernel, neighbors);
            recorder = new Recorder(fallbackBand());
            fallback = requireNonNull(fallback).withListener(recorder);
        }
        return fallback != null ? fallback : selector;
    }

    /** Refuses, before the work, a file that could not take the stencils after it. */
    private void requireRecordable(Path file, @Nullable Kernel kernel, @Nullable Integer neighbors) throws IOException {
        AtomicFile.requireWritable(file);
        if (Files.exists(file)) {
            DataSet old = DataSet.read(file);
            Kernel used = network != null ? network.kernel() : Objects.requireNonNullElse(kernel, old.kernel());
            int nodes =
                    network != null ? network.stencilSize() : Objects.requireNonNullElse(neighbors, old.stencilSize());
            checkArgument(
                    old.kernel().name().equals(used.name())
                            && old.stencilSize() == nodes
                            && old.band().equals(fallbackBand()),
                    "%s holds %s, and this run's are of another kind. Record to another file.",
                    file,
                    old);
        }
    }

    boolean isGiven() {
        return namesShape() || band != null || hasFallback();
    }

    boolean namesShape() {
        return shape != null || model != null;
    }

    private ShapeSelector classical(String name) {
        checkArgument(
                band == null || hasFallback() || name.equals("conditioned") || name.equals("adam"),
                "--band has no effect on --shape %s without --fallback. Leave it out.",
                name);
        boolean banded = band != null && (name.equals("conditioned") || name.equals("adam"));
        return guarded(ShapeSelector.named(Objects.requireNonNullElse(shape, name)
                + (banded ? " --band " + band() : "")
                + (candidates == null ? "" : " --candidates " + candidates.replace(" ", ""))
                + (cap == null ? "" : " --cap " + cap)));
    }

    /** Makes the fallback that the flags ask for, if any, and returns the selector as it is. */
    private ShapeSelector guarded(ShapeSelector selector) {
        if (hasFallback()) {
            List<String> parts = Splitter.on(':').limit(2).splitToList(requireNonNull(theta));
            fallback = Fallback.around(
                    selector,
                    parts.get(0).matches("(?i)inf(inity)?")
                            ? Double.POSITIVE_INFINITY
                            : Text.number(parts.get(0), "theta of --fallback"),
                    fallbackBand());
        }
        return selector;
    }

    private Band fallbackBand() {
        return theta != null && theta.contains(":") ? Band.parse(theta.substring(theta.indexOf(':') + 1)) : band();
    }

    private ShapeSelector learned(@Nullable Kernel kernel, @Nullable Integer neighbors) throws IOException {
        Network chosen = Network.named(model == null ? Recipe.SCALE_FREE.toString() : model);
        network = chosen;
        chosen.requireFor(
                kernel == null ? chosen.kernel() : kernel,
                neighbors == null ? chosen.stencilSize() : neighbors,
                band());
        fallback = theta == null ? chosen.selector() : null;
        return guarded(chosen.unguarded());
    }

    private boolean hasFallback() {
        return theta != null && !theta.equalsIgnoreCase("off");
    }

    /** Says what the fallback did. Call it when the work is done. */
    void finish(Console console) throws IOException {
        if (fallback != null) {
            console.report("Fallback: corrected " + fallback.corrections() + " of "
                    + Text.count(fallback.stencils(), "stencil"));
        }
        if (recorder != null) {
            console.report("Recorded: " + Text.count(recorder.appendTo(requireNonNull(record)), "new stencil") + " in "
                    + record);
        }
    }
}
