package org.rbf4j.pde.internal.geometry;

import org.rbf4j.core.Point;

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

    /** Moves a point near a surface onto it, and returns whether it landed within the face. */
    boolean project(double[] x);

    /** A straight edge in the plane. */
    record Segment(Point from, Point to) implements Face {
        @Override
        public double[] at(double u, double v) {
            return new double[] {from.x() + u * (to.x() - from.x()), from.y() + u * (to.y() - from.y())};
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
            return false;
        }

        @Override
        public String toString() {
            return "the edge from " + from + " to " + to;
        }
    }
}
