package org.rbf4j.core;

import java.util.List;
import org.rbf4j.core.internal.support.CoreNotices;

/**
 * An immutable sparse matrix with a row per target and a column per node. Only the framework implements this
 * interface, and may add to it.
 */
public interface Weights {
    /** Returns the number of targets. */
    int rows();

    /** Returns the number of nodes. */
    int columns();

    /** Returns the operator's value at each target, given a value at each node. */
    double[] apply(double[] values);

    /** Returns the nodes that a row uses. */
    int[] indices(int row);

    /** Returns a row's weights, in the order of {@link #indices}. */
    double[] row(int row);

    /** Returns what was done that the recipe does not say, such as shortening a tail that the nodes cannot carry. */
    List<String> notes();

    /** Returns the same notes as values. */
    default List<Notice> notices() {
        return notes().stream().map(CoreNotices.STORED_NOTE::with).toList();
    }
}
