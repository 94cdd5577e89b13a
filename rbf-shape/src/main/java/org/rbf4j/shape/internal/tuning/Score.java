package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.trial.Blocks;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.core.internal.trial.Validation;

/**
 * How badly a method predicts one column: minus the logarithm of the Gaussian density of its errors in some {@link
 * Blocks}. The loss of each trial is kept, so two scores can be paired.
 *
 * <p>The method gives each error a variance, but for a scale. That is fitted for each run of trials at about one
 * distance, times a factor for each region. So a method is judged by its errors, and not by whether one formula holds
 * at all distances. And a stormy region, in which the tracks happen to run east, does not pass for anisotropy.
 * Trials that are not in sequence have no likelihood, and are all given one variance.
 */
final class Score {
    static final Score FAILED = new Score(0);

    /** Errors this far below the values' spread are rounding, and all equally good. */
    private static final double ROUNDING = 1e-14;

    private static final int TRIALS_PER_RUN = 400;

    /** A region's factor is held toward 1 as if by so many more trials. */
    private static final double EVENNESS = 20;

    /** Each trial's error, in units of the values' spread, and the variance that it should have. */
    private final double[] errors;

    private final double[] variances;

    /** The logarithm of that deviation, less what a change of the fitted scales would take out. */
    private final double[] profile;

    /** NaN marks a trial that was not answered. */
    private final double[] losses;

    private Score(int trials) {
        errors = new double[trials];
        variances = new double[trials];
        profile = new double[trials];
        losses = new double[trials];
    }

    /** Returns a method's score for each column. A method that the data cannot carry just fails. */
    static List<Score> of(Supplier<Rbf> field, Blocks blocks, double[] spreads) {
        return of(field, blocks, any -> true, spreads);
    }

    /** Counts only some of the trials. */
    static List<Score> of(Supplier<Rbf> field, Blocks blocks, IntPredicate counted, double[] spreads) {
        try {
            Outcome outcome = blocks.run(field.get());
            return IntStream.range(0, spreads.length)
                    .mapToObj(column ->
                            of(outcome, counted, column, spreads[column], blocks.regions(), blocks.areInSequence()))
                    .toList();
        } catch (SingularSystemException | UnsuitableStencilException | InsufficientMemoryException unfit) {
            return Collections.nCopies(spreads.length, FAILED);
        }
    }

    /** Returns the score of a method just as it would be fitted, by its errors alone. The sites are in its axes. */
    static Score asFitted(Rbf method, Sites sites, List<Trial> trials) {
        try {
            return of(
                    Validation.errors(method, sites, trials),
                    any -> true,
                    0,
                    Statistics.deviation(sites.data().values()[0]),
                    new int[trials.size()],
                    false);
        } catch (SingularSystemException | UnsuitableStencilException | InsufficientMemoryException unfit) {
            return FAILED;
        }
    }

    private static Score of(
            Outcome outcome, IntPredicate counted, int column, double spread, int[] regions, boolean inSequence) {
        Score score = new Score(outcome.trials());
        int[] answered = IntStream.of(outcome.answered()).filter(counted).toArray();
        int[] runs = new int[outcome.trials()];
        Arrays.fill(score.losses, Double.NaN);
        for (int trial : answered) {
            runs[trial] = trial * Math.max(1, runs.length / TRIALS_PER_RUN) / runs.length;
            score.errors[trial] = spread == 0 ? 0 : outcome.error(column, trial) / spread;
            score.variances[trial] = inSequence ? outcome.variance(trial) : 1;
            score.profile[trial] = Math.log(score.variances[trial]) / 2;
            score.losses[trial] = score.profile[trial];
        }
        score.rescale(answered, runs, 0);
        score.rescale(answered, regions, EVENNESS);
        double total = 0;
        for (int trial : answered) {
            score.losses[trial] += score.squared(trial) / 2;
            total += score.losses[trial];
        }
        return answered.length > 0 && Double.isFinite(total) ? score : FAILED;
    }

    /** Returns the square of an error over its variance. */
    private double squared(int trial) {
        return (errors[trial] * errors[trial] + ROUNDING * ROUNDING) / variances[trial];
    }

    /** Gives each class of trials its likeliest factor, under a prior that is worth some trials at factor 1. */
    private void rescale(int[] trials, int[] classes, double prior) {
        double[] counts = new double[Ints.max(Ints.concat(classes, new int[1])) + 1];
        double[] factors = new double[counts.length];
        double[] levels = new double[counts.length];
        for (int trial : trials) {
            counts[classes[trial]]++;
            factors[classes[trial]] += squared(trial);
            levels[classes[trial]] += profile[trial];
        }
        double[] charges = new double[counts.length];
        for (int k = 0; k < counts.length; k++) {
            factors[k] = (factors[k] + prior) / (counts[k] + prior);
            charges[k] = (Math.log(factors[k]) + prior * (1 / factors[k] + Math.log(factors[k]) - 1) / counts[k]) / 2;
        }
        for (int trial : trials) {
            variances[trial] *= factors[classes[trial]];
            profile[trial] -= levels[classes[trial]] / (counts[classes[trial]] + prior);
            losses[trial] += charges[classes[trial]];
        }
    }

    boolean failed() {
        return losses.length == 0;
    }

    /** Returns the sum of the losses, in nats. */
    double total() {
        double total = failed() ? Double.POSITIVE_INFINITY : 0;
        for (double loss : losses) {
            total += Double.isNaN(loss) ? 0 : loss;
        }
        return total;
    }

    /** Returns the median size of the errors in the finer half of the trials, as a share of the values' spread. */
    double usualError() {
        double[] sizes = Arrays.stream(errors, errors.length / 2, errors.length)
                .map(Math::abs)
                .toArray();
        return failed() ? Double.POSITIVE_INFINITY : Statistics.quantile(sizes, 0.5);
    }

    /** Returns how much less each trial loses here than in another score, among those that both answered. */
    double[] gainsOver(Score other) {
        double[] gains = new double[Math.min(losses.length, other.losses.length)];
        int count = 0;
        for (int trial = 0; trial < gains.length; trial++) {
            gains[count] = other.losses[trial] - losses[trial];
            count += Double.isNaN(gains[count]) ? 0 : 1;
        }
        return Arrays.copyOf(gains, count);
    }

    /**
     * Returns the way to a nearby score as a vector whose products give the Fisher information. For each trial it has
     * the change in the error over its deviation, and that in the profile times the root of 2.
     */
    double[] wayTo(Score near) {
        double[] way = new double[2 * losses.length];
        for (int trial = 0; trial < near.losses.length; trial++) {
            if (!Double.isNaN(losses[trial] - near.losses[trial])) {
                way[2 * trial] = (near.errors[trial] - errors[trial]) / Math.sqrt(variances[trial]);
                way[2 * trial + 1] = (near.profile[trial] - profile[trial]) * Math.sqrt(2);
            }
        }
        return way;
    }

    /** Returns the gradient of the total, in the terms of {@link #wayTo}. */
    double[] gradient() {
        double[] gradient = new double[2 * losses.length];
        for (int trial = 0; trial < losses.length; trial++) {
            if (!Double.isNaN(losses[trial])) {
                gradient[2 * trial] = errors[trial] / Math.sqrt(variances[trial]);
                gradient[2 * trial + 1] = (1 - squared(trial)) / Math.sqrt(2);
            }
        }
        return gradient;
    }
}
