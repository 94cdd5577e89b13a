package org.rbf4j.imaging.internal.warp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class SourceMapTest {
    static SourceMap map(int width, int height, DoubleBinaryOperator x, DoubleBinaryOperator y) {
        return new SourceMap(width, height, points -> new double[][] {
            points.map(p -> x.applyAsDouble(p.x(), p.y())), points.map(p -> y.applyAsDouble(p.x(), p.y()))
        });
    }

    @Test
    void theLatticeHoldsBilinearMapsAndMissesAParabolaByItsSagitta() {
        // The step is 3, and neither side is a whole number of steps.
        SourceMap map = map(902, 903, (x, y) -> 2 * x - y + x * y / 512, (x, y) -> x * x);
        for (int y : new int[] {0, 1, 452, 900, 901, 902}) {
            double[] run = new double[902];
            map.run(0, 4, y, 898, run, 2);
            for (int x = 4; x < 902; x++) {
                assertThat(Math.abs(run[x - 2] - (2 * x - y + x * y / 512.0))).isLessThan(2e-12);
            }
            assertThat(map.at(1, 31, y)).isCloseTo(31 * 31 + 2, within(1e-12));
            assertThat(map.at(1, 901, y)).isCloseTo(901 * 901, within(1e-9));
        }
    }

    @Test
    void ticksEndOnTheLastPixelOnce() {
        assertThat(SourceMap.ticks(7, 3)).containsExactly(0, 3, 6);
        assertThat(SourceMap.ticks(8, 3)).containsExactly(0, 3, 6, 7);
    }

    @Test
    void theSourceEndsAtTheSquaresOrTheCentresOfItsEdgePixels() {
        SourceMap map = map(4, 2, (x, y) -> x, (x, y) -> y);
        for (double x = -1; x < 5; x += 0.25) {
            for (double y = -1; y < 3; y += 0.25) {
                assertThat(map.isOnSource(x, y, false)).isEqualTo(Math.abs(x - 1.5) <= 2 && Math.abs(y - 0.5) <= 1);
                assertThat(map.isOnSource(x, y, true)).isEqualTo(Math.abs(x - 1.5) <= 1.5 && Math.abs(y - 0.5) <= 0.5);
            }
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> map(1, 5, (x, y) -> x, (x, y) -> y))
                .withMessageContaining("1x5");
    }

    @Test
    void onlyATurnOverOnTheSourceIsAFold() {
        assertThat(map(9, 9, (x, y) -> 8 - y, (x, y) -> x).folds()).isFalse();
        assertThat(map(9, 9, (x, y) -> (x + 0.9 * y) / 2, (x, y) -> (x + y) / 2).folds())
                .isFalse();
        assertThat(map(9, 9, (x, y) -> (x + 1.1 * y) / 2, (x, y) -> (x + y) / 2).folds())
                .isTrue();
        assertThat(map(9, 9, (x, y) -> 30 - x, (x, y) -> y).folds()).isFalse();
    }
}
