package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Recipe;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Trains a network. */
@Command(description = "Train a network on a data set, or on pictures.")
final class TrainCommand extends Subcommand {
    private static final int GENERATED = 256;

    @Parameters(paramLabel = "DATASET", arity = "0..*", description = "Files from 'rbf dataset' or --record.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--recipe", paramLabel = "NAME", description = "scale-free, the default, or paper.")
    private @Nullable String recipe;

    @Option(
            names = "--generated",
            paramLabel = "N",
            description = "Generated pictures to add to --pictures. By default 256.")
    private @Nullable Integer generated;

    @Mixin
    private TrainingFlags flags = new TrainingFlags();

    @Override
    void run(Console console) throws IOException {
        if (flags.takesPictures(files, null)) {
            checkArgument(recipe == null, "--recipe is for a data set, and not for --pictures. Leave it out.");
            flags.pictures(console)
                    .train(
                            Objects.requireNonNullElse(generated, GENERATED),
                            flags.training(),
                            flags.checkpoints(console));
            return;
        }
        checkArgument(generated == null, "--generated needs --pictures. Leave it out.");
        Recipe chosen = recipe == null ? Recipe.SCALE_FREE : Recipe.named(recipe);
        DataSet data = TrainingFlags.joined(files);
        Network network = flags.run(console, training -> training.train(chosen, data));
        console.report(format("In band: %.1f%% of the data set's stencils", 100 * network.shareInBand(data)));
    }
}
