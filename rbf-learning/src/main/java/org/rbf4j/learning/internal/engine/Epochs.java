package org.rbf4j.learning.internal.engine;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.rbf4j.core.internal.network.Layers;
import org.rbf4j.core.internal.support.Text;

/** The course of a training run: shuffling, early stopping, and keeping the best weights. */
public final class Epochs {
    /** A validation loss this many times the first will not come back. */
    private static final double DIVERGED = 1e6;

    private final List<Double> trainingLoss = new ArrayList<>();
    private final List<Double> validationLoss = new ArrayList<>();
    private Layers best;

    private Epochs(Layers start) {
        best = start;
    }

    /**
     * Trains on nine tenths of the examples, and calls back after every epoch. An interrupt ends it early, with the
     * best so far.
     */
    public static Epochs run(Lesson lesson, Schedule schedule, Random random, Consumer<Epochs> afterEach) {
        List<float[]> rows = new ArrayList<>(lesson.rows());
        Collections.shuffle(rows, random);
        int held = rows.size() / 10;
        List<float[]> training = new ArrayList<>(rows.subList(held, rows.size()));
        List<float[]> validation = held == 0 ? rows : rows.subList(0, held);
        Epochs epochs = new Epochs(lesson.start());
        try (Learner learner = Offline.run(() -> new Learner(lesson, schedule))) {
            double first = learner.validate(validation);
            double least = first;
            for (int epoch = 0, stale = 0;
                    epoch < schedule.epochs()
                            && stale < schedule.patience()
                            && !Thread.currentThread().isInterrupted();
                    epoch++, stale++) {
                Collections.shuffle(training, random);
                epochs.trainingLoss.add(learner.train(training, epoch));
                double loss = learner.validate(validation);
                epochs.validationLoss.add(loss);
                if (!(loss <= DIVERGED * Math.max(first, 1))) {
                    throw badInput(
                            "The loss diverged to %s in epoch %d. Lower the learning rate from %s, and "
                                    + "check the data set's labels.",
                            Text.brief(loss), epoch + 1, Text.exact(schedule.rate()));
                }
                if (loss < least) {
                    least = loss;
                    stale = -1;
                    epochs.best = learner.layers();
                }
                afterEach.accept(epochs);
            }
        }
        return epochs;
    }

    public Layers best() {
        return best;
    }

    public double[] trainingLoss() {
        return Doubles.toArray(trainingLoss);
    }

    public double[] validationLoss() {
        return Doubles.toArray(validationLoss);
    }
}
