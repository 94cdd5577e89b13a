package org.rbf4j.core.internal.space;

import java.util.Arrays;
import org.rbf4j.core.internal.algebra.Statistics;

/** Distances between neighbouring sites. */
public final class Spacings {
    private Spacings() {}

    /** Returns the median distance from a site to its k-th neighbour, or to the farthest if there are fewer. */
    public static double usual(KdTree tree, int k) {
        int rank = Math.min(k, tree.size() - 1);
        Search search = tree.search(rank + 1);
        return Statistics.quantile(
                Arrays.stream(tree.cloud().sample(200))
                        .mapToDouble(i -> {
                            search.nearest(tree.cloud().point(i));
                            return Math.sqrt(search.squaredDistance(rank));
                        })
                        .toArray(),
                0.5);
    }
}
