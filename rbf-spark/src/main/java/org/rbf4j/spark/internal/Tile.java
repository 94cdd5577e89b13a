package org.rbf4j.spark.internal;

import java.util.Iterator;
import org.apache.spark.sql.Row;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.fit.Fit;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Search;

/** One tile, fitted with its halo. */
final class Tile {
    /**
     * The margin is at most the distance to this many sites, which keeps it well inside the complete part of the halo.
     */
    private static final int MARGIN_SITES = 8;

    private final int number;
    private final Plan plan;
    private final Sites sites;
    private final Search search;
    private final Interpolant fit;

    Tile(int number, Iterator<Row> pieces, Plan plan) {
        this.number = number;
        this.plan = plan;
        Rbf method = plan.method();
        // A border may have parted rows that belong together.
        sites = new Sites(
                TileRows.join(number, pieces, plan.dimension()).within(method.merging() / 2, method.axes(), 1),
                method.axes(),
                1);
        search = sites.tree().search(Math.min(MARGIN_SITES, sites.size()));
        fit = Fit.of(method, sites);
    }

    /** Returns 1 inside the tile's box, falling smoothly to 0 across a margin that follows the spacing of the sites. */
    double weight(double[] point) {
        double weight = 1;
        double spacing = Double.NaN;
        for (int axis = 0; axis < point.length; axis++) {
            double beyond = plan.tree.box(number).beyond(axis, point[axis]);
            if (beyond > 0) {
                spacing = Double.isNaN(spacing) ? spacingAt(point) : spacing;
                double left =
                        Math.max(0, 1 - beyond / Math.min(plan.tree.margin(number, axis), spacing / plan.scales[axis]));
                weight *= left * left * (3 - 2 * left);
            }
        }
        return weight;
    }

    private double spacingAt(double[] point) {
        search.nearest(sites.frame().map(point, new double[sites.frame().dimension()]));
        return Math.sqrt(search.squaredDistance(Math.min(MARGIN_SITES, sites.size()) - 1));
    }

    /** Returns the values and, if asked, the deviations. */
    double[][] at(Points points, boolean deviations) {
        return deviations ? new double[][] {fit.at(points), fit.deviationAt(points)} : new double[][] {fit.at(points)};
    }
}
