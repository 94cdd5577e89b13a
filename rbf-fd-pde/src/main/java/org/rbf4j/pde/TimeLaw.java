package org.rbf4j.pde;

import org.rbf4j.core.Point;

/** A source or a flux that depends on place, time and u. Any thread may call it. */
@FunctionalInterface
public interface TimeLaw {
    /** Returns the value at a point and a time, where the solution is u. */
    double at(Point point, double time, double u);
}
