package org.rbf4j.core;

import org.rbf4j.core.internal.stencil.StencilBatch;

/**
 * The nodes of one linear system, as a {@link ShapeSelector} sees them. Coordinates are the caller's, after any
 * {@link Axes}. A stencil that is handed to a selector is a view of a workspace: it is valid during that call only, and
 * on that thread. Only the framework implements this interface, and may add to it.
 */
public interface Stencil {
    /** Returns a stencil of distinct nodes with a constant tail, and with any number of value columns. */
    static Stencil of(Kernel kernel, Points nodes, double[]... values) {
        return StencilBatch.single(kernel, nodes, values);
    }

    /** Returns the kernel that will be fitted. */
    Kernel kernel();

    /** Returns the number of nodes. */
    int size();

    /** Returns the number of coordinates of each node. */
    int dimension();

    /** Returns one coordinate of one node. */
    double coordinate(int node, int axis);

    /** Returns the distance between two nodes. */
    double distance(int first, int second);

    /** Returns the root mean square distance of the nodes from their centroid, or 1 for a single node. */
    double radius();

    /** Returns the number of value columns, which is 0 when weights are wanted rather than a fit. */
    int columns();

    /** Returns the value of a column at a node. */
    double value(int node, int column);

    /** Returns a copy of the nodes that stays valid. */
    Points nodes();

    /**
     * Returns log10 of the Frobenius condition number of the kernel matrix bordered by the constant, or infinity if it
     * cannot be factorised. A kernel that needs a longer tail is bordered by that. A result c is good to about
     * 10^(c - 16).
     */
    default double log10Condition(double epsilon) {
        return log10Condition(epsilon, Math.max(0, kernel().minimumDegree()));
    }

    /**
     * Returns the same for the matrix bordered by a tail of another degree, in centred and scaled coordinates. Degree
     * -1 is no border.
     */
    double log10Condition(double epsilon, int degree);

    /**
     * Returns the error at each node, value minus prediction, of the fit to a column at all the other nodes. That fit
     * has the tail and smoothing of the method in use. It costs one factorisation, by Rippa's formula.
     *
     * @throws SingularSystemException if the system cannot be factorised at this epsilon, or has no node to spare
     */
    default double[] leaveOneOutErrors(double epsilon, int column) {
        return StencilBatch.leaveOneOutErrors(this, epsilon, column);
    }

    /**
     * Returns whether this stencil only tries a method out, in tuning or validation. A selector that counts or records
     * what it does should pass over those.
     */
    default boolean isTrial() {
        return false;
    }
}
