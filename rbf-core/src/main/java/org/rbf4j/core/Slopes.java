package org.rbf4j.core;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Text;

/**
 * Measured derivatives of one value, each at a site and along a direction. It is immutable. A slope is in the value's
 * units per unit of the coordinates, and a site may have several, in independent directions.
 */
public final class Slopes {
    private final Points sites;
    private final Points directions;
    private final double[] slopes;
    private final double[] deviations;

    private Slopes(Points sites, Points directions, double[] slopes, double[] deviations) {
        this.sites = sites;
        this.directions = directions;
        this.slopes = slopes;
        this.deviations = deviations;
    }

    /**
     * Takes a gradient for each site, as {@link Interpolant#gradientAt(Points)} gives them. NaN marks a derivative that
     * is not known. The slopes are numbered site by site, and then by axis.
     */
    public static Slopes of(Points sites, double[][] gradients) {
        int dimension = sites.dimension();
        checkArgument(
                gradients.length == sites.size() && Stream.of(gradients).allMatch(each -> each.length == dimension),
                "There are %s, so there must be as many gradients, each of %s numbers.",
                sites,
                dimension);
        int[] known = IntStream.range(0, gradients.length * dimension)
                .filter(at -> !Double.isNaN(gradients[at / dimension][at % dimension]))
                .toArray();
        return along(
                sites.select(IntStream.of(known).map(at -> at / dimension).toArray()),
                Points.of(Axes.identity().matrix(dimension))
                        .select(IntStream.of(known).map(at -> at % dimension).toArray()),
                IntStream.of(known)
                        .mapToDouble(at -> gradients[at / dimension][at % dimension])
                        .toArray());
    }

    /**
     * Takes one slope for each site: the product of its direction with the gradient. That is the rate of change along
     * the direction if this has length 1.
     *
     * @throws IllegalArgumentException if a direction is zero, or a slope is not finite
     */
    public static Slopes along(Points sites, Points directions, double[] slopes) {
        checkArgument(
                directions.size() == sites.size()
                        && directions.dimension() == sites.dimension()
                        && slopes.length == sites.size(),
                "Each site needs one direction and one slope, but there are %s as sites, %s as "
                        + "directions, and %s slopes.",
                sites,
                directions,
                slopes.length);
        Vectors.requireFinite(slopes, " among the slopes");
        for (int i = 0; i < slopes.length; i++) {
            checkArgument(
                    Vectors.largest(directions.get(i).toArray()) > 0,
                    "The direction of slope %s (counting from 0) is zero. Correct it, or leave that slope out.",
                    i);
        }
        return new Slopes(sites, directions, slopes.clone(), new double[0]);
    }

    /**
     * Gives each slope a positive standard deviation of measurement. Their ratios weigh the slopes, and the smoothing
     * of slopes is that of the median one.
     */
    public Slopes withNoise(double[] deviations) {
        checkArgument(
                deviations.length == size(),
                "There are %s standard deviations for %s slopes. Give one for each.",
                deviations.length,
                size());
        for (int i = 0; i < deviations.length; i++) {
            checkArgument(
                    deviations[i] > 0 && Double.isFinite(deviations[i]),
                    "The standard deviation of slope %s (counting from 0) is %s. It must be positive.",
                    i,
                    Text.exact(deviations[i]));
        }
        return new Slopes(sites, directions, slopes, deviations.clone());
    }

    /** Returns the number of slopes. */
    public int size() {
        return slopes.length;
    }

    /** Returns the site of each slope. */
    public Points sites() {
        return sites;
    }

    /** Returns the direction of each slope. */
    public Points directions() {
        return directions;
    }

    /** Returns a copy of the slopes. */
    public double[] toArray() {
        return slopes.clone();
    }

    /** Returns a copy of the standard deviations, or none. */
    public double[] deviations() {
        return deviations.clone();
    }

    @Override
    public String toString() {
        return Text.count(size(), "slope") + " in " + sites.dimension() + "-D";
    }
}
