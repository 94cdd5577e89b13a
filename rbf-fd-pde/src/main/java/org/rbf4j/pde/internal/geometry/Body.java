package org.rbf4j.pde.internal.geometry;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;

/** A solid and the materials in it. It tells where the walls and interfaces are, by probing a hair's breadth around. */
public final class Body {
    public static final int OUTSIDE = -1;

    public final Solid solid;
    public final List<Solid.Primitive> primitives;
    public final double extent;
    private final List<Solid> materials;
    private final double hair;

    /** A material's number has bit k set where it lies in the k-th of the solids. */
    public Body(Solid solid, List<Solid> materials) {
        checkArgument(
                materials.size() < Integer.SIZE,
                "A region can have up to 31 materials, not %s. Join those that are alike with plus.",
                materials.size());
        this.solid = solid;
        this.materials = materials;
        primitives = Stream.concat(Stream.of(solid), materials.stream())
                .flatMap(each -> each.primitives().stream())
                .distinct()
                .toList();
        double[][] bounds = solid.bounds();
        extent = Vectors.norm(Vectors.plus(bounds[1], -1, bounds[0]));
        hair = 1e-10 * extent + 64 * Math.ulp(Math.max(Vectors.largest(bounds[0]), Vectors.largest(bounds[1])));
    }

    public int dimension() {
        return solid.bounds()[0].length;
    }

    /** Returns the distance within which two points are one. */
    public double tolerance() {
        return 20 * hair;
    }

    public List<Face> faces() {
        return primitives.stream()
                .flatMap(primitive -> primitive.faces().stream())
                .toList();
    }

    public int material(double[] x) {
        int material = 0;
        for (int k = 0; k < materials.size(); k++) {
            material |= materials.get(k).contains(x) ? 1 << k : 0;
        }
        return solid.contains(x) ? material : OUTSIDE;
    }

    /** Returns the solids that a material lies in. */
    public Set<?> solidsOf(int material) {
        return IntStream.range(0, materials.size())
                .filter(k -> (material >> k & 1) == 1)
                .mapToObj(materials::get)
                .collect(Collectors.toSet());
    }

    /** Returns the material just beyond a point, in a direction of about unit length. */
    public int material(double[] x, double[] direction) {
        return material(Vectors.plus(x, hair, direction));
    }

    /** Returns the materials just ahead of a point of a face, along its normal, and just behind. */
    public int[] sides(Face face, double[] x) {
        double[] normal = face.normal(x);
        return new int[] {material(x, normal), material(Vectors.plus(x, -hair, normal))};
    }

    /** Returns whether a point of a face is on a wall or an interface. Where faces coincide, the earliest counts. */
    public boolean divides(int primitive, Face face, double[] x) {
        double[] ahead = Vectors.plus(x, hair, face.normal(x));
        double[] behind = Vectors.plus(x, -hair, face.normal(x));
        return material(ahead) != material(behind)
                && primitives.subList(0, primitive).stream()
                        .allMatch(earlier -> earlier.contains(ahead) == earlier.contains(behind));
    }
}
