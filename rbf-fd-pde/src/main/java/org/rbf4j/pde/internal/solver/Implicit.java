package org.rbf4j.pde.internal.solver;

import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Progress;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Nonlinearity;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/**
 * Solves rate M H(u) + F(u) = b, for a time step or with rate 0 for a steady state. A linear system takes one solve.
 * Any other takes Newton's method, whose steps are halved while they would leave a larger residual than any of the last
 * few.
 */
final class Implicit {
    private static final int MOST_ITERATIONS = 100;
    private static final int MOST_HALVINGS = 12;

    /** A front of latent heat can raise the residual as it passes a node, so a step need only beat one of so many. */
    private static final int MEMORY = 3;

    /** Each step is solved to this residual. More would be lost on a tangent that is about to change. */
    private static final double FORCING = 1e-5;

    /** A whole step of this share of u is the last, since what it leaves is smaller by that forcing. */
    private static final double SETTLED = 1e-9;

    private final Discretisation system;

    /** Whether a multigrid may serve for another rate. For even steps a new one pays for itself. */
    private final boolean frugal;

    private final Set<Notice> notices = new LinkedHashSet<>();
    private @Nullable SparseSolver solver;
    private double solverRate;
    private long newton;
    private List<Notice> doubts = List.of();

    double residual;
    long iterations;

    Implicit(Discretisation system, boolean frugal) {
        this.system = system;
        this.frugal = frugal;
    }

    /** Returns a solver for a small change in u. */
    SparseSolver solver(double rate, double time, double[] u) {
        if (system.nonlinearity().isPresent()) {
            solver = system.nonlinearity().get().tangent(rate, time, u, solver);
        } else if (solver == null || rate != solverRate) {
            solver = solver != null && frugal ? system.solver(rate, solver) : system.solver(rate);
        }
        solverRate = rate;
        return solver;
    }

    /** Returns the one that gave the latest solution. */
    SparseSolver solver() {
        return requireNonNull(solver);
    }

    /** Takes a guess, which it may overwrite. */
    double[] solve(double[] b, double rate, double time, double[] guess) {
        if (system.nonlinearity().isPresent()) {
            return iterate(system.nonlinearity().get(), b, rate, time, guess);
        }
        SparseSolver linear = solver(rate, time, guess);
        iterations -= linear.iterations();
        residual = Math.max(residual, linear.solve(b, guess, Progress.none()));
        iterations += linear.iterations();
        notices.addAll(linear.notices());
        SteadySolver.fix(system, b, guess);
        return guess;
    }

    private double[] iterate(Nonlinearity laws, double[] b, double rate, double time, double[] guess) {
        double[] u = guess;
        SteadySolver.fix(system, b, u);
        double[] left = laws.residual(b, rate, time, u);
        Deque<double[]> recent = new ArrayDeque<>();
        for (int iteration = 0; iteration < MOST_ITERATIONS && Double.isFinite(Vectors.norm(left)); iteration++) {
            SparseSolver tangent = solver(rate, time, u);
            double[] step = new double[u.length];
            try {
                tangent.solve(left, step, FORCING, Progress.none());
            } catch (SingularSystemException singular) {
                break;
            }
            iterations += tangent.iterations();
            notices.addAll(tangent.notices());
            newton++;
            Arrays.setAll(step, row -> system.isFixed(row) ? 0 : step[row]);
            double size = Vectors.largest(u);
            boolean last = Vectors.largest(step) <= SETTLED * size
                    || Vectors.largest(tangent.scaled(left)) <= 16 * Math.ulp(size);
            recent.addFirst(left);
            if (recent.size() > MEMORY) {
                recent.removeLast();
            }
            double worst = recent.stream()
                    .mapToDouble(each -> Vectors.norm(tangent.scaled(each)))
                    .max()
                    .orElseThrow();
            double[] from = u;
            for (int halving = 0; halving <= MOST_HALVINGS; halving++) {
                u = laws.moved(from, step, rate);
                left = laws.residual(b, rate, time, u);
                if (last || Vectors.norm(tangent.scaled(left)) < worst) {
                    break;
                }
                Vectors.scale(step, 0.5, 0, step.length);
            }
            if (last && Double.isFinite(Vectors.norm(left))) {
                residual = Math.max(residual, size == 0 ? 0 : Vectors.norm(tangent.scaled(left)) / Vectors.norm(u));
                return u;
            }
        }
        throw failure(laws, u, left, rate, time);
    }

    private SingularSystemException failure(Nonlinearity laws, double[] u, double[] left, double rate, double time) {
        // A law that has left its range is the likelier cause, and the better message.
        try {
            laws.check(u, time);
        } catch (IllegalArgumentException outOfRange) {
            return new SingularSystemException("Newton's method did not converge. " + outOfRange.getMessage());
        }
        int worst = Collections.max(
                IntStream.range(0, u.length).boxed().toList(), Comparator.comparingDouble(row -> Math.abs(left[row])));
        return new SingularSystemException(format(
                "Newton's method did not converge%s. The heat is furthest from balance at %s, " + "where u is %s. %s",
                rate > 0 ? " at time " + Text.brief(time) : "",
                system.point(worst),
                Text.brief(u[worst]),
                rate > 0
                        ? "Use a shorter step or a tolerance, and check that no source runs away."
                        : "There may be no steady state, as when a source grows with u faster "
                                + "than the walls can cool it."));
    }

    /** Refuses a solution that is to be kept, if its laws do. */
    void check(double[] u, double time) {
        doubts = system.nonlinearity().map(laws -> laws.check(u, time)).orElse(List.of());
    }

    List<Notice> notices() {
        List<Notice> all = new ArrayList<>(notices);
        if (newton > 0) {
            all.add(PdeNotices.NEWTON.with(newton));
        }
        all.addAll(doubts);
        return all;
    }
}
