package org.rbf4j.pde;

import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.geometry.Cuboid;

/** A region between two points on a line. */
public final class Interval extends Region {
    private final Cuboid ends;

    private Interval(Cuboid ends) {
        super(ends);
        this.ends = ends;
    }

    /** Returns the interval from one number to a greater one. */
    public static Interval of(double from, double to) {
        return new Interval(new Cuboid(Point.of(from), Point.of(to)));
    }

    /** Returns the lower end. */
    public Boundary left() {
        return Boundary.of(ends.side(0, false));
    }

    /** Returns the upper end. */
    public Boundary right() {
        return Boundary.of(ends.side(0, true));
    }
}
