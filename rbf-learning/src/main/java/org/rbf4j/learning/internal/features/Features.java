package org.rbf4j.learning.internal.features;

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

    /** Returns a stencil's input, whose array the next call overwrites. */
    Input of(Stencil stencil);

    /**
     * What a network sees of a stencil, and how its output stands for epsilon.
     *
     * @param unit the length by which epsilon is multiplied
     * @param gain the factor on ln(epsilon × unit), or 0 if the output is epsilon itself
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Input(double[] features, double unit, double gain) {
        public double output(double epsilon) {
            return gain == 0 ? epsilon : gain * Math.log(epsilon * unit);
        }

        public double epsilon(double output) {
            return gain == 0 ? output : Math.exp(output / gain) / unit;
        }
    }
}
