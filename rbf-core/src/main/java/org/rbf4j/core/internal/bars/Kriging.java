package org.rbf4j.core.internal.bars;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.NearestJob;
import org.rbf4j.core.internal.layout.NearestLayout;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Spacings;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.space.ZOrder;
import org.rbf4j.core.internal.stencil.Negated;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.StencilFinder;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.core.internal.trial.Trials;

/**
 * The kriging variance of a small stencil, which says how hard a point is to predict from where the sites lie. It
 * serves every layout, since only its course matters: {@link ErrorScale} ties it to the errors that the real method
 * makes.
 */
final class Kriging {
    /** The variance hardly falls with more nodes than this. */
    private static final int NODES = 14;

    /** Added noise, relative to the kernel's size, that keeps near repeats and flat kernels from making it rounding. */
    private static final double JITTER = 1e-13;

    /**
     * Noise to try, relative to the kernel's change over a spacing. An exact method may have been used on noisy data.
     */
    private static final double[] NOISE_LEVELS = {1e-4, 0.003, 0.03, 0.3, 3, 30};

    /** Noise is allowed for until it costs this much deviance, since few sites cannot tell it from roughness. */
    private static final double DOUBT = 2;

    private static final int COLUMNS_TO_JUDGE_NOISE = 8;

    private final Sites sites;
    private final int size;
    private final Rbf model;
    private final double spacing;

    /** The noise factor of the site that a typical row went into. */
    private final double usualNoise;

    Kriging(Rbf method, Sites sites, List<Trial> trials) {
        this.sites = sites;
        int dimension = sites.frame().dimension();
        size = sites.tree().places().rowsIn(Math.max(NODES, (sites.data().hasSlopes() ? 2 : 4) * (dimension + 1)));
        usualNoise = sites.size()
                / IntStream.range(0, sites.size())
                        .mapToDouble(i -> 1 / sites.cloud().noise(i))
                        .sum();
        Rbf own = fieldOf(method, sites);
        Kernel kernel = own.kernel();
        spacing =
                Math.max(Spacings.usual(sites.tree(), (int) ((long) size * sites.places() / sites.size() / 2)), 1e-50);
        double step = spacing
                * own.selector()
                        .map(fixed -> fixed.fixedEpsilon().orElseThrow())
                        .orElse(1.0);
        double change = Math.abs(Negated.roughness(kernel, Math.max(1, kernel.minimumDegree() + 1), step));
        double jitter = JITTER * (change + Math.abs(kernel.value(0)));
        model = withPlausibleNoise(
                own.withSmoothing(own.smoothing() + jitter, own.slopeSmoothing() + jitter / (spacing * spacing)),
                change / usualNoise,
                trials);
    }

    /**
     * Returns the method's own random field if it is one, and otherwise a smooth one that reaches across all the data.
     * A linear tail will not do: beside a line of sites, a small stencil leaves the slope across it unknown.
     */
    private static Rbf fieldOf(Rbf method, Sites sites) {
        Kernel kernel = method.kernel();
        OptionalDouble epsilon =
                method.selector().map(ShapeSelector::fixedEpsilon).orElse(OptionalDouble.empty());
        Rbf field;
        if (kernel.minimumDegree() <= 0 && (!kernel.hasShape() || epsilon.isPresent())) {
            field = (kernel.hasShape() ? Rbf.of(kernel, ShapeSelector.fixed(epsilon.getAsDouble())) : Rbf.of(kernel))
                    .withDegree(Math.min(0, method.degree()))
                    .withSmoothing(method.smoothing(), method.slopeSmoothing());
        } else {
            double[][] bounds = sites.cloud().bounds();
            field = Rbf.of(
                    Kernels.matern(1.5),
                    ShapeSelector.fixed(1 / Math.max(1e-50, Vectors.norm(Vectors.plus(bounds[1], -1, bounds[0])))));
        }
        return field.withAxes(method.axes()).withThreads(method.threads());
    }

    private Rbf withPlausibleNoise(Rbf own, double change, List<Trial> trials) {
        Trials stencils = stencils(trials, own.threads());
        Rbf best = own;
        double least = deviance(stencils.run(own));
        for (double level : NOISE_LEVELS) {
            Rbf noisy = own.withSmoothing(
                    level * change, Math.max(own.slopeSmoothing(), level * change / (spacing * spacing)));
            double deviance = noisy.smoothing() > own.smoothing() ? deviance(stencils.run(noisy)) : Double.NaN;
            if (deviance < least + DOUBT) {
                best = noisy;
                least = Math.min(least, deviance);
            }
        }
        return best;
    }

    private static double deviance(Outcome outcome) {
        int[] answered = outcome.answered();
        return Arrays.stream(answered)
                        .mapToDouble(trial -> Math.log(outcome.variance(trial)))
                        .sum()
                + 2
                        * answered.length
                        * IntStream.range(0, Math.min(outcome.columns(), COLUMNS_TO_JUDGE_NOISE))
                                .mapToDouble(column -> Math.log(Statistics.rms(Arrays.stream(answered)
                                        .mapToDouble(trial ->
                                                outcome.error(column, trial) / Math.sqrt(outcome.variance(trial)))
                                        .toArray())))
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN);
    }

    private Trials stencils(List<Trial> trials, int threads) {
        return Trials.of(sites, trials, size, true, threads);
    }

    Outcome run(List<Trial> trials) {
        return stencils(trials, model.threads()).run(model);
    }

    /** Hears of one query, on any thread. */
    @FunctionalInterface
    interface Listener {
        void heard(int query, double[] point, double variance, double squaredDistance);
    }

    /** Finds the variance at each mapped query, and the squared distance to its nearest site. */
    void variances(Cloud queries, Rbf running, Supplier<Listener> listeners) {
        int[] order = ZOrder.of(queries);
        Cloud ordered = queries.select(order);
        pipeline(sites.cloud().withValues(), running)
                .run("error bars", order.length, () -> new NearestJob(finder(), ordered) {
                    private final Listener listener = listeners.get();
                    private final double[] point = new double[queries.dimension()];

                    @Override
                    public void use(Solved batch) {
                        double[] variances = new double[batch.count()];
                        batch.valueWeights();
                        batch.variances(variances);
                        for (int lane = 0; lane < variances.length; lane++) {
                            int query = order[batch.first() + lane];
                            ordered.read(batch.first() + lane, point);
                            listener.heard(
                                    query,
                                    point,
                                    Math.max(0, variances[lane]) + model.smoothing() * usualNoise,
                                    sites.cloud().squaredDistance(batch.nodes(lane)[0], point));
                        }
                    }
                });
    }

    /** Returns the small stencil's own predictions, as results[column][0][query]. */
    double[][][] predictions(Cloud queries, Rbf running) {
        double[][][] results = new double[sites.cloud().values().length][1][queries.size()];
        new NearestLayout(sites.cloud(), size, Tally.ofTrials(), this::finder)
                .evaluate(queries, results, model.withThreads(running.threads()));
        return results;
    }

    private Pipeline pipeline(Cloud cloud, Rbf running) {
        return new Pipeline(
                model.withThreads(running.threads()).withProgress(running.progress()), cloud, size, Tally.ofTrials());
    }

    private StencilFinder finder() {
        Surroundings surroundings = new Surroundings(sites.tree(), size, true);
        return point -> {
            surroundings.find(point, Hole.NONE);
            return surroundings.nodes();
        };
    }
}
