package org.rbf4j.shape;

import org.rbf4j.core.Interpolant;
import org.rbf4j.core.internal.chain.LeftOut;

/**
 * A fit, and what it predicts for each of its rows when that row is left out. The method, and any offsets, are those
 * that all the rows gave. A prediction includes the offset of the row's group, so it can be compared with the row.
 */
public final class CrossValidation {
    private final Interpolant fit;
    private final LeftOut rows;

    CrossValidation(Interpolant fit, LeftOut rows) {
        this.fit = fit;
        this.rows = rows;
    }

    /** Returns the fit to all the rows. */
    public Interpolant fit() {
        return fit;
    }

    /** Returns a column's prediction for each row, or NaN for one that the method cannot do without. */
    public double[] predictions(int column) {
        return rows.predictions()[column].clone();
    }

    /** Returns the standard deviation of each row about its prediction. */
    public double[] deviations(int column) {
        return rows.deviations()[column].clone();
    }
}
