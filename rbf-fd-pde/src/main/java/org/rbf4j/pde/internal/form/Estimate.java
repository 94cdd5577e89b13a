package org.rbf4j.pde.internal.form;

import com.google.common.primitives.Doubles;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.space.Cloud;

/**
 * The error that the spacing causes.
 *
 * @param largest the largest error to expect anywhere
 * @param source where most of it arises
 * @param nodes the nodes, with three columns: the spacing, the error that arises there, and the order at which it falls
 */
public record Estimate(double largest, Point source, Cloud nodes) {
    /**
     * Returns whether most of the error arises where u is not resolved, so that a higher degree would not lessen it.
     */
    public boolean isSingular() {
        double[][] columns = nodes.values();
        return columns[2][Doubles.indexOf(columns[1], Doubles.max(columns[1]))] == 1;
    }
}
