package org.rbf4j.pde.internal.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.geometry.Cuboid;
import org.rbf4j.pde.internal.geometry.Solid;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.meshing.Mesher;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/** Small meshes, and their measures. */
public final class Meshes {
    private Meshes() {}

    /** Takes the lowest corner's coordinates, and then the highest's. */
    public static Cuboid box(double... x) {
        return new Cuboid(
                Point.of(Arrays.copyOf(x, x.length / 2)), Point.of(Arrays.copyOfRange(x, x.length / 2, x.length)));
    }

    public static NodeSet filled(Solid solid, double spacing, Solid... materials) {
        return Mesher.fill(new Body(solid, List.of(materials)), p -> spacing, 1, (face, p) -> 0, Progress.none());
    }

    /** Returns a grid from the origin, with the first axis running fastest. */
    public static Points grid(double[] steps, int... counts) {
        return Points.of(IntStream.range(0, IntStream.of(counts).reduce(1, (a, b) -> a * b))
                .mapToObj(i -> {
                    double[] x = new double[counts.length];
                    for (int axis = 0, rest = i; axis < x.length; rest /= counts[axis++]) {
                        x[axis] = rest % counts[axis] * steps[axis];
                    }
                    return x;
                })
                .toArray(double[][]::new));
    }

    /** Returns the volume of some materials, up to their curved walls. */
    public static double volume(Cells cells, IntPredicate materials) {
        Quadrature at = new Quadrature(cells, 3, false);
        double[] sum = {0};
        IntStream.range(0, cells.size())
                .filter(cell -> materials.test(cells.material(cell)))
                .forEach(cell -> at.volume(cell, () -> sum[0] += at.weight));
        return sum[0];
    }

    /** Returns the area of the walls that belong to a part. */
    public static double area(Cells cells, Object part) {
        Quadrature at = new Quadrature(cells, 3, false);
        double[] sum = {0};
        cells.facets().stream()
                .filter(facet -> facet.parts().contains(part))
                .forEach(facet -> at.surface(facet, () -> sum[0] += at.weight));
        return sum[0];
    }

    public static List<double[]> rows(Points points) {
        return IntStream.range(0, points.size())
                .mapToObj(i -> points.get(i).toArray())
                .toList();
    }
}
