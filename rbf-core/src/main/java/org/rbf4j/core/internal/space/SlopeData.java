package org.rbf4j.core.internal.space;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.rbf4j.core.Slopes;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;

/** Makes slopes into rows of a cloud. */
public final class SlopeData {
    private SlopeData() {}

    /**
     * Returns the rows of one column of values, followed by the slopes. Each slope is rescaled to the change over about
     * one spacing of the sites. So all rows are in the value's units, and their errors can be compared.
     */
    public static Cloud joined(Cloud values, Slopes slopes) {
        int dimension = values.dimension();
        checkArgument(
                slopes.sites().dimension() == dimension,
                "The slopes are in %s-D but the values are in %s-D. Give points of the same dimension.",
                slopes.sites().dimension(),
                dimension);
        if (slopes.size() == 0) {
            return values;
        }
        double[] coordinates =
                Doubles.concat(values.coordinates(), slopes.sites().toFlatArray());
        double[] spacings = spacings(new Cloud(dimension, coordinates));
        double[] data = Doubles.concat(values.values()[0], slopes.toArray());
        double[] directions = Doubles.concat(
                new double[values.coordinates().length], slopes.directions().toFlatArray());
        double[] deviations = slopes.deviations();
        double[] noise = new double[deviations.length + values.noise().length == 0 ? 0 : data.length];
        Arrays.setAll(noise, row -> row < values.size() ? values.noise(row) : 1);
        for (int row = values.size(); row < data.length; row++) {
            double[] direction = Arrays.copyOfRange(directions, row * dimension, (row + 1) * dimension);
            // A direction and its opposite say the same, so both are written one way.
            double lead =
                    Arrays.stream(direction).filter(x -> x != 0).findFirst().orElseThrow();
            double[] steps = new double[dimension];
            Arrays.setAll(steps, axis -> direction[axis] / lead / spacings[axis]);
            double length = Statistics.rms(steps) * Math.sqrt(dimension);
            for (int axis = 0; axis < dimension; axis++) {
                directions[row * dimension + axis] = direction[axis] / lead / length;
            }
            data[row] = data[row] / lead / length;
            if (deviations.length > 0) {
                deviations[row - values.size()] /= Vectors.norm(direction);
            }
        }
        double usual = deviations.length == 0 ? 1 : Statistics.quantile(deviations, 0.5);
        for (int i = 0; i < deviations.length; i++) {
            noise[values.size() + i] = Math.pow(deviations[i] / usual, 2);
        }
        return new Cloud(dimension, coordinates, data).withNoise(noise).withDirections(directions);
    }

    /** Returns the spacing on each axis of as many even sites. An axis on which all agree takes the widest, or 1. */
    private static double[] spacings(Cloud points) {
        double[][] bounds = points.bounds();
        double[] widths = Vectors.plus(bounds[1], -1, bounds[0]);
        double widest = Vectors.largest(widths) > 0 ? Vectors.largest(widths) : 1;
        double across = Math.pow(points.size(), 1.0 / points.dimension());
        return Arrays.stream(widths)
                .map(width -> (width > 0 ? width : widest) / across)
                .toArray();
    }
}
