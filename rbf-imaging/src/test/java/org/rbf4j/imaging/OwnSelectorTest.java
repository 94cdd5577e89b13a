package org.rbf4j.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.shape.Fallback;
import org.rbf4j.shape.ShapeSelectors;

class OwnSelectorTest {
    private static final Plane NOISE =
            Plane.of(40, 40, new Random(1).doubles(1600).toArray());

    private static Plane zoomed(ShapeSelector selector) {
        return Zoom.by(2)
                .withMethod(Rbf.of(Kernels.inverseMultiquadric(), selector).withNeighbors(12))
                .apply(NOISE);
    }

    @Test
    void aLambdaThatAsksOnlyForDistancesIsNotCalledForEveryPixel() {
        AtomicInteger calls = new AtomicInteger();
        Plane result = zoomed(stencil -> {
            calls.incrementAndGet();
            return ShapeSelectors.conditioned().epsilon(stencil);
        });
        assertThat(result)
                .isEqualTo(zoomed(ShapeSelectors.conditioned()))
                .hasSameHashCodeAs(zoomed(ShapeSelectors.conditioned()))
                .isNotEqualTo(NOISE);
        assertThat(calls.get()).isLessThan(80 * 80 / 8);
    }

    @Test
    void oneThatLooksAtValuesOrPlacesIs() {
        for (ShapeSelector curious : List.<ShapeSelector>of(
                stencil -> stencil.columns() == 0 ? 1 : 1 + stencil.value(0, 0),
                stencil -> 1 + stencil.coordinate(0, 0) / 40)) {
            Fallback counted = Fallback.around(curious, 12);
            zoomed(counted);
            assertThat(counted.stencils()).isEqualTo(80 * 80);
        }
    }

    @Test
    void zoomStopsAtAnInterrupt() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Zoom.by(2).apply(NOISE)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
