package org.rbf4j.imaging.internal.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.imaging.Zoom;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.sampling.Disc;

class DoublingBankTest {
    /** A ramp of slope 1 has a detail of a quarter along it. That is why a plane may be taken out, and added back. */
    @Test
    void everyStencilIsExactOnRamps() {
        Disc disc = PixelPatches.DISC;
        float[][] stencils = DoublingBank.solve().stencils();
        assertThat(stencils.length).isEqualTo(59);
        for (float[] stencil : stencils) {
            double[] details = new double[2 * PixelPatches.DETAILS];
            for (int i = 0; i < stencil.length; i++) {
                int place = PixelPatches.placeOf(i % PixelPatches.SAMPLES);
                details[i / PixelPatches.SAMPLES] += stencil[i] * disc.dx[place];
                details[PixelPatches.DETAILS + i / PixelPatches.SAMPLES] += stencil[i] * disc.dy[place];
            }
            assertThat(details).containsExactly(new double[] {0, 0.25, 0, 0.25, 0, 0}, within(1e-5));
        }
    }

    @Test
    void aStencilWithoutSomePixelsGivesThemNoWeight() {
        Disc disc = PixelPatches.DISC;
        int[] right =
                IntStream.range(0, disc.size()).filter(k -> disc.dx[k] > 0).toArray();
        Modes halves = new Modes(new ZoomAxis(1, 2, false), 4);
        double[] weights = PixelSurface.of(
                        MeanBasis.spread(Zoom.standardMethod().withDegree(1), disc)
                                .without(right),
                        disc,
                        4)
                .weights(halves, 1, halves, 0);
        assertThat(IntStream.of(right).mapToDouble(k -> Math.abs(weights[k])).sum())
                .isLessThan(1e-12);
        assertThat(weights[disc.indexOf(-1, 0)]).isNegative();
    }
}
