package org.rbf4j.pde.internal.solver;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.form.Load;
import org.rbf4j.pde.internal.form.Past;
import org.rbf4j.pde.internal.form.State;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/** BDF2 for M u' + K u = b. A step solves (3 / (2 dt) M + K) u = b + M (2 u_now - u_before / 2) / dt. */
public final class Stepper {
    private static final long MOST_STEPS = 100_000_000;

    /** Values this share of the data's range outside it are reported. */
    private static final double NOTABLE = 1e-3;

    private final Discretisation system;
    private final double dt;
    private final Limits limits;
    private final double extent;
    private final List<Notice> notices = new ArrayList<>();
    private final TimeError error;
    private final Discretisation.Start start;
    private Past past;
    private double[] now;
    private double[] before;
    private double residual;
    private long iterations;
    private double excess;
    private double excessTime;
    private double widest;

    private Stepper(Discretisation system, ToDoubleFunction<Point> initial, double dt) {
        this.system = system;
        this.dt = dt;
        limits = system.limits();
        extent = system.nodes.extent();
        notices.addAll(system.notices());
        now = system.sample(point -> {
            double value = Condition.finite(initial.applyAsDouble(point), "initial value", point);
            limits.value(value);
            return value;
        });
        before = now;
        start = system.start(initial, now, limits);
        error = new TimeError(system, dt);
        past = Past.from(start.initial(), now);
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

    public static SolvedField run(
            Discretisation system,
            ToDoubleFunction<Point> initial,
            double step,
            double until,
            Consumer<Solution> observer) {
        int steps = steps(step, until);
        Stepper stepper = new Stepper(system, initial, steps == 0 ? step : until / steps);
        if (stepper.dt < step * (1 - 1e-9)) {
            stepper.notices.add(PdeNotices.SHORTENED_STEP.with(stepper.dt, steps));
        }
        SolvedField solution = stepper.solution(stepper.start.state(), 0, List.of());
        observer.accept(solution);
        Meter meter = new Meter(system.method.progress(), "stepping", steps);
        SparseSolver solver = null;
        for (int level = 1; level <= steps; level++) {
            Parallel.checkpoint();
            if (solver == null || level == 2) {
                solver = system.solver((level == 1 ? 1 : 1.5) / stepper.dt);
            }
            solution = stepper.advance(solver, level == steps ? until : level * stepper.dt, level == 1);
            observer.accept(solution);
            meter.add(1);
        }
        return solution;
    }

    /** Adds the heat that the nodes' values miss, spread as by one step, since M alone may be nearly singular. */
    private void begin(SparseSolver solver) {
        double[] missing = new double[now.length];
        solver.solve(start.unseenHeat(), missing, Progress.none());
        now = Vectors.plus(now, 1 / dt, missing);
        before = now;
        past = Past.from(start.initial(), now);
        if (system.obstacle().isEmpty()) {
            error.start(now, system.load(TimeError.START * dt, limits).b());
        }
    }

    /** The first step is backward Euler's. */
    private SolvedField advance(SparseSolver solver, double time, boolean first) {
        boolean estimated = system.obstacle().isEmpty();
        if (first) {
            begin(solver);
        }
        double[] midway = estimated ? system.load(time - dt / 2, limits).b() : new double[0];
        Load load = system.load(time, limits);
        double[] history = new double[now.length];
        Arrays.setAll(history, row -> (first ? now[row] : 2 * now[row] - before[row] / 2) / dt);
        double[] next = new double[now.length];
        Arrays.setAll(next, row -> 2 * now[row] - before[row]);
        iterations -= solver.iterations();
        residual = Math.max(
                residual, solver.solve(Vectors.plus(load.b(), 1, system.mass(history)), next, Progress.none()));
        iterations += solver.iterations();
        SteadySolver.fix(system, load.b(), next);
        before = now;
        now = next;
        double[] rates = new double[now.length];
        Arrays.setAll(rates, row -> (first ? 1 : 1.5) * next[row] / dt - history[row]);
        if (estimated) {
            error.advance(solver, next, load.b(), midway);
        }
        past = past.then(new Past.Level(time, next, rates), error.latest());
        State state = system.state(load, past);
        watch(state.values(), time);
        return solution(state, time, solver.notices());
    }

    private void watch(double[] values, double time) {
        if (!(Vectors.largest(values) <= limits.ceiling(time, extent))) {
            throw badInput(
                    "The solution blew up, to %s at time %s. The weights are unstable on these nodes: use the "
                            + "default method, more neighbours or more even nodes.",
                    Text.brief(Vectors.largest(values)), Text.brief(time));
        }
        widest = Math.max(widest, Doubles.max(values) - Doubles.min(values));
        if (limits.excess(values) > excess) {
            excess = limits.excess(values);
            excessTime = time;
        }
    }

    private SolvedField solution(State state, double time, List<Notice> more) {
        List<Notice> all = new ArrayList<>(notices);
        all.addAll(more);
        if (excess > NOTABLE) {
            all.add(PdeNotices.OVERSHOOT.with(excessTime, Text.rounded(100 * excess, 2)));
        }
        return new SolvedField(
                system, state, new SolvedField.Course(time, residual, iterations, error.largest(), widest), all);
    }
}
