package org.rbf4j.learning.internal.engine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.learning.Recipe;

/** The shift and scale that bring each feature, and last the output, to mean 0 and deviation 1. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Scaling(double[] means, double[] deviations) {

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

    /** Appends a row of features, scaled. */
    void put(double[] row, ByteBuffer into) {
        for (int i = 0; i < means.length - 1; i++) {
            into.putFloat(scaled(row, i));
        }
    }

    /** Returns a row of features and then the output, scaled. */
    float[] scaled(double[] row) {
        float[] scaled = new float[means.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = scaled(row, i);
        }
        return scaled;
    }

    private float scaled(double[] row, int i) {
        return (float) ((row[i] - means[i]) / deviations[i]);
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
