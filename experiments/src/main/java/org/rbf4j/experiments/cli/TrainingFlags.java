package org.rbf4j.experiments.cli;

import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.console.Shutdown;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Training;
import picocli.CommandLine.Option;

/** What train and retrain share: the schedule, the files, and keeping the best weights through an interruption. */
final class TrainingFlags {
    private static final long CHECKPOINT_INTERVAL = TimeUnit.SECONDS.toNanos(5);
    private static final long REPORT_INTERVAL = TimeUnit.SECONDS.toNanos(30);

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

    private @Nullable Network best;
    private long saved = System.nanoTime();
    private long reported = System.nanoTime();

    /**
     * Runs a training and writes its result. An interrupt writes the best so far; a kill leaves it in MODEL.checkpoint.
     */
    Network run(Console console, Function<Training, Network> job) throws IOException {
        AtomicFile.requireWritable(beside(".loss.csv"));
        Training training = Training.standard()
                .withSeed(seed)
                .withProgress(console)
                .withCheckpoint(network -> keep(network, console));
        training = epochs == null ? training : training.withEpochs(epochs);
        training = rate == null ? training : training.withLearningRate(rate);
        Runnable onInterrupt = () -> rescue(console);
        Shutdown.addRescue(onInterrupt);
        try {
            Network network = job.apply(training);
            write(network);
            console.report("Wrote the " + network + ": " + losses(network) + ".");
            return network;
        } finally {
            forget();
            Shutdown.removeRescue(onInterrupt);
        }
    }

    private static String losses(Network network) {
        return format(
                "best validation loss %s in %s",
                Text.brief(Doubles.min(network.validationLoss())),
                Text.count(network.validationLoss().length, "epoch"));
    }

    private synchronized void keep(Network network, Console console) {
        best = network;
        long now = System.nanoTime();
        if (now - reported > REPORT_INTERVAL && !console.isTerminal()) {
            console.report("Training: " + losses(network));
            reported = now;
        }
        if (now - saved > CHECKPOINT_INTERVAL) {
            try {
                network.save(beside(".checkpoint"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            saved = now;
        }
    }

    private synchronized void rescue(Console console) {
        try {
            if (best != null) {
                write(best);
                console.report("Interrupted. The best weights so far are in " + out + ".");
            }
        } catch (IOException e) {
            console.report("Interrupted, and " + out + " could not be written: " + e.getMessage());
        }
    }

    private synchronized void forget() {
        best = null;
    }

    private synchronized void write(Network network) throws IOException {
        network.save(out);
        double[] training = network.trainingLoss();
        Points numbers = Points.onLine(
                IntStream.rangeClosed(1, training.length).asDoubleStream().toArray());
        AtomicFile.write(
                beside(".loss.csv"),
                new Field(numbers, List.of("epoch", "training_loss", "validation_loss"), new double[][] {
                    training, network.validationLoss()
                })::writeCsv);
        Files.deleteIfExists(beside(".checkpoint"));
    }

    private Path beside(String suffix) {
        return out.resolveSibling(out.getFileName() + suffix);
    }
}
