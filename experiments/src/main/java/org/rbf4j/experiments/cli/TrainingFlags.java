package org.rbf4j.experiments.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.training.Checkpoints;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Training;
import picocli.CommandLine.Option;

/** What train and retrain share: the schedule, and the files. */
final class TrainingFlags {

    @Option(
            names = "--out",
            required = true,
            paramLabel = "MODEL",
            description = "The network to write. Its loss curves go beside it, as MODEL.loss.csv.")
    Path out = Path.of("");

    @Option(names = "--epochs", paramLabel = "N", description = "By default 60, or up to 3,000 for the paper's recipe.")
    private @Nullable Integer epochs;

    @Option(names = "--rate", paramLabel = "R", description = "The first learning rate. By default the recipe's.")
    private @Nullable Double rate;

    @Option(names = "--seed", paramLabel = "N", description = "By default 1.")
    private long seed = 1;

    Network run(Console console, Function<Training, Network> job) throws IOException {
        Training training = Training.standard().withSeed(seed);
        training = epochs == null ? training : training.withEpochs(epochs);
        training = rate == null ? training : training.withLearningRate(rate);
        return new Checkpoints(out, console).run(training, job);
    }

    static DataSet joined(List<Path> files) throws IOException {
        DataSet all = DataSet.read(files.get(0));
        for (Path file : files.subList(1, files.size())) {
            all = all.plus(DataSet.read(file));
        }
        return all;
    }
}
