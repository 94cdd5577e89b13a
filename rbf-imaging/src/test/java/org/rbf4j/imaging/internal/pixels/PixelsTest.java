package org.rbf4j.imaging.internal.pixels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rbf4j.imaging.testing.Samples.grid;
import static org.rbf4j.imaging.testing.Samples.noise;

import org.junit.jupiter.api.Test;
import org.rbf4j.core.InsufficientMemoryException;

class PixelsTest {
    @Test
    void runsAreReadAndWrittenInPlace() {
        ArrayPixels pixels = ArrayPixels.copyOf(grid(4, 3, (x, y) -> 10 * y + x, (x, y) -> x - y));
        pixels.write(2, 2, 1, new double[][] {{7, 0}, {8, 0}});
        double[][] run = new double[2][4];
        pixels.read(1, 2, 3, run, 1);
        assertThat(run).isDeepEqualTo(new double[][] {{0, 21, 7, 23}, {0, -1, 8, 1}});
    }

    @Test
    void theRangeSpansAllChannelsAndSkipsGaps() {
        ArrayPixels pixels = grid(4, 3, (x, y) -> 3 + x, (x, y) -> x == 3 && y == 2 ? Double.NaN : 9 + y);
        assertThat(pixels.range()).isEqualTo(8);
        assertThat(pixels.hasGaps()).isTrue();
        assertThat(noise(4, 3, 2).hasGaps()).isFalse();
    }

    @Test
    void sizesAreRefusedJustPastTheLimits() {
        Pixels.requireSize(1_000_000, 400, 0, "It");
        Pixels.requireSamples(20_000, 20_000, 5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Pixels.requireSize(20_000, 20_001, 0, "It"))
                .withMessageContaining("20000x20001");
        assertThatIllegalArgumentException().isThrownBy(() -> ArrayPixels.blank(1, 1_000_001, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> Pixels.requireSamples(20_000, 20_000, 6));
        assertThatThrownBy(() -> Pixels.requireSize(20_000, 20_000, 1e4, "It"))
                .isInstanceOf(InsufficientMemoryException.class);
    }
}
