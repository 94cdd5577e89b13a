package org.rbf4j.imaging.internal.pixels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ZoomAxisTest {
    @Test
    void centresCoverTheSameAreaOrShareTheirCorners() {
        assertThat(IntStream.range(0, 4).mapToDouble(new ZoomAxis(2, 4, false)::centre))
                .containsExactly(-0.25, 0.25, 0.75, 1.25);
        assertThat(IntStream.range(0, 5).mapToDouble(new ZoomAxis(3, 5, true)::centre))
                .containsExactly(0.0, 0.5, 1.0, 1.5, 2.0);
        assertThat(new ZoomAxis(3, 5, true).step()).isEqualTo(0.5);
        assertThat(new ZoomAxis(2, 8, false).step()).isEqualTo(0.25);
    }

    @Test
    void onePixelHasNoCornersToAlign() {
        assertThat(new ZoomAxis(5, 1, true).centre(0)).isEqualTo(2);
        assertThat(new ZoomAxis(5, 1, true).step()).isEqualTo(5);
        assertThat(new ZoomAxis(1, 4, true).step()).isEqualTo(0.25);
    }

    @Test
    void overlapsAreThoseOfAFineRuler() {
        // Each of the 17 source pixels has 7 marks, and each of the 7 new ones 17.
        ZoomAxis axis = new ZoomAxis(17, 7, false);
        for (int pixel = 0; pixel < 7; pixel++) {
            double[] counted = new double[17];
            IntStream.range(17 * pixel, 17 * pixel + 17).forEach(mark -> counted[mark / 7] += 1.0 / 7);
            double[] found = new double[17];
            for (int under = axis.firstUnder(pixel); under <= axis.lastUnder(pixel); under++) {
                found[under] = axis.overlap(pixel, under);
            }
            assertThat(found).containsExactly(counted, within(1e-14));
        }
    }

    @Test
    void aChangeIsAReductionOrAnEnlargement() {
        ZoomAxis shrinks = new ZoomAxis(9, 4, true);
        ZoomAxis grows = new ZoomAxis(4, 9, true);
        assertThat(List.of(shrinks.reduction(), shrinks.enlargement(), grows.reduction(), grows.enlargement()))
                .containsExactly(shrinks, new ZoomAxis(4, 4, true), new ZoomAxis(4, 4, true), grows);
    }

    @Test
    void aMirrorRepeatsTheEdgePixel() {
        assertThat(IntStream.range(-4, 8).map(i -> ZoomAxis.mirrored(i, 3)))
                .containsExactly(2, 2, 1, 0, 0, 1, 2, 2, 1, 0, 0, 1);
    }
}
