package org.rbf4j.pde.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/**
 * Follows the error of the time steps. It obeys the problem's own equation, driven by the truncation error of BDF2,
 * which is a third of the third difference of u, and by what the load does between the levels. That shows where a
 * heater is switched.
 */
final class TimeError {
    /** The first load is taken at this share of a step, since at time 0 it may not be finite. */
    static final double START = 1.0 / 16;

    private final Discretisation system;
    private final double dt;

    /** The latest levels of u, newest first. */
    private final List<double[]> levels = new ArrayList<>();

    /** The latest loads, newest first. */
    private final List<double[]> loads = new ArrayList<>();

    private double[] now;
    private double[] before;

    TimeError(Discretisation system, double dt) {
        this.system = system;
        this.dt = dt;
        now = new double[system.size()];
        before = now;
    }

    void start(double[] initial, double[] load) {
        levels.add(initial);
        loads.add(load);
    }

    /** Returns how far the load in the middle of the last step is from the curve through its levels. */
    private double[] missed(double[] midway) {
        double[] missed = midway.clone();
        double[] shares = loads.size() == 2 ? new double[] {0.5, 0.5} : new double[] {0.375, 0.75, -0.125};
        for (int level = 0; level < shares.length; level++) {
            Vectors.subtract(missed, shares[level], loads.get(level), 0, missed.length);
        }
        loads.subList(2, loads.size()).clear();
        Arrays.setAll(missed, row -> system.isEquation(row) ? missed[row] : 0);
        return missed;
    }

    /** Takes the solver that gave a new level, that level and its load, and the load half a step before. */
    void advance(SparseSolver solver, double[] u, double[] load, double[] midway) {
        levels.add(0, u);
        loads.add(0, load);
        double[] missed = missed(midway);
        double[] next;
        if (levels.size() == 2) {
            next = firstError(solver, missed);
        } else {
            double[] history = new double[u.length];
            Arrays.setAll(
                    history,
                    row -> 2 * now[row]
                            - before[row] / 2
                            + (levels.size() < 4
                                    ? 0
                                    : (u[row] - levels.get(3)[row]) / 3 - levels.get(1)[row] + levels.get(2)[row]));
            next = step(solver, history, missed, Vectors.plus(now, 1, Vectors.plus(now, -1, before)));
        }
        levels.subList(Math.min(3, levels.size()), levels.size()).clear();
        before = now;
        now = next;
    }

    /**
     * Backward Euler errs by dt² u'' / 2, where M u'' = b' - K u'. That is filtered by a step twice, since stiff modes
     * forget it.
     */
    private double[] firstError(SparseSolver solver, double[] missed) {
        double[] drift = Vectors.plus(loads.get(0), -1, loads.get(1));
        Vectors.scale(drift, 0.5 / (1 - START), 0, drift.length);
        double[] change = Vectors.plus(levels.get(0), -1, levels.get(1));
        Arrays.setAll(change, row -> system.isEquation(row) ? change[row] / 2 : drift[row]);
        double[] rough = Vectors.plus(step(solver, change, drift, change), -1, change);
        // What the load does in the middle lasts about half the step, and the step lacks it.
        Vectors.scale(missed, -0.5, 0, missed.length);
        return step(solver, rough, missed, rough);
    }

    private double[] step(SparseSolver solver, double[] history, double[] load, double[] guess) {
        double[] b = Vectors.plus(load, 1 / dt, system.mass(history));
        double[] next = guess.clone();
        solver.improve(b, next);
        return next;
    }

    double[] latest() {
        return now;
    }

    double largest() {
        return Vectors.largest(now);
    }
}
