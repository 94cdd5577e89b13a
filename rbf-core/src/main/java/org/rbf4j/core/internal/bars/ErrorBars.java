package org.rbf4j.core.internal.bars;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.layout.Evaluator;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Spacings;
import org.rbf4j.core.internal.trial.Designs;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.core.internal.trial.Validation;

/**
 * The standard deviation of a new measurement about a prediction: the {@link Kriging} variance and the local {@link
 * Roughness}, put through a {@link ErrorScale} on the errors that the method made in trials. Those trials withhold
 * sites singly and across gaps, and the scale is widened where it rests on few of either.
 */
public final class ErrorBars {
    /** Of each design. */
    private static final int TRIALS = 1200;

    private static final int TRIALS_TO_JUDGE_NOISE = 400;

    private final Sites sites;
    private final Rbf method;
    private final List<Trial> trials;
    private final Validation validation;
    private final Kriging kriging;
    private final Roughness roughness;
    private final List<ErrorScale> scales = new ArrayList<>();

    /** The trials speak for queries up to this far from the sites. */
    private final double tested;

    public ErrorBars(Rbf method, Sites sites) {
        this.method = method.withProgress(Progress.none());
        this.sites = sites;
        List<Trial> gaps = Designs.acrossGaps(sites, TRIALS);
        trials = Stream.concat(Designs.oneOut(sites, TRIALS).stream(), gaps.stream())
                .toList();
        validation = Validation.of(method, sites, trials);
        kriging = new Kriging(method, sites, Designs.oneOut(sites, TRIALS_TO_JUDGE_NOISE));
        roughness = new Roughness(sites, kriging);
        tested = Math.max(
                2 * Spacings.usual(sites.tree(), 8),
                gaps.stream()
                        .mapToDouble(trial -> Math.sqrt(trial.hole().squaredRadius()))
                        .max()
                        .orElse(0));
        calibrate();
    }

    private void calibrate() {
        Outcome made = validation.outcome();
        Outcome expected = kriging.run(trials);
        int[] answered = IntStream.range(0, trials.size())
                .filter(trial -> made.isAnswered(trial) && expected.isAnswered(trial))
                .toArray();
        BiFunction<double[], Hole, double[]> reader = roughness.reader();
        double[][] factors = Arrays.stream(answered)
                .mapToObj(trials::get)
                .map(trial -> reader.apply(sites.cloud().point(trial.target()), trial.hole())
                        .clone())
                .toArray(double[][]::new);

        for (int column = 0; column < made.columns() && answered.length > 0; column++) {
            int own = column;
            scales.add(new ErrorScale(
                    IntStream.range(0, answered.length)
                            .mapToObj(i -> new ErrorScale.Sample(
                                    expected.variance(answered[i]),
                                    factors[i][own],
                                    made.error(own, answered[i]),
                                    trials.get(answered[i])))
                            .toList(),
                    sites.places()));
        }
    }

    public Validation validation() {
        return validation;
    }

    /** Returns the trials, of which those with one site left out come first. */
    public List<Trial> trials() {
        return trials;
    }

    /** Returns the trials that were answered, among those across gaps or among the others. */
    int[] answered(boolean acrossGaps) {
        return IntStream.of(validation.outcome().answered())
                .filter(trial -> trials.get(trial).isAcrossGap() == acrossGaps)
                .toArray();
    }

    /** Returns the deviations that the targets of some trials have without their holes, by column and trial. */
    public double[][] atTargets(List<Trial> others) {
        Outcome expected = kriging.run(others);
        BiFunction<double[], Hole, double[]> reader = roughness.reader();
        double[][] deviations = new double[scales.size()][others.size()];
        for (int i = 0; i < others.size(); i++) {
            double[] factors = reader.apply(
                    sites.cloud().point(others.get(i).target()), others.get(i).hole());
            for (int column = 0; column < deviations.length; column++) {
                deviations[column][i] = scales.get(column).deviation(expected.variance(i), factors[column]);
            }
        }
        return deviations;
    }

    /** Returns whether the sites were enough to spare any for a trial. */
    public boolean areKnown() {
        return !scales.isEmpty();
    }

    /** Returns each column's RMS error over the sites' hull or, above three dimensions, at the sites. */
    List<Double> overCoveredArea(Evaluator evaluator, int threads) {
        if (!areKnown()) {
            return List.of();
        }
        Cloud queries = Designs.queries(sites, TRIALS);
        if (queries.size() == 0 && Designs.trySlopes(sites)) {
            return List.of();
        }
        double[][] deviations =
                queries.size() == 0 ? new double[0][] : at(queries, evaluator, method.withThreads(threads));
        return IntStream.range(0, scales.size())
                .mapToObj(column -> queries.size() == 0
                        ? Math.hypot(
                                validation.outcome().rms(column),
                                sites.means().scatter().get(column))
                        : Statistics.rms(deviations[column]))
                .toList();
    }

    /** Returns the deviations at mapped queries, indexed by column and query. */
    public double[][] at(Cloud queries, Evaluator evaluator, Rbf running) {
        double[][] deviations = new double[scales.size()][queries.size()];
        double[] untested = new double[queries.size()];
        double[] scatter = Doubles.toArray(sites.means().scatter());
        kriging.variances(queries, running, () -> {
            BiFunction<double[], Hole, double[]> reader = roughness.reader();
            return (query, point, variance, squaredDistance) -> {
                double[] factors = reader.apply(point, Hole.NONE);
                untested[query] = 1 - tested / Math.sqrt(squaredDistance);
                for (int column = 0; column < factors.length; column++) {
                    double deviation = scales.get(column).deviation(variance, factors[column]);
                    deviations[column][query] =
                            scatter[column] == 0 ? deviation : Math.hypot(deviation, scatter[column]);
                }
            };
        });
        addDisagreement(queries, untested, evaluator, running, deviations);
        return deviations;
    }

    /**
     * Beyond the distances that were tested, a flat kernel or a long tail can run away faster than any variance grows.
     * So there the deviation takes in, by degrees, how far the method is from the plain small stencil.
     */
    private void addDisagreement(
            Cloud queries, double[] untested, Evaluator evaluator, Rbf running, double[][] deviations) {
        int[] far = IntStream.range(0, untested.length)
                .filter(query -> untested[query] > 0)
                .toArray();
        if (far.length == 0) {
            return;
        }
        double[][][] plain = kriging.predictions(queries.select(far), running);
        double[][][] own = new double[plain.length][1][far.length];
        evaluator.evaluate(queries.select(far), own, running.withProgress(Progress.none()));
        for (int column = 0; column < own.length; column++) {
            for (int i = 0; i < far.length; i++) {
                deviations[column][far[i]] = Math.hypot(
                        deviations[column][far[i]], untested[far[i]] * (own[column][0][i] - plain[column][0][i]));
            }
        }
    }
}
