package org.rbf4j.core.internal.fit;

import org.rbf4j.core.internal.Statistics;

/** How a method did at sites that it was not shown. */
public final class Outcome {
    final double[][] observed;
    final double[][] errors;
    final double[] variances;

    Outcome(int columns, int trials) {
        observed = new double[columns][trials];
        errors = new double[columns][trials];
        variances = new double[trials];
    }

    public int trials() {
        return variances.length;
    }

    public int columns() {
        return errors.length;
    }

    public double error(int column, int trial) {
        return errors[column][trial];
    }

    /** Returns the variance that the method itself expects of an error, up to a factor common to all trials. */
    public double variance(int trial) {
        return variances[trial];
    }

    public double rms(int column) {
        return Statistics.rms(errors[column]);
    }
}
