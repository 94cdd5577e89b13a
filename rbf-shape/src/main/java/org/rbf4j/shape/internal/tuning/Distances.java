package org.rbf4j.shape.internal.tuning;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Arrays;
import org.rbf4j.core.Layout;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.CoarseToFine;
import org.rbf4j.core.internal.trial.Blocks;
import org.rbf4j.core.internal.trial.Designs;

/**
 * Draws the trials of a score at the distances at which the fit will be used.
 *
 * <p>A query in a gap is served as well by the survey thinned to the width of that gap, so what matters to it is the
 * likelihood of that thinned survey. The trials are shared out among three kinds of query: those beside the sites,
 * those anywhere in their hull, and those at every scale alike, for gaps that the hull does not show.
 */
final class Distances {
    static final int TRIALS = 1500;
    private static final int QUERIES = 200;
    /** A query does not notice thinning until its nearest site is this many times as far. */
    private static final double UNNOTICED = 1.3;

    /** The share of the trials for queries beside the sites, and again for those in the hull. */
    private static final double SHARE = 0.4;

    /** No survey is thinned to fewer sites. */
    private static final int THINNEST = 100;

    /** A pinned stencil of fewer nodes sees less than a block does, so its trials are given no more than it. */
    private static final int SMALL_STENCIL = 24;

    private Distances() {}

    /** Takes the neighbours that each trial should have, or 0 for the usual few. More make the trials fewer. */
    static Blocks trials(Sites sites, Pins pins, int neighbors) {
        // A place is tried with all its rows.
        int most = (int) ((long) TRIALS * sites.places() / sites.size());
        int trials = neighbors == 0 ? most : most / 3;
        CoarseToFine order = new CoarseToFine(sites.tree().places().tree(), pins.threads());
        int size = order.size();
        // Entry k is the share of the trials that go to the first size / 2^k sites.
        double[] shares = new double[Math.max(1, IntMath.log2(Math.max(1, size / THINNEST), RoundingMode.UP))];
        Arrays.fill(shares, (1 - 2 * SHARE) / shares.length);
        shares[0] += SHARE;
        Cloud queries = Designs.queries(sites, size <= most / 2 ? 0 : QUERIES);
        for (int query = 0; query < queries.size(); query++) {
            shares[halvings(order, queries.point(query), shares.length - 1)] += SHARE / queries.size();
        }
        double total = Arrays.stream(shares).sum();
        double[] chances = new double[shares.length];
        Arrays.setAll(chances, k -> trials * shares[k] / total / (size >> k) + (k == 0 ? 0 : chances[k - 1]));
        int stencil = pins.neighbors() == null || pins.layout() == Layout.GLOBAL ? SMALL_STENCIL : pins.neighbors();
        return new Blocks(
                sites,
                order,
                rank -> size <= most / 2
                        ? 1
                        : chances[Math.min(chances.length - 1, 31 - Integer.numberOfLeadingZeros(size / (rank + 1)))],
                stencil < SMALL_STENCIL ? stencil : neighbors,
                stencil < SMALL_STENCIL,
                pins.threads());
    }

    /** Returns how often the survey can be halved before a query notices. */
    private static int halvings(CoarseToFine order, double[] query, int most) {
        double limit = UNNOTICED * order.distance(query, order.size());
        int halvings = 0;
        while (halvings < most && order.distance(query, order.size() >> (halvings + 1)) <= limit) {
            halvings++;
        }
        return halvings;
    }
}
