package example;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Stencil;
import org.rbf4j.learning.Network;

class LearningTest {
    @Test
    void predicts() {
        Stencil stencil = Stencil.of(Kernels.inverseMultiquadric(), Points.onLine(Points.ticks(0, 1, 10)));
        assertThat(stencil.log10Condition(Network.shipped().unguarded().epsilon(stencil)))
                .isBetween(11.0, 11.5);
    }
}
