package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.trial.Designs;
import org.rbf4j.core.internal.trial.Validation;
import org.rbf4j.shape.ShapeSelectors;

/**
 * Chooses a method for one column. Every comparison is made at the distances at which the fit will be used: among the
 * sites, and across gaps like those that the sites leave.
 *
 * <ol>
 * <li>{@link Metrics} settles how distance is measured, and {@link Merging} which sites are averaged.
 * <li>{@link FieldSearch} finds the likeliest random field.
 * <li>The classical spline and the {@link SmoothRecipes} challenge that in a {@link Contest}.
 * </ol>
 */
final class Tuning {
    private static final int FEWEST_TO_COMPARE = 6;

    /** On more sites than this, an error above {@link #ROUGH} of the spread rules out a smooth function. */
    private static final int FEWEST_TO_CALL_ROUGH = 100;

    private static final double ROUGH = 0.03;

    /** A smooth recipe this many times as accurate as the spline leaves no room for noise. */
    private static final double DECISIVE = 100;

    /** Noise above this, as a model measures it, averages out better in wider patches. */
    private static final double NOISY = -1;

    private static final int WIDE_PATCH = 80;
    private static final int LARGEST_FOR_WIDE_PATCHES = 300_000;

    /** The largest log10 condition number at which a model may do without its noise. */
    private static final double SOUND = 15;

    private final Pins pins;
    private final Means data;
    private final List<Notice> notes = new ArrayList<>();
    private final List<Rbf> rivals = new ArrayList<>();
    private double merging;
    private Sites sites;

    /** A method, with the sites as it fits them and what was found out about them. */
    record Choice(Rbf method, Sites sites, List<Notice> notes) {}

    private Tuning(Pins pins, Means data) {
        this.pins = pins;
        this.data = data;
        merging = Objects.requireNonNullElse(pins.merging(), 0.0);
        sites = sitesIn(pins.fixedAxes().orElseGet(() -> Metrics.plain(data.cloud(), pins, notes)));
    }

