package org.rbf4j.pde.internal.meshing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.geometry.Sphere;

/** The lines and circles along which the faces of a body in space meet on its walls and interfaces. */
final class Creases {
    private Creases() {}

    static List<Arc> of(Body body) {
        List<Face> faces = body.faces();
        double tolerance = body.tolerance();
        List<Arc> creases = new ArrayList<>();
        GrowingTree middles = new GrowingTree(body.solid.bounds());
        for (int i = 0; i < faces.size(); i++) {
            for (int j = 0; j < i; j++) {
                Parallel.checkpoint();
                Face first = faces.get(i);
                Face second = faces.get(j);
                for (Arc whole : meeting(first, second, body).stream().toList()) {
                    for (Arc arc : whole.cutBy(faces.stream(), tolerance)) {
                        double[] x = arc.at(0.5);
                        if (first.holds(x, tolerance)
                                && second.holds(x, tolerance)
                                && isOnWall(body, first, second, x)
                                && !middles.anyWithin(x, 4 * tolerance, any -> true)) {
                            creases.add(arc);
                            middles.add(x);
                        }
                    }
                }
            }
        }
        return creases;
    }

    /** Returns whether the four wedges between two faces hold more than one material. */
    private static boolean isOnWall(Body body, Face first, Face second, double[] x) {
        return IntStream.range(0, 4)
                        .map(wedge -> {
                            double[] direction = Vectors.plus(first.normal(x), wedge < 2 ? 1 : -1, second.normal(x));
                            Vectors.scale(direction, (wedge % 2 == 0 ? 2 : -2) / Vectors.norm(direction), 0, 3);
                            return body.material(x, direction);
                        })
                        .distinct()
                        .count()
                > 1;
    }

    /** Returns the whole curve in which two planes or spheres meet. Every plane lies along the axes. */
    private static Optional<Arc> meeting(Face first, Face second, Body body) {
        if (first instanceof Sphere ball) {
            return circle(ball, second, body.tolerance());
        }
        if (second instanceof Sphere ball) {
            return circle(ball, first, body.tolerance());
        }
        double[][] bounds = body.solid.bounds();
        double[] along = cross(first.normal(bounds[0]), second.normal(bounds[0]));
        if (Vectors.norm(along) == 0) {
            return Optional.empty();
        }
        int axis = along[0] != 0 ? 0 : along[1] != 0 ? 1 : 2;
        double[] start = bounds[0].clone();
        first.project(start);
        second.project(start);
        double[] way = new double[3];
        way[axis] = bounds[1][axis] - bounds[0][axis];
        return Optional.of(Arc.line(start, way));
    }

    private static Optional<Arc> circle(Sphere ball, Face other, double tolerance) {
        double[] origin = ball.centre().toArray();
        double[] axis = other.normal(origin);
        double height = other.level(origin);
        if (other instanceof Sphere second) {
            double distance = height + second.radius();
            height = (distance * distance + Math.pow(ball.radius(), 2) - Math.pow(second.radius(), 2)) / (2 * distance);
        }
        if (!(Math.abs(height) < ball.radius() - tolerance)) {
            return Optional.empty();
        }
        double radius = Math.sqrt(Math.pow(ball.radius(), 2) - height * height);
        double[] centre = Vectors.plus(origin, -height, axis);
        double[] a = cross(axis, Math.abs(axis[0]) < 0.7 ? new double[] {1, 0, 0} : new double[] {0, 1, 0});
        Vectors.scale(a, radius / Vectors.norm(a), 0, 3);
        double[] b = cross(axis, a);
        return Optional.of(new Arc(
                u -> Vectors.plus(Vectors.plus(centre, Math.cos(2 * Math.PI * u), a), Math.sin(2 * Math.PI * u), b),
                0,
                1,
                2 * Math.PI * radius,
                radius));
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }
}
