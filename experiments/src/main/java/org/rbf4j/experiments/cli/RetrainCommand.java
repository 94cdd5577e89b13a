package org.rbf4j.experiments.cli;

import static org.rbf4j.core.internal.support.Text.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Recipe;
import org.rbf4j.learning.Retraining;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Retrains a network, and reports what it learnt and what it forgot. */
@Command(description = "Retrain a network on the stencils that it missed, or on pictures of one kind.")
final class RetrainCommand extends Subcommand {
    @Parameters(paramLabel = "DATASET", arity = "0..*", description = "Files from --record.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "The network to start from: a file, or the shipped scale-free (the default) or paper."
                    + " For --pictures the default is the one that zoom uses.")
    private @Nullable Path model;

    @Option(
            names = "--strategy",
            paramLabel = "naive|merged",
            description = "Whether the new weights are averaged with the old. By default merged.")
    private Retraining strategy = Retraining.MERGED;

    @Mixin
    private TrainingFlags flags = new TrainingFlags();

    @Override
    void run(Console console) throws IOException {
        if (flags.takesPictures(files, model)) {
            StencilNetwork start = ZoomCommand.network(model);
            flags.pictures(console).retrain(start, strategy, flags.training(), flags.checkpoints(console));
            return;
        }
        Network before = Network.named(
                Objects.requireNonNullElse(model, Recipe.SCALE_FREE).toString());
        DataSet data = TrainingFlags.joined(files);
        Network after = flags.run(console, training -> training.retrain(before, data, strategy));
        compare(console, "new", data, before, after);
        compare(console, "original", before.originals(), before, after);
    }

    private void compare(Console console, String which, DataSet data, Network before, Network after) {
        console.report(format(
                "In band, of %d %s stencils: %.1f%% before, %.1f%% after. Median log10 condition: %.1f "
                        + "before, %.1f after.",
                data.size(),
                which,
                100 * before.shareInBand(data),
                100 * after.shareInBand(data),
                Summary.median(before.log10Conditions(data)),
                Summary.median(after.log10Conditions(data))));
    }
}
