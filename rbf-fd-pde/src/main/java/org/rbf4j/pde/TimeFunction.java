package org.rbf4j.pde;

import org.rbf4j.core.Point;

/** A quantity that depends on place and time. */
@FunctionalInterface
public interface TimeFunction {
    /** Returns its value. */
    double at(Point point, double time);
}
