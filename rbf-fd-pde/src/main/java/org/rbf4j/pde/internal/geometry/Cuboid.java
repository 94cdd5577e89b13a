package org.rbf4j.pde.internal.geometry;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.Text;

/** A box with sides along the axes, in one to three dimensions. */
public record Cuboid(Point low, Point high) implements Solid.Primitive {
    public Cuboid {
        checkArgument(
                low.dimension() == high.dimension() && low.dimension() <= 3,
                "A box needs two corners in the same dimension, up to 3, but has %s and %s.",
                low,
                high);
        for (int axis = 0; axis < low.dimension(); axis++) {
            checkArgument(
                    low.coordinate(axis) < high.coordinate(axis),
                    "The box from %s to %s is empty. Give its lowest corner first, and then its highest.",
                    low,
                    high);
        }
    }

    @Override
    public boolean contains(double[] x) {
        for (int axis = 0; axis < x.length; axis++) {
            if (x[axis] < low.coordinate(axis) || x[axis] > high.coordinate(axis)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double[][] bounds() {
        return new double[][] {low.toArray(), high.toArray()};
    }

    @Override
    public List<Face> faces() {
        return IntStream.range(0, 2 * low.dimension())
                .mapToObj(i -> side(i / 2, i % 2 == 1))
                .toList();
    }

    public Face side(int axis, boolean upper) {
        return new Side(this, axis, (upper ? high : low).coordinate(axis));
    }

    private double width(int axis) {
        return high.coordinate(axis) - low.coordinate(axis);
    }

    @Override
    public String toString() {
        return "the box from " + low + " to " + high;
    }

    private record Side(Cuboid box, int axis, double level) implements Face {
        @Override
        public double[] at(double u, double v) {
            double[] x = box.low.toArray();
            for (int turn = 1; turn < x.length; turn++) {
                int along = (axis + turn) % x.length;
                double share = turn == 1 ? u : v;
                x[along] = share == 1 ? box.high.coordinate(along) : x[along] + share * box.width(along);
            }
            x[axis] = level;
            return x;
        }

        @Override
        public double[] normal(double[] x) {
            double[] normal = new double[x.length];
            normal[axis] = 1;
            return normal;
        }

        @Override
        public double measure() {
            return IntStream.range(0, box.low.dimension())
                    .filter(other -> other != axis)
                    .mapToDouble(box::width)
                    .reduce(1, (a, b) -> a * b);
        }

        @Override
        public boolean project(double[] x) {
            x[axis] = level;
            return box.contains(x);
        }

        @Override
        public double level(double[] x) {
            return x[axis] - level;
        }

        @Override
        public double beyond(double[] x) {
            double beyond = 0;
            for (int other = 0; other < x.length; other++) {
                double out = Math.max(box.low.coordinate(other) - x[other], x[other] - box.high.coordinate(other));
                beyond = other == axis ? beyond : Math.max(beyond, out);
            }
            return beyond;
        }

        @Override
        public String toString() {
            return "the side " + "xyz".charAt(axis) + " = " + Text.exact(level) + " of " + box;
        }
    }
}
