package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.function.ToDoubleFunction;
import org.rbf4j.core.Point;

/** How far apart generated nodes are. The same spacing and seed give the same nodes. */
public final class Spacing {
    final ToDoubleFunction<Point> distance;
    final long seed;

    private Spacing(ToDoubleFunction<Point> distance, long seed) {
        this.distance = distance;
        this.seed = seed;
    }

    /** Returns one distance between neighbours everywhere. */
    public static Spacing uniform(double distance) {
        checkArgument(distance > 0 && Double.isFinite(distance), "The spacing must be positive, but is %s.", distance);
        return varying(point -> distance);
    }

    /**
     * Returns a distance that depends on the place. It should change by less than a fifth from one node to the next.
     */
    public static Spacing varying(ToDoubleFunction<Point> distance) {
        return new Spacing(requireNonNull(distance), 1);
    }

    /** Returns the same spacing with another arrangement of nodes. */
    public Spacing withSeed(long seed) {
        return new Spacing(distance, seed);
    }
}
