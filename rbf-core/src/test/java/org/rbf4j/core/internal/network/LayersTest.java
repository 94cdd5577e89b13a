package org.rbf4j.core.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Floats;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LayersTest {
    @Test
    void weightsStartWithinTheirFanInAndAverage() {
        int[] widths = {4, 64, 64, 1};
        Layers first = Layers.random(widths, new Random(1));
        Layers second = Layers.random(widths, new Random(2));
        assertThat(Floats.max(first.parameters()[0])).isBetween(0.48f, 0.5f);
        assertThat(Floats.min(first.parameters()[2])).isBetween(-0.125f, -0.124f);
        assertThat(first.averagedWith(second).parameters()[3][5])
                .isEqualTo((first.parameters()[3][5] + second.parameters()[3][5]) / 2);
    }
}
