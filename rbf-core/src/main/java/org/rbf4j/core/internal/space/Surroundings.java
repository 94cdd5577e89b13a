package org.rbf4j.core.internal.space;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses nodes that surround a point, even where the data are dense along lines and the nearest ones all lie on one.
 *
 * <p>Level k holds every 4^k-th site. Where the nearest nodes make a line, only half the stencil is taken from them.
 * The other half comes from the first level whose nearest sites are spread out, and so reaches the next lines.
 */
public final class Surroundings {
    /** The {@link #breadth} of a set about four times as long as it is wide. */
    private static final double THIN = 0.1;

    private static final int PROBE = 8;

    private final KdTree tree;
    private final List<Supplier<KdTree>> levels = new ArrayList<>();
    /** The first level that does not mostly look like lines, or 0 if the data themselves do not. */
    private final int lineLevel;

    public Surroundings(KdTree tree) {
        this.tree = tree;
        levels.add(() -> tree);
        // Above three dimensions, lines are sweeps of a parameter, and queries lie on them more often than between.
        boolean spatial = tree.dimension == 2 || tree.dimension == 3;
        for (int level = 1; spatial && tree.size() >> (2 * level) >= PROBE; level++) {
            int shift = 2 * level;
            levels.add(Suppliers.memoize(() -> new KdTree(
                    tree.cloud()
                            .select(IntStream.range(0, tree.size() >> shift)
                                    .map(i -> i << shift)
                                    .toArray()),
                    1)));
        }
        lineLevel = levels.size() == 1
                ? 0
                : IntStream.range(0, levels.size())
                        .filter(level -> !looksLikeLines(levels.get(level).get()))
                        .findFirst()
                        .orElse(0);
    }

    private static boolean looksLikeLines(KdTree level) {
        Search search = level.search(PROBE);
        int[] sample = level.cloud().sample(200);
        return 2
                        * Arrays.stream(sample)
                                .filter(i -> breadth(
                                                level.cloud(),
                                                search.nearest(level.cloud().point(i)),
                                                PROBE)
                                        < THIN)
                                .count()
                > sample.length;
    }

    /** Returns 1 - Σ λ² / (Σ λ)² over the eigenvalues of the points' covariance: 0 on a line, 1/2 for a disc. */
    public static double breadth(Cloud cloud, int[] points, int count) {
        double trace = 0;
        double squares = 0;
        for (int a = 0; a < cloud.dimension(); a++) {
            for (int b = 0; b <= a; b++) {
                double sumA = 0;
                double sumB = 0;
                double product = 0;
                for (int i = 1; i < count; i++) {
                    double x = cloud.coordinate(points[i], a) - cloud.coordinate(points[0], a);
                    double y = cloud.coordinate(points[i], b) - cloud.coordinate(points[0], b);
                    sumA += x;
                    sumB += y;
                    product += x * y;
                }
                double covariance = product - sumA * sumB / count;
                trace += a == b ? covariance : 0;
                squares += (a == b ? 1 : 2) * covariance * covariance;
            }
        }
        return 1 - squares / (trace * trace);
    }

    /** Returns whether most of the data are much denser along lines than across them. */
    public boolean hasLines() {
        return lineLevel > 0;
    }

    /** Returns the squared radius of a hole around a site that leaves it as far from data as a point between lines. */
    public double squaredGap(double[] site) {
        Search search = levels.get(lineLevel).get().search(5);
        search.nearest(site);
        return search.squaredDistance(4) / 4;
    }

    /** Returns the unit vector from a site to the farthest of its few nearest, which on a line points along it. */
    public double[] lineThrough(double[] site) {
        Search search = tree.search(PROBE);
        double[] direction = tree.cloud().point(search.nearest(site)[PROBE - 1]);
        double length = Math.sqrt(search.squaredDistance(PROBE - 1));
        Arrays.setAll(direction, axis -> length == 0 ? 0 : (direction[axis] - site[axis]) / length);
        return direction;
    }

    /** Returns a finder of stencils of this size, for one thread. */
    public Finder finder(int size) {
        return new Finder(size);
    }

    /** Finds stencils, and owns the scratch space for it. */
    public final class Finder {
        private final int size;
        private final Search nearest;
        private final @Nullable Search[] coarse = new Search[levels.size()];
        private final int[] nodes;
        private final int[] candidates;
        private double squaredReach;

        private Finder(int size) {
            this.size = size;
            nearest = tree.search(size);
            nodes = new int[size];
            candidates = new int[size];
        }

        /** Returns whether a ball holds more sites than a stencil can. */
        public boolean isCrowded(double[] centre, double squaredRadius) {
            return tree.hasWithin(centre, squaredRadius, size + 1);
        }

        /** Finds just the nearest admitted sites, and returns false if they are too few. */
        public boolean findNearest(double[] centre, @Nullable IntPredicate admits) {
            if (admits == null) {
                nearest.nearest(centre);
            } else if (nearest.find(centre, Double.POSITIVE_INFINITY, admits) < size) {
                return false;
            }
            Arrays.setAll(nodes, nearest::position);
            squaredReach = size == tree.size() ? Double.POSITIVE_INFINITY : nearest.squaredDistance(size - 1);
            return true;
        }

        /** Finds admitted sites that surround the centre, and returns false if they are too few. */
        public boolean find(double[] centre, @Nullable IntPredicate admits) {
            if (!findNearest(centre, admits)) {
                return false;
            }
            if (size >= PROBE
                    && size < tree.size()
                    && levels.size() > 1
                    && (hasLines() || breadth(tree.cloud(), nodes, size) < THIN)) {
                int level = Math.max(1, lineLevel);
                while (level < levels.size() && !widen(level, centre, admits)) {
                    level++;
                }
            }
            return true;
        }

        /** Replaces the farther half of the nodes by sites of a level, if those are spread out. */
        private boolean widen(int level, double[] centre, @Nullable IntPredicate admits) {
            KdTree thinned = levels.get(level).get();
            Search search = coarse[level];
            if (search == null) {
                search = thinned.search(size);
                coarse[level] = search;
            }
            int shift = 2 * level;
            int found = search.find(
                    centre,
                    Double.POSITIVE_INFINITY,
                    admits == null ? null : i -> admits.test(thinned.index(i) << shift));
            int near = size / 2;
            int count = 0;
            for (int rank = 0; rank < found && count < size - near; rank++) {
                int position = thinned.index(search.position(rank)) << shift;
                if (!contains(nodes, near, position)) {
                    candidates[count++] = position;
                }
            }
            if (count < 3 || !(breadth(tree.cloud(), candidates, count) >= THIN)) {
                return false;
            }
            // A small level may not fill its half; the next nearest sites then stay.
            int chosen = count;
            for (int rank = near; count < size - near; rank++) {
                if (!contains(candidates, chosen, nodes[rank])) {
                    candidates[count++] = nodes[rank];
                }
            }
            System.arraycopy(candidates, 0, nodes, near, count);
            squaredReach = nearest.squaredDistance(near);
            return true;
        }

        /** Returns the positions found, in an array that the next search overwrites. */
        public int[] nodes() {
            return nodes;
        }

        /** Returns the squared distance inside which every admitted site is a node. */
        public double squaredReach() {
            return squaredReach;
        }
    }

    private static boolean contains(int[] array, int count, int value) {
        for (int i = 0; i < count; i++) {
            if (array[i] == value) {
                return true;
            }
        }
        return false;
    }
}
