package org.rbf4j.experiments.evaluation;

import org.rbf4j.experiments.output.Summary;

/** The root mean square of numbers that arrive in parts. */
final class RunningRms {
    private double value;
    private double count;

    /** Adds numbers, each of which stands for {@code weight} of them. */
    void add(double[] part, double weight) {
        if (part.length > 0) {
            count += weight * part.length;
            double share = weight * part.length / count;
            value = Math.hypot(value * Math.sqrt(1 - share), Summary.rms(part) * Math.sqrt(share));
        }
    }

    double value() {
        return value;
    }

    long count() {
        return Math.round(count);
    }
}
