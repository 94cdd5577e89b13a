package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.training.Checkpoints;
import org.rbf4j.experiments.training.PictureTraining;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Training;
import picocli.CommandLine.Option;

/** What train and retrain share: the schedule, and the files. */
final class TrainingFlags {
    private static final int EXAMPLES = 500_000;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "MODEL",
            description = "The network to write. Its loss curves go beside it, as MODEL.loss.csv.")
    private Path out = Path.of("");

    @Option(
            names = "--pictures",
            paramLabel = "FILE",
            arity = "1..*",
            description = "In place of a data set: sharp PNG, JPEG or TIFF images, for a network that zooms.")
    private List<Path> pictures = new ArrayList<>();

    @Option(
            names = "--examples",
            paramLabel = "N",
            description = "The most patches to draw from the pictures. By default 500,000.")
    private @Nullable Integer examples;

    @Option(
            names = "--epochs",
            paramLabel = "N",
            description = "By default 60, or 20 for pictures, or up to 3,000 for the paper's recipe.")
    private @Nullable Integer epochs;

    @Option(names = "--rate", paramLabel = "R", description = "The first learning rate. By default the recipe's.")
    private @Nullable Double rate;

    @Option(names = "--seed", paramLabel = "N", description = "By default 1.")
    private long seed = 1;

    /** Returns whether the network is one for zooming. It refuses an output that would destroy any input. */
    boolean takesPictures(List<Path> dataSets, @Nullable Path model) throws IOException {
        checkArgument(
                dataSets.isEmpty() != pictures.isEmpty(),
                "Give either a DATASET, for a network that chooses epsilon, or --pictures FILE..., for one"
                        + " that zooms.");
        checkArgument(examples == null || dataSets.isEmpty(), "--examples needs --pictures. Leave it out.");
        Subcommand.requireOutput(out, model);
        Subcommand.requireOutput(out, (dataSets.isEmpty() ? pictures : dataSets).toArray(Path[]::new));
        return dataSets.isEmpty();
    }

    PictureTraining pictures(Console console) {
        return new PictureTraining(pictures, Objects.requireNonNullElse(examples, EXAMPLES), seed, console);
    }

    Training training() {
        Training training = Training.standard().withSeed(seed);
        training = epochs == null ? training : training.withEpochs(epochs);
        return rate == null ? training : training.withLearningRate(rate);
    }

    Checkpoints checkpoints(Console console) {
        return new Checkpoints(out, console);
    }

    Network run(Console console, Function<Training, Network> job) throws IOException {
        return checkpoints(console).run(training(), job);
    }

    static DataSet joined(List<Path> files) throws IOException {
        DataSet all = DataSet.read(files.get(0));
        for (Path file : files.subList(1, files.size())) {
            all = all.plus(DataSet.read(file));
        }
        return all;
    }
}
