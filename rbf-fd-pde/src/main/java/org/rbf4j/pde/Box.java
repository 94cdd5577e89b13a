package org.rbf4j.pde;

import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.geometry.Cuboid;

/** A rectangle or a cuboid, with sides along the axes. */
public final class Box extends Region {
    private final Cuboid corners;

    private Box(Cuboid corners) {
        super(corners);
        this.corners = corners;
    }

    /** Returns the box between its lowest corner and its highest. */
    public static Box of(Point low, Point high) {
        return new Box(new Cuboid(low, high));
    }

    /** Returns the side on which a coordinate, counted from 0, is least. */
    public Boundary lower(int axis) {
        return Boundary.of(corners.side(axis, false));
    }

    /** Returns the side on which a coordinate is greatest. */
    public Boundary upper(int axis) {
        return Boundary.of(corners.side(axis, true));
    }
}
