package org.rbf4j.pde.internal.solver;

import java.util.Arrays;
import org.rbf4j.core.internal.algebra.Vectors;

/**
 * The backward difference over a step that is w times as long as the one before: h' = rate × h - history. With w = 0 it
 * is backward Euler's.
 */
record Bdf2(double dt, double w) {
    double rate() {
        return (1 + 2 * w) / (1 + w) / dt;
    }

    double[] history(double[] now, double[] before) {
        double[] history = new double[now.length];
        Arrays.setAll(history, row -> ((1 + w) * now[row] - w * w / (1 + w) * before[row]) / dt);
        return history;
    }

    /** Returns where the line through the last two levels leads. */
    double[] ahead(double[] now, double[] before) {
        return Vectors.plus(now, w, Vectors.plus(now, -1, before));
    }
}
