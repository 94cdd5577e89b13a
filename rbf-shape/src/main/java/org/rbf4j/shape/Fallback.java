package org.rbf4j.shape;

import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.shape.internal.Corrector;

/**
 * The paper's Algorithm 2 around any selector. Where that selector's epsilon gives a log10 condition number above the
 * threshold theta, {@link ShapeSelectors#conditioned} chooses instead. Even an infinite theta corrects a matrix that
 * cannot be factorised, and an epsilon that is not positive and finite. Only the framework implements this interface,
 * and may add to it.
 */
public interface Fallback extends ShapeSelector {
    /** Hears of each corrected stencil. Calls come one at a time, but from any thread and in no fixed order. */
    @FunctionalInterface
    interface Listener {
        /** Receives a stencil, which is valid during this call only, with the epsilon proposed and the one used. */
        void corrected(Stencil stencil, double proposed, double epsilon);
    }

    /** Returns the fallback that corrects into the paper's band. */
    static Fallback around(ShapeSelector selector, double theta) {
        return around(selector, theta, Band.PAPER);
    }

    /** Returns the fallback that corrects into a band, which must not reach above theta. */
    static Fallback around(ShapeSelector selector, double theta, Band band) {
        return new Corrector(selector, theta, band, (stencil, proposed, epsilon) -> {});
    }

    /** Returns the same fallback with a listener, and with counts of its own. */
    Fallback withListener(Listener listener);

    /** Returns the number of stencils seen so far. */
    long stencils();

    /** Returns the number of stencils corrected so far. */
    long corrections();
}
