package org.rbf4j.core.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.core.internal.testing.Fits.PLANES;
import static org.rbf4j.core.internal.testing.Fits.SEGMENTS;
import static org.rbf4j.core.internal.testing.Fits.refitError;
import static org.rbf4j.core.internal.testing.Fits.sites;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.testing.Seeded;

class ValidationTest {
    private static final Points POINTS = Seeded.points(40, 2, 3);
    private static final double[] VALUES = POINTS.map(Seeded::smooth);
    private static final Sites SITES = sites(PLANES, POINTS, POINTS.map(Point::x), VALUES);

    /** Returns the rows that a trial leaves, nearest first. */
    private static IntStream left(Trial trial) {
        double[] centre = SITES.cloud().point(trial.target());
        return IntStream.range(0, SITES.size())
                .filter(site -> !trial.hole().withholds(site, SITES.cloud().squaredDistance(site, centre)))
                .boxed()
                .sorted(Comparator.comparingDouble(site -> SITES.cloud().squaredDistance(site, centre)))
                .mapToInt(SITES.tree()::index);
    }

    @ParameterizedTest
    @CsvSource({"GLOBAL,0", "GLOBAL,0.01", "NEAREST,0", "NEAREST,0.01"})
    void errorsAreThoseOfRefitsWithoutTheHole(Layout layout, double smoothing) {
        int size = layout == Layout.GLOBAL ? 40 : 9;
        Rbf whole = PLANES.withSmoothing(smoothing).withLayout(Layout.GLOBAL);
        Rbf method = layout == Layout.GLOBAL ? whole : whole.withLayout(layout).withNeighbors(size);
        List<Trial> trials = IntStream.range(0, 12)
                .mapToObj(i -> i % 2 == 0 ? Trial.alone(3 * i) : new Trial(3 * i, new Hole(0.06, site -> false)))
                .toList();
        Outcome outcome = Validation.of(method, SITES, trials).outcome();
        double[] refits = trials.stream()
                .mapToDouble(trial -> refitError(
                        whole,
                        SITES.data().points(),
                        SITES.data().values()[1],
                        SITES.tree().index(trial.target()),
                        left(trial).limit(size).toArray()))
                .toArray();
        assertThat(IntStream.range(0, 12)
                        .mapToDouble(trial -> outcome.error(1, trial))
                        .toArray())
                .containsExactly(refits, within(1e-11));
        assertThat(outcome.rms(1)).isCloseTo(Statistics.rms(refits), within(1e-11));
        assertThat(outcome.rms(0)).as("a plane is reproduced").isLessThan(1e-11);
    }

    @Test
    void aHoleTooLargeToUpdateGetsALocalStencilAndOneThatTakesAllGetsNoAnswer() {
        Points points = Points.onLine(Points.ticks(0, 99, 100));
        Sites sites = sites(SEGMENTS, points, points.map(p -> p.x() * p.x()));
        int last = sites.position(99);
        Outcome outcome = Validation.of(
                        SEGMENTS,
                        sites,
                        List.of(
                                new Trial(last, new Hole(1e6, site -> false)),
                                new Trial(last, new Hole(39.5 * 39.5, site -> false))))
                .outcome();
        assertThat(outcome.answered()).containsExactly(1);
        assertThat(outcome.rms(0)).isCloseTo(99 * 99 - 59 * 59, within(1e-9));
    }

    @Test
    void theConditionIsThatOfTheStencil() {
        Rbf method = Rbf.of(Kernels.inverseMultiquadric(), ShapeSelector.fixed(5))
                .withDegree(0)
                .withThreads(1);
        assertThat(Validation.of(method.withLayout(Layout.GLOBAL), SITES, List.of())
                        .conditions()
                        .getMax())
                .isCloseTo(Stencil.of(method.kernel(), POINTS).log10Condition(5), within(1e-9));
        Trial trial = Trial.alone(7);
        assertThat(Validation.of(method.withLayout(Layout.NEAREST).withNeighbors(9), SITES, List.of(trial))
                        .conditions()
                        .getMax())
                .isCloseTo(
                        Stencil.of(
                                        method.kernel(),
                                        SITES.data()
                                                .points()
                                                .select(left(trial).limit(9).toArray()))
                                .log10Condition(5),
                        within(1e-9));
    }

    /** Between two sites, a Brownian bridge has the variance 2ab / (a + b) under the kernel -r. */
    @Test
    void theVarianceAndTheGainAreThoseOfTheSegment() {
        Points points = Points.onLine(0, 1, 4, 5, 6, 7);
        Sites sites = sites(SEGMENTS, points, points.map(Point::x));
        Outcome outcome = Trials.of(sites, List.of(Trial.alone(sites.position(1))), 4, false, 1)
                .run(SEGMENTS.withSmoothing(1e-14));
        assertThat(outcome.variance(0)).isCloseTo(2 * 3 / 4.0, within(1e-12));
        assertThat(outcome.noiseGain(0)).isCloseTo(0.75 * 0.75 + 0.25 * 0.25, within(1e-12));
    }

    /** Of 40 sites, the holes leave 39, 15, 6 and none. */
    @Test
    void trialsThatAreShortOfSitesTakeSmallerStencilsIfTheMethodCan() {
        List<Trial> trials = IntStream.of(39, 15, 6, 0)
                .mapToObj(left -> new Trial(39, new Hole(0, site -> site >= left)))
                .toList();
        Trials stencils = Trials.of(SITES, trials, 20, false, 1);
        Outcome outcome = stencils.run(PLANES);
        assertThat(outcome.answered()).containsExactly(0, 1, 2);
        int[] sizes = {20, 13, 5};
        for (int trial = 0; trial < sizes.length; trial++) {
            assertThat(outcome.error(1, trial))
                    .isCloseTo(
                            refitError(
                                    PLANES,
                                    SITES.data().points(),
                                    SITES.data().values()[1],
                                    SITES.tree().index(39),
                                    left(trials.get(trial)).limit(sizes[trial]).toArray()),
                            within(1e-11));
        }
        assertThat(stencils.run(PLANES.withDegree(2)).answered())
                .as("five nodes for six terms")
                .containsExactly(0, 1);
        assertThat(stencils.run(Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(3)))
                        .answered())
                .containsExactly(0, 1, 2);
        assertThat(stencils.run(Rbf.of(Kernels.gaussian(), stencil -> 3)).answered())
                .containsExactly(0);
    }

    @Test
    void aWholeSystemKeepsOneSiteBeyondItsTail() {
        Points points = Points.onLine(0, 1, 3, 4);
        Sites sites = sites(SEGMENTS, points, points.map(Point::x));
        Outcome outcome = Validation.errors(
                SEGMENTS,
                sites,
                DoubleStream.of(2, 10)
                        .mapToObj(square -> new Trial(sites.position(0), new Hole(square, site -> false)))
                        .toList());
        assertThat(outcome.answered()).containsExactly(0);
        assertThat(outcome.error(0, 0)).isCloseTo(-3, within(1e-14));
    }
}
