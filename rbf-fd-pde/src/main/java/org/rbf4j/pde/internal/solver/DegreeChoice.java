package org.rbf4j.pde.internal.solver;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Estimate;

/**
 * Spends a high degree only where it buys something. In space it costs several times as much as a low one, and the
 * error of most real parts arises at singular edges, where no degree helps. So the low one is tried first, and its
 * estimate tells which case this is.
 */
public final class DegreeChoice {
    /** An error of this share of u is the linear solver's own. */
    private static final double EXACT = 1e-11;

    private DegreeChoice() {}

    /** A pilot, if there is one, is a cheap likeness of the solver, by which the forms are judged. */
    public static SolvedField solve(
            Discretisation low,
            Supplier<Discretisation> high,
            Function<Discretisation, SolvedField> solver,
            @Nullable Function<Discretisation, SolvedField> pilot) {
        if (pilot == null) {
            return better(low, high, solver).solution;
        }
        Discretisation chosen;
        try {
            chosen = better(low, high, pilot).form;
        } catch (IllegalArgumentException tooBold) {
            // A pilot's long steps can fail where the real ones do not. If they fail too, theirs is the error to give.
            chosen = low;
        }
        return solver.apply(chosen);
    }

    private record Trial(Discretisation form, SolvedField solution) {}

    private static Trial better(
            Discretisation low, Supplier<Discretisation> high, Function<Discretisation, SolvedField> solver) {
        SolvedField first = solver.apply(low);
        Estimate estimate = first.measured().estimate();
        if (!estimate.isSingular() && estimate.largest() > EXACT * Vectors.largest(first.values())) {
            try {
                Discretisation form = high.get();
                SolvedField second = solver.apply(form);
                if (second.measured().estimate().largest() < estimate.largest()) {
                    return new Trial(form, second);
                }
            } catch (SingularSystemException | InsufficientMemoryException tooDear) {
                // The first solution stands, with its own method and estimate in the report.
                return new Trial(low, first);
            }
        }
        return new Trial(low, first);
    }
}
