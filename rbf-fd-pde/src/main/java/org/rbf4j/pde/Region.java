package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.stream.Collectors;
import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.geometry.Solid;

/** An immutable part of a line, the plane or space. Regions add and subtract. */
public sealed class Region permits Interval, Box, Ball, Polygon {
    final Solid solid;

    Region(Solid solid) {
        this.solid = solid;
    }

    /** Returns 1, 2 or 3. */
    public final int dimension() {
        return solid.bounds()[0].length;
    }

    /** Returns whether a point is in the region. On the boundary, the answer may be either. */
    public final boolean contains(Point point) {
        checkArgument(
                point.dimension() == dimension(), "The point %s is not in %s-D, as the region is.", point, dimension());
        return solid.contains(point.toArray());
    }

    /** Returns the union. */
    public final Region plus(Region other) {
        return combined(other, true);
    }

    /** Returns the difference. */
    public final Region minus(Region other) {
        return combined(other, false);
    }

    private Region combined(Region other, boolean union) {
        checkArgument(
                other.dimension() == dimension(),
                "A region in %s-D cannot be combined with one in %s-D.",
                dimension(),
                other.dimension());
        return new Region(new Solid.Combined(solid, other.solid, union));
    }

    /** Returns the whole boundary. In a larger region, it stands for as much of itself as still bounds that one. */
    public final Boundary boundary() {
        return Boundary.of(
                solid.primitives().stream()
                        .flatMap(primitive -> primitive.faces().stream())
                        .collect(Collectors.toSet()),
                "the boundary of " + solid);
    }

    @Override
    public final String toString() {
        return solid.toString();
    }
}
