package org.rbf4j.pde;

import java.util.List;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;

/** A solved field, which is immutable. Only the framework implements this interface, and may add to it. */
public interface Solution {
    /**
     * Returns the value at a point, from the nearest nodes on its side of any gap. Outside the region it extrapolates.
     */
    double at(double... point);

    /** Returns the value at each point. */
    double[] at(Points points);

    /** Returns the gradient at a point. */
    double[] gradientAt(double... point);

    /** Returns the gradients, indexed by point and axis. */
    double[][] gradientAt(Points points);

    /** Returns the nodes. */
    Points nodes();

    /** Returns the value at each node. */
    double[] values();

    /** Returns the time, which is 0 for a steady problem. */
    double time();

    /** Returns the linear system's relative residual, or the largest over the time steps so far. */
    double residual();

    /** Returns the linear solver's iterations, over all time steps so far. */
    long iterations();

    /** Returns the recipe that gave the weights. */
    Rbf method();

    /** Returns what was done that the problem and the recipe do not say. */
    List<String> notes();
}
