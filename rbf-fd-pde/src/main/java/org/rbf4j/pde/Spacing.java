package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;

/** How far apart generated nodes are. The same spacing and seed give the same nodes. */
public final class Spacing {
    /** Null if the solver is to find it. */
    final @Nullable ToDoubleFunction<Point> distance;

    final double tolerance;
    final long seed;

    private Spacing(@Nullable ToDoubleFunction<Point> distance, double tolerance, long seed) {
        this.tolerance = tolerance;
        this.distance = distance;
        this.seed = seed;
    }

    /**
     * Returns one distance between neighbours everywhere. It is positive, and in the region's units.
     */
    public static Spacing uniform(double distance) {
        checkArgument(distance > 0 && Double.isFinite(distance), "The spacing must be positive, but is %s.", distance);
        return varying(point -> distance);
    }

    /**
     * Returns a distance that depends on the place. It should change by less than a fifth from one node to the next.
     */
    public static Spacing varying(ToDoubleFunction<Point> distance) {
        return new Spacing(requireNonNull(distance), 0, 1);
    }

    /**
     * Returns whatever spacing brings the {@linkplain Solution#errorEstimate estimated error} within this share of the
     * range of u. The solver refines where the error arises, up to 200,000 nodes, and warns if that is not enough. On a
     * mesh it splits cells.
     */
    public static Spacing forTolerance(double tolerance) {
        checkArgument(
                tolerance > 0 && tolerance < 1,
                "The tolerance is a share of the range of u, such as 1e-4, but is %s.",
                tolerance);
        return new Spacing(null, tolerance, 1);
    }

    /** Returns the same spacing with another arrangement of nodes. */
    public Spacing withSeed(long seed) {
        return new Spacing(distance, tolerance, seed);
    }
}
