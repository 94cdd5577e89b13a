package org.rbf4j.pde.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Text;

/** A disc or a solid ball, which is also its own one face. */
public record Sphere(Point centre, double radius) implements Solid.Primitive, Face {
    @Override
    public boolean contains(double[] x) {
        double square = 0;
        for (int axis = 0; axis < x.length; axis++) {
            square += (x[axis] - centre.coordinate(axis)) * (x[axis] - centre.coordinate(axis));
        }
        return square <= radius * radius;
    }

    @Override
    public double[][] bounds() {
        return new double[][] {
            Arrays.stream(centre.toArray()).map(x -> x - radius).toArray(),
            Arrays.stream(centre.toArray()).map(x -> x + radius).toArray()
        };
    }

    @Override
    public List<Face> faces() {
        return List.of(this);
    }

    @Override
    public double[] at(double u, double v) {
        return Vectors.plus(centre.toArray(), radius, direction(centre.dimension(), u, v));
    }

    /** Maps the unit square evenly onto the unit circle or sphere. */
    public static double[] direction(int dimension, double u, double v) {
        double ring = dimension == 2 ? 1 : 2 * Math.sqrt(v * (1 - v));
        return Arrays.copyOf(
                new double[] {ring * Math.cos(2 * Math.PI * u), ring * Math.sin(2 * Math.PI * u), 2 * v - 1},
                dimension);
    }

    @Override
    public double[] normal(double[] x) {
        double[] normal = Vectors.plus(x, -1, centre.toArray());
        Vectors.scale(normal, 1 / Vectors.norm(normal), 0, normal.length);
        return normal;
    }

    @Override
    public double measure() {
        return 2 * Math.PI * radius * (centre.dimension() == 2 ? 1 : 2 * radius);
    }

    @Override
    public boolean project(double[] x) {
        System.arraycopy(Vectors.plus(centre.toArray(), radius, normal(x)), 0, x, 0, x.length);
        return Double.isFinite(x[0]);
    }

    @Override
    public double level(double[] x) {
        return Vectors.norm(Vectors.plus(x, -1, centre.toArray())) - radius;
    }

    @Override
    public String toString() {
        return "the ball of radius " + Text.exact(radius) + " around " + centre;
    }
}
