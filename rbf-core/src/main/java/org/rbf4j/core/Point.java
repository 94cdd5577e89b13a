package org.rbf4j.core;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.Text;

/** An immutable point, or vector, with finite coordinates in any dimension. */
public final class Point {
    private final double[] coordinates;

    Point(double[] coordinates) {
        this.coordinates = coordinates;
    }

    /** Returns the point with these coordinates. */
    public static Point of(double... coordinates) {
        checkArgument(coordinates.length > 0, "A point needs at least one coordinate.");
        for (double coordinate : coordinates) {
            if (!Double.isFinite(coordinate)) {
                throw badInput("Coordinates must be finite, but the point is (%s).", Text.exact(coordinates));
            }
        }
        return new Point(coordinates.clone());
    }

    /** Returns the number of coordinates. */
    public int dimension() {
        return coordinates.length;
    }

    /** Returns the coordinate on an axis, counted from 0. */
    public double coordinate(int axis) {
        if (axis < 0 || axis >= coordinates.length) {
            throw badInput("The point %s has no axis %d; axes count from 0.", this, axis);
        }
        return coordinates[axis];
    }

    /** Returns the first coordinate. */
    public double x() {
        return coordinate(0);
    }

    /** Returns the second coordinate. */
    public double y() {
        return coordinate(1);
    }

    /** Returns the third coordinate. */
    public double z() {
        return coordinate(2);
    }

    /** Returns a copy of the coordinates. */
    public double[] toArray() {
        return coordinates.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Point that && Arrays.equals(coordinates, that.coordinates);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(coordinates);
    }

    @Override
    public String toString() {
        return "(" + Text.exact(coordinates).replace(",", ", ") + ")";
    }
}
