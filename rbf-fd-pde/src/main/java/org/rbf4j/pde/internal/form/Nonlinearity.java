package org.rbf4j.pde.internal.form;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/** What Newton's method needs of a form whose equations are rate M H(u) + F(u) = b. */
public interface Nonlinearity {
    /** Returns b less the left-hand side, with zero for each fixed row. It is not finite where a law is not. */
    double[] residual(double[] b, double rate, double time, double[] u);

    /** Returns a solver for the derivative of the left-hand side. It may take over an earlier one's multigrid. */
    SparseSolver tangent(double rate, double time, double[] u, @Nullable SparseSolver earlier);

    /** Returns u after a step. Each node goes as far as its own laws bear out what the tangent promised. */
    double[] moved(double[] u, double[] step, double rate);

    /** Returns a start for a steady state. */
    double[] guess(Load load);

    /** Refuses a solution at which some law has a value that no body can have. Returns any doubts. */
    List<Notice> check(double[] u, double time);
}
