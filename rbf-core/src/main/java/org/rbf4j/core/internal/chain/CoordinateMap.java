package org.rbf4j.core.internal.chain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.space.Chart;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.support.CoreNotices;

/** The first step: from a user's coordinates to those in which straight distances hold. */
public interface CoordinateMap {
    /** Leaves the coordinates as they are. */
    CoordinateMap FLAT = new CoordinateMap() {};

    /** Takes two of the sites' axes as longitude and latitude. */
    static CoordinateMap onSphere(Cloud sites, int longitude, int latitude) {
        return new Spherical(
                Chart.of(sites, longitude, latitude),
                Means.of(sites.bare()).ofRepeats().cloud());
    }

    default Cloud map(Cloud points) {
        return points;
    }

    default double[] map(double[] point) {
        return point;
    }

    /** Turns the gradient at one of the points from mapped coordinates into the user's. */
    default double[] pullBack(Cloud points, int index, double[] gradient) {
        return gradient;
    }

    /** Moves mapped points onto the surface that a user's points can reach. */
    default Cloud landed(Cloud mapped) {
        return mapped;
    }

    /** Puts points where the nearest in a straight line is the nearest in fact. */
    default Cloud inSpace(Cloud points) {
        return points;
    }

    /** Returns the distance that a straight one {@linkplain #inSpace in space} stands for. */
    default double distance(double straight) {
        return straight;
    }

    /** Returns the sphere, if there is one. */
    default @Nullable Spherical sphere() {
        return null;
    }

    default List<Notice> notices() {
        return List.of();
    }

    /**
     * Longitude and latitude, put on a chart.
     *
     * @param sites the distinct sites as they were given, which the chart could not give back exactly
     */
    record Spherical(Chart chart, Cloud sites) implements CoordinateMap {
        private static final double EARTH_KM = 6371.0088;

        @Override
        public Cloud map(Cloud points) {
            Frame.requireDimension(points.dimension(), sites.dimension());
            return chart.map(points);
        }

        @Override
        public double[] map(double[] point) {
            return map(new Cloud(point.length, Point.of(point).toArray())).coordinates();
        }

        @Override
        public double[] pullBack(Cloud points, int index, double[] gradient) {
            return chart.pullBack(points, index, gradient);
        }

        @Override
        public Cloud landed(Cloud mapped) {
            return chart.landed(mapped);
        }

        @Override
        public Cloud inSpace(Cloud points) {
            return chart.directions(points);
        }

        @Override
        public double distance(double straight) {
            return 2 * EARTH_KM * Math.asin(Math.min(1, straight / 2));
        }

        @Override
        public Spherical sphere() {
            return this;
        }

        @Override
        public List<Notice> notices() {
            return List.of(
                    chart.isGlobe() ? CoreNotices.ON_GLOBE.with() : CoreNotices.ON_MAP.with(Point.of(chart.centre)));
        }
    }
}
