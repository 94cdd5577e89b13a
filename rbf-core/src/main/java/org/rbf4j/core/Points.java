package org.rbf4j.core;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;

/** An immutable list of points of one dimension, with finite coordinates. Points are counted from 0. */
public final class Points {
    private final int dimension;
    private final double[] flat;

    private Points(int dimension, double[] flat) {
        this.dimension = dimension;
        this.flat = flat;
        for (int i = 0; i < flat.length; i++) {
            if (!Double.isFinite(flat[i])) {
                throw badInput(
                        "Coordinate %d of point %d (counting from 0) is %s. Correct or remove that point.",
                        i % dimension, i / dimension, flat[i]);
            }
        }
    }

    /**
     * Returns a point for each row.
     *
     * @throws IllegalArgumentException if the rows differ in length, or a coordinate is not finite
     */
    public static Points of(double[][] rows) {
        checkArgument(rows.length > 0, "There are no points. Give at least one.");
        int dimension = rows[0].length;
        double[] flat = allocate(rows.length, dimension);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != dimension) {
                throw badInput(
                        "Point %d has %s but point 0 has %d. All points need the same dimension.",
                        i, Text.count(rows[i].length, "coordinate"), dimension);
            }
            System.arraycopy(rows[i], 0, flat, i * dimension, dimension);
        }
        return new Points(dimension, flat);
    }

    /** Returns the listed points. */
    public static Points of(List<Point> points) {
        return of(points.stream().map(Point::toArray).toArray(double[][]::new));
    }

    /**
     * Returns points whose coordinates follow one another, as in x0, y0, x1, y1. There may be none.
     *
     * @throws IllegalArgumentException if their number is no multiple of the dimension, or one is not finite
     */
    public static Points flat(int dimension, double[] coordinates) {
        checkArgument(
                dimension > 0 && coordinates.length % dimension == 0,
                "%s coordinates do not make whole points of dimension %s.",
                coordinates.length,
                dimension);
        return new Points(dimension, coordinates.clone());
    }

    /** Returns points in one dimension. */
    public static Points onLine(double... x) {
        return flat(1, x);
    }

    /** Returns every combination of the ticks on the axes. The first axis varies fastest. */
    public static Points grid(double[]... ticks) {
        double count = 1;
        for (double[] axis : ticks) {
            count *= axis.length;
        }
        double[] flat = allocate(count, ticks.length);
        for (int i = 0; i < flat.length / ticks.length; i++) {
            int rest = i;
            for (int axis = 0; axis < ticks.length; axis++) {
                flat[i * ticks.length + axis] = ticks[axis][rest % ticks[axis].length];
                rest /= ticks[axis].length;
            }
        }
        return new Points(ticks.length, flat);
    }

    /** Returns {@code count} evenly spaced numbers that start and end exactly at the given ones. */
    public static double[] ticks(double from, double to, int count) {
        checkArgument(count >= 2, "An axis needs at least 2 ticks, but has %s.", count);
        double[] ticks = new double[count];
        // A power of two scales exactly, and keeps the widest ranges from overflowing.
        double unit = Double.isFinite((to - from) * count) ? 1 : 0x1p40;
        Arrays.setAll(
                ticks, i -> i == count - 1 ? to : unit * (from / unit + (to / unit - from / unit) * i / (count - 1)));
        return ticks;
    }

    private static double[] allocate(double count, int dimension) {
        checkArgument(dimension > 0, "A point needs at least one coordinate.");
        checkArgument(
                count * dimension <= Memory.LONGEST_ARRAY,
                "%s points are more than one list can hold. Work in parts.",
                count);
        Memory.require(8 * count * dimension, "This list of points", "Work in parts");
        return new double[(int) (count * dimension)];
    }

    /** Returns the number of points. */
    public int size() {
        return flat.length / dimension;
    }

    /** Returns the number of coordinates of each point. */
    public int dimension() {
        return dimension;
    }

    /** Returns one coordinate of one point. */
    public double coordinate(int index, int axis) {
        if (index < 0 || (long) index * dimension >= flat.length) {
            Objects.checkIndex(index, size());
        }
        return flat[index * dimension + Objects.checkIndex(axis, dimension)];
    }

    /** Returns one point. */
    public Point get(int index) {
        Objects.checkIndex(index, size());
        return new Point(Arrays.copyOfRange(flat, index * dimension, (index + 1) * dimension));
    }

    /** Returns the points with these indices, in this order. */
    public Points select(int... indices) {
        double[] chosen = allocate(indices.length, dimension);
        for (int i = 0; i < indices.length; i++) {
            System.arraycopy(
                    flat, Objects.checkIndex(indices[i], size()) * dimension, chosen, i * dimension, dimension);
        }
        return new Points(dimension, chosen);
    }

    /** Returns the least coordinate on each axis, and then the greatest. There must be a point. */
    public double[][] bounds() {
        checkState(flat.length > 0, "There are no points, and so no bounds.");
        return new Cloud(dimension, flat).bounds();
    }

    /** Returns the value of a function at each point. */
    public double[] map(ToDoubleFunction<Point> function) {
        double[] values = new double[size()];
        Arrays.setAll(values, i -> function.applyAsDouble(get(i)));
        return values;
    }

    /** Returns a copy of the coordinates, in the order that {@link #flat} takes. */
    public double[] toFlatArray() {
        return flat.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Points that && dimension == that.dimension && Arrays.equals(flat, that.flat);
    }

    @Override
    public int hashCode() {
        return 31 * dimension + Arrays.hashCode(flat);
    }

    @Override
    public String toString() {
        return Text.count(size(), "point") + " in " + dimension + "-D";
    }
}
