package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;

import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.geometry.Cuboid;
import org.rbf4j.pde.internal.geometry.Solid;
import org.rbf4j.pde.internal.geometry.Sphere;

/** The points within a distance of a centre: a disc in the plane, a solid ball in space. */
public final class Ball extends Region {
    private Ball(Solid solid) {
        super(solid);
    }

    /** Returns the ball around a centre, in that point's dimension. */
    public static Ball of(Point centre, double radius) {
        checkArgument(
                radius > 0 && Double.isFinite(radius), "The radius of a ball must be positive, but is %s.", radius);
        checkArgument(centre.dimension() <= 3, "A region has up to 3 dimensions, but the centre is %s.", centre);
        return new Ball(
                centre.dimension() == 1
                        ? new Cuboid(Point.of(centre.x() - radius), Point.of(centre.x() + radius))
                        : new Sphere(centre, radius));
    }
}
