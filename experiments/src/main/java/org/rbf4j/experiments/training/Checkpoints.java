package org.rbf4j.experiments.training;

import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Points;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.console.Shutdown;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Training;

/**
 * Keeps the best weights of a training. An interrupt writes them to the model's file, and a kill leaves them beside it.
 */
public final class Checkpoints {
    private static final long CHECKPOINT_INTERVAL = TimeUnit.SECONDS.toNanos(5);
    private static final long REPORT_INTERVAL = TimeUnit.SECONDS.toNanos(30);

    private final Path out;
    private final Console console;
    private @Nullable Snapshot best;
    private long saved = System.nanoTime();
    private long reported = System.nanoTime();

    public Checkpoints(Path out, Console console) {
        this.out = out;
        this.console = console;
    }

    /** What is written of a network of either kind. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Snapshot(String name, AtomicFile.Content content, double[] trainingLoss, double[] validationLoss) {
        static Snapshot of(Network network) {
            return new Snapshot(network.toString(), network::save, network.trainingLoss(), network.validationLoss());
        }

        static Snapshot of(StencilNetwork network) {
            return new Snapshot(network.toString(), network::save, network.trainingLoss(), network.validationLoss());
        }
    }

    /** Runs a training, and writes its result. */
    public Network run(Training training, Function<Training, Network> job) throws IOException {
        return guarded(
                () -> job.apply(training.withProgress(console).withCheckpoint(network -> keep(Snapshot.of(network)))),
                Snapshot::of);
    }

    /** Runs the training of a network for zooming. What is written of it, at any time, is finished first. */
    public StencilNetwork run(
            Training training, Function<Training, StencilNetwork> job, UnaryOperator<StencilNetwork> finish)
            throws IOException {
        Function<StencilNetwork, Snapshot> snapshot = finish.andThen(Snapshot::of);
        return guarded(
                () -> job.apply(
                        training.withProgress(console).withStencilCheckpoint(network -> keep(snapshot.apply(network)))),
                snapshot);
    }

    private <T> T guarded(Supplier<T> job, Function<T, Snapshot> snapshot) throws IOException {
        AtomicFile.requireWritable(beside(".loss.csv"));
        Runnable onInterrupt = this::rescue;
        Shutdown.addRescue(onInterrupt);
        try {
            T result = job.get();
            Snapshot network = snapshot.apply(result);
            write(network);
            console.report("Wrote the " + network.name() + ": " + losses(network) + ".");
            return result;
        } finally {
            forget();
            Shutdown.removeRescue(onInterrupt);
        }
    }

    private static String losses(Snapshot network) {
        return format(
                "best validation loss %s in %s",
                Text.brief(Doubles.min(network.validationLoss())),
                Text.count(network.validationLoss().length, "epoch"));
    }

    private synchronized void keep(Snapshot network) {
        best = network;
        long now = System.nanoTime();
        if (now - reported > REPORT_INTERVAL && !console.isTerminal()) {
            console.report("Training: " + losses(network));
            reported = now;
        }
        if (now - saved > CHECKPOINT_INTERVAL) {
            try {
                AtomicFile.write(beside(".checkpoint"), network.content());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            saved = now;
        }
    }

    private synchronized void rescue() {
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

    private synchronized void write(Snapshot network) throws IOException {
        AtomicFile.write(out, network.content());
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