    /** Takes distinct sites. Unless the pins state the whole method, they have one column. */
    static Choice choose(Pins pins, Means data) {
        Tuning tuning = new Tuning(pins, data);
        Rbf method = tuning.choose();
        return new Choice(method.withMerging(tuning.merging), tuning.sites, tuning.notes);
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

    private Rbf choose() {
        Merging.NearRepeats repeats = Merging.ofNearRepeats(sites, pins.threads());
        merge(repeats::size);
        if (pins.stateTheMethod()
                || sites.size() < FEWEST_TO_COMPARE
                || Statistics.deviation(sites.data().values()[0]) == 0) {
            return spline();
        }
        if (repeats.giveSlopes()) {
            // No trial at a site can see how the values go on beside it, and a rough kernel would let them die away.
            notes.add(TuningNotices.SLOPES_IN_REPEATS.with());
            return spline(3);
        }
        if (sites.size() > Layouts.LARGEST_GLOBAL && sites.frame().dimension() <= Surroundings.HIGHEST_DIMENSION) {
            Contest contest = new Contest(sites);
            Contest.Entry spline = contest.enter(spline());
            Contest.Entry smooth = withSmoothRecipes(contest, spline);
            if (smooth.score().mean() < spline.score().mean() - Math.log(DECISIVE)) {
                return smooth.method();
            }
        }
        if (pins.smoothing() == null) {
            merge(() -> Merging.ofStations(sites, pins.threads()));
            merge(() -> Merging.ofDenseNoise(sites, pins));
        }
        Rbf field = sites.size() < Metrics.FEWEST_TO_COMPARE ? spline() : field();

        Contest contest = new Contest(sites);
        Contest.Entry holder = contest.enter(field);
        for (Rbf rough : rivals) {
            // The search's stencils are smaller than the real ones, so a smooth kernel must win here as well.
            Contest.Entry rival = contest.enter(rough);
            holder = rival.score().beats(holder.score(), 2, 0) ? rival : holder;
        }
        return withSmoothRecipes(contest, contest.challenge(holder, List.of(spline())))
                .method();
    }

    private Contest.Entry withSmoothRecipes(Contest contest, Contest.Entry holder) {
        boolean rough = sites.size() > FEWEST_TO_CALL_ROUGH
                && !holder.score().failed()
                && holder.score().mean() > Math.log(ROUGH);
        return rough ? holder : contest.challenge(holder, SmoothRecipes.on(sites, holder.method(), pins));
    }

    /** Returns the classical spline, which has nothing to tune: cubic on a line, and thin-plate otherwise. */
    private Rbf spline() {
        return spline(sites.frame().dimension() == 1 ? 3 : 2);
    }

    private Rbf spline(int power) {
        int dimension = sites.frame().dimension();
        boolean roomForPlane = sites.size() > dimension && (pins.neighbors() == null || pins.neighbors() > dimension);
        Kernel kernel = pins.kernels(
                        Kernels.polyharmonic(roomForPlane ? power : 1),
                        Kernels.polyharmonic(1),
                        Kernels.inverseMultiquadric())
                .get(0);
        return new Layouts(pins, sites)
                .usual(pins.recipe(kernel, ShapeSelectors.hardy(), 0, 0).withAxes(sites.axes()));
    }

    /** Returns the recipe of the likeliest field, and leaves the sites in its axes. */
    private Rbf field() {
        ModelSpace space = new ModelSpace(pins, sites);
        FieldSearch search = new FieldSearch(space);
        List<Model> found = search.run();
        if (found.isEmpty()) {
            return spline();
        }
        Optional<Axes> withCovariate = Metrics.withCovariate(
                sites,
                sites.size() <= FieldSearch.LARGEST_EXACT
                        ? sites.axes()
                        : space.recipe(found.get(0)).axes(),
                pins);
        if (withCovariate.isPresent()) {
            ModelSpace other = new ModelSpace(
                    pins.withDegree(Objects.requireNonNullElse(pins.degree(), 1))
                            .withAxes(withCovariate.get()),
                    new Sites(sites.means(), withCovariate.get(), pins.threads()));
            FieldSearch otherSearch = new FieldSearch(other);
            List<Model> rival = otherSearch.run();
            if (!rival.isEmpty() && otherSearch.likelihood(rival.get(0)).beats(search.likelihood(found.get(0)), 0, 0)) {
                double[] spreads = spreads(withCovariate.get());
                notes.add(TuningNotices.TREND_ONLY.with(1 + Doubles.indexOf(spreads, Doubles.min(spreads))));
                return sound(other, rival);
            }
        }
        search.roughRivals(found.get(0)).forEach(model -> rivals.add(inLayout(space, model)));
        return sound(space, found);
    }

    private double[] spreads(Axes axes) {
        double[][] bounds = sites.data().bounds();
        return Vectors.times(axes.matrix(bounds[0].length), Vectors.plus(bounds[1], -1, bounds[0]));
    }

    /** An exact fit may be too flat for its real layout, though it was not for the search's stencils. */
    private Rbf sound(ModelSpace space, List<Model> found) {
        Axes axes = space.recipe(found.get(0)).axes();
        sites = axes.equals(sites.axes()) ? sites : sitesIn(axes);
        Model model = isSound(space, found.get(0)) ? found.get(0) : found.get(found.size() - 1);
        for (int round = 0; round < 12 && !isSound(space, model); round++) {
            model = model.with(Model.SHAPE, model.get(Model.SHAPE) + 0.4);
        }
        return inLayout(space, model);
    }

    private Rbf inLayout(ModelSpace space, Model model) {
        Layouts layouts = new Layouts(pins, sites);
        return layouts.usual(
                space.recipe(model),
                model.get(Model.NOISE) > NOISY && sites.size() <= LARGEST_FOR_WIDE_PATCHES
                        ? WIDE_PATCH
                        : layouts.usualNodes());
    }

    private boolean isSound(ModelSpace space, Model model) {
        Rbf method = inLayout(space, model);
        return !space.tunesShape(model)
                || method.smoothing() > 0
                || Score.attempt(() -> Score.of(Validation.of(method, sites, Designs.oneOut(sites, 500))
                                        .conditions()
                                        .getMax()))
                                .total()
                        <= SOUND;
    }
}
