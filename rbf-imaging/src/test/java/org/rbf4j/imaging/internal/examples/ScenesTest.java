package org.rbf4j.imaging.internal.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.imaging.testing.Samples;

class ScenesTest {
    @Test
    void eachSubjectIsRepeatableAndHasDetailInWholeBytes() {
        for (int number : new int[] {0, 3, 7, 11, 31}) {
            double[][] planes = Scenes.scene(number, 5).parts().get(0).planes();
            assertThat(Scenes.scene(number, 5).parts().get(0).planes()).isDeepEqualTo(planes);
            assertThat(Scenes.scene(number, 6).parts().get(0).planes()[0]).isNotEqualTo(planes[0]);
            assertThat(Arrays.stream(planes[0]).distinct().boxed())
                    .hasSizeGreaterThan(4)
                    .allMatch(v -> v >= 0 && v <= 1 && Math.abs(255 * v - Math.rint(255 * v)) < 1e-12);
        }
    }

    /** A Gaussian damps a wave by exp(-(k s)² / 2), and the mean of two fine pixels by cos(k / 4). */
    @ParameterizedTest
    @CsvSource({"0,0", "0.7,0", "0.7,1.2"})
    void aCameraDampsAWaveAsTheorySays(double blur, double sharpening) {
        double k = 3 * Math.PI / 8;
        double[] scene =
                Samples.grid(32, 32, (x, y) -> Math.cos(k * (x + 0.5) / 2)).planes()[0];
        double gain = Math.cos(k / 4)
                * Math.exp(-k * k * blur * blur / 2)
                * (1 + sharpening * (1 - Math.exp(-k * k * 0.64 / 2)));
        assertThat(new Camera(blur, sharpening).record(scene, 16))
                .containsExactly(
                        Samples.grid(16, 16, (x, y) -> gain * Math.cos(k * (x + 0.5)))
                                .planes()[0],
                        within(2e-3));
    }
}
