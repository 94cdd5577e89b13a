package org.rbf4j.shape;

import org.rbf4j.core.ShapeSelector;
import org.rbf4j.shape.internal.Adam;
import org.rbf4j.shape.internal.Conditioned;
import org.rbf4j.shape.internal.Formula;
import org.rbf4j.shape.internal.Objective;
import org.rbf4j.shape.internal.ValueSearch;

/** The selectors that need no network. N is the number of nodes in a stencil. */
public final class ShapeSelectors {
    private ShapeSelectors() {}

    /** Returns {@link #conditioned(Band)} for the paper's band. */
    public static ShapeSelector conditioned() {
        return conditioned(Band.PAPER);
    }

    /**
     * Returns the selector that puts the condition number in the band, by a bracketed secant search. An ordinary
     * stencil takes about two factorisations. A band that a stencil cannot reach is an error.
     */
    public static ShapeSelector conditioned(Band band) {
        return new Conditioned(band);
    }

    /** Returns {@link #adam(Band)} for the paper's band. */
    public static ShapeSelector adam() {
        return adam(Band.PAPER);
    }

    /**
     * Returns the paper's own optimiser: Adam on the distance to the band, with the analytic derivative. It ends within
     * 0.001 of the band, and is a hundred times as slow as {@link #conditioned} or more.
     */
    public static ShapeSelector adam(Band band) {
        return new Adam(band);
    }

    /** Returns Hardy's 1 / (0.815 d), where d is the mean distance from a node to its nearest neighbour. */
    public static ShapeSelector hardy() {
        return Formula.HARDY;
    }

    /** Returns Franke's 0.8 sqrt(N) / D, where D is the diameter of the smallest ball around the nodes. */
    public static ShapeSelector franke() {
        return Formula.FRANKE;
    }

    /** Returns the modified Franke formula, 0.8 N^(1/4) / D. */
    public static ShapeSelector modifiedFranke() {
        return Formula.MODIFIED_FRANKE;
    }

    /** Returns Rippa's selector, which minimises the norm of the N leave-one-out errors. */
    public static ValueSelector rippa() {
        return ValueSearch.of(Objective.RIPPA);
    }

    /**
     * Returns the selector of greatest restricted likelihood, which minimises (N - m) ln(f' A⁻¹ f) + ln |det A| for m
     * tail terms.
     */
    public static ValueSelector mle() {
        return ValueSearch.of(Objective.MLE);
    }

    /**
     * Returns {@link #mle} with the weighting that the paper prints, which lacks the factor N - m. It is for
     * comparison.
     */
    public static ValueSelector mleAsPrinted() {
        return ValueSearch.of(Objective.MLE_AS_PRINTED);
    }
}
