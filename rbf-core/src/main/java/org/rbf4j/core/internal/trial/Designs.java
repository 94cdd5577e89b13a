package org.rbf4j.core.internal.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Hull;
import org.rbf4j.core.internal.space.KdTree;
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
    private static final double THIN = 0.15;

    /** The squared cosine of the angle about such a line within which sites are withheld: 30 degrees. */
    private static final double IN_LINE = 0.75;

    /** They are withheld out to this many times the wide gaps, which is past the next lines. */
    private static final double FAR = 4;

    /** The neighbours that show how the data run through a site. */
    private static final int LOCAL = 4;

    /** With fewer sites, no hole leaves enough to predict from. */
    private static final int FEWEST_SITES = 20;

    /** The errors at fewer values than this say less than those of the slopes do. */
    private static final int FEWEST_VALUES = 10;

    /** So many sites show what share of all a hole takes. */
    private static final int CENSUS = 100;

    private Designs() {}

    private static IntStream targets(Sites sites, int most) {
        Cloud data = sites.data();
        if (!data.hasSlopes()) {
            return Arrays.stream(data.sample(most)).map(sites::position);
        }
        boolean slopes = trySlopes(sites);
        int[] rows = IntStream.range(0, data.size())
                .filter(row -> data.isSlope(row) == slopes)
                .toArray();
        return Arrays.stream(data.bare().select(rows).sample(most)).map(i -> sites.position(rows[i]));
    }

    /** Returns whether the values are so few that the trials are of slopes instead. */
    public static boolean trySlopes(Sites sites) {
        return sites.data().hasSlopes() && sites.data().valueRows().length < Math.min(FEWEST_VALUES, sites.places());
    }

    /** Predicts sampled sites from all the others. */
    public static List<Trial> oneOut(Sites sites, int most) {
        return targets(sites, most)
                .mapToObj(target -> Trial.alone(sites, target))
                .toList();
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
     * the farther, the site is predicted across a hole of that radius. Where most sites lie on lines, any query is in a
     * gap, since it has no site in line with it. Even data need no holes, and give no trials.
     */
    public static List<Trial> acrossGaps(Sites sites, int most) {
        double[] gaps = gaps(sites, most);
        if (gaps.length == 0 || sites.places() < FEWEST_SITES) {
            return List.of();
        }
        KdTree places = sites.tree().places().tree();
        Search search = places.search(LOCAL);
        List<Site> targets = new ArrayList<>();
        targets(sites, most).forEach(target -> {
            int[] near = search.nearest(sites.cloud().point(target));
            targets.add(new Site(
                    target,
                    Math.sqrt(search.squaredDistance(1)),
                    course(places.cloud().covariance(near, LOCAL))));
        });
        boolean lines =
                2 * targets.stream().filter(site -> site.course.length > 0).count() > targets.size();
        // On a lattice the spacings tie, and their order must not decide where the wide holes go.
        Collections.shuffle(targets, new Random(1));
        targets.sort(Comparator.comparingDouble(site -> (float) site.spacing));
        int[] census = sites.cloud().sample(CENSUS);
        List<Trial> trials = new ArrayList<>();
        for (int rank = 0; rank < targets.size(); rank++) {
            Site site = targets.get(rank);
            double[] centre = sites.cloud().point(site.position);
            double[] course = lines ? site.course : new double[0];
            double least = course.length > 0 ? site.spacing / 2 : GAP * site.spacing;
            for (double radius = gaps[(int) ((rank + 0.5) * gaps.length / targets.size())];
                    radius > least;
                    radius /= GAP) {
                Hole hole = hole(sites.cloud(), centre, radius, FAR * gaps[gaps.length * 9 / 10], course);
                double share = Arrays.stream(census)
                                .mapToDouble(
                                        i -> hole.withholds(i, sites.cloud().squaredDistance(i, centre)) ? 1 : 0)
                                .sum()
                        / census.length;
                // A hole that takes most of the data would test another problem.
                if (share <= 0.5) {
                    trials.add(new Trial(site.position, hole, share));
                    break;
                }
            }
        }
        return trials;
    }

    /** A target, the distance to its neighbour, and the direction of the line that it is on, if any. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Site(int position, double spacing, double[] course) {}

    /** Returns the unit vector along which some points lie, found by the power method, or an empty one. */
    private static double[] course(double[][] covariance) {
        double[] along = Stream.of(covariance)
                .max(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow();
        for (int round = 0; round < 8; round++) {
            along = Vectors.times(covariance, along);
            Vectors.scale(along, 1 / Math.max(Vectors.largest(along), Double.MIN_NORMAL), 0, along.length);
            Vectors.scale(along, 1 / Vectors.norm(along), 0, along.length);
        }
        double variance = Vectors.dot(Vectors.times(covariance, along), along);
        double total = IntStream.range(0, along.length)
                .mapToDouble(axis -> covariance[axis][axis])
                .sum();
        return along.length > 1 && total - variance < THIN * variance ? along : new double[0];
    }

    /**
     * Returns a ball and, if its centre is on a line of sites, a double cone along that. A query beside a contour or a
     * borehole has no site in line with it, so the rest of the target's own line must not help either.
     */
    private static Hole hole(Cloud cloud, double[] centre, double radius, double length, double[] along) {
        if (along.length == 0) {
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
