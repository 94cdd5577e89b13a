package org.rbf4j.core.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Points;

class LimitsTest {
    @Test
    void cellsLineUpAndRoundingAddsNone() {
        assertThat(CellAxis.covering(-3, 12, 5)).isEqualTo(new CellAxis(-5, 5, 4));
        assertThat(CellAxis.covering(-3, 12, 5).centre(2)).isEqualTo(7.5);
        assertThat(CellAxis.covering(1, 1, 5).count()).isEqualTo(2);
        // In doubles 0.3 / 0.1 is under 3, and 2.1 / 0.3 is over 7.
        assertThat(CellAxis.covering(0.3, 1, 0.1).count()).isEqualTo(7);
        assertThat(CellAxis.from(0, 2.1, 0.3).count()).isEqualTo(7);
    }

    @Test
    void aStrayIsEightWidthsFromAllButAHundredth() {
        Strays strays = Strays.among(Points.ticks(299, 0, 300));
        assertThat(strays).isEqualTo(new Strays(3 - 8 * 293, 296 + 8 * 293));
        assertThat(DoubleStream.of(-2342, -2341, 2640, 2641).filter(strays::include))
                .containsExactly(-2342.0, 2641.0);
        assertThat(Strays.among(Points.ticks(0, 1, 20)).include(99)).isTrue();
        assertThat(Strays.among(Points.ticks(0, 1, 19)).include(99)).isFalse();
        assertThat(Strays.among(new double[50]).include(99)).isFalse();
    }

    @Test
    void aQuarterOfTheHeapIsLeftFree() {
        double heap = (double) Runtime.getRuntime().maxMemory();
        assertThat(Memory.fits(0.74 * heap)).isTrue();
        assertThat(Memory.fits(0.76 * heap)).isFalse();
        assertThatThrownBy(() -> Memory.require(5e15, "This", "Ask less"))
                .isInstanceOf(InsufficientMemoryException.class)
                .hasMessageContainingAll("This needs about 5000000.0 GB", "Ask less, or");
    }
}
