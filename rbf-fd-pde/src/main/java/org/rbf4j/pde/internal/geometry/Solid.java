package org.rbf4j.pde.internal.geometry;

import java.util.List;
import java.util.stream.Stream;

/** A set of points. */
public interface Solid {
    boolean contains(double[] x);

    /** Returns the simple solids that this one is made of, in order. */
    List<Primitive> primitives();

    /** Returns the least coordinate on each axis, and then the greatest. */
    double[][] bounds();

    /** A solid with faces of its own. */
    interface Primitive extends Solid {
        List<Face> faces();

        @Override
        default List<Primitive> primitives() {
            return List.of(this);
        }
    }

    /** The union of two solids, or the first without the second. */
    record Combined(Solid first, Solid second, boolean union) implements Solid {
        @Override
        public boolean contains(double[] x) {
            return union ? first.contains(x) || second.contains(x) : first.contains(x) && !second.contains(x);
        }

        @Override
        public List<Primitive> primitives() {
            return Stream.concat(first.primitives().stream(), second.primitives().stream())
                    .toList();
        }

        @Override
        public double[][] bounds() {
            double[][] bounds = first.bounds();
            double[][] other = second.bounds();
            for (int axis = 0; union && axis < bounds[0].length; axis++) {
                bounds[0][axis] = Math.min(bounds[0][axis], other[0][axis]);
                bounds[1][axis] = Math.max(bounds[1][axis], other[1][axis]);
            }
            return bounds;
        }

        @Override
        public String toString() {
            return first + (union ? " plus " : " minus ") + second;
        }
    }
}
