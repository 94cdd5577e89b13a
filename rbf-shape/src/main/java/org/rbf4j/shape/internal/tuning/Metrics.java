package org.rbf4j.shape.internal.tuning;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.space.Spacings;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.trial.Designs;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.core.internal.trial.Trials;

/** The ways to measure distance before any anisotropy is sought, and a quick comparison of them. */
final class Metrics {
    /** Spreads closer than this ratio are taken to be in one unit. */
    private static final double ALIKE = 2;

    /** Spreads further apart than this ratio are taken to be in different units, unless the values say otherwise. */
    static final double UNLIKE = 100;

    static final int FEWEST_TO_COMPARE = 12;

    /** A smaller gain in ln(error) is left for the search for anisotropy to find. */
    private static final double CLEAR = 0.1;

    /** The factor on a covariate: too small to count in a distance, yet large enough for the tail to see it. */
    private static final double TREND_ONLY = 1e-3;

    private static final int MOST_AXES_FOR_COVARIATE = 6;

    /** Metrics are compared on a sample of the sites, which keeps the pattern of tracks and stations. */
    private static final int MOST_SITES = 30_000;

    private static final int NODES = 20;
    private static final int TRIALS = 600;

    private Metrics() {}

    /** Returns the axes as given, or standardised if the values prefer that. */
    static Axes plain(Cloud data, Pins pins, List<Notice> notes) {
        Span span = new Span(data);
        span.describe(notes);
        if (span.disparity() < ALIKE) {
            return span.asGiven();
        }
        boolean unlike = span.disparity() > UNLIKE || span.rank() > 3;
        if (data.size() < FEWEST_TO_COMPARE || span.rank() == 1) {
            return unlike ? span.standardised() : span.asGiven();
        }
        Score standardised = pilot(data, span.standardised(), 0, pins);
        Score given = pilot(data, span.asGiven(), 0, pins);
        boolean keep = unlike
                ? given.beats(standardised, 2, 1)
                : !(standardised.beats(given, 2, 1) && standardised.mean() < given.mean() - CLEAR);
        return keep ? span.asGiven() : span.standardised();
    }

    /**
     * Returns axes in which one coordinate, such as elevation, acts through a linear trend alone, if that looks better.
     */
    static Optional<Axes> withCovariate(Sites sites, Axes rival, Pins pins) {
        Cloud data = sites.data();
        int dimension = data.dimension();
        if (pins.fixedAxes().isPresent()
                || Objects.requireNonNullElse(pins.degree(), 1) < 1
                || dimension < 3
                || dimension > MOST_AXES_FOR_COVARIATE
                || sites.frame().dimension() < dimension) {
            return Optional.empty();
        }
        Optional<Axes> best = Optional.empty();
        Score least = pilot(data, rival, 1, pins);
        for (int covariate = 0; covariate < dimension; covariate++) {
            Axes axes = flattened(data, covariate);
            Score score = pilot(data, axes, 1, pins);
            if (score.beats(least, 0, 0)) {
                best = Optional.of(axes);
                least = score;
            }
        }
        return best;
    }

    /** The other coordinates keep their units if those look alike. */
    private static Axes flattened(Cloud data, int covariate) {
        double[][] bounds = data.bounds();
        double[] widths = Vectors.plus(bounds[1], -1, bounds[0]);
        DoubleSummaryStatistics others = IntStream.range(0, widths.length)
                .filter(axis -> axis != covariate)
                .mapToDouble(axis -> widths[axis])
                .summaryStatistics();
        boolean alike = others.getMax() < 2 * ALIKE * others.getMin();
        double spacing = others.getMin() / Math.pow(data.size(), 1.0 / (widths.length - 1));
        return Axes.scaled(IntStream.range(0, widths.length)
                .mapToDouble(axis -> Text.rounded(
                        axis == covariate
                                ? TREND_ONLY * spacing / widths[axis]
                                : alike ? 1 : others.getMin() / widths[axis],
                        4))
                .toArray());
    }

    /** Scores the linear kernel by its errors. It has nothing to tune, and forgives noise. */
    private static Score pilot(Cloud data, Axes axes, int degree, Pins pins) {
        Sites sites = new Sites(Means.of(data.select(data.sample(MOST_SITES))), axes, pins.threads());
        List<Trial> trials = Designs.inSequence(sites, TRIALS);
        Rbf linear = Rbf.of(Kernels.polyharmonic(1))
                .withDegree(degree)
                .withAxes(axes)
                .withThreads(pins.threads())
                .withSmoothing(Spacings.usual(sites.tree(), 1) / 4);
        return Score.attempt(() -> Score.of(
                Trials.of(sites, trials, NODES, true, pins.threads()).run(linear),
                0,
                Statistics.deviation(data.values()[0]),
                new int[] {0, trials.size()},
                false));
    }
}
