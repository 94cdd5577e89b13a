package org.rbf4j.core;

import org.rbf4j.core.internal.stencil.Selection;

/** The epsilon that a selector gives each of some stencils, and the condition number that follows. It is immutable. */
public final class Shapes {
    private final Selection selection;

    Shapes(Selection selection) {
        this.selection = selection;
    }

    /** Returns one stencil's epsilon. */
    public double epsilon(int stencil) {
        return selection.epsilons()[stencil];
    }

    /** Returns one stencil's {@linkplain Stencil#log10Condition condition}, which is infinite if it is singular. */
    public double log10Condition(int stencil) {
        return selection.conditions()[stencil];
    }
}
