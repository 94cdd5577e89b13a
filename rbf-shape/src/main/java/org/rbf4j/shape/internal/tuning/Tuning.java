package org.rbf4j.shape.internal.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.trial.UsualShape;

/** Chooses a method for one column: which sites are averaged, and then what the {@link FieldSearch} finds. */
final class Tuning {
    /** With fewer sites there is nothing to compare, and the classical spline serves. */
    private static final int FEWEST_TO_COMPARE = 6;

    private final Pins pins;
    private final Means data;
    private final List<Notice> notes = new ArrayList<>();
    private double merging;
    private Sites sites;

    /**
     * A method, with the sites as it fits them and what was found out about them.
     *
     * @param field the method as it is scored
     */
    record Tuned(Rbf method, Supplier<Rbf> field, Sites sites, List<Notice> notes) {}

    private Tuning(Pins pins, Means data) {
        this.pins = pins;
        this.data = data;
        merging = Objects.requireNonNullElse(pins.merging(), 0.0);
        sites = sitesIn(pins.fixedAxes().orElseGet(() -> {
            Span span = new Span(data.cloud());
            span.describe(notes);
            return Metric.plain(span);
        }));
    }

    /** Takes distinct sites. Unless the pins state the whole method, they have one column. */
    static Tuned choose(Pins pins, Means data) {
        return new Tuning(pins, data).choose();
    }

    private Sites sitesIn(Axes axes) {
        return new Sites(data.within(merging, axes, pins.threads()), axes, pins.threads());
    }

    private void merge(DoubleSupplier sizes) {
        double size = pins.merging() == null ? sizes.getAsDouble() : 0;
        if (size > merging) {
            merging = size;
            sites = sitesIn(sites.axes());
        }
    }

    private Tuned choose() {
        merge(() -> Merging.ofNearRepeats(sites, pins.threads()));
        boolean stated = pins.stateTheMethod()
                && (pins.offsets() != null || !data.cloud().groups().areGiven());
        if (stated
                || sites.size() < FEWEST_TO_COMPARE
                || sites.places() < 2
                || sites.data().spread(0) == 0) {
            return spline();
        }
        Recipes unmerged = new Recipes(pins, sites);
        FieldSearch search = new FieldSearch(unmerged);
        Choice.Scored first = search.best();
        if (pins.smoothing() == null && !unmerged.hasSlopes() && !first.score().failed()) {
            merge(() -> Merging.ofDenseNoise(sites, unmerged.field(first.candidate())));
        }
        Recipes recipes = sites.equals(unmerged.sites()) ? unmerged : new Recipes(pins, sites);
        Choice.Scored best = (recipes.equals(unmerged) ? search : new FieldSearch(recipes)).run();
        if (best.score().failed()) {
            return spline();
        }
        Candidate candidate = best.candidate();
        if (candidate.metric().trendAxis() >= 0) {
            notes.add(TuningNotices.TREND_ONLY.with(1 + candidate.metric().trendAxis()));
        }
        Rbf method = recipes.fitted(candidate).withMerging(merging);
        return new Tuned(
                method,
                () -> recipes.field(candidate),
                method.axes().equals(sites.axes()) ? sites : sitesIn(method.axes()),
                notes);
    }

    private Tuned spline() {
        Rbf method = new Recipes(pins, sites).spline().withMerging(merging);
        return new Tuned(method, () -> UsualShape.fixedIn(method, sites), sites, notes);
    }
}
