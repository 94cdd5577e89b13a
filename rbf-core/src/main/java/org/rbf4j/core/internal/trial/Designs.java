package org.rbf4j.core.internal.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Hull;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.space.Spacings;
import org.rbf4j.core.internal.space.Surroundings;

/**
 * The ways to choose trials. Leaving one site out tests a method at a distance of one spacing, but users ask for values
 * between tracks, away from stations and under clouds. So {@link #acrossGaps} gives trials the distances that such
 * queries have, whatever the pattern of the sites.
 */
public final class Designs {
    /** A query this many times as far from the data as a site is from its neighbour is in a gap. */
    private static final double GAP = 1.5;

    /** A site is on a line if its neighbours have less than this share of their variance across it. */
    private static final double THIN = 0.07;

    /** The squared cosine of the angle about such a line within which sites are withheld: 30 degrees. */
    private static final double IN_LINE = 0.75;

    /** They are withheld out to this many times the wide gaps, which is past the next lines. */
    private static final double FAR = 4;

    /** The neighbours that show how the data run through a site. */
    private static final int LOCAL = 10;

    private Designs() {}

    private static IntStream targets(Sites sites, int most) {
        return Arrays.stream(sites.data().sample(most)).map(sites::position);
    }

    /** Predicts sampled sites from all the others. */
    public static List<Trial> oneOut(Sites sites, int most) {
        return targets(sites, most).mapToObj(Trial::alone).toList();
    }

    /**
     * Predicts sampled sites from those before them in a fixed random order. The product of their predictive densities
     * is the restricted likelihood, in Vecchia's approximation. The trials are the same under any axes.
     */
    public static List<Trial> inSequence(Sites sites, int most) {
        return targets(sites, most)
                .mapToObj(target -> {
                    long turn = turn(sites, target);
                    return new Trial(target, new Hole(0, position -> turn(sites, position) >= turn));
                })
                .toList();
    }

    private static long turn(Sites sites, int position) {
        return new SplittableRandom(sites.tree().index(position)).nextLong();
    }

    /** Returns points that stand for the queries: even in the sites' hull, or none above three dimensions. */
    public static Cloud queries(Sites sites, int most) {
        int dimension = sites.frame().dimension();
        return dimension > Surroundings.HIGHEST_DIMENSION
                ? new Cloud(dimension, new double[0])
                : new Hull(sites.cloud()).draw(most);
    }

    /** Returns the distances from those points to their nearest sites, in rising order. */
    public static double[] gaps(Sites sites, int most) {
        return Arrays.stream(Spacings.from(queries(sites, most), sites.tree(), 0))
                .sorted()
                .toArray();
    }

    /**
     * Pairs sampled sites with queries, rank for rank in the distance to their nearest site. Where the query is clearly
     * the farther, the site is predicted across a hole of that radius. Even data need no holes, and give no trials.
     */
    public static List<Trial> acrossGaps(Sites sites, int most) {
        double[] gaps = gaps(sites, most);
        if (gaps.length == 0 || sites.size() < 2 * LOCAL) {
            return List.of();
        }
        Search search = sites.tree().search(LOCAL);
        record Site(int position, double spacing) {}
        List<Site> targets = new ArrayList<>();
        targets(sites, most).forEach(target -> {
            search.nearest(sites.cloud().point(target));
            targets.add(new Site(target, Math.sqrt(search.squaredDistance(1))));
        });
        // On a lattice the spacings tie, and the order of the rows must not decide where the wide holes go.
        Collections.shuffle(targets, new Random(1));
        targets.sort(Comparator.comparingDouble(site -> (float) site.spacing));
        int[] census = sites.cloud().sample(100);
        List<Trial> trials = new ArrayList<>();
        for (int rank = 0; rank < targets.size(); rank++) {
            Site site = targets.get(rank);
            double[] centre = sites.cloud().point(site.position);
            for (double radius = gaps[(int) ((rank + 0.5) * gaps.length / targets.size())];
                    radius > GAP * site.spacing;
                    radius /= GAP) {
                Hole hole = hole(
                        sites.cloud(),
                        centre,
                        radius,
                        FAR * gaps[gaps.length * 9 / 10],
                        sites.cloud().covariance(search.nearest(centre), LOCAL));
                // A hole that takes most of the data would test another problem.
                if (2
                                * Arrays.stream(census)
                                        .filter(i ->
                                                hole.withholds(i, sites.cloud().squaredDistance(i, centre)))
                                        .count()
                        <= census.length) {
                    trials.add(new Trial(site.position, hole));
                    break;
                }
            }
        }
        return trials;
    }

    /**
     * Returns a ball and, if its centre is on a line of sites, a double cone along that. A query beside a contour or a
     * borehole has no site in line with it, so the rest of the target's own line must not help either.
     */
    private static Hole hole(Cloud cloud, double[] centre, double radius, double length, double[][] covariance) {
        double[] along = Stream.of(covariance)
                .max(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow()
                .clone();
        double variance = 0;
        for (int round = 0; round < 8; round++) {
            Vectors.scale(along, 1 / Math.max(Vectors.largest(along), Double.MIN_NORMAL), 0, along.length);
            Vectors.scale(along, 1 / Vectors.norm(along), 0, along.length);
            double[] next = Vectors.times(covariance, along);
            variance = Vectors.dot(next, along);
            System.arraycopy(round < 7 ? next : along, 0, along, 0, along.length);
        }
        double rest = IntStream.range(0, along.length)
                        .mapToDouble(axis -> covariance[axis][axis])
                        .sum()
                - variance;
        if (along.length == 1 || !(rest < THIN * variance)) {
            return new Hole(radius * radius, position -> false);
        }
        return new Hole(radius * radius, position -> {
            double projection = 0;
            for (int axis = 0; axis < along.length; axis++) {
                projection += along[axis] * (cloud.coordinate(position, axis) - centre[axis]);
            }
            double square = cloud.squaredDistance(position, centre);
            return square - projection * projection < radius * radius
                    || (square < length * length && projection * projection > IN_LINE * square);
        });
    }
}
