package org.rbf4j.core.internal.space;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;

/**
 * Puts longitude and latitude, in degrees, where straight distances are true to the sphere. A region is projected
 * stereographically about its centre, which keeps angles and leaves anisotropy two axes. Wider surveys go on the globe
 * in space. Lengths are in degrees of arc, and other coordinates follow unchanged.
 */
public final class Chart {
    private static final double RADIUS = Math.toDegrees(1);

    /** A region reaches at most 50 degrees from its centre, where the scale is a fifth too large. */
    private static final double REGIONAL = Math.cos(Math.toRadians(50));

    /** This keeps the antipode finite. */
    private static final double NEAR_ANTIPODE = 1e-6;

    public final int longitude;
    public final int latitude;

    /** The longitude and latitude of the centre, or nothing for the globe. */
    public final double[] centre;

    /** The unit vectors east and north at the centre, and to it; or the axes of space. */
    private final double[][] frame;

    public Chart(int longitude, int latitude, double[] centre) {
        this.longitude = longitude;
        this.latitude = latitude;
        this.centre = centre;
        frame = isGlobe() ? new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} : tripod(centre[0], centre[1]);
    }

    public static Chart of(Cloud sites, int longitude, int latitude) {
        checkArgument(
                Math.max(longitude, latitude) < sites.dimension(),
                "Longitude and latitude are axes %s and %s, counting from 0, but the sites are in %s-D.",
                longitude,
                latitude,
                sites.dimension());
        Cloud units = new Chart(longitude, latitude, new double[0]).directions(sites);
        double[] sum = new double[3];
        IntStream.range(0, units.size()).forEach(i -> Vectors.subtract(sum, -1, units.point(i), 0, 3));
        boolean regional = IntStream.range(0, units.size())
                .allMatch(i -> Vectors.dot(units.point(i), sum) > REGIONAL * Vectors.norm(sum));
        // A rounded centre is the same for the same sites in any order.
        return new Chart(
                longitude,
                latitude,
                !regional
                        ? new double[0]
                        : DoubleStream.of(Math.atan2(sum[1], sum[0]), Math.atan2(sum[2], Math.hypot(sum[0], sum[1])))
                                .map(angle -> Math.rint(100 * Math.toDegrees(angle)) / 100)
                                .toArray());
    }

    public boolean isGlobe() {
        return centre.length == 0;
    }

    /** Returns the unit vectors east, north and up. A place has the same ones however its longitude is written. */
    private static double[][] tripod(double longitude, double latitude) {
        double turn = Math.toRadians(longitude - 360 * Math.floor(longitude / 360 + 0.5));
        double sine = Math.sin(Math.toRadians(latitude));
        double cosine = Math.abs(latitude) == 90 ? 0 : Math.cos(Math.toRadians(latitude));
        double x = Math.cos(turn);
        double y = Math.sin(turn);
        return new double[][] {{-y, x, 0}, {-sine * x, -sine * y, cosine}, {cosine * x + 0.0, cosine * y + 0.0, sine}};
    }

    private double[][] tripod(Cloud points, int i) {
        if (Math.abs(points.coordinate(i, latitude)) > 90 || Math.abs(points.coordinate(i, longitude)) > 720) {
            throw badInput(
                    "The point %s is no longitude and latitude in degrees. Swap them if they are the wrong "
                            + "way round, or use flat geometry.",
                    Point.of(points.point(i)));
        }
        return tripod(points.coordinate(i, longitude), points.coordinate(i, latitude));
    }

    /** Returns each point's unit vector. */
    public Cloud directions(Cloud points) {
        return new Cloud(
                3,
                IntStream.range(0, points.size())
                        .mapToObj(i -> tripod(points, i)[2])
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    public Cloud map(Cloud points) {
        int own = isGlobe() ? 3 : 2;
        int width = points.dimension() - 2 + own;
        double[] mapped = new double[points.size() * width];
        for (int i = 0; i < points.size(); i++) {
            double[] u = Vectors.times(frame, tripod(points, i)[2]);
            for (int axis = 0; axis < own; axis++) {
                mapped[i * width + axis] = RADIUS * u[axis] * (isGlobe() ? 1 : 2 / Math.max(1 + u[2], NEAR_ANTIPODE));
            }
            for (int axis = 0, next = i * width + own; axis < points.dimension(); axis++) {
                if (axis != longitude && axis != latitude) {
                    mapped[next++] = points.coordinate(i, axis);
                }
            }
        }
        return points.at(width, mapped).withDirections(pushedForward(points, width));
    }

    /** Maps the directions of slopes, by the transpose of {@link #pullBack}. */
    private double[] pushedForward(Cloud points, int width) {
        double[] directions = new double[points.hasSlopes() ? points.size() * width : 0];
        double[][] units = Axes.identity().matrix(width);
        Arrays.setAll(
                directions,
                at -> Vectors.dot(pullBack(points, at / width, units[at % width]), points.direction(at / width)));
        for (int i = 0; i * width < directions.length; i++) {
            checkArgument(
                    !points.isSlope(i) || Vectors.dot(directions, directions, i * width, (i + 1) * width) > 0,
                    "A slope along the longitude has no meaning at a pole. Leave it out.");
        }
        return directions;
    }

    /** Moves mapped points onto the globe, if they are to be on one. */
    public Cloud landed(Cloud mapped) {
        double[] moved = mapped.coordinates().clone();
        for (int at = 0; isGlobe() && at < moved.length; at += mapped.dimension()) {
            Vectors.scale(moved, RADIUS / Math.sqrt(Vectors.dot(moved, moved, at, at + 3)), at, at + 3);
        }
        return new Cloud(mapped.dimension(), moved);
    }

    /** Turns a gradient in the mapped coordinates into one along the point's own, by the chain rule. */
    public double[] pullBack(Cloud points, int i, double[] mapped) {
        double[][] tripod = tripod(points, i);
        double[] u = Vectors.times(frame, tripod[2]);
        double lift = Math.max(1 + u[2], NEAR_ANTIPODE);
        double[] inSpace = isGlobe()
                ? Arrays.copyOf(mapped, 3)
                : new double[] {
                    2 * mapped[0] / lift,
                    2 * mapped[1] / lift,
                    -2 * (mapped[0] * u[0] + mapped[1] * u[1]) / (lift * lift)
                };
        double[] gradient = new double[points.dimension()];
        for (int axis = 0, next = isGlobe() ? 3 : 2; axis < gradient.length; axis++) {
            gradient[axis] = axis == longitude
                    ? tripod[1][2] * Vectors.dot(inSpace, Vectors.times(frame, tripod[0]))
                    : axis == latitude ? Vectors.dot(inSpace, Vectors.times(frame, tripod[1])) : mapped[next++];
        }
        return gradient;
    }
}
