package org.rbf4j.pde;

import java.util.List;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.pde.internal.solver.SolvedField;

/** A solved field, which is immutable. Only the framework implements this interface, and may add to it. */
public interface Solution {
    /**
     * Returns the value at a point, from the nearest nodes on its side of any gap. Outside the region it extrapolates.
     */
    double at(double... point);

    /** Returns the value at each point. */
    double[] at(Points points);

    /** Returns the gradient at a point. */
    double[] gradientAt(double... point);

    /** Returns the gradients, indexed by point and axis. */
    double[][] gradientAt(Points points);

    /** Returns the nodes. */
    Points nodes();

    /** Returns the value at each node. */
    double[] values();

    /** Returns the time, which is 0 for a steady problem. */
    double time();

    /** Returns the linear system's relative residual, or the largest over the time steps so far. */
    double residual();

    /** Returns the linear solver's iterations, over all time steps so far. */
    long iterations();

    /** Returns the recipe that gave the weights. */
    Rbf method();

    /** Returns the text of the {@link #notices}. A warning's is labelled, as by {@link Notice#toString}. */
    List<String> notes();

    /** Returns what was done that the problem and the recipe do not say, and any reasons for doubt. */
    default List<Notice> notices() {
        return SolvedField.of(this).notices();
    }

    /**
     * Returns whether the conservative form was used. The methods below need it, and otherwise throw
     * IllegalStateException.
     */
    default boolean isConservative() {
        return false;
    }

    /**
     * Returns the heat that enters through a part of the boundary: the integral of k du/dn, for the outward normal n.
     * For a contact it is the net heat that crosses, with no sign.
     *
     * @throws IllegalArgumentException if the part is not of this problem's region or nodes
     */
    default double flux(Boundary part) {
        return SolvedField.of(this).measured().flux(part.holds);
    }

    /** Returns the error to expect in that {@link #flux}. It is zero where the flux is given. */
    default double fluxErrorEstimate(Boundary part) {
        return SolvedField.of(this).measured().fluxError(part.holds);
    }

    /** Returns the cells between the nodes. */
    default Elements elements() {
        return new Elements(SolvedField.of(this).measured());
    }

    /** Returns the integral of u over the body. */
    default double integral() {
        return SolvedField.of(this).measured().integral();
    }

    /** Returns the heat that fluxes, sources, flow and storage leave unaccounted for, as a share of all their sizes. */
    default double imbalance() {
        return SolvedField.of(this).measured().imbalance();
    }

    /**
     * Returns the largest error to expect in u, from the spacing and the time step. It is worked out when asked for.
     * That costs about half of a steady solve, and in a transient five times as much.
     */
    default double errorEstimate() {
        return SolvedField.of(this).error();
    }
}
