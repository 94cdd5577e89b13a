package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.trial.Designs;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Finds the random field that best predicts one column: first its kernel, then its anisotropy, then whether it has a
 * trend and noise. Each addition must earn its parameters, because a small sample flatters whatever is fitted to it.
 */
final class FieldSearch {
    /** Up to this many sites, one dense system is cheaper than trials, as well as exact. */
    static final int LARGEST_EXACT = 400;

    /** Of each design. */
    private static final int TRIALS = 1200;

    /** Beyond this many axes, a factor for each is searched for only where derivatives are exact. */
    private static final int MOST_AXES_IN_TRIALS = 12;

    /** An aspect ratio under e^SLIGHT is not worth reporting. */
    private static final double SLIGHT = 0.1;

    /** The kernels after the best that compete again once anisotropy is known. */
    private static final int RUNNERS_UP = 3;

    /** Trials are drawn again, up to {@link #MOST_REDRAWS} times, if a parameter of the stretch has moved this far. */
    private static final double MOVED = 0.4;

    private static final int MOST_REDRAWS = 3;

    /** From rough to smooth. */
    private static final Kernel[] KERNELS = {
        Kernels.polyharmonic(0.5),
        Kernels.matern(0.5),
        Kernels.polyharmonic(1),
        Kernels.polyharmonic(1.5),
        Kernels.thinPlate(),
        Kernels.matern(1.5),
        Kernels.polyharmonic(3),
        Kernels.matern(2.5),
        Kernels.inverseMultiquadric(),
        Kernels.gaussian()
    };

    /** Those whose fields have no slope. */
    private static final List<Kernel> ROUGH = List.of(KERNELS).subList(0, 4);

    /** When these are flat they fit a polynomial to their stencil, so a trial says little of a larger one. */
    private static final List<Kernel> ANALYTIC = List.of(Kernels.inverseMultiquadric(), Kernels.gaussian());

    private final ModelSpace space;
    private final Pins pins;
    private final boolean exact;

    /** The share of the queries that lie in gaps. */
    private final double gapShare;

    private List<FisherScoring.Fitted> fits = List.of();
    private FisherScoring search;

    FieldSearch(ModelSpace space) {
        this.space = space;
        pins = space.pins();
        Sites sites = space.sites();
        gapShare = (double) Designs.acrossGaps(sites, TRIALS).size() / Math.min(TRIALS, sites.size());
        exact = sites.size() <= LARGEST_EXACT
                && sites.size() > 2 * space.terms() + 2
                && (pins.selector() == null || pins.fixedEpsilon().isPresent());
        search = exact ? new FisherScoring(space, new ExactScorer(space)) : inTrials(sites);
    }

    private int nodes() {
        // A selector's epsilon depends on the size of the stencil, so it is tried at the size that it will have.
        return pins.selector() != null && pins.neighbors() != null
                ? Math.min(pins.neighbors(), 80)
                : Math.max(space.dimension() <= 2 ? 22 : 32, 2 * space.terms());
    }

    /** Scores among the sites and across the gaps alike. */
    private FisherScoring inTrials(Sites sites) {
        return new FisherScoring(
                space,
                new TrialScorer(space, sites, nodes(), List.of(among(sites), Designs.acrossGaps(sites, TRIALS))));
    }

    /**
     * Few sites are taken in sequence, which wastes none of their evidence. Many can afford to be left out one by one.
     */
    private static List<Trial> among(Sites sites) {
        return sites.size() <= LARGEST_EXACT ? Designs.inSequence(sites, TRIALS) : Designs.oneOut(sites, TRIALS);
    }

    /** Returns a score that can be compared with that of a search in other axes. */
    Score likelihood(Model model) {
        return (exact ? new ExactScorer(space) : inSequence(model)).score(model).plus(space.implausibility(model));
    }

    private TrialScorer inSequence(Model model) {
        Sites sites = sitesOf(model);
        return new TrialScorer(space, sites, nodes(), List.of(among(sites)));
    }

    private Sites sitesOf(Model model) {
        return model.stretch().length == 0
                ? space.sites()
                : new Sites(space.sites().means(), space.recipe(model).axes(), pins.threads());
    }

