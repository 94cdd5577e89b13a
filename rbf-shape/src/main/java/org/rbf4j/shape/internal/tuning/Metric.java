package org.rbf4j.shape.internal.tuning;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.space.Spacings;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.trial.Designs;

/**
 * A way to measure distance, before any anisotropy is sought.
 *
 * @param dimension that of the data
 * @param spacing the usual radius of a small stencil, or of the gaps if those are wider
 * @param trendAxis a coordinate that acts through a linear trend alone, as elevation does on temperature; or -1
 */
record Metric(Axes axes, int dimension, double spacing, int trendAxis) {
    /** Spreads closer than this ratio are taken to be in one unit. */
    private static final double ALIKE = 2;
    /** Spreads further apart than this ratio are taken to be in different units, unless the values say otherwise. */
    private static final double UNLIKE = 100;
    /** The extent of a trend's axis, in spacings: too small to count in a distance, yet large enough for the tail. */
    private static final double TREND_ONLY = 1e-3;

    private static final int MOST_AXES_FOR_TREND = 6;
    /** A spacing is only the unit of the parameters, so a sample gives it well enough. */
    private static final int SAMPLE = 2000;

    /** Returns the axes to start from: as given, unless the coordinates seem to be of different kinds. */
    static Axes plain(Span span) {
        boolean unlike =
                span.disparity() > UNLIKE || (span.disparity() > ALIKE && span.rank() > Surroundings.HIGHEST_DIMENSION);
        return unlike ? span.standardised() : span.asGiven();
    }

    static Metric of(Sites sites) {
        return of(sites, sites.places(), -1);
    }

    /** Takes a sample of so many sites. */
    private static Metric of(Sites sample, int sites, int trendAxis) {
        double[] gaps = Designs.gaps(sample, 100);
        double spacing = Math.max(Spacings.usual(sample.tree(), 6), gaps.length == 0 ? 0 : gaps[gaps.length / 2]);
        int rank = sample.frame().dimension() - (trendAxis < 0 ? 0 : 1);
        double thinning = Math.pow((double) sample.places() / sites, 1.0 / rank);
        return new Metric(sample.axes(), sample.data().dimension(), spacing * thinning, trendAxis);
    }

    /** Returns the other choice of units for the coordinates, if their spreads leave one. */
    static Optional<Metric> inOtherUnits(Sites sites) {
        Means sample = sample(sites);
        Span span = new Span(sample.cloud());
        if (span.disparity() <= ALIKE
                || span.rank() == 1
                || span.rank() != sites.frame().dimension()) {
            return Optional.empty();
        }
        Axes other = plain(span).equals(span.asGiven()) ? span.standardised() : span.asGiven();
        return Optional.of(of(new Sites(sample, other, 1), sites.places(), -1));
    }

    /** Returns a metric for each coordinate that might act through a trend alone. */
    static List<Metric> withTrend(Sites sites) {
        int dimension = sites.data().dimension();
        boolean room = sites.frame().dimension() == dimension && dimension > 2 && dimension <= MOST_AXES_FOR_TREND;
        return IntStream.range(0, room ? dimension : 0)
                .mapToObj(axis -> of(new Sites(sample(sites), flattened(sites.data(), axis), 1), sites.size(), axis))
                .toList();
    }

    private static Means sample(Sites sites) {
        return Means.of(sites.data().withValues().select(sites.data().sample(SAMPLE)));
    }

    /** The other coordinates keep their units if those look alike. */
    private static Axes flattened(Cloud data, int trendAxis) {
        double[][] bounds = data.bounds();
        double[] widths = Vectors.plus(bounds[1], -1, bounds[0]);
        DoubleSummaryStatistics others = IntStream.range(0, widths.length)
                .filter(axis -> axis != trendAxis)
                .mapToDouble(axis -> widths[axis])
                .summaryStatistics();
        boolean alike = others.getMax() < 2 * ALIKE * others.getMin();
        double spacing = others.getMin() / Math.pow(data.size(), 1.0 / (widths.length - 1));
        return Axes.scaled(IntStream.range(0, widths.length)
                .mapToDouble(axis -> Text.rounded(
                        axis == trendAxis
                                ? TREND_ONLY * spacing / widths[axis]
                                : alike ? 1 : others.getMin() / widths[axis],
                        4))
                .toArray());
    }

    /** Returns the dimension after mapping. */
    int rank() {
        return axes.matrix(dimension).length;
    }

    int leastDegree() {
        return trendAxis < 0 ? 0 : 1;
    }
}
