package org.rbf4j.pde.internal.solver;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Doubles;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.form.Discretisation;

/**
 * Chooses the length of each step from the error that it makes by itself. For a second-order rule that goes as the cube
 * of the length, and the whole error as its square, so a step's share is the tolerance to the power 1.5.
 */
public final class StepControl {
    /** The factor on that share, with which a quench ends at about its tolerance. */
    private static final double SHARE = 8;

    /** No share is asked for that the linear solver's rounding would hide. */
    private static final double LEAST_SHARE = 1e-12;

    /** The first, the longest and the shortest step, as shares of the run. */
    private static final double FIRST = 1e-4;

    private static final double LONGEST = 0.02;
    private static final double SHORTEST = 1e-13;

    /** BDF2 stays stable while each step is under 2.4 times the last. */
    private static final double MOST_GROWTH = 2;

    private static final double MOST_CUT = 0.1;
    private static final double SAFETY = 0.85;

    /** A load may jump, and force a few of the shortest steps. So many in a row show a solution that runs away. */
    private static final int MOST_FORCED = 20;

    private final Stepper stepper;
    private final double tolerance;
    private final double until;
    private final DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
    private double time;
    private double last;
    private double wanted;
    private int retried;
    private int forced;

    /** It lowers the share while the whole error is too large and still growing, as under a periodic load. */
    private double caution = 1;

    /** The whole error, as a share of the range of u. */
    private double error;

    private StepControl(Stepper stepper, double tolerance, double until) {
        this.stepper = stepper;
        this.tolerance = tolerance;
        this.until = until;
        wanted = FIRST * until;
    }

    /** Takes the times that the steps must land on. */
    public static SolvedField run(
            Discretisation system,
            ToDoubleFunction<Point> initial,
            double tolerance,
            List<Double> times,
            double until,
            Consumer<Solution> observer) {
        StepControl control =
                new StepControl(new Stepper(Refinement.requireEstimate(system), initial, true), tolerance, until);
        SolvedField solution = control.stepper.first();
        observer.accept(solution);
        double worst = 0;
        for (double stop : Stream.concat(times.stream().filter(time -> time < until), Stream.of(until))
                .sorted()
                .toList()) {
            while (control.time < stop) {
                solution = control.advance(stop);
                observer.accept(solution);
                system.method.progress().update("stepping", (long) (1000 * (control.time / until)), 1000);
            }
            worst = Math.max(worst, control.error);
        }
        if (until > 0) {
            DoubleSummaryStatistics lengths = control.lengths;
            solution = solution.noting(PdeNotices.CHOSEN_STEPS.with(
                    lengths.getCount(),
                    Text.rounded(lengths.getMin(), 2),
                    Text.rounded(lengths.getMax(), 2),
                    control.retried));
        }
        return worst > 2 * tolerance
                ? solution.noting(PdeNotices.MISSED_IN_TIME.with(Text.rounded(worst, 2)))
                : solution;
    }

    private SolvedField advance(double stop) {
        while (true) {
            double dt = Math.max(SHORTEST * until, Math.min(wanted, LONGEST * until));
            boolean shortest = dt <= SHORTEST * until;
            boolean lands = time + dt * 1.001 >= stop;
            // Two halves reach a stop, where a whole step would leave a stub.
            dt = lands ? stop - time : Math.min(dt, (stop - time) / 2);
            Stepper.Attempt attempt;
            try {
                attempt = stepper.attempt(new Bdf2(dt, last == 0 ? 0 : dt / last), lands ? stop : time + dt);
            } catch (SingularSystemException tooLong) {
                if (shortest) {
                    throw tooLong;
                }
                retry(MOST_CUT * dt);
                continue;
            }
            double range = stepper.range(attempt);
            double allowed =
                    range * Math.max(LEAST_SHARE, caution * tolerance * Math.min(0.5, SHARE * Math.sqrt(tolerance)));
            double made = Vectors.largest(attempt.from().local(attempt.step()));
            double factor = made == 0 ? MOST_GROWTH : SAFETY * Math.cbrt(allowed / made);
            if (made <= allowed || shortest) {
                forced = made <= allowed ? 0 : forced + 1;
                // The second step has too few levels behind it to show its own error.
                wanted = dt * Math.min(factor, lengths.getCount() < 2 ? 1 : MOST_GROWTH);
                return take(attempt, range);
            }
            retry(Math.max(MOST_CUT, factor) * dt);
        }
    }

    private void retry(double dt) {
        wanted = dt;
        retried++;
    }

    private SolvedField take(Stepper.Attempt attempt, double range) {
        SolvedField solution = stepper.take(attempt);
        time = attempt.step().time();
        last = attempt.step().rule().dt();
        lengths.accept(last);
        if (forced > MOST_FORCED) {
            double[] u = solution.values();
            int worst = Doubles.indexOf(u, Doubles.max(u) >= -Doubles.min(u) ? Doubles.max(u) : Doubles.min(u));
            throw badInput(
                    "No step is short enough at time %s, where u is %s at %s. Check that no source runs away.",
                    Text.brief(time), Text.brief(u[worst]), solution.nodes().get(worst));
        }
        double before = error;
        error = range == 0 ? 0 : solution.course().timeError() / range;
        caution = error > tolerance && error > before ? Math.max(1e-3, 0.8 * caution) : Math.min(1, 1.05 * caution);
        return solution;
    }
}