    /**
     * Returns the best model, preceded by its exact form if the noise is not needed; or nothing if none can be scored.
     */
    List<Model> run() {
        List<Kernel> kernels = pins.kernels(KERNELS).stream()
                .filter(kernel ->
                        exact || pins.kernel() != null || pins.selector() != null || !ANALYTIC.contains(kernel))
                .toList();
        FisherScoring.Fitted[] found = new FisherScoring.Fitted[kernels.size()];
        // Trials use all the threads by themselves, but one small system cannot.
        Parallel.run(
                found.length,
                exact ? pins.threads() : 1,
                () -> i -> found[i] = search.afresh(
                        Model.start(kernels.get(i), Math.max(0, kernels.get(i).minimumDegree()))));
        fits = List.of(found);
        FisherScoring.Fitted best = likeliest(fits);
        if (best.score().failed()) {
            return List.of();
        }
        best = stretched(best);
        double[] stretch = best.model().stretch();
        if (stretch.length == 0) {
            best = roughestOfBest(fits);
        } else {
            // Anisotropy that was not modelled looks like roughness, so the kernels compete again.
            FisherScoring.Fitted winner = best;
            double cut = fits.stream()
                    .mapToDouble(fit -> fit.score().total())
                    .sorted()
                    .limit(space.dimension() > 3 ? fits.size() : 1 + RUNNERS_UP)
                    .max()
                    .orElseThrow();
            best = roughestOfBest(fits.stream()
                    .filter(fit -> fit.score().total() <= cut
                            || fit.model().kernel().equals(winner.model().kernel()))
                    .map(fit -> fit.model().kernel().equals(winner.model().kernel())
                            ? winner
                            : search.refit(fit.model().withStretch(stretch), false))
                    .toList());
            best = best.equals(winner) ? best : exact ? search.refit(best.model(), true) : redrawn(best.model());
        }
        if (pins.degree() == null && best.model().degree() == 0) {
            FisherScoring.Fitted trend = search.refit(best.model().withDegree(1), false);
            best = trend.score().beats(best.score(), 2, 1) ? trend : best;
        }
        FisherScoring.Fitted noiseless = search.at(best.model().with(Model.NOISE, Double.NEGATIVE_INFINITY));
        return best.score().beats(noiseless.score(), 0.5, 0)
                ? List.of(best.model())
                : List.of(noiseless.model(), best.model());
    }

    /**
     * Returns models that are rougher than the winner, in its axes: the likeliest whose field has no slope, and the
     * exponential, which cannot overshoot. An exact search on even data has judged the winner as it will be used.
     */
    List<Model> roughRivals(Model winner) {
        List<FisherScoring.Fitted> rougher = fits.stream()
                .takeWhile(fit -> !fit.model().kernel().equals(winner.kernel()))
                .filter(fit ->
                        ROUGH.contains(fit.model().kernel()) && !fit.score().failed())
                .toList();
        return rougher.stream()
                .filter(fit -> (!exact || gapShare > 0)
                        && (fit.equals(likeliest(rougher))
                                || fit.model().kernel().equals(Kernels.matern(0.5))))
                .map(fit -> winner.stretch().length == 0
                        ? fit.model()
                        : search.refit(fit.model().withStretch(winner.stretch()), false)
                                .model())
                .toList();
    }

    /**
     * A smooth kernel overshoots in a gap and a rough one does not, so a close comparison goes to the rougher. The more
     * gaps, the wider is close.
     */
    private FisherScoring.Fitted roughestOfBest(List<FisherScoring.Fitted> fits) {
        FisherScoring.Fitted best = likeliest(fits);
        return fits.stream()
                .filter(fit -> !best.score().beats(fit.score(), 0.5, Math.min(1, 2 * gapShare)))
                .findFirst()
                .orElse(best);
    }

    private static FisherScoring.Fitted likeliest(List<FisherScoring.Fitted> fits) {
        return fits.stream()
                .min(Comparator.comparingDouble(fit -> fit.score().total()))
                .orElseThrow();
    }

    private FisherScoring.Fitted stretched(FisherScoring.Fitted isotropic) {
        int dimension = space.dimension();
        FisherScoring.Fitted best = isotropic;
        if (pins.fixedAxes().isPresent() || dimension == 1 || (!exact && dimension > MOST_AXES_IN_TRIALS)) {
            return best;
        }
        for (Stretch kind :
                dimension <= 3 ? List.of(Stretch.ALONG_AXES, Stretch.ROTATED) : List.of(Stretch.ALONG_AXES)) {
            int parameters = kind.parameters(dimension);
            if (space.sites().size() < 5 * (parameters + 2)) {
                break;
            }
            // Schwarz's criterion
            double price = (parameters - best.model().stretch().length)
                    * Math.log(Math.min(space.sites().size(), TRIALS))
                    / 2;
            FisherScoring.Fitted fit = search.refit(
                    best.model().withStretch(Arrays.copyOf(best.model().stretch(), parameters)), true);
            if (fit.score().beats(best.score(), price, 1.5)
                    && Stretch.logAspect(fit.model().stretch(), dimension) > SLIGHT
                    && holdsInTrials(fit.model(), best.model())) {
                best = exact ? fit : redrawn(fit.model());
            }
        }
        return best;
    }

    /** The exact likelihood has no standard error, and in space a few extreme values can carry it. */
    private boolean holdsInTrials(Model stretched, Model plain) {
        if (!exact || space.dimension() > 3) {
            return true;
        }
        TrialScorer trials = inSequence(stretched);
        return trials.score(stretched)
                .plus(space.implausibility(stretched))
                .beats(trials.score(plain).plus(space.implausibility(plain)), 0, 1.5);
    }

    /** A stretch changes which sites are near, and where the gaps are. So it is refitted on trials of its own. */
    private FisherScoring.Fitted redrawn(Model start) {
        Model model = start;
        for (int round = 1; ; round++) {
            search = inTrials(sitesOf(model));
            FisherScoring.Fitted fit = search.refit(model, true);
            if (round == MOST_REDRAWS
                    || Vectors.largest(Vectors.plus(fit.model().stretch(), -1, model.stretch())) < MOVED) {
                return fit;
            }
            model = fit.model();
        }
    }
}
