package org.rbf4j.core.internal.stencil;

import org.jspecify.annotations.Nullable;

/** Chooses the nodes that serve a point, for one thread. */
@FunctionalInterface
public interface StencilFinder {
    /** Returns an array that starts with the nodes. The next call may overwrite it. */
    int[] nodes(double[] target);

    /** Returns the matrix that makes the last stencil evenly spaced, or null if it is to be solved as it lies. */
    default double @Nullable [][] stretch() {
        return null;
    }
}
