package org.rbf4j.experiments.cli;

import static org.rbf4j.core.internal.support.Text.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Recipe;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Trains a network. */
@Command(description = "Train a network on a data set.")
final class TrainCommand extends Subcommand {
    @Parameters(paramLabel = "DATASET", arity = "1..*", description = "Files from 'rbf dataset' or --record.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--recipe", paramLabel = "NAME", description = "scale-free, the default, or paper.")
    private String recipe = Recipe.SCALE_FREE.toString();

    @Mixin
    private TrainingFlags flags = new TrainingFlags();

    @Override
    void run(Console console) throws IOException {
        requireOutput(flags.out, files.toArray(Path[]::new));
        Recipe chosen = Recipe.named(recipe);
        DataSet data = TrainingFlags.joined(files);
        Network network = flags.run(console, training -> training.train(chosen, data));
        console.report(format("In band: %.1f%% of the data set's stencils", 100 * network.shareInBand(data)));
    }
}
