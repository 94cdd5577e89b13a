package org.rbf4j.core.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.StencilNetwork;

class MixerTest {
    private static final StencilBank BANK =
            new StencilBank(3, 2, new float[][] {{1, 0, 0, 0, 1, 0}, {0.5f, 0.5f, 0, -1, 1, 1}, {2, -3, 2, 0, 0, 1}});

    private static Mixer mixer(StencilBank bank, long seed, int... widths) {
        return new Mixer(bank, Layers.random(widths, new Random(seed)), new double[] {seed}, new double[] {2.0 * seed});
    }

    private static byte[] bytes(StencilNetwork network) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        network.save(out);
        return out.toByteArray();
    }

    private static StencilNetwork load(byte[] bytes) throws IOException {
        return StencilNetwork.load(new ByteArrayInputStream(bytes));
    }

    @Test
    void aPassGivesTheStencilsOwnOutputsInSharesThatSumToOne() {
        Mixer mixer = mixer(BANK, 1, 5, 7, 2);
        Random random = new Random(2);
        float[][] features = ForwardTest.lanes(5, random);
        float[][] samples = ForwardTest.lanes(3, random);
        float[][] outputs = ForwardTest.lanes(2, random);
        Mixer.Pass pass = mixer.new Pass();
        pass.choose(features, 50);
        pass.apply(samples, outputs, 50);
        for (int lane = 0; lane < 50; lane++) {
            double[] share = ForwardTest.byHand(mixer.layers(), features, lane);
            double rest = 1 - share[0] - share[1];
            double a = samples[0][lane];
            double b = samples[1][lane];
            double c = samples[2][lane];
            assertThat(new double[] {outputs[0][lane], outputs[1][lane]})
                    .containsExactly(
                            new double[] {
                                rest * a + share[0] * (a + b) / 2 + share[1] * (2 * a - 3 * b + 2 * c),
                                rest * b + share[0] * (b + c - a) + share[1] * c
                            },
                            within(1e-6));
        }
    }

    @Test
    void aFileKeepsEverything(@TempDir Path folder) throws IOException {
        Mixer mixer = mixer(BANK, 3, 5, 7, 2);
        mixer.save(folder.resolve("net"));
        Mixer loaded = Mixer.of(StencilNetwork.load(folder.resolve("net")));
        assertThat(loaded.bank().stencils()).isDeepEqualTo(BANK.stencils());
        assertThat(loaded.layers().parameters()).isDeepEqualTo(mixer.layers().parameters());
        assertThat(loaded.trainingLoss()).containsExactly(3);
        assertThat(loaded.validationLoss()).containsExactly(6);
    }

    @Test
    void weightsThatAreNoNumbersOrDoNotFitTheBankAreDamage() throws IOException {
        for (float weight : new float[] {Float.NaN, 1e30f}) {
            Mixer mixer = mixer(BANK, 3, 5, 7, 2);
            mixer.layers().parameters()[2][4] = weight;
            assertThatThrownBy(() -> load(bytes(mixer))).isInstanceOf(DamagedFileException.class);
        }
        assertThatThrownBy(() -> load(bytes(mixer(BANK, 3, 5, 7, 3)))).isInstanceOf(DamagedFileException.class);
        assertThatThrownBy(() -> load(Arrays.copyOf(bytes(mixer(BANK, 3, 5, 7, 2)), 100)))
                .hasMessageContaining("cut short");
    }

    @Test
    void mergingAveragesWeightsOfOneForm() {
        Mixer old = mixer(BANK, 1, 5, 7, 2);
        Mixer retrained = mixer(BANK, 2, 5, 7, 2);
        Mixer merged = retrained.mergedWith(old);
        assertThat(merged.layers().parameters()[2][3])
                .isEqualTo((old.layers().parameters()[2][3] + retrained.layers().parameters()[2][3]) / 2);
        assertThat(merged.validationLoss()).containsExactly(4);
        for (Mixer other :
                List.of(mixer(BANK, 1, 5, 8, 2), mixer(new StencilBank(3, 2, new float[3][6]), 1, 5, 7, 2))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> old.mergedWith(other))
                    .withMessageContaining("differ");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> old.requireFor(5, 4, 2))
                .withMessageContaining("[5, 3, 2]");
    }
}
