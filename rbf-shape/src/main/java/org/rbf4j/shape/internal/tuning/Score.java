package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.trial.Outcome;

/**
 * How badly a method did, as minus a log likelihood. Where it has a loss per trial, it can be paired with another's.
 */
final class Score {
    static final Score FAILED = new Score(new double[0], Double.POSITIVE_INFINITY);

    /** Errors this far below the data's spread are rounding, and all equally good. */
    private static final double ROUNDING = 1e-13;

    /** So are errors below this share of those in the hardest design, as along a contour or between near repeats. */
    private static final double NEGLIGIBLE = 0.1;

    /** NaN for a trial that was not answered. */
    private final double[] losses;

    private final double total;

    private Score(double[] losses, double total) {
        this.losses = losses;
        this.total = total;
    }

    static Score of(double total) {
        return Double.isFinite(total) ? new Score(new double[0], total) : FAILED;
    }

    /**
     * Scores one column's errors by their Gaussian log density, with the best variance for each design.
     *
     * @param starts the first trial of each design, and then the number of trials
     * @param weighted whether the method's own variances count, as in a likelihood. If not, this ranks by RMS error.
     */
    static Score of(Outcome outcome, int column, double spread, int[] starts, boolean weighted) {
        List<int[]> designs = IntStream.range(1, starts.length)
                .mapToObj(i -> IntStream.range(starts[i - 1], starts[i])
                        .filter(outcome::isAnswered)
                        .toArray())
                .filter(trials -> trials.length > 0)
                .toList();
        double floor = ROUNDING;
        for (int[] trials : designs.size() > 1 ? designs : List.<int[]>of()) {
            floor = Math.max(
                    floor,
                    NEGLIGIBLE
                            * Statistics.rms(Arrays.stream(trials)
                                    .mapToDouble(trial -> outcome.error(column, trial))
                                    .toArray())
                            / spread);
        }
        double[] losses = new double[outcome.trials()];
        Arrays.fill(losses, Double.NaN);
        double total = 0;
        for (int[] trials : designs) {
            double scale = 0;
            for (int trial : trials) {
                double error = outcome.error(column, trial) / spread;
                losses[trial] = (error * error + floor * floor) / (weighted ? outcome.variance(trial) : 1);
                scale += losses[trial] / trials.length;
            }
            for (int trial : trials) {
                losses[trial] =
                        (losses[trial] / scale - 1 + Math.log(scale * (weighted ? outcome.variance(trial) : 1))) / 2;
                total += losses[trial];
            }
        }
        return designs.isEmpty() || !Double.isFinite(total) ? FAILED : new Score(losses, total);
    }

    /** A candidate that the data cannot carry just fails. Any other exception is a fault that the caller must see. */
    static Score attempt(Supplier<Score> scoring) {
        try {
            return scoring.get();
        } catch (SingularSystemException | UnsuitableStencilException | InsufficientMemoryException unfit) {
            return FAILED;
        }
    }

    double total() {
        return total;
    }

    /** Returns the mean loss. Unweighted, it is ln(RMS error / spread). */
    double mean() {
        return failed()
                ? total
                : total / Arrays.stream(losses).filter(Double::isFinite).count();
    }

    Score plus(double nats) {
        return new Score(losses, total + nats);
    }

    boolean failed() {
        return total == Double.POSITIVE_INFINITY;
    }

    /** Returns how much less each trial loses here than in another score, with zero where either has no answer. */
    double[] gainsOver(Score other) {
        double[] gains = new double[losses.length];
        Arrays.setAll(
                gains,
                i -> other.failed() || Double.isNaN(other.losses[i] - losses[i]) ? 0 : other.losses[i] - losses[i]);
        return gains;
    }

    /** Returns whether this beats another by some nats in all, and by some standard errors of the paired difference. */
    boolean beats(Score other, double nats, double standardErrors) {
        if (failed() || other.failed()) {
            return !failed();
        }
        if (losses.length == 0) {
            return other.total - total > nats;
        }
        double[] gains = gainsOver(other);
        double gain = Arrays.stream(gains).sum() + other.penalty() - penalty();
        // Halving the error is no accident, even where a few trials hold most of it.
        return gain > nats
                && (gain > gains.length * Math.log(2)
                        || gain >= standardErrors * Statistics.deviation(gains) * Math.sqrt(gains.length));
    }

    private double penalty() {
        return total - Arrays.stream(losses).filter(Double::isFinite).sum();
    }
}
