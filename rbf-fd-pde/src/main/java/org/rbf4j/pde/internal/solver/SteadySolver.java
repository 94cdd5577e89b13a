package org.rbf4j.pde.internal.solver;

import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Load;
import org.rbf4j.pde.internal.form.Past;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/**
 * Solves K u = b. Where nothing fixes the level of u in some connected piece, K is singular. One node of that piece is
 * then tied to zero by a spring, and the uniform source that leaves the spring slack measures how far the data are from
 * balancing.
 */
public final class SteadySolver {
    /** An imbalance up to this share of the data's size is put down to the discretisation. */
    private static final double BALANCED = 0.01;

    /** Errors as shares of the range of u. */
    private static final double GOOD = 1e-4;

    private static final double POOR = 0.01;

    private final Discretisation system;
    private final List<int[]> floating;
    private final SparseSolver solver;
    private final List<Notice> notices = new ArrayList<>();
    private double residual;

    private SteadySolver(Discretisation system) {
        this.system = system;
        floating = system.floatingPieces();
        solver = system.solver(0, floating.stream().mapToInt(this::anchor).toArray());
        if (system.cautious().isPresent()) {
            solver.forgoFallbacks();
        }
        notices.addAll(system.notices());
    }

    /** Where a cautious form is to be had and the first leaves room for it, the one with the smaller error is taken. */
    public static SolvedField solve(Discretisation system) {
        if (system.cautious().isEmpty()) {
            return solveOnce(system);
        }
        SolvedField bold;
        try {
            bold = solveOnce(system);
        } catch (SingularSystemException stalled) {
            return solveOnce(system.cautious().get().get());
        }
        if (!system.isInDoubt() || bold.error() <= GOOD * bold.range()) {
            return bold;
        }
        SolvedField cautious = solveOnce(system.cautious().get().get());
        // A layer that no cell resolves is a large error either way, but only the cautious form keeps it from
        // spreading.
        return bold.error() < Math.min(cautious.error(), POOR * bold.range()) ? bold : cautious;
    }

    private static SolvedField solveOnce(Discretisation system) {
        Load load = system.load(0, system.limits());
        if (system.nonlinearity().isPresent()) {
            return iterate(system, load);
        }
        double[] b = load.b();
        SteadySolver steady = new SteadySolver(system);
        double[] u = steady.solve(b);
        if (!steady.floating.isEmpty()) {
            steady.balance(b, u);
        }
        fix(system, b, u);
        steady.notices.addAll(steady.solver.notices());
        return new SolvedField(
                system,
                system.state(load, Past.steady(u)),
                new SolvedField.Course(0, steady.residual, steady.solver.iterations(), 0, 0),
                steady.notices);
    }

    private static SolvedField iterate(Discretisation system, Load load) {
        List<int[]> floating = system.floatingPieces();
        if (!floating.isEmpty()) {
            throw badInput(
                    "Nothing fixes the level of u around %s, and the problem depends on that level. "
                            + "Hold a value there, or let a wall lose heat by convection or radiation.",
                    system.point(floating.get(0)[0]));
        }
        Implicit newton = new Implicit(system, true);
        double[] u =
                newton.solve(load.b(), 0, 0, system.nonlinearity().orElseThrow().guess(load));
        newton.check(u, 0);
        return new SolvedField(
                system,
                system.state(load, Past.steady(u)),
                new SolvedField.Course(0, newton.residual, newton.iterations, 0, 0),
                Stream.concat(system.notices().stream(), newton.notices().stream())
                        .toList());
    }

    /** Puts in the Dirichlet values exactly, where a solver leaves them right only to its tolerance. */
    static void fix(Discretisation system, double[] b, double[] u) {
        Arrays.setAll(u, row -> system.isFixed(row) ? b[row] : u[row]);
    }

    private double[] solve(double[] b) {
        double[] x = new double[b.length];
        residual = Math.max(residual, solver.solve(b, x, system.method.progress()));
        return x;
    }

    private int anchor(int[] piece) {
        int at = piece.length / 2;
        while (!system.isEquation(piece[at])) {
            at = (at + 1) % piece.length;
        }
        return piece[at];
    }

    private void balance(double[] b, double[] u) {
        double[] uniform = solve(system.uniformLoad());
        double[] gross = solve(Arrays.stream(b).map(Math::abs).toArray());
        for (int[] piece : floating) {
            int anchor = anchor(piece);
            double excess = u[anchor] / uniform[anchor];
            if (Math.abs(u[anchor]) > BALANCED * Math.abs(gross[anchor])) {
                throw badInput(
                        "With only Neumann conditions around %s, the source must integrate to the outward"
                                + " flux, but its mean is off by %s. Correct the data, or give a Dirichlet or Robin"
                                + " condition somewhere.",
                        system.point(anchor), Text.brief(-excess));
            }
            for (int row : piece) {
                u[row] -= excess * uniform[row];
            }
            double mean = Statistics.mean(Arrays.stream(piece)
                    .filter(system::isEquation)
                    .mapToDouble(row -> u[row])
                    .toArray());
            for (int row : piece) {
                u[row] -= mean;
            }
            notices.add(PdeNotices.MEAN_ZERO.with(excess));
        }
    }
}
