package org.rbf4j.learning.internal;

import org.rbf4j.core.Stencil;
import org.rbf4j.learning.Recipe;

/**
 * Turns stencils of one size and dimension into a network's input, and says how its output stands for epsilon. For one
 * thread.
 */
public interface Features {
    static Features of(Recipe recipe, int nodes, int dimension) {
        return recipe == Recipe.PAPER ? new InverseDistances(nodes, dimension) : new Invariants(nodes, dimension);
    }

    static int count(Recipe recipe, int nodes) {
        return recipe == Recipe.PAPER ? nodes * (nodes - 1) / 2 : Invariants.count(nodes);
    }

    /** Returns the features, in an array that the next call overwrites. */
    double[] of(Stencil stencil);

    /** Returns the length by which epsilon is multiplied, for the last stencil. */
    double unit();

    /** Returns the factor on ln(epsilon × unit) for the last stencil, or 0 if the output is epsilon itself. */
    double gain();

    static double output(double epsilon, double unit, double gain) {
        return gain == 0 ? epsilon : gain * Math.log(epsilon * unit);
    }

    static double epsilon(double output, double unit, double gain) {
        return gain == 0 ? output : Math.exp(output / gain) / unit;
    }
}
