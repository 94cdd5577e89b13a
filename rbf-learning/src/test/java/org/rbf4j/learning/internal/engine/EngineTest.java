package org.rbf4j.learning.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.network.Layers;
import org.rbf4j.core.internal.network.Mixer;
import org.rbf4j.core.internal.network.StencilBank;
import org.rbf4j.learning.Recipe;
import org.rbf4j.learning.internal.data.Labelled;
import org.rbf4j.learning.internal.data.Purpose;
import org.rbf4j.shape.Band;

class EngineTest {
    private static final Purpose PURPOSE = new Purpose(Kernels.gaussian(), 2, Band.PAPER);

    /** Pairs whose epsilon is their one feature. */
    private static Examples pairs(Recipe recipe, int count) {
        return new Examples(
                recipe,
                PURPOSE,
                IntStream.rangeClosed(1, count)
                        .mapToObj(i -> new Labelled(Points.onLine(0, (double) count / i), (double) i / count))
                        .toList());
    }

    private static double byHand(Layers layers, double... input) {
        double[] x = input;
        for (int layer = 0; layer < layers.widths().length - 1; layer++) {
            double[] y = new double[layers.widths()[layer + 1]];
            for (int i = 0; i < y.length; i++) {
                y[i] = layers.parameters()[2 * layer + 1][i];
                for (int j = 0; j < x.length; j++) {
                    y[i] += layers.parameters()[2 * layer][i * x.length + j] * (layer == 0 ? x[j] : Math.max(0, x[j]));
                }
            }
            x = y;
        }
        return x[0];
    }

    @Test
    void theEngineAgreesWithAForwardPassByHand() {
        Learned network = Learned.untrained(PURPOSE, pairs(Recipe.PAPER, 5), new Random(1));
        List<Stencil> stencils = IntStream.rangeClosed(1, 600)
                .mapToObj(i -> Stencil.of(PURPOSE.kernel(), Points.onLine(0, 10.0 / i)))
                .toList();
        double[] epsilons = new double[600];
        network.epsilons(stencils, epsilons);
        assertThat(epsilons)
                .containsExactly(
                        IntStream.rangeClosed(1, 600)
                                .mapToDouble(i -> byHand(network.layers(), i / 10.0))
                                .toArray(),
                        within(1e-5));
        assertThat(network.epsilon(stencils.get(9))).isCloseTo(epsilons[9], within(1e-6));
        assertThat(network.layers().widths()).containsExactly(1, 64, 64, 64, 32, 16, 1);
        assertThat(System.getProperty("ai.djl.offline")).isEqualTo("true");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.epsilon(Stencil.of(PURPOSE.kernel(), Points.onLine(0, 1, 2))))
                .withMessageContaining("--neighbors 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.epsilon(Stencil.of(Kernels.inverseMultiquadric(), Points.onLine(0, 1))))
                .withMessageContaining("--kernel imq");
        Learned other = network.with(Layers.random(network.layers().widths(), new Random(2)));
        assertThat(new LearnedFinder().find(network.storedForm().orElseThrow()).orElseThrow())
                .isEqualTo(network)
                .hasSameHashCodeAs(network)
                .isNotEqualTo(other);
        assertThat(new LearnedFinder().find("rippa")).isEmpty();
    }

    @Test
    void scalingGivesMeanZeroAndDeviationOne() {
        Scaling scaling = Scaling.of(Recipe.SCALE_FREE, new double[][] {{1, 5, 10}, {5, 5, 30}});
        ByteBuffer row = ByteBuffer.allocate(8);
        scaling.put(new double[] {7, 6, 0}, row);
        assertThat(new float[] {row.getFloat(0), row.getFloat(4), scaling.scaled(new double[] {7, 6, 50})[2]})
                .containsExactly(2, 1, 3);
        assertThat(scaling.restoreOutput(3)).isEqualTo(50);
    }

    @Test
    void ratesFollowTheirRecipes() {
        assertThat(Schedule.of(Recipe.PAPER, false).with(0, 0).rateAt(29)).isCloseTo(0.9801e-5, within(1e-18));
        assertThat(Schedule.of(Recipe.SCALE_FREE, false).rateAt(20)).isCloseTo(0.75 * 3e-3, within(1e-15));
        assertThat(Schedule.of(Recipe.SCALE_FREE, true).with(10, 0).rateAt(5)).isCloseTo(1e-4, within(1e-15));
        assertThat(Schedule.of(Recipe.SCALE_FREE, true).with(0, 2).rateAt(30)).isCloseTo(1, within(1e-15));
    }

