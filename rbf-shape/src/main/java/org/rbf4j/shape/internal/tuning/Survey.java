package org.rbf4j.shape.internal.tuning;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Slopes;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.chain.Chain;
import org.rbf4j.core.internal.chain.CoordinateMap;
import org.rbf4j.core.internal.chain.LeftOut;
import org.rbf4j.core.internal.chain.ValueMap;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Grouping;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.space.SlopeData;

/**
 * What the user has said of the data, as against the method.
 *
 * @param gaps whether NaN marks a missing value
 * @param deviations each row's standard deviation, or none
 * @param sphere the axes of longitude and latitude, or none
 */
public record Survey(
        boolean gaps, List<Double> deviations, Transform transform, List<Integer> sphere, Grouping groups) {
    public static final Survey PLAIN = new Survey(false, List.of(), Transform.NONE, List.of(), Grouping.NONE);

    /** A row counts as at most this many times as precise, or as vague, as the usual one. */
    private static final double WIDEST = 1e4;

    public Chain fit(Pins pins, Points sites, double[][] values) {
        checkArgument(
                !groups.areGiven() || groups.rows() == sites.size(),
                "There are %s labels for %s sites. Give one for each.",
                groups.rows(),
                sites.size());
        checkArgument(
                !groups.areGiven() || transform != Transform.ANGLE,
                "Directions go round, so their groups cannot be levelled. Leave out the groups.");
        CoordinateMap coordinates = coordinates(sites);
        ValueMap scale = ValueMap.of(transform);
        Points mapped = coordinates.map(Cloud.of(sites)).points();
        return new Chain(
                coordinates,
                Columns.fit(pins, mapped, scale.forward(values), gaps, noise(sites, values), groups),
                scale);
    }

    /** Fits one column of values together with slopes. */
    public Chain fit(Pins pins, Points sites, double[] values, Slopes slopes) {
        double[][] column = {values};
        if (slopes.size() == 0) {
            return fit(pins, sites, column);
        }
        checkArgument(!groups.areGiven(), "A fit to slopes can have no groups. Leave out one or the other.");
        checkArgument(
                transform != Transform.ANGLE,
                "Directions go round, so they cannot be fitted with slopes. Leave out one or the other.");
        checkArgument(
                values.length == sites.size(),
                "There are %s values for %s sites. Give one for each.",
                values.length,
                sites.size());
        int[] known = IntStream.range(0, values.length)
                .filter(row -> !gaps || !Double.isNaN(values[row]))
                .toArray();
        checkArgument(known.length > 0, "Slopes alone leave the level open. Give the value at one site at least.");
        Cloud valued = Cloud.of(sites)
                .withValues(values)
                .withNoise(noise(sites, column))
                .select(known);
        Vectors.requireFinite(valued.values()[0], gaps ? " among the rows that have a value" : "");
        Cloud rows = SlopeData.joined(valued, slopes);
        CoordinateMap coordinates = coordinates(rows.points());
        ValueMap scale = ValueMap.of(transform);
        return new Chain(
                coordinates,
                Columns.fit(
                        pins,
                        coordinates.map(
                                transform == Transform.LOG
                                        ? logarithms(rows, scale.forward(valued.values())[0])
                                        : rows)),
                scale);
    }

    /** The slope of a logarithm is the slope over the value at its site. The values are the first rows. */
    private static Cloud logarithms(Cloud rows, double[] ofValues) {
        int[] firsts = Repeats.firsts(rows.bare());
        double[] given = rows.values()[0];
        double[] fitted = Arrays.copyOf(ofValues, given.length);
        for (int row = ofValues.length; row < fitted.length; row++) {
            if (firsts[row] >= ofValues.length) {
                throw badInput(
                        "With logarithms a slope needs the value at its site, but %s has none. Give it,"
                                + " or fit without logarithms.",
                        Point.of(rows.point(row)));
            }
            fitted[row] = given[row] / given[firsts[row]];
        }
        return rows.withValues(fitted);
    }

    /** Takes the rows that the chain was fitted to. */
    public LeftOut leftOut(Chain chain, Points sites, double[][] values) {
        return LeftOut.of(
                chain,
                chain.coordinates()
                        .map(Cloud.of(sites))
                        .withValues(chain.values().forward(values))
                        .withNoise(noise(sites, values))
                        .withGroups(groups));
    }

    public SortedMap<Integer, Double> outliers(Pins pins, Points sites, double[] values) {
        checkArgument(
                values.length == sites.size(),
                "There are %s values for %s sites. Give one for each.",
                values.length,
                sites.size());
        return transform == Transform.ANGLE
                ? new TreeMap<>()
                : Outliers.of(pins, coordinates(sites).map(Cloud.of(sites)), values, deviations, gaps);
    }

    private CoordinateMap coordinates(Points sites) {
        return sphere.isEmpty()
                ? CoordinateMap.FLAT
                : CoordinateMap.onSphere(Cloud.of(sites), sphere.get(0), sphere.get(1));
    }

    /**
     * Returns each row's variance on the fitted scale, as a multiple of the median. The tuner finds their common
     * factor.
     */
    private double[] noise(Points sites, double[][] values) {
        if (deviations.isEmpty()) {
            return new double[0];
        }
        checkArgument(
                deviations.size() == sites.size(),
                "There are %s standard deviations for %s sites. Give one for each.",
                deviations.size(),
                sites.size());
        checkArgument(
                transform != Transform.LOG || values.length == 1,
                "With logarithms, standard deviations belong to one column. Fit the columns one by one.");
        double[] own = IntStream.range(0, sites.size())
                .mapToDouble(row -> deviations.get(row) / (transform == Transform.LOG ? values[0][row] : 1))
                .toArray();
        double[] positive = Arrays.stream(own).filter(each -> each > 0).toArray();
        double usual = positive.length == 0 ? 1 : Statistics.quantile(positive, 0.5);
        return Arrays.stream(own)
                .map(each -> each > 0
                        ? Math.pow(Doubles.constrainToRange(each / usual, 1 / WIDEST, WIDEST), 2)
                        : Math.pow(WIDEST, -2))
                .toArray();
    }
}
