package org.rbf4j.pde.internal.geometry;

import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;

/** A smooth piece of a boundary: a point in 1-D, a curve in 2-D, a surface in 3-D. Equal faces are the same part. */
public interface Face {
    /**
     * Returns the point with parameters from 0 to 1, which are uniform in length or area. A curve uses the first alone.
     */
    double[] at(double u, double v);

    /** Returns a unit normal at a point of the face, to either side. */
    double[] normal(double[] x);

    /** Returns the length or area. */
    double measure();

    /** Moves a point onto the whole line, circle, plane or sphere, and returns whether it landed within the face. */
    boolean project(double[] x);

    /** Returns the signed distance from that whole line, circle, plane or sphere. */
    double level(double[] x);

    /** Returns how far a point of that line or plane lies beyond the face. */
    default double beyond(double[] x) {
        return 0;
    }

    /** Returns the radius of curvature, which is infinite for a flat face. */
    default double radius() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns whether a point is on the face, to a tolerance. */
    default boolean holds(double[] x, double tolerance) {
        return Math.abs(level(x)) <= tolerance && beyond(x) <= tolerance;
    }

    /** A straight edge in the plane. */
    record Segment(Point from, Point to) implements Face {
        @Override
        public double[] at(double u, double v) {
            // Rounding must not move the far corner.
            return u == 1
                    ? to.toArray()
                    : new double[] {from.x() + u * (to.x() - from.x()), from.y() + u * (to.y() - from.y())};
        }

        @Override
        public double[] normal(double[] x) {
            return new double[] {(to.y() - from.y()) / measure(), (from.x() - to.x()) / measure()};
        }

        @Override
        public double measure() {
            return Math.hypot(to.x() - from.x(), to.y() - from.y());
        }

        @Override
        public boolean project(double[] x) {
            Vectors.subtract(x, level(x), normal(x), 0, 2);
            return beyond(x) == 0;
        }

        @Override
        public double level(double[] x) {
            return Vectors.dot(normal(x), new double[] {x[0] - from.x(), x[1] - from.y()});
        }

        @Override
        public double beyond(double[] x) {
            double along =
                    ((x[0] - from.x()) * (to.x() - from.x()) + (x[1] - from.y()) * (to.y() - from.y())) / measure();
            return Math.max(0, Math.max(-along, along - measure()));
        }

        @Override
        public String toString() {
            return "the edge from " + from + " to " + to;
        }
    }
}
