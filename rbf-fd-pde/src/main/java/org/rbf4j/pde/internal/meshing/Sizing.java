package org.rbf4j.pde.internal.meshing;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;

/** The spacing at each place: the user's, but finer around features that are smaller than it. */
final class Sizing {
    /** What a node costs by the time it is solved for, by dimension. */
    private static final double[] BYTES_PER_NODE = {900, 2500, 9000};

    /** The spacing grows away from a small feature by this much per unit of distance. */
    private static final double GRADE = 0.35;

    /** And from a corner by this much. Stencils that reach from coarse nodes right to a singularity swing wildly. */
    private static final double GENTLE = 0.08;

    /** A feature makes the spacing at most this many times finer. */
    private static final double FINEST = 8;

    /** The features that are asked. A farther one seldom decides. */
    private static final int NEAREST = 10;

    private final ToDoubleFunction<Point> asked;
    private final int dimension;
    private final List<Feature> features = new ArrayList<>();
    private @Nullable KdTree tree;
    private @Nullable Search search;

    /** The spacing is a size at some place, and grows from there by a grade. */
    private record Feature(Point place, double size, double grade) {}

    Sizing(ToDoubleFunction<Point> asked, int dimension) {
        this.asked = asked;
        this.dimension = dimension;
    }

    private double asked(double[] x) {
        double h = asked.applyAsDouble(Point.of(x));
        if (!(h > 0 && Double.isFinite(h))) {
            throw badInput("The spacing must be positive and finite, but is %s at %s.", h, Point.of(x));
        }
        return h;
    }

    /** Notes that nodes at some place will be this close. */
    void feature(double[] x, double size) {
        double h = asked(x);
        if (size < 0.7 * h) {
            features.add(new Feature(Point.of(x), Math.max(size, h / FINEST), GRADE));
        }
    }

    /** Notes a place where the solution is likely to be singular. */
    void corner(double[] x) {
        features.add(new Feature(Point.of(x), asked(x) / 3, GENTLE));
    }

    /** Lets the features count from now on. */
    void seal() {
        if (!features.isEmpty()) {
            tree = new KdTree(Cloud.of(Points.of(Lists.transform(features, Feature::place))), 1);
            search = tree.search(NEAREST);
        }
    }

    double at(double[] x) {
        double h = asked(x);
        if (tree != null && search != null) {
            for (int rank = search.find(x, Math.pow(h / GENTLE, 2), null) - 1; rank >= 0; rank--) {
                Feature feature = features.get(tree.index(search.position(rank)));
                h = Math.min(h, feature.size + feature.grade * Math.sqrt(search.squaredDistance(rank)));
            }
        }
        return h;
    }

    void requireRoom(double nodes) {
        if (!Memory.fits(nodes * BYTES_PER_NODE[dimension - 1])) {
            Memory.require(
                    nodes * BYTES_PER_NODE[dimension - 1],
                    "This spacing gives " + Text.exact(Text.rounded(nodes, 2)) + " nodes or more, which",
                    "Use a coarser spacing");
        }
    }
}