    @Test
    void aFirstStepMovesABiasByTheRateAndReportsTheSquaredError() {
        Examples examples = pairs(Recipe.PAPER, 8);
        Learned start = Learned.untrained(PURPOSE, examples, new Random(1));
        double[] errors = Stream.of(examples.rows)
                .mapToDouble(row -> byHand(start.layers(), row[0]) - row[1])
                .toArray();
        try (Learner learner =
                Offline.run(() -> new Learner(start.lesson(examples), new Schedule(false, 1, 8, 1e-3, 0, 1)))) {
            assertThat(learner.validate(start.lesson(examples).rows()))
                    .isCloseTo(Math.pow(Statistics.rms(errors), 2), within(1e-6));
            assertThat(learner.train(start.lesson(examples).rows(), 0))
                    .isCloseTo(Math.pow(Statistics.rms(errors), 2), within(1e-6));
            assertThat((double) learner.layers().parameters()[11][0]
                            - start.layers().parameters()[11][0])
                    .isCloseTo(-1e-3 * Math.signum(Statistics.mean(errors)), within(1e-6));
        }
    }

    @Test
    void trainingKeepsTheBestWeightsAndStopsWhenItGainsNothing() {
        Examples examples = pairs(Recipe.PAPER, 40);
        Learned start = Learned.untrained(PURPOSE, examples, new Random(1));
        List<Layers> best = new ArrayList<>();
        Epochs run = Epochs.run(
                start.lesson(examples),
                new Schedule(false, 200, 12, 1e-2, 0, 3),
                new Random(1),
                each -> best.add(each.best()));
        double[] losses = run.validationLoss();
        assertThat(run.trainingLoss()).hasSameSizeAs(losses).hasSizeLessThan(200);
        assertThat(Doubles.indexOf(losses, Doubles.min(losses))).isEqualTo(losses.length - 4);
        assertThat(run.best()).isSameAs(best.get(losses.length - 4));
        // The best constant errs by the variance of the labels.
        assertThat(Doubles.min(losses)).isLessThan(1 / 12.0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Epochs.run(
                        start.lesson(examples), new Schedule(false, 2, 12, 1e6, 0, 3), new Random(1), each -> {}))
                .withMessageContaining("in epoch 1");
    }

    /** Each row's targets are what plain Java gives, so DJL's loss is the mean square of the difference. */
    @Test
    void theMixtureInPlainJavaIsTheOneThatDjlTrains() {
        Random random = new Random(1);
        StencilBank bank = new StencilBank(36, 3, uniform(59, 108, random));
        Layers layers = Layers.random(new int[] {39, 64, 48, 32, 58}, random);
        float[][] features = uniform(39, 200, random);
        float[][] samples = uniform(36, 200, random);
        float[][] outputs = new float[3][200];
        Mixer.Pass pass = new Mixer(bank, layers, new double[0], new double[0]).new Pass();
        pass.choose(features, 200);
        pass.apply(samples, outputs, 200);
        List<float[]> rows = IntStream.range(0, 200)
                .mapToObj(lane -> Floats.toArray(Stream.of(features, samples, outputs)
                        .flatMap(Stream::of)
                        .map(unit -> unit[lane])
                        .toList()))
                .toList();
        assertThat(Floats.max(outputs[2])).isGreaterThan(3);
        try (Learner learner = Offline.run(() -> new Learner(new Lesson(layers, rows, bank), Schedule.mixing(false)))) {
            assertThat(Math.sqrt(learner.validate(rows))).isLessThan(3e-6);
            rows.forEach(row -> row[row.length - 1] += 3);
            assertThat(learner.validate(rows)).isCloseTo(3, within(1e-5));
        }
    }

    private static float[][] uniform(int rows, int columns, Random random) {
        return Stream.generate(() ->
                        Floats.toArray(random.doubles(columns, -1, 1).boxed().toList()))
                .limit(rows)
                .toArray(float[][]::new);
    }
}
