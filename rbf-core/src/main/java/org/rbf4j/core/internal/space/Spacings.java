package org.rbf4j.core.internal.space;

import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Statistics;

/** Distances between neighbouring sites. */
public final class Spacings {
    private Spacings() {}

    /** Returns the median distance from a site to its k-th neighbour, or to the farthest if there are fewer. */
    public static double usual(KdTree rows, int k) {
        KdTree tree = rows.places().tree();
        return Statistics.quantile(from(tree.cloud().select(tree.cloud().sample(200)), tree, k), 0.5);
    }

    /** Returns each point's distance to the site of a rank, from 0 for the nearest, or else to the farthest. */
    public static double[] from(Cloud points, KdTree tree, int rank) {
        Search search = tree.search(Math.min(rank + 1, tree.size()));
        return IntStream.range(0, points.size())
                .mapToDouble(i -> Math.sqrt(
                        search.squaredDistance(search.find(points.point(i), Double.POSITIVE_INFINITY, null) - 1)))
                .toArray();
    }
}
