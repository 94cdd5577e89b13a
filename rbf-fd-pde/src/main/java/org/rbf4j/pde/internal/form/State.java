package org.rbf4j.pde.internal.form;

import java.util.List;
import java.util.function.BiPredicate;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.pde.internal.mesh.Cells;

/** One solved state of a {@link Discretisation}. It keeps no matrix alive. */
public interface State {
    /** Returns the name of the form that gave it. */
    String form();

    /** Returns the value at each of the problem's nodes. */
    double[] values();

    /** Returns results[part][query]: the value, and then if asked each partial derivative. */
    double[][] evaluate(Cloud queries, boolean gradient);

    /** Returns the value at one point, or NaN to leave that to {@link #evaluate}. */
    default double at(double[] point) {
        return Double.NaN;
    }

    /** A state that has cells, and what they can tell. */
    interface Measured extends State {
        double flux(BiPredicate<List<?>, Point> part);

        double fluxError(BiPredicate<List<?>, Point> part);

        double integral();

        double imbalance();

        Estimate estimate();

        Cells cells();

        int[] outside(Cloud points);

        /** Returns the flow of heat by conduction at the centre of each cell, one cell after another. */
        double[] heatFluxes();
    }
}
