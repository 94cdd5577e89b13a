package org.rbf4j.learning.internal;

import java.io.IOException;
import java.util.Arrays;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.learning.Recipe;

/** The shift and scale that bring each feature, and last the output, to mean 0 and deviation 1. */
public final class Scaling {
    private final double[] means;
    private final double[] deviations;

    private Scaling(double[] means, double[] deviations) {
        this.means = means;
        this.deviations = deviations;
    }

    /** Takes a row per example. The paper does not scale, and neither does its recipe. */
    static Scaling of(Recipe recipe, double[][] rows) {
        double[] means = new double[rows[0].length];
        double[] deviations = new double[means.length];
        for (int i = 0; i < means.length; i++) {
            int column = i;
            double[] values =
                    Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
            means[i] = recipe == Recipe.PAPER ? 0 : Statistics.mean(values);
            double deviation = Statistics.deviation(values);
            deviations[i] = recipe == Recipe.PAPER || deviation < 1e-6 ? 1 : deviation;
        }
        return new Scaling(means, deviations);
    }

    float apply(int column, double value) {
        return (float) ((value - means[column]) / deviations[column]);
    }

    double restoreOutput(float output) {
        return means[means.length - 1] + deviations[means.length - 1] * output;
    }

    void write(Encoder out) throws IOException {
        out.numbers(means);
        out.numbers(deviations);
    }

    static Scaling read(Decoder in, int features) throws IOException {
        return new Scaling(in.numbers(features + 1), in.numbers(features + 1));
    }
}
