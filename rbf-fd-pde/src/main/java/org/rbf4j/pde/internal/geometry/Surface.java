package org.rbf4j.pde.internal.geometry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.Vectors;

/** Tells which points of a solid's faces are really on its boundary, by probing a hair's breadth to each side. */
final class Surface {
    private final Solid solid;
    private final List<Solid.Primitive> primitives;
    private final double hair;

    Surface(Solid solid) {
        this.solid = solid;
        primitives = solid.primitives();
        double[][] bounds = solid.bounds();
        hair = 1e-10 * Vectors.norm(Vectors.plus(bounds[1], -1, bounds[0]))
                + 64 * Math.ulp(Math.max(Vectors.largest(bounds[0]), Vectors.largest(bounds[1])));
    }

    List<Solid.Primitive> primitives() {
        return primitives;
    }

    /** Returns the outward normal, or null off the boundary. Where faces coincide, the earliest primitive's counts. */
    double @Nullable [] outward(int primitive, Face face, double[] x) {
        double[] normal = face.normal(x);
        double[] ahead = Vectors.plus(x, hair, normal);
        double[] behind = Vectors.plus(x, -hair, normal);
        if (solid.contains(ahead) == solid.contains(behind)
                || primitives.subList(0, primitive).stream()
                        .anyMatch(earlier -> earlier.contains(ahead) != earlier.contains(behind))) {
            return null;
        }
        Vectors.scale(normal, solid.contains(behind) ? 1 : -1, 0, normal.length);
        return normal;
    }
}
