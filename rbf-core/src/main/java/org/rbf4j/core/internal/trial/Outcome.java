package org.rbf4j.core.internal.trial;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Statistics;

/** How a method did in some trials. One that left too few sites to predict from has NaN. */
public final class Outcome {
    final double[][] errors;
    final double[] variances;
    final double[] gains;

    Outcome(int columns, int trials) {
        errors = new double[columns][trials];
        variances = new double[trials];
        gains = new double[trials];
        Stream.of(errors).forEach(column -> Arrays.fill(column, Double.NaN));
    }

    public int trials() {
        return variances.length;
    }

    public int columns() {
        return errors.length;
    }

    public boolean isAnswered(int trial) {
        return !Double.isNaN(errors[0][trial]);
    }

    public int[] answered() {
        return IntStream.range(0, trials()).filter(this::isAnswered).toArray();
    }

    /** Returns the value minus its prediction. */
    public double error(int column, int trial) {
        return errors[column][trial];
    }

    /** Returns the variance that the method itself expects of an error, up to a factor common to all trials. */
    public double variance(int trial) {
        return variances[trial];
    }

    /** Returns the sum of a prediction's squared weights, which is 1/n for the mean of n sites. */
    public double noiseGain(int trial) {
        return gains[trial];
    }

    /** Returns the RMS error in the trials that were answered. */
    public double rms(int column) {
        return Statistics.rms(Arrays.stream(errors[column])
                .filter(error -> !Double.isNaN(error))
                .toArray());
    }
}
