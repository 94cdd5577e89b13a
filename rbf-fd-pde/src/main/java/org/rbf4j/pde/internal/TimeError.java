package org.rbf4j.pde.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rbf4j.core.internal.Vectors;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/**
 * Follows the error of the time steps. It obeys the problem's own equation, driven by the truncation error of BDF2,
 * which is a third of the third difference of u.
 */
final class TimeError {
    private final Discretisation system;
    private final double dt;

    /** The latest levels of u, newest first. */
    private final List<double[]> levels = new ArrayList<>();

    private double[] now;
    private double[] before;

    TimeError(Discretisation system, double dt, double[] initial) {
        this.system = system;
        this.dt = dt;
        levels.add(initial);
        now = new double[initial.length];
        before = now;
    }

    /** Takes the solver that gave a new level, and that level. */
    void advance(SparseSolver solver, double[] u) {
        levels.add(0, u);
        double[] next;
        if (levels.size() == 2) {
            // A step of backward Euler is a filter F, and its error is about F (F - 1) / 2 times the change that it
            // made.
            double[] change = Vectors.plus(u, -1, levels.get(1));
            Arrays.setAll(change, row -> system.isEquation(row) ? change[row] / 2 : 0);
            double[] rough = Vectors.plus(step(solver, change, change), -1, change);
            next = step(solver, rough, rough);
        } else {
            double[] history = new double[u.length];
            Arrays.setAll(
                    history,
                    row -> 2 * now[row]
                            - before[row] / 2
                            + (levels.size() < 4
                                    ? 0
                                    : (u[row] - levels.get(3)[row]) / 3 - levels.get(1)[row] + levels.get(2)[row]));
            next = step(solver, history, Vectors.plus(now, 1, Vectors.plus(now, -1, before)));
        }
        levels.subList(Math.min(3, levels.size()), levels.size()).clear();
        before = now;
        now = next;
    }

    private double[] step(SparseSolver solver, double[] history, double[] guess) {
        double[] b = system.mass(history);
        Vectors.scale(b, 1 / dt, 0, b.length);
        double[] next = guess.clone();
        solver.improve(b, next);
        return next;
    }

    double largest() {
        return Vectors.largest(now);
    }
}
