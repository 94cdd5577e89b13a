package org.rbf4j.shape.internal.tuning;

import org.rbf4j.core.Axes;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.Kernels;
import java.util.List;
import java.util.Optional;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.fit.Sites;
import org.rbf4j.core.internal.fit.Trials;
/** Settles how distance is measured before any anisotropy, and merges the sites that are then all but the same. */
final class Preparation {
    /** Spreads closer than this ratio are taken to be in one unit. */
    private static final double ALIKE = 2;
    /** Spreads further apart than this ratio are taken to be in different units, unless the values say otherwise. */
    private static final double UNLIKE = 100;
    private static final int FEWEST_TO_COMPARE = 12;

    private Preparation() {}

    static Examiner of(Cloud data, Pins pins, List<String> notes) {
        Optional<Axes> fixed = pins.fixedAxes();
        Examiner examiner = fixed.isPresent() ? examiner(data, fixed.get(), pins) : bestMetric(data, pins, notes);
        Cloud merged = Merging.near(examiner.reference(), pins.threads(), notes);
        return merged.size() == data.size() ? examiner : examiner(merged, examiner.axes(), pins);
    }

    private static Examiner examiner(Cloud data, Axes axes, Pins pins) { return new Examiner(new Sites(data, axes, pins.threads()), axes, pins); }

    private static Examiner bestMetric(Cloud data, Pins pins, List<String> notes) {
        Span span = new Span(data);
        span.describe(notes);
        if (span.disparity() < ALIKE) { return examiner(data, span.asGiven(), pins); }
        boolean unlike = span.disparity() > UNLIKE || span.rank() > 3;
        if (data.size() < FEWEST_TO_COMPARE || span.rank() == 1) { return examiner(data, unlike ? span.standardised() : span.asGiven(), pins); }
        Examiner even = examiner(data, span.standardised(), pins);
        Score standardised = pilot(even, even.axes(), pins);
        Score given = pilot(even, span.asGiven(), pins);
        boolean keep = unlike ? given.beats(standardised, 2, 1) : !standardised.beats(given, 2, 1);
        return keep ? new Examiner(even.sites(span.asGiven()), span.asGiven(), pins) : even;
    }

    /** Scores the linear kernel, which has nothing to tune and forgives noise. */
    private static Score pilot(Examiner examiner, Axes axes, Pins pins) {
        return examiner.exam(axes, 20, 1000, false, Trials.Design.LEAVE_ONE_OUT).score(Rbf.of(Kernels.polyharmonic(1)).withAxes(axes).withThreads(pins.threads()));
    }
}
