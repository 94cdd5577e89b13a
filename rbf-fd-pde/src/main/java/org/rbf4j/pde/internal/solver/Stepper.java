package org.rbf4j.pde.internal.solver;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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

/** BDF2 for M H(u)' + F(u) = b, started by backward Euler. A step is tried, and then taken or dropped. */
public final class Stepper {
    private static final long MOST_STEPS = 100_000_000;

    /** Values this share of the data's range outside it are reported. */
    private static final double NOTABLE = 1e-3;

    /** A range below this share of u is too near the solver's rounding to set a step by. */
    private static final double ROUNDING = 1e-4;

    private final Discretisation system;
    private final Limits limits;
    private final double extent;
    private final List<Notice> notices = new ArrayList<>();
    private final Implicit implicit;
    private final Discretisation.Start start;
    private final double[] initial;
    private final DoubleSummaryStatistics seen = new DoubleSummaryStatistics();

    /** The latest levels, with their error. */
    private TimeError levels;

    private Past past;
    private double excess;
    private double excessTime;
    private double widest;

    /** A step that was solved from some levels. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Attempt(TimeError from, TimeError.Step step, Load load, double[] history) {}

    Stepper(Discretisation system, ToDoubleFunction<Point> function, boolean varying) {
        this.system = system;
        limits = system.limits();
        extent = system.nodes.extent();
        notices.addAll(system.notices());
        implicit = new Implicit(system, varying);
        initial = system.sample(point -> {
            double value = Condition.finite(function.applyAsDouble(point), "initial value", point);
            limits.value(value);
            return value;
        });
        start = system.start(function, initial, limits);
        levels = TimeError.atStart(system, initial, system.content(initial), new double[0]);
        past = Past.from(start.initial(), system.content(initial));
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
        Stepper stepper = new Stepper(system, initial, false);
        double dt = steps == 0 ? step : until / steps;
        if (dt < step * (1 - 1e-9)) {
            stepper.notices.add(PdeNotices.SHORTENED_STEP.with(dt, steps));
        }
        SolvedField solution = stepper.first();
        observer.accept(solution);
        Meter meter = new Meter(system.method.progress(), "stepping", steps);
        for (int level = 1; level <= steps; level++) {
            solution = stepper.take(
                    stepper.attempt(new Bdf2(dt, level == 1 ? 0 : 1), level == steps ? until : level * dt));
            observer.accept(solution);
            meter.add(1);
        }
        return solution;
    }

    SolvedField first() {
        return solution(start.state(), 0);
    }

    /** Adds the heat that the nodes' values miss, spread as by one step, since M alone may be nearly singular. */
    private TimeError begin(Bdf2 rule) {
        double[] missing = new double[initial.length];
        implicit.solver(rule.rate(), rule.dt(), initial).solve(start.unseenHeat(), missing, Progress.none());
        Vectors.scale(missing, rule.rate(), 0, missing.length);
        double[] content = Vectors.plus(system.content(initial), 1, system.contentChange(initial, missing));
        return TimeError.atStart(
                system,
                Vectors.plus(initial, 1, missing),
                content,
                isEstimated() ? system.load(TimeError.START * rule.dt(), limits).b() : new double[0]);
    }

    private boolean isEstimated() {
        return system.obstacle().isEmpty();
    }

    Attempt attempt(Bdf2 rule, double time) {
        Parallel.checkpoint();
        TimeError from = rule.w() == 0 ? begin(rule) : levels;
        TimeError.Level now = from.levels().get(0);
        TimeError.Level before = from.levels().get(rule.w() == 0 ? 0 : 1);
        double[] midway =
                isEstimated() ? system.load(time - rule.dt() / 2, limits).b() : new double[0];
        Load load = system.load(time, limits);
        double[] history = rule.history(now.content(), before.content());
        double[] guess = Vectors.plus(rule.ahead(now.u(), before.u()), -1, now.u());
        double[] u = implicit.solve(
                Vectors.plus(load.b(), 1, system.mass(history)),
                rule.rate(),
                time,
                system.nonlinearity()
                        .map(laws -> laws.moved(now.u(), guess, rule.rate()))
                        .orElseGet(() -> Vectors.plus(now.u(), 1, guess)));
        return new Attempt(
                from,
                new TimeError.Step(rule, time, u, system.content(u), load.b(), midway, implicit.solver()),
                load,
                history);
    }

    SolvedField take(Attempt attempt) {
        TimeError.Step step = attempt.step;
        implicit.check(step.u(), step.time());
        if (step.rule().w() == 0) {
            past = Past.from(start.initial(), attempt.from.levels().get(0).content());
        }
        levels = attempt.from.after(step);
        double[] rates = new double[attempt.history.length];
        Arrays.setAll(rates, row -> step.rule().rate() * step.content()[row] - attempt.history[row]);
        past = past.then(new Past.Level(step.time(), step.u(), rates), levels.latest());
        State state = system.state(attempt.load, past);
        watch(state.values(), step.time());
        return solution(state, step.time());
    }

    /** Returns the range of the data, of u so far and of an attempt. */
    double range(Attempt attempt) {
        double[] u = attempt.step.u();
        return Math.max(
                ROUNDING * Vectors.largest(u),
                limits.width(Math.min(seen.getMin(), Doubles.min(u)), Math.max(seen.getMax(), Doubles.max(u))));
    }

    private void watch(double[] values, double time) {
        if (!(Vectors.largest(values) <= limits.ceiling(time, extent))) {
            throw badInput(
                    "The solution blew up, to %s at time %s. The weights are unstable on these nodes: use the "
                            + "default method, more neighbours or more even nodes.",
                    Text.brief(Vectors.largest(values)), Text.brief(time));
        }
        seen.accept(Doubles.min(values));
        seen.accept(Doubles.max(values));
        widest = Math.max(widest, Doubles.max(values) - Doubles.min(values));
        if (limits.excess(values) > excess) {
            excess = limits.excess(values);
            excessTime = time;
        }
    }

    private SolvedField solution(State state, double time) {
        List<Notice> all = new ArrayList<>(notices);
        all.addAll(implicit.notices());
        if (excess > NOTABLE) {
            all.add(PdeNotices.OVERSHOOT.with(excessTime, Text.rounded(100 * excess, 2)));
        }
        return new SolvedField(
                system,
                state,
                new SolvedField.Course(
                        time, implicit.residual, implicit.iterations, Vectors.largest(levels.latest()), widest),
                all);
    }
}
