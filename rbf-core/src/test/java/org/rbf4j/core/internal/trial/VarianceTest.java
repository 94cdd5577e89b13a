package org.rbf4j.core.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;

class VarianceTest {
    /** From one node at a distance d, ordinary kriging has the variance 2 (phi(0) + nugget - phi(d)). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void aTrialsVarianceIncludesTheNoise(double smoothing) {
        Sites sites = new Sites(Means.of(Cloud.of(Points.onLine(0, 0.5), new double[] {1, 2})), Axes.identity(), 1);
        Outcome outcome = Trials.of(sites, Designs.oneOut(sites, 2), 1, false, 1)
                .run(Rbf.of(Kernels.matern(0.5), ShapeSelector.fixed(1)).withSmoothing(smoothing));
        assertThat(outcome.variance(0)).isCloseTo(2 * (1 + smoothing - Math.exp(-0.5)), within(1e-14));
    }
}
