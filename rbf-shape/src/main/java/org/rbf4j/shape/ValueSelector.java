package org.rbf4j.shape;

import org.rbf4j.core.ShapeSelector;

/**
 * A selector that minimises a function of the stencil's values, and so cannot serve operator weights. By default its
 * search is continuous and scaled to the stencil. Several value columns count equally, whatever their units. Only the
 * framework implements this interface, and may add to it.
 */
public interface ValueSelector extends ShapeSelector {
    /** Returns the selector that tries only these epsilons, which are in the data's units. */
    ValueSelector withCandidates(double... epsilons);

    /** Returns the selector that drops every epsilon whose condition number exceeds the cap. The default is 1e16. */
    ValueSelector withConditionCap(double cap);
}
