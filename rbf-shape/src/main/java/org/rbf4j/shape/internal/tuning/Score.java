package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rbf4j.core.internal.Statistics;
import org.rbf4j.core.internal.fit.Outcome;

/** How badly a method did: a loss per trial, in nats, which can be paired with another method's on the same trials. */
final class Score {
    static final Score FAILED = new Score(new double[0], Double.POSITIVE_INFINITY);

    /** Errors this far below the data's spread are rounding, and all equally good. */
    private static final double FLOOR = 1e-13;

    private final double[] losses;
    private final double mean;

    private Score(double[] losses, double mean) {
        this.losses = losses;
        this.mean = mean;
    }

    /**
     * Scores errors by their Gaussian log density, with the best variance for each column and outcome.
     *
     * @param spreads the deviation of each column; those of zero are left out
     * @param weighted whether the method's own variances count, as in a likelihood. If not, this ranks by RMS error.
     */
    static Score of(List<Outcome> outcomes, double[] spreads, boolean weighted) {
        // Along lines a smooth function is predicted to rounding. That must not outweigh the error between them.
        double[] floors = new double[spreads.length];
        Arrays.setAll(
                floors,
                column -> outcomes.size() == 1
                        ? FLOOR
                        : Math.max(
                                FLOOR,
                                0.1
                                        * outcomes.stream()
                                                .mapToDouble(outcome -> outcome.rms(column))
                                                .max()
                                                .orElseThrow()
                                        / spreads[column]));
        DoubleStream.Builder all = DoubleStream.builder();
        long columns = Arrays.stream(spreads).filter(spread -> spread > 0).count();
        for (Outcome outcome : outcomes) {
            double[] losses = new double[outcome.trials()];
            for (int column = 0; column < spreads.length; column++) {
                if (spreads[column] > 0) {
                    add(outcome, column, spreads[column], floors[column], weighted, losses);
                }
            }
            for (double loss : losses) {
                all.add(loss / columns);
            }
        }
        double[] losses = all.build().toArray();
        double mean = Arrays.stream(losses).average().orElse(Double.NaN);
        return Double.isFinite(mean) ? new Score(losses, mean) : FAILED;
    }

    private static void add(
            Outcome outcome, int column, double spread, double floor, boolean weighted, double[] losses) {
        double[] squares = new double[losses.length];
        double scale = 0;
        for (int i = 0; i < losses.length; i++) {
            double error = outcome.error(column, i) / spread;
            squares[i] = (error * error + floor * floor) / (weighted ? outcome.variance(i) : 1);
            scale += squares[i] / losses.length;
        }
        double logScale = Math.log(scale);
        for (int i = 0; i < losses.length; i++) {
            losses[i] += (squares[i] / scale - 1 + logScale + (weighted ? Math.log(outcome.variance(i)) : 0)) / 2;
        }
    }

    /** Returns the mean loss. Unweighted, it is ln(RMS error / spread). */
    double mean() {
        return mean;
    }

    /** Returns this score with some nats added in all. */
    Score plus(double nats) {
        return failed() ? this : new Score(losses, mean + nats / losses.length);
    }

    boolean failed() {
        return losses.length == 0;
    }

    /** Returns whether this beats another by some nats in all, and by some standard errors of the paired difference. */
    boolean beats(Score other, double nats, double standardErrors) {
        if (failed() || other.failed()) {
            return !failed();
        }
        double gain = other.mean - mean;
        if (gain * losses.length <= nats) {
            return false;
        }
        if (losses.length != other.losses.length || gain > Math.log(2)) {
            // Halving the error is no accident, even where a few trials hold most of it.
            return true;
        }
        double[] differences = new double[losses.length];
        Arrays.setAll(differences, i -> other.losses[i] - losses[i]);
        return gain >= standardErrors * Statistics.deviation(differences) / Math.sqrt(losses.length);
    }
}
