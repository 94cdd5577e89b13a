package org.rbf4j.pde.internal.meshing;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntBiFunction;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.mesh.Bulge;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Delaunay;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.mesh.Node;
import org.rbf4j.pde.internal.mesh.NodeSet;

/** Fills a body with nodes and cells. Nodes sit on every corner and edge, and cells follow every wall and interface. */
public final class Mesher {
    /** The degree of a curved facet. The wall is then right to the fifth order. */
    static final int WALL_DEGREE = 4;

    private Mesher() {}

    /** In the plane, a node also goes wherever the label of a wall changes, as between two conditions on one edge. */
    public static NodeSet fill(
            Body body,
            ToDoubleFunction<Point> spacing,
            long seed,
            ToIntBiFunction<Face, Point> labels,
            Progress progress) {
        Front front = new Front(body, spacing, seed, progress);
        Cells all =
                switch (body.dimension()) {
                    case 1 -> line(front);
                    case 2 -> new PlaneMesher(front, labels).cells();
                    default -> new SpaceMesher(front).cells();
                };
        Cells cells = all.on(all.usedNodes());
        Map<Integer, Node> boundary = new TreeMap<>();
        for (Facet facet : cells.facets()) {
            for (int node : facet.isWall() ? cells.nodes(facet) : new int[0]) {
                boundary.putIfAbsent(node, new Node(node, facet.parts().get(0), outward(cells, facet, node)));
            }
        }
        return new NodeSet(cells.points(), List.copyOf(boundary.values()), Optional.of(cells), body::solidsOf, false);
    }

    /** Returns the outward normal of a facet's face, at one of its nodes. */
    public static double[] outward(Cells cells, Facet facet, int node) {
        double[] normal = ((Face) facet.parts().get(0)).normal(cells.points().point(node));
        Vectors.scale(normal, Vectors.dot(normal, cells.normal(facet)) < 0 ? -1 : 1, 0, normal.length);
        return normal;
    }

    static double[][] corners(Cells cells, Facet facet) {
        return Arrays.stream(cells.nodes(facet)).mapToObj(cells.points()::point).toArray(double[][]::new);
    }

    /** A line has room for only one arrangement: whole steps from each end to the next. */
    private static Cells line(Front front) {
        Body body = front.body;
        TreeMap<Double, Face> ends = new TreeMap<>();
        for (int primitive = 0; primitive < body.primitives().size(); primitive++) {
            for (Face face : body.primitives().get(primitive).faces()) {
                if (body.divides(primitive, face, face.at(0, 0))) {
                    ends.put(front.tree.point(front.at(face.at(0, 0)))[0], face);
                }
            }
        }
        front.requireSome();
        for (double start : ends.headMap(ends.lastKey()).keySet()) {
            double length = ends.higherKey(start) - start;
            Arc arc = new Arc(u -> new double[] {start + u * length}, 0, 1, length, Double.POSITIVE_INFINITY);
            if (body.material(arc.at(0.5)) != Body.OUTSIDE) {
                arc.steps(front.sizing).forEach(share -> front.at(arc.at(share)));
            }
        }
        Cells all = Delaunay.of(front.tree.cloud(), List.of());
        Cells cells = all.madeOf(cell -> body.material(all.centroid(all.corners(cell))));
        return cells.with(cells.borders().stream()
                .map(facet -> facet.isWall()
                        ? facet.with(List.of(requireNonNull(ends.get(corners(cells, facet)[0][0]))), Bulge.NONE)
                        : facet)
                .toList());
    }
}
