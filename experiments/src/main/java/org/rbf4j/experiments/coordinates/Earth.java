package org.rbf4j.experiments.coordinates;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.table.Degrees;

/** The axes that are longitude and latitude by their names. */
public record Earth(int longitude, int latitude) {
    /** Sites go round a pole, or the globe, if they leave no gap of this many degrees of longitude. */
    private static final double GAP = 90;

    /** A survey that goes round and reaches this latitude takes in the pole. */
    private static final double POLAR = 70;

    public static Optional<Earth> of(List<String> axes) {
        int longitude = Iterables.indexOf(axes, Degrees::namesLongitude);
        int latitude = Iterables.indexOf(axes, Degrees::namesLatitude);
        return Math.min(longitude, latitude) < 0 ? Optional.empty() : Optional.of(new Earth(longitude, latitude));
    }

    /** Returns whether some sites can be in degrees. Projected coordinates often keep these names. */
    public boolean suits(Points sites) {
        double[][] box = sites.bounds();
        return Math.max(-box[0][latitude], box[1][latitude]) <= 90
                && Math.max(-box[0][longitude], box[1][longitude]) <= 360;
    }

    /** Returns the least box round the sites. Across the date line its longitudes run on past 180. */
    public double[][] bounds(Points sites) {
        double[][] box = sites.bounds();
        double[] turns = IntStream.range(0, sites.size())
                .mapToDouble(i -> east(sites.coordinate(i, longitude), box[0][longitude]))
                .sorted()
                .toArray();
        double widest = turns[0] + 360 - turns[turns.length - 1];
        for (int i = 1; i < turns.length; i++) {
            if (turns[i] - turns[i - 1] > Math.max(widest, GAP)) {
                widest = turns[i] - turns[i - 1];
                box[0][longitude] = turns[i] - (turns[i] > 180 ? 360 : 0);
                box[1][longitude] = box[0][longitude] + 360 - widest;
            }
        }
        if (widest < GAP && (box[1][latitude] > POLAR || box[0][latitude] < -POLAR)) {
            box[0][longitude] = box[0][longitude] < 0 ? -180 : 0;
            box[1][longitude] = box[0][longitude] + 360;
            box[0][latitude] = box[0][latitude] < -POLAR ? -90 : box[0][latitude];
            box[1][latitude] = box[1][latitude] > POLAR ? 90 : box[1][latitude];
        }
        return box;
    }

    /** Returns the same longitude within a turn east of another. */
    public static double east(double longitude, double from) {
        return longitude - 360 * Math.floor((longitude - from) / 360);
    }
}
