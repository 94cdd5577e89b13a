package org.rbf4j.shape;

import java.util.stream.IntStream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Statistics;

/**
 * How a fit did against known values: its RMS error, the one that it expected, and the share within 1.96 deviations.
 */
record Verdict(double error, double expected, double coverage) {
    static Verdict of(Interpolant fit, Points queries, double[] truth) {
        double[] values = fit.at(queries);
        double[] deviations = fit.deviationAt(queries);
        return new Verdict(
                Statistics.rmsDifference(values, truth),
                Statistics.rms(deviations),
                IntStream.range(0, truth.length)
                                .filter(i -> Math.abs(values[i] - truth[i]) <= 1.96 * deviations[i])
                                .count()
                        / (double) truth.length);
    }
}
