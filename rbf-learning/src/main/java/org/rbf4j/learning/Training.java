package org.rbf4j.learning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.rbf4j.core.Progress;
import org.rbf4j.core.StencilExamples;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.core.internal.network.Layers;
import org.rbf4j.core.internal.network.Mixer;
import org.rbf4j.core.internal.network.MixingExamples;
import org.rbf4j.core.internal.network.StencilBank;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.learning.internal.data.Labelled;
import org.rbf4j.learning.internal.engine.Epochs;
import org.rbf4j.learning.internal.engine.Examples;
import org.rbf4j.learning.internal.engine.Learned;
import org.rbf4j.learning.internal.engine.Lesson;
import org.rbf4j.learning.internal.engine.Schedule;

/**
 * An immutable recipe for fitting a network. It holds back a tenth of the stencils, and keeps the weights that do best
 * on them. Interrupting the thread ends it after the current epoch, with the best weights so far. The same seed gives
 * the same network on the same machine.
 */
public final class Training {
    private static final int MOST_EPOCHS = 1_000_000;
    /** How many of its stencils a network carries, to tell later what retraining forgets. */
    private static final int REMEMBERED = 1000;

    /** The hidden layers of a network that mixes stencils. It runs for every pixel, so they are narrow. */
    private static final int[] MIXING_LAYERS = {64, 48, 32};

    /** Zero leaves the epochs or the rate to the recipe. */
    private final int epochs;

    private final double rate;
    private final long seed;
    private final Progress progress;
    private final Consumer<Network> checkpoint;
    private final Consumer<StencilNetwork> stencilCheckpoint;

    private Training(
            int epochs,
            double rate,
            long seed,
            Progress progress,
            Consumer<Network> checkpoint,
            Consumer<StencilNetwork> stencilCheckpoint) {
        this.epochs = epochs;
        this.rate = rate;
        this.seed = seed;
        this.progress = progress;
        this.checkpoint = checkpoint;
        this.stencilCheckpoint = stencilCheckpoint;
    }

    /** Returns the training that each {@link Recipe} prescribes. */
    public static Training standard() {
        return new Training(0, 0, 1, Progress.none(), network -> {}, network -> {});
    }

    /** Sets the most epochs. The scale-free recipe has 60, and the paper's 3,000 with a patience of 200. */
    public Training withEpochs(int epochs) {
        checkArgument(
                epochs > 0 && epochs <= MOST_EPOCHS,
                "The number of epochs must be from 1 to %s, but is %s.",
                MOST_EPOCHS,
                epochs);
        return new Training(epochs, rate, seed, progress, checkpoint, stencilCheckpoint);
    }

    /** Sets the first learning rate. The scale-free recipe has 3e-3, or 2e-4 to retrain, and the paper's 1e-5. */
    public Training withLearningRate(double rate) {
        checkArgument(
                rate > 0 && Float.isFinite((float) rate),
                "The learning rate must be positive, such as 0.001, but is %s.",
                rate);
        return new Training(epochs, rate, seed, progress, checkpoint, stencilCheckpoint);
    }

    /** Sets the seed of the first weights, the split and the batches. */
    public Training withSeed(long seed) {
        return new Training(epochs, rate, seed, progress, checkpoint, stencilCheckpoint);
    }

    /** Sets the listener that hears of each epoch. */
    public Training withProgress(Progress progress) {
        return new Training(epochs, rate, seed, requireNonNull(progress), checkpoint, stencilCheckpoint);
    }

    /** Sets a listener that gets the best network so far after each epoch. */
    public Training withCheckpoint(Consumer<Network> checkpoint) {
        return new Training(epochs, rate, seed, progress, requireNonNull(checkpoint), stencilCheckpoint);
    }

    /** Sets the same listener for a network that mixes stencils. */
    public Training withStencilCheckpoint(Consumer<StencilNetwork> stencilCheckpoint) {
        return new Training(epochs, rate, seed, progress, checkpoint, requireNonNull(stencilCheckpoint));
    }

    /** Trains a new network. */
    public Network train(Recipe recipe, DataSet data) {
        Examples examples = examples(recipe, data);
        Random random = new Random(seed);
        List<Labelled> remembered = new ArrayList<>(data.samples);
        Collections.shuffle(remembered, random);
        DataSet originals =
                new DataSet(data.purpose, remembered.subList(0, Math.min(REMEMBERED, data.size())), data.sources());
        return run(Learned.untrained(data.purpose, examples, random), examples, false, originals, layers -> layers);
    }

    /** Returns a new network that has learnt from more stencils. The old one is unchanged. */
    public Network retrain(Network network, DataSet data, Retraining strategy) {
        checkArgument(
                network.originals().purpose.matches(data.purpose),
                "The network is for %s, but the data set is for %s. Record stencils with this network, or"
                        + " train a new one.",
                network.originals().purpose,
                data.purpose);
        Layers old = network.learned.layers();
        return run(
                network.learned,
                examples(network.recipe(), data),
                true,
                network.originals(),
                layers -> strategy == Retraining.MERGED ? old.averagedWith(layers) : layers);
    }

    /** Trains a new network that mixes stencils, by default for 20 epochs from a rate of 3e-3. */
    public StencilNetwork train(StencilExamples examples) {
        MixingExamples data = MixingExamples.of(examples);
        int[] widths = Ints.concat(new int[] {data.features()}, MIXING_LAYERS, new int[] {
            data.bank().shares()
        });
        return run(data.bank(), Layers.random(widths, new Random(seed)), data, false, network -> network);
    }

    /**
     * Returns such a network after it has learnt from more examples, by default for 20 epochs from a rate of 1e-3. The
     * old one is unchanged.
     */
    public StencilNetwork retrain(StencilNetwork network, StencilExamples examples, Retraining strategy) {
        Mixer old = Mixer.of(network);
        MixingExamples data = MixingExamples.of(examples);
        old.requireFor(data.features(), data.bank().samples(), data.bank().outputs());
        return run(
                old.bank(),
                old.layers(),
                data,
                true,
                naive -> strategy == Retraining.MERGED ? naive.mergedWith(old) : naive);
    }

    private static Examples examples(Recipe recipe, DataSet data) {
        checkArgument(data.size() > 0, "The data set has no stencils. Make some with 'rbf dataset', or record some.");
        return new Examples(recipe, data.purpose, data.samples);
    }

    private Network run(
            Learned start, Examples examples, boolean retraining, DataSet originals, UnaryOperator<Layers> finish) {
        return run(
                start.lesson(examples),
                Schedule.of(start.recipe(), retraining),
                run -> new Network(
                        start.with(finish.apply(run.best())), originals, run.trainingLoss(), run.validationLoss()),
                checkpoint);
    }

    private StencilNetwork run(
            StencilBank bank,
            Layers start,
            MixingExamples data,
            boolean retraining,
            UnaryOperator<StencilNetwork> finish) {
        return run(
                new Lesson(start, data.rows(), bank),
                Schedule.mixing(retraining),
                run -> finish.apply(new Mixer(bank, run.best(), run.trainingLoss(), run.validationLoss())),
                stencilCheckpoint);
    }

    private <T> T run(Lesson lesson, Schedule standard, Function<Epochs, T> network, Consumer<T> listener) {
        Schedule schedule = standard.with(epochs, rate);
        Meter meter = new Meter(progress, "training", schedule.epochs());
        return network.apply(Epochs.run(lesson, schedule, new Random(seed), run -> {
            meter.add(1);
            listener.accept(network.apply(run));
        }));
    }
}
