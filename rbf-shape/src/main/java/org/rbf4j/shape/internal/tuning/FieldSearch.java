package org.rbf4j.shape.internal.tuning;

import static org.rbf4j.shape.internal.tuning.Candidate.ABSENT;
import static org.rbf4j.shape.internal.tuning.Candidate.NOISE;
import static org.rbf4j.shape.internal.tuning.Candidate.OFFSETS;
import static org.rbf4j.shape.internal.tuning.Candidate.SHAPE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.shape.internal.tuning.Choice.Scored;

/**
 * Finds the candidate for one column. It starts from a Matérn field with noise, and varies one thing at a time. Each
 * variant gets its likeliest parameters, and the {@link Choice} picks the one to go on from.
 */
final class FieldSearch {

    /** Errors below this share of the values' spread are those of a computed function, and not of measurements. */
    static final double NEARLY_EXACT = 3e-3;

    private static final int HIGHEST_DEGREE = 5;

    /** A parameter of a stretch needs so many sites. */
    private static final int SITES_PER_PARAMETER = 5;

    /** Trials are drawn again, up to {@link #MOST_REDRAWS} times, if a parameter of the stretch has moved this far. */
    private static final double MOVED = 0.4;

    static final int MOST_REDRAWS = 3;

    private final Recipes recipes;
    private final Pins pins;
    private final Sites sites;
    private FisherScoring scoring;
    private Candidate drawnFor;
    private Scored best;

    /** Fits the first candidate. */
    FieldSearch(Recipes recipes) {
        this.recipes = recipes;
        pins = recipes.pins();
        sites = recipes.sites();
        drawnFor = recipes.first();
        scoring = new FisherScoring(recipes, Distances.trials(sites, pins, 0));
        best = scoring.fit(drawnFor, null, NOISE, OFFSETS, Candidate.SLOPE_NOISE);
    }

    Scored best() {
        return best;
    }

    Scored run() {
        varyMetricAndOffsets();
        varyStretch();
        varyTrend();
        varyKernel();
        varyDegree();
        dropNeedlessOffsets();
        dropIfNeedless(NOISE);
        if (recipes.hasSlopes()) {
            dropIfNeedless(Candidate.SLOPE_NOISE);
        }
        // The second opinion goes by errors alone, and those of values and slopes have no common measure.
        return best.score().failed() || recipes.hasSlopes() ? best : new SecondOpinion(recipes, scoring, best).heard();
    }

    /** Picks among the best so far and some richer variants, whose listed parameters may be far off. */
    private boolean challenge(Stream<Candidate> variants, int... doubtful) {
        Scored holder = best;
        best = Choice.among(
                Stream.concat(Stream.of(holder), variants.map(variant -> scoring.fit(variant, holder, doubtful)))
                        .toList());
        redraw();
        return !best.candidate().equals(holder.candidate());
    }

    /** Offsets between the lines of a lattice look like a short range across them, so the two are varied together. */
    private void varyMetricAndOffsets() {
        Candidate from = best.candidate();
        List<Candidate> grouped = new ArrayList<>(List.of(from));
        if (pins.offsets() == null
                && !recipes.hasSlopes()
                && !sites.data().groups().areGiven()) {
            SharedCoordinates.of(sites.data()).forEach(axes -> grouped.add(from.sharing(axes)));
        }
        Stream<Metric> metrics = pins.fixedAxes().isPresent() ? Stream.of() : Metric.inOtherUnits(sites).stream();
        challenge(Stream.concat(
                grouped.stream().skip(1),
                metrics.flatMap(metric -> grouped.stream().map(each -> each.withMetric(metric)))));
    }

    private void varyStretch() {
        int rank = best.candidate().metric().rank();
        int held = best.candidate().stretch().length;
        challenge(Stretch.kinds(rank).stream()
                .map(kind -> kind.parameters(rank))
                .filter(count ->
                        pins.fixedAxes().isEmpty() && count > held && sites.size() >= SITES_PER_PARAMETER * (count + 1))
                .map(count -> best.candidate()
                        .withStretch(Arrays.copyOf(best.candidate().stretch(), count))));
    }

    private void varyTrend() {
        if (pins.fixedAxes().isEmpty()
                && !recipes.hasSlopes()
                && Objects.requireNonNullElse(pins.degree(), 1) > 0
                && challenge(Metric.withTrend(sites).stream().map(best.candidate()::withMetric), NOISE)) {
            varyStretch();
        }
    }

    private void varyKernel() {
        if (challenge(recipes.smoother(best.candidate()), SHAPE, NOISE, Candidate.SLOPE_NOISE)) {
            varyStretch();
        }
    }

    /**
     * A rough field has no use for more than a linear trend. On a smooth one, a long tail gains the digits that a flat
     * kernel loses to rounding, and only trials with as many nodes as the fit has can show that.
     */
    private void varyDegree() {
        Candidate from = best.candidate();
        int highest = 1;
        if (pins.degree() == null && best.score().usualError() < NEARLY_EXACT) {
            int nodes = sites.tree().places().rowsIn(recipes.nodes());
            while (highest < HIGHEST_DEGREE && 2 * Tail.terms(from.metric().rank(), highest + 1) <= nodes) {
                highest++;
            }
            draw(recipes.isGlobal() ? 0 : recipes.nodes());
        }
        challenge(
                IntStream.of(1, recipes.hasSlopes() ? Math.min(2, highest) : 1, highest)
                        .distinct()
                        .filter(degree -> pins.degree() == null && degree > from.degree())
                        .mapToObj(best.candidate()::withDegree),
                highest > 1 ? new int[] {SHAPE, NOISE, Candidate.SLOPE_NOISE} : new int[0]);
    }

    /**
     * On a lattice, offsets also take up what a kernel that is too rough leaves of a smooth function. Beside the right
     * kernel they shrink to its rounding, from which they cannot be told.
     */
    private void dropNeedlessOffsets() {
        Rbf field = recipes.field(best.candidate());
        if (recipes.isFree(best.candidate(), OFFSETS)
                && field.offsetVariance()
                        < FisherScoring.SINGULAR * Math.abs(field.kernel().value(0))
                && !sites.data().groups().areGiven()) {
            best = scoring.fit(best.candidate().sharing(List.of()), null, NOISE);
        }
    }

    /** Noise is fitted all along, since no step leads away from none. It stays if it earns its price. */
    private void dropIfNeedless(int noise) {
        Scored exact = scoring.at(best.candidate().with(noise, ABSENT));
        if (Arrays.stream(best.score().gainsOver(exact.score())).sum() < 1 && !scoring.isNearlySingular(exact)) {
            best = exact;
        }
    }

    /** New axes change which sites are near, and where the gaps are. */
    private void redraw() {
        for (int round = 0; round < MOST_REDRAWS && hasMoved(); round++) {
            draw(0);
        }
    }

    private void draw(int neighbors) {
        drawnFor = best.candidate();
        FisherScoring fresh = new FisherScoring(
                recipes, Distances.trials(sites.in(drawnFor.axes(), pins.threads()), pins, neighbors));
        Scored refitted = fresh.fit(drawnFor, null);
        if (!refitted.score().failed()) {
            scoring = fresh;
            best = refitted;
        }
    }

    private boolean hasMoved() {
        double[] stretch = best.candidate().stretch();
        return !best.candidate().metric().equals(drawnFor.metric())
                || Vectors.largest(Vectors.plus(stretch, -1, Arrays.copyOf(drawnFor.stretch(), stretch.length)))
                        > MOVED;
    }
}
