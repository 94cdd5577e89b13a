package org.rbf4j.core.internal.stencil;

import java.util.List;
import org.rbf4j.core.Stencil;

/** A selector that works on stencils side by side. A lone stencil is a batch of one. */
public interface BatchSelector extends DescribedSelector {
    void select(StencilBatch batch, double[] epsilons);

    @Override
    default double epsilon(Stencil stencil) {
        double[] epsilon = new double[1];
        epsilons(List.of(stencil), epsilon);
        return epsilon[0];
    }

    @Override
    default void epsilons(List<Stencil> stencils, double[] epsilons) {
        StencilBatch.apply(stencils, epsilons, this::select);
    }

    @Override
    default boolean readsValues() {
        return false;
    }
}
