package org.rbf4j.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Fallback;
import org.rbf4j.shape.ShapeSelectors;

class TrainingTest {
    private static final Sampler SAMPLER = Sampler.mixed()
            .withKernel(Kernels.gaussian())
            .withStencilSize(6)
            .withBand(new Band(8, 9))
            .withDimensions(1, 2)
            .withCount(1500);
    private static final DataSet DATA = SAMPLER.generate();

    @TempDir
    Path folder;

    @Test
    void dataSetsAreSeededLabelledAndReadBack() throws IOException {
        DATA.write(folder.resolve("a"));
        SAMPLER.withThreads(1).generate().write(folder.resolve("b"));
        DataSet read = DataSet.read(folder.resolve("a"));
        assertThat(folder.resolve("a")).hasSameBinaryContentAs(folder.resolve("b"));
        for (int i = 0; i < read.size(); i += 50) {
            assertThat(read.nodes(i)).isEqualTo(DATA.nodes(i));
            assertThat(Stencil.of(read.kernel(), read.nodes(i)).log10Condition(read.epsilon(i)))
                    .isBetween(8.4, 8.6);
        }
        assertThat(Sampler.paper()
                        .withLabeller(ShapeSelector.fixed(2))
                        .generate()
                        .size())
                .isEqualTo(6300 + 12_000);
        assertThat(Sampler.paper()
                        .withCount(5)
                        .withLabeller(ShapeSelectors.rippa())
                        .generate()
                        .size())
                .isEqualTo(10);
        Files.write(folder.resolve("a"), Files.readAllLines(folder.resolve("b")).subList(0, 100));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DataSet.read(folder.resolve("a")))
                .withMessageContaining("cut short");
    }

    @Test
    void aRealModelLearnsRepeatablyAndSurvivesItsFile() throws IOException {
        Network network = Training.standard().withEpochs(40).train(Recipe.SCALE_FREE, DATA);
        assertThat(network.validationLoss()[39]).isLessThan(network.validationLoss()[0] / 10);
        assertThat(network.shareInBand(SAMPLER.withSeed(7).generate())).isGreaterThan(0.97);
        assertThat(Training.standard()
                        .withEpochs(40)
                        .train(Recipe.SCALE_FREE, DATA)
                        .trainingLoss())
                .isEqualTo(network.trainingLoss());
        network.save(folder.resolve("model"));
        assertThat(Network.load(folder.resolve("model")).log10Conditions(DATA))
                .isEqualTo(network.log10Conditions(DATA));
    }

    @Test
    void anInterruptKeepsTheBestSoFar() {
        Network network = Training.standard()
                .withCheckpoint(best -> Thread.currentThread().interrupt())
                .train(Recipe.PAPER, DATA);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(network.validationLoss()).hasSize(1);
    }

    @Test
    void mergedWeightsAreHalfwayToNaiveOnes() throws IOException {
        Network old = Training.standard().withEpochs(1).train(Recipe.SCALE_FREE, DATA);
        List<ByteBuffer> files = new ArrayList<>();
        Training more = Training.standard().withEpochs(2);
        for (Network network :
                List.of(old, more.retrain(old, DATA, Retraining.NAIVE), more.retrain(old, DATA, Retraining.MERGED))) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            network.save(bytes);
            assertThat(Network.load(new ByteArrayInputStream(bytes.toByteArray()))
                            .unguarded())
                    .isEqualTo(network.unguarded());
            files.add(ByteBuffer.wrap(bytes.toByteArray()));
        }
        // In the file, the last layer's weights follow the 16 biases of the one before, and each array has its count
        // first.
        int at = IntStream.range(0, files.get(0).limit() - 140)
                        .filter(i -> files.get(0).getInt(i) == 16
                                && files.get(0).getInt(i + 68) == 16
                                && files.get(0).getInt(i + 136) == 1)
                        .findFirst()
                        .orElseThrow()
                + 140;
        assertThat(files.get(1).getFloat(at)).isNotEqualTo(files.get(0).getFloat(at));
        assertThat(files.get(2).getFloat(at))
                .isEqualTo((files.get(0).getFloat(at) + files.get(1).getFloat(at)) / 2);
    }

    @Test
    void aNetworkIsFoundByItsNameAndItsStoredForm() throws IOException {
        Network.shipped(Recipe.PAPER).save(folder.resolve("it's mine"));
        for (ShapeSelector selector : List.of(
                Network.shipped().selector(),
                Network.shipped(Recipe.PAPER).unguarded(),
                Network.load(folder.resolve("it's mine")).selector())) {
            for (String text : List.of(selector.name(), selector.storedForm().orElseThrow())) {
                assertThat(ShapeSelector.named(text))
                        .isEqualTo(selector)
                        .extracting(ShapeSelector::name)
                        .isEqualTo(selector.name());
            }
        }
        assertThat(Network.shipped().unguarded())
                .isNotEqualTo(Network.shipped(Recipe.PAPER).unguarded());
    }

    @ParameterizedTest
    @EnumSource
    @Tag("sweep")
    void retrainingCutsTheCorrectionsOnFineGrids(Retraining strategy) throws IOException {
        List<Stencil> fine = IntStream.range(0, 300)
                .mapToObj(i -> Stencil.of(
                        Kernels.inverseMultiquadric(),
                        Points.onLine(Points.ticks(i / 512.0, (i + 1 + i % 3) / 512.0, 10))))
                .toList();
        Network before = Network.shipped(Recipe.PAPER);
        Recorder recorder = new Recorder(Band.PAPER);
        Fallback old = Fallback.around(before.unguarded(), 14).withListener(recorder);
        old.epsilons(fine, new double[300]);
        assertThat(recorder.appendTo(folder.resolve("missed")))
                .isEqualTo(old.corrections())
                .isGreaterThan(200);
        assertThat(recorder.appendTo(folder.resolve("missed"))).isZero();
        Fallback retrained = Fallback.around(
                Training.standard()
                        .withEpochs(400)
                        .retrain(before, DataSet.read(folder.resolve("missed")), strategy)
                        .unguarded(),
                14);
        retrained.epsilons(fine, new double[300]);
        assertThat(retrained.corrections()).isLessThan(old.corrections() / 20);
    }

    @Test
    void badInputIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Training.standard().withLearningRate(1e6).train(Recipe.SCALE_FREE, DATA))
                .withMessageContaining("diverged");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Training.standard().retrain(Network.shipped(), DATA, Retraining.NAIVE))
                .withMessageContaining("gaussian with 6 nodes");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Training.standard().train(Recipe.PAPER, new DataSet(DATA.purpose, List.of(), List.of())))
                .withMessageContaining("no stencils");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SAMPLER.withKernel(Kernels.thinPlate()))
                .withMessageContaining("no shape");
    }
}
