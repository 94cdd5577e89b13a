package org.rbf4j.core;

import java.util.List;
import org.rbf4j.core.internal.stencil.FixedShape;

/**
 * Chooses epsilon, the factor on r, for a stencil. A selector is called from several threads at once, and its answer
 * should depend on the stencil alone.
 */
@FunctionalInterface
public interface ShapeSelector {
    /** Returns a positive, finite epsilon, in the inverse units of the stencil's coordinates. */
    double epsilon(Stencil stencil);

    /**
     * Writes an epsilon for each stencil into the array, which may be longer than the list. The stencils share one
     * kernel, size and dimension. The pipeline calls this method; override it if many at once are cheaper.
     */
    default void epsilons(List<Stencil> stencils, double[] epsilons) {
        for (int i = 0; i < stencils.size(); i++) {
            epsilons[i] = epsilon(stencils.get(i));
        }
    }

    /** Returns the selector that always gives this epsilon. */
    static ShapeSelector fixed(double epsilon) {
        return new FixedShape(epsilon);
    }
}
