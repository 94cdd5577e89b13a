package org.rbf4j.shape.internal.tuning;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.Statistics;
import org.rbf4j.core.internal.fit.Sites;
import org.rbf4j.core.internal.fit.Trials;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Search;

/** Settles how distance is measured before any anisotropy, and merges the sites that are then all but the same. */
final class Preparation {
    /** Spreads closer than this ratio are taken to be in one unit. */
    private static final double ALIKE = 2;
    /** Spreads further apart than this ratio are taken to be in different units, unless the values say otherwise. */
    private static final double UNLIKE = 100;

    private static final int FEWEST_TO_COMPARE = 12;

    /** A smaller gain in ln(error) is left for the search for anisotropy to find. */
    private static final double CLEAR = 0.1;

    private Preparation() {}

    static Examiner of(Cloud data, Pins pins, List<String> notes) {
        Optional<Axes> fixed = pins.fixedAxes();
        Examiner examiner = fixed.isPresent() ? examiner(data, fixed.get(), pins) : bestMetric(data, pins, notes);
        Cloud merged = Merging.near(examiner.reference(), notes);
        if (merged.size() == data.size()) {
            return examiner;
        }
        Sites distinct = new Sites(merged, examiner.axes(), pins.threads());
        boolean repeatable = pins.smoothing() == null
                && data.size() - merged.size() >= Math.max(FEWEST_TO_COMPARE, merged.size() / 10)
                && IntStream.range(0, data.values().length).allMatch(column -> isRepeatable(data, distinct, column));
        if (repeatable) {
            notes.add("Nearly repeated sites agree far better than neighbours do, so the values are taken "
                    + "to have no noise.");
        }
        return new Examiner(distinct, examiner.axes(), repeatable ? pins.withSmoothing(0) : pins);
    }

    /** Replicates measure the noise directly. Without them, variation finer than the spacing would pass for noise. */
    private static boolean isRepeatable(Cloud data, Sites distinct, int column) {
        Cloud rows = distinct.frame().map(data.select(data.sample(2000)));
        Search search = distinct.tree().search(2);
        double[][] differences = new double[2][rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            int[] nearest = search.nearest(rows.point(i));
            for (int rank = 0; rank < 2; rank++) {
                differences[rank][i] =
                        rows.values()[column][i] - distinct.cloud().values()[column][nearest[rank]];
            }
        }
        double replicated = 1 - (double) distinct.size() / data.size();
        return Statistics.rms(differences[0]) <= 0.05 * Math.sqrt(replicated) * Statistics.rms(differences[1]);
    }

    private static Examiner examiner(Cloud data, Axes axes, Pins pins) {
        return new Examiner(new Sites(data, axes, pins.threads()), axes, pins);
    }

    private static Examiner bestMetric(Cloud data, Pins pins, List<String> notes) {
        Span span = new Span(data);
        span.describe(notes);
        if (span.disparity() < ALIKE) {
            return examiner(data, span.asGiven(), pins);
        }
        boolean unlike = span.disparity() > UNLIKE || span.rank() > 3;
        if (data.size() < FEWEST_TO_COMPARE || span.rank() == 1) {
            return examiner(data, unlike ? span.standardised() : span.asGiven(), pins);
        }
        Examiner even = examiner(data, span.standardised(), pins);
        Score standardised = pilot(even, even.axes(), pins);
        Score given = pilot(even, span.asGiven(), pins);
        boolean keep = unlike
                ? given.beats(standardised, 2, 1)
                : !(standardised.beats(given, 2, 1) && standardised.mean() < given.mean() - CLEAR);
        return keep ? new Examiner(even.sites(span.asGiven()), span.asGiven(), pins) : even;
    }

    /** Scores the linear kernel, which has nothing to tune and forgives noise. */
    private static Score pilot(Examiner examiner, Axes axes, Pins pins) {
        return examiner.exam(axes, 20, 1000, false, Trials.Design.LEAVE_ONE_OUT)
                .score(Rbf.of(Kernels.polyharmonic(1)).withAxes(axes).withThreads(pins.threads()));
    }
}
