package org.rbf4j.pde.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/**
 * The error of the time steps, up to some level. It obeys the problem's own equation, driven by the truncation error of
 * BDF2, which the third difference of the content gives, and by what the load does between the levels. That shows where
 * a heater is switched. It is immutable, so a step can be tried and dropped.
 *
 * @param levels the latest ones, newest first
 */
record TimeError(Discretisation system, List<Level> levels) {
    /** The first load is taken at this share of a step, since at time 0 it may not be finite. */
    static final double START = 1.0 / 16;

    /**
     * A peak of the capacity multiplies what a solve leaves by its height, at every step, so a few digits will not do.
     */
    private static final double WITH_LAWS = 1e-8;

    /** A solved level with its load, and its error in u and in the content. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Level(double time, double[] u, double[] content, double[] load, double[] error, double[] contentError) {}

    static TimeError atStart(Discretisation system, double[] u, double[] content, double[] load) {
        return new TimeError(
                system, List.of(new Level(0, u, content, load, new double[u.length], new double[content.length])));
    }

    /** A step that has been solved, with the solver that did so and the load half a step before its end. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Step(
            Bdf2 rule,
            double time,
            double[] u,
            double[] content,
            double[] load,
            double[] midway,
            SparseSolver solver) {}

    /** Returns the error that one step makes by itself. */
    double[] local(Step step) {
        return levels.size() == 1
                ? firstError(step)
                : solve(step, truncation(step), missed(step), new double[step.u.length]);
    }

    TimeError after(Step step) {
        Level now = levels.get(0);
        double[] error = system.obstacle().isPresent()
                ? now.error
                : levels.size() == 1
                        ? firstError(step)
                        : solve(
                                step,
                                Vectors.plus(
                                        step.rule.history(now.contentError, levels.get(1).contentError),
                                        1,
                                        truncation(step)),
                                missed(step),
                                step.rule.ahead(now.error, levels.get(1).error));
        Level next = new Level(step.time, step.u, step.content, step.load, error, system.contentChange(step.u, error));
        return new TimeError(
                system, Stream.concat(Stream.of(next), levels.stream().limit(2)).toList());
    }

    /**
     * The rule's derivative falls short by a sixth of the third derivative, times the two spans back from the new
     * level.
     */
    private double[] truncation(Step step) {
        double[] sum = new double[step.content.length];
        if (levels.size() == 3) {
            double[] times = {step.time, levels.get(0).time, levels.get(1).time, levels.get(2).time};
            for (int i = 1; i < times.length; i++) {
                double weight = (times[0] - times[1]) * (times[0] - times[2]);
                for (int j = 0; j < times.length; j++) {
                    weight /= i == j ? 1 : times[i] - times[j];
                }
                Vectors.subtract(
                        sum, -weight, Vectors.plus(levels.get(i - 1).content, -1, step.content), 0, sum.length);
            }
        }
        return sum;
    }

    /** Returns how far the load in the middle of the step is from the curve through its levels. */
    private double[] missed(Step step) {
        double w = step.rule.w();
        // Lagrange's weights at half a step back. With w = 0 they are those of a line.
        double oldest = -w * w / (4 * (1 + w));
        double newest = 0.5 + oldest / Math.max(w, Double.MIN_NORMAL);
        double[] missed = Vectors.plus(step.midway, -newest, step.load);
        Vectors.subtract(missed, 1 - newest - oldest, levels.get(0).load, 0, missed.length);
        Vectors.subtract(missed, oldest, levels.get(Math.min(1, levels.size() - 1)).load, 0, missed.length);
        Arrays.setAll(missed, row -> system.isEquation(row) ? missed[row] : 0);
        return missed;
    }

    /**
     * Backward Euler errs by dt² u'' / 2, where M u'' = b' - K u'. That is filtered by a step twice, since stiff modes
     * forget it.
     */
    private double[] firstError(Step step) {
        double[] drift = Vectors.plus(step.load, -1, levels.get(0).load);
        Vectors.scale(drift, 0.5 / (1 - START), 0, drift.length);
        double[] change = Vectors.plus(step.u, -1, levels.get(0).u);
        Arrays.setAll(change, row -> system.isEquation(row) ? change[row] / 2 : drift[row]);
        double[] rough = Vectors.plus(solve(step, rates(step, change), drift, change), -1, change);
        // What the load does in the middle lasts about half the step, and the step lacks it.
        double[] missed = missed(step);
        Vectors.scale(missed, -0.5, 0, missed.length);
        return solve(step, rates(step, rough), missed, rough);
    }

    private double[] rates(Step step, double[] change) {
        double[] content = system.contentChange(step.u, change);
        return step.rule.history(content, content);
    }

    private double[] solve(Step step, double[] history, double[] load, double[] guess) {
        double[] next = guess.clone();
        double[] b = Vectors.plus(load, 1, system.mass(history));
        if (system.nonlinearity().isPresent()) {
            step.solver.solve(b, next, WITH_LAWS, Progress.none());
        } else {
            step.solver.improve(b, next);
        }
        return next;
    }

    double[] latest() {
        return levels.get(0).error;
    }
}
