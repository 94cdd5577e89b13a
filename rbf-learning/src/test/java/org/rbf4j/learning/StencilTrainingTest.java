package org.rbf4j.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.core.internal.network.Mixer;
import org.rbf4j.core.internal.network.MixingExamples;
import org.rbf4j.core.internal.network.StencilBank;

/** Two stencils each pick one of two samples, and the sign of a feature says which is right. */
class StencilTrainingTest {
    private static final StencilBank BANK = new StencilBank(2, 1, new float[][] {{1, 0}, {0, 1}});

    private static MixingExamples examples(int sign) {
        Random random = new Random(sign);
        return new MixingExamples(
                BANK,
                1,
                Stream.generate(() -> {
                            float feature = random.nextBoolean() ? 1 : -1;
                            float[] row = {feature, (float) random.nextGaussian(), (float) random.nextGaussian(), 0};
                            row[3] = row[sign * feature > 0 ? 2 : 1];
                            return row;
                        })
                        .limit(2000)
                        .toList());
    }

    /** Returns the second stencil's share where the feature is 1. */
    private static float share(StencilNetwork network) {
        Mixer.Pass pass = Mixer.of(network).new Pass();
        float[][] output = new float[1][1];
        pass.choose(new float[][] {{1}}, 1);
        pass.apply(new float[][] {{0}, {1}}, output, 1);
        return output[0][0];
    }

    @Test
    void aNetworkLearnsARuleAndMergingKeepsPartOfItAgainstItsOpposite() {
        List<StencilNetwork> checkpoints = new ArrayList<>();
        Training training =
                Training.standard().withEpochs(30).withLearningRate(0.01).withStencilCheckpoint(checkpoints::add);
        StencilNetwork first = training.train(examples(1));
        assertThat(share(first)).isCloseTo(1, within(0.02f));
        assertThat(checkpoints).hasSize(30);
        assertThat(first.validationLoss()).hasSize(30);

        StencilNetwork naive = training.retrain(first, examples(-1), Retraining.NAIVE);
        StencilNetwork merged = training.retrain(first, examples(-1), Retraining.MERGED);
        assertThat(share(naive)).isCloseTo(0, within(0.02f));
        assertThat(Mixer.of(merged).layers().parameters())
                .isDeepEqualTo(Mixer.of(first)
                        .layers()
                        .averagedWith(Mixer.of(naive).layers())
                        .parameters());
        assertThat(share(merged)).isStrictlyBetween(share(naive), share(first));
        assertThat(share(checkpoints.get(89))).isEqualTo(share(merged));
    }

    @Test
    void anInterruptReturnsTheBestWeightsSoFar() {
        List<StencilNetwork> checkpoints = new ArrayList<>();
        StencilNetwork network = Training.standard()
                .withStencilCheckpoint(each -> {
                    checkpoints.add(each);
                    Thread.currentThread().interrupt();
                })
                .train(examples(1));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(checkpoints).hasSize(1);
        assertThat(share(network)).isEqualTo(share(checkpoints.get(0)));
    }

    @Test
    void examplesOfAnotherFormAreRefused() {
        StencilNetwork network = Training.standard().withEpochs(1).train(examples(1));
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Training.standard().retrain(network, new MixingExamples(BANK, 2, List.of()), Retraining.NAIVE))
                .withMessageContaining("Train a new one");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Training.standard().train(() -> 5))
                .withMessageContaining("not made by rbf4j");
    }
}
