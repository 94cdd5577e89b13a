package org.rbf4j.pde.internal.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.pde.internal.mesh.Cells;

/** Cuts elements into simplices. A face that is not convex is cut through its inner corner, which adds no area. */
final class Cutter {
    /** An overlap below this share of an element is rounding. */
    private static final double SNUG = 1e-9;

    private final Cloud points;
    private final BitSet inner = new BitSet();
    private final Comparator<Integer> order =
            Comparator.<Integer, Boolean>comparing(node -> !inner.get(node)).thenComparing(node -> node);

    /** A corner of each element whose simplices overlap all the same. */
    final List<Integer> tangled = new ArrayList<>();

    Cutter(Cloud points, List<MshFile.Element> body) {
        this.points = points;
        for (MshFile.Element element : body) {
            if (points.dimension() == 3 && !element.kind().isSimplex()) {
                element.kind().faces(element.nodes()).stream()
                        .filter(face -> face.length == 4)
                        .forEach(face -> innerCorner(face).ifPresent(k -> inner.set(face[k])));
            }
        }
    }

    /** Returns the place of the corner at which a quadrangle turns against itself. */
    private OptionalInt innerCorner(int[] face) {
        double[][] diagonals = {way(face[0], face[2]), way(face[1], face[3])};
        // The product of two cross products, by the identity of Binet and Cauchy.
        return IntStream.range(0, 4)
                .filter(k -> {
                    double[] in = way(face[(k + 3) % 4], face[k]);
                    double[] out = way(face[k], face[(k + 1) % 4]);
                    return Vectors.dot(in, diagonals[0]) * Vectors.dot(out, diagonals[1])
                            <= Vectors.dot(in, diagonals[1]) * Vectors.dot(out, diagonals[0]);
                })
                .findFirst();
    }

    private double[] way(int from, int to) {
        return points.offset(to, points.point(from));
    }

    List<int[]> halves(int[] face) {
        return ElementKind.halves(face, order);
    }

    List<int[]> simplices(MshFile.Element element) {
        int[] at = element.nodes();
        if (element.kind().isSimplex() || element.kind().dimension < points.dimension()) {
            return element.kind().simplices(at, order);
        }
        // In the plane a quadrangle shares no diagonal, so a convex one is free to take its shorter.
        List<int[]> simplices = element.kind() != ElementKind.QUADRANGLE
                ? element.kind().simplices(at, order)
                : ElementKind.halves(
                        at,
                        innerCorner(at)
                                .orElse(Vectors.norm(way(at[0], at[2])) <= Vectors.norm(way(at[1], at[3])) ? 0 : 1));
        double[] volumes = simplices.stream().mapToDouble(this::determinant).toArray();
        if (Math.abs(Arrays.stream(volumes).sum())
                < (1 - SNUG) * Arrays.stream(volumes).map(Math::abs).sum()) {
            tangled.add(at[0]);
        }
        return simplices;
    }

    private double determinant(int[] simplex) {
        double[][] edges = new double[points.dimension()][];
        Arrays.setAll(edges, k -> way(simplex[0], simplex[k + 1]));
        return Cells.cofactors(edges, new double[edges.length][edges.length], 0);
    }
}
