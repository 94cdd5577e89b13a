package org.rbf4j.pde.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.Meter;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.Vectors;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.TimeFunction;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/** BDF2 for u_t = D L u + f. Divided by D, a step solves (c / (D dt) - L) u = (history / dt + f) / D, with c = 3/2. */
public record Stepper(
        double diffusivity, ToDoubleFunction<Point> initial, TimeFunction source, Consumer<Solution> observer) {
    private static final long MOST_STEPS = 100_000_000;
    /** Diffusion cannot exceed its data, so a solution this many times larger has blown up. */
    private static final double OVERSHOOT = 10;

    public static Stepper of(double diffusivity, ToDoubleFunction<Point> initial) {
        checkArgument(
                diffusivity > 0 && Double.isFinite(diffusivity),
                "The diffusivity must be positive, but is %s.",
                diffusivity);
        return new Stepper(diffusivity, requireNonNull(initial), (point, time) -> 0, solution -> {});
    }

    /** Returns the fewest steps, none longer than the one asked for, that reach the final time. */
    public static int steps(double step, double until) {
        checkArgument(step > 0 && Double.isFinite(step), "The time step must be positive, but is %s.", step);
        checkArgument(
                until >= 0 && Double.isFinite(until), "The final time must be zero or positive, but is %s.", until);
        checkArgument(
                until / step <= MOST_STEPS,
                "Reaching time %s in steps of %s takes more than the limit of 100 million. Use a longer step.",
                until,
                step);
        return (int) Math.ceil(until / step * (1 - 1e-12));
    }

    public Solution run(Supplier<Discretisation> discretise, double step, double until) {
        int steps = steps(step, until);
        Run run = new Run(discretise.get(), steps == 0 ? step : until / steps);
        if (run.dt < step * (1 - 1e-9)) {
            run.notes.add("The time step was shortened to " + Text.brief(run.dt) + ", so that " + steps
                    + " of them reach the final time.");
        }
        Solution solution = run.solution(0);
        Meter meter = new Meter(run.system.method.progress(), "stepping", steps);
        for (int level = 1; level <= steps; level++) {
            double time = level == steps ? until : level * run.dt;
            run.advance(time, level == 1);
            solution = run.solution(time);
            meter.add(1);
        }
        return solution;
    }

    /** The two latest time levels, and the matrices that lead to the next. */
    private final class Run {
        private final Discretisation system;
        private final double dt;
        /** What multiplies c u, the history and dt f in each scaled row. */
        private final double[] mass;

        private final SparseSolver solver;
        private final List<String> notes = new ArrayList<>();
        private final double extent;
        private double[] now;
        private double[] before;
        private double residual;
        /** A bound on |u| from the initial and boundary values and the sources so far. */
        private double bound;

        private double flux;

        Run(Discretisation system, double dt) {
            this.system = system;
            this.dt = dt;
            mass = new double[system.size()];
            Arrays.setAll(mass, row -> system.isEquation(row) ? -system.scales[row] / (diffusivity * dt) : 0);
            addMass(1.5);
            solver = new SparseSolver(system.matrix, system.method.threads());
            now = new double[mass.length];
            Arrays.setAll(
                    now, row -> system.sample((point, time) -> initial.applyAsDouble(point), "initial value", row, 0));
            before = now;
            bound = Vectors.largest(now);
            double[][] bounds = system.mesh.cloud().bounds();
            extent = Vectors.norm(Vectors.plus(bounds[1], -1, bounds[0]));
        }

        private void addMass(double factor) {
            for (int row = 0; row < mass.length; row++) {
                system.matrix.addToDiagonal(row, factor * mass[row]);
            }
        }

        void advance(double time, boolean first) {
            Parallel.checkpoint();
            double[] b = new double[mass.length];
            double[] next = new double[mass.length];
            system.boundaryValues(time, b);
            double heating = 0;
            for (int row = 0; row < b.length; row++) {
                if (system.isEquation(row)) {
                    double f = system.sample(source, "source", row, time);
                    heating = Math.max(heating, Math.abs(f));
                    b[row] = mass[row] * ((first ? now[row] : 2 * now[row] - before[row] / 2) + dt * f);
                } else if (system.isFixed(row)) {
                    bound = Math.max(bound, Math.abs(b[row]));
                } else {
                    flux = Math.max(flux, Math.abs(b[row] / system.scales[row]));
                }
                next[row] = 2 * now[row] - before[row];
            }
            bound += dt * heating;
            // Backward Euler has c = 1. The preconditioner for 3/2 is near enough.
            if (first) {
                addMass(-0.5);
            }
            residual = Math.max(residual, solver.solve(system.matrix, b, next, Progress.none()));
            if (first) {
                addMass(0.5);
            }
            system.fix(time, next);
            before = now;
            now = next;
            refuseBlowUp(time);
        }

        private void refuseBlowUp(double time) {
            // A flux can act across the whole region, and can fill one as thin as a thousandth of its extent.
            double limit = system.isDissipative()
                    ? OVERSHOOT * (bound + flux * (extent + 1000 * diffusivity * time / extent))
                    : 1e100;
            if (!(Vectors.largest(now) <= limit)) {
                throw badInput(
                        "The solution blew up, to %s at time %s. The weights are unstable on these nodes:"
                                + " use the default method, more neighbours or more even nodes.",
                        Text.brief(Vectors.largest(now)), Text.brief(time));
            }
        }

        Solution solution(double time) {
            Solution solution = new SolvedField(system, now, time, residual, solver, notes);
            observer.accept(solution);
            return solution;
        }
    }
}
