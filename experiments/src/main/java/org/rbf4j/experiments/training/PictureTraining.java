package org.rbf4j.experiments.training;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.base.Joiner;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rbf4j.core.StencilExamples;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.TrainingPictures;
import org.rbf4j.learning.Retraining;
import org.rbf4j.learning.Training;

/** Trains a network for zooming on picture files, or adapts one to them and reports what that gained and lost. */
public final class PictureTraining {
    /** Retraining holds back the last picture, and every fifth before it. */
    private static final int HELD_BACK_EVERY = 5;

    /** Enough generated pictures to have every subject, and for a loss to repeat within a few hundredths of a dB. */
    private static final int ORDINARY = 64;

    /** The shipped network has seen no picture of this series. */
    private static final long ORDINARY_SEED = -1;

    private final List<Path> files;
    private final int examples;
    private final long seed;
    private final Console console;

    public PictureTraining(List<Path> files, int examples, long seed, Console console) {
        this.files = List.copyOf(files);
        this.examples = examples;
        this.seed = seed;
        this.console = console;
    }

    /** Trains on all the files, and on a number of generated pictures. */
    public void train(int generated, Training training, Checkpoints checkpoints) throws IOException {
        checkArgument(generated >= 0, "The number of generated pictures must be 0 or more, but is %s.", generated);
        TrainingPictures own = read(files);
        StencilExamples data = draw(generated == 0 ? own : own.plus(TrainingPictures.generated(generated, seed)));
        StencilNetwork network = checkpoints.run(training, each -> each.train(data), UnaryOperator.identity());
        console.report(
                format("Gain over --edges follow, on the %s that it learnt from: %.2f dB", own, own.gain(network)));
    }

    /** Retrains on most of the files, and judges both strategies by the rest. Only one of them is written. */
    public void retrain(StencilNetwork before, Retraining strategy, Training training, Checkpoints checkpoints)
            throws IOException {
        checkArgument(
                files.size() > 1,
                "Retraining needs at least 2 pictures, since some are held back to judge it, but has only"
                        + " %s. Give more, or cut that one in two.",
                files.get(0));
        List<Path> heldFiles = IntStream.range(0, files.size())
                .filter(i -> (files.size() - 1 - i) % HELD_BACK_EVERY == 0)
                .mapToObj(files::get)
                .toList();
        requireDistinct();
        TrainingPictures held = read(heldFiles);
        StencilExamples data = draw(
                read(files.stream().filter(file -> !heldFiles.contains(file)).toList()));
        console.report("Held back: " + Joiner.on(", ").join(heldFiles));
        StencilNetwork naive = checkpoints.run(
                training,
                each -> each.retrain(before, data, Retraining.NAIVE),
                network -> strategy == Retraining.MERGED ? network.mergedWith(before) : network);
        compare(held, before, naive, strategy);
    }

    /** A picture that is named twice could be both learnt from and held back. */
    private void requireDistinct() throws IOException {
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            checkArgument(
                    !Files.isRegularFile(file) || seen.add(file.toRealPath()),
                    "%s is named twice. Name each picture once.",
                    file);
        }
    }

    private void compare(TrainingPictures held, StencilNetwork before, StencilNetwork naive, Retraining written) {
        TrainingPictures ordinary = TrainingPictures.generated(ORDINARY, ORDINARY_SEED);
        double heldBefore = held.gain(before);
        double ordinaryBefore = ordinary.gain(before);
        console.report(format(
                "Before: %.2f dB over --edges follow on the %s held back, and %.2f dB on %d ordinary ones,"
                        + " which are generated.",
                heldBefore, held, ordinaryBefore, ORDINARY));
        for (Retraining strategy : List.of(Retraining.NAIVE, Retraining.MERGED)) {
            StencilNetwork after = strategy == Retraining.MERGED ? naive.mergedWith(before) : naive;
            double gain = held.gain(after) - heldBefore;
            console.report(format(
                    "%s: gains %.2f dB on those held back, and loses %.2f dB on ordinary ones.%s",
                    strategy == Retraining.MERGED ? "Merged" : "Naive",
                    gain,
                    ordinaryBefore - ordinary.gain(after),
                    strategy == written ? " This one was written." : ""));
            if (strategy == written && gain <= 0) {
                console.report(AppNotices.NOTHING_GAINED.with());
            }
        }
    }

    private StencilExamples draw(TrainingPictures pictures) {
        StencilExamples data = pictures.examples(examples, seed);
        console.report("Examples: " + data + " of " + pictures);
        return data;
    }

    private TrainingPictures read(List<Path> some) throws IOException {
        TrainingPictures all = read(some.get(0));
        for (int i = 1; i < some.size(); i++) {
            console.update("reading", i, some.size());
            all = all.plus(read(some.get(i)));
        }
        return all;
    }

    private TrainingPictures read(Path file) throws IOException {
        BufferedImage image = ImageFiles.withNotices(console::report).read(file);
        try {
            return TrainingPictures.of(image);
        } catch (IllegalArgumentException e) {
            throw badInput("%s: %s", file, String.valueOf(e.getMessage()));
        }
    }
}
