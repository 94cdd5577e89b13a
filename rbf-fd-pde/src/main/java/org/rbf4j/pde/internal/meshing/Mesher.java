package org.rbf4j.pde.internal.meshing;

import static java.util.Objects.requireNonNull;

import java.util.List;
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
import org.rbf4j.pde.internal.mesh.NodeSet;

/** Fills a body with nodes and cells. Nodes sit on every corner and edge, and cells follow every wall and interface. */
public final class Mesher {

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
        return NodeSet.of(cells, (facet, node) -> outward(cells, facet, node), body::solidsOf);
    }

    /** Returns the outward normal of a facet's face, at one of its nodes. */
    private static double[] outward(Cells cells, Facet facet, int node) {
        double[] normal = ((Face) facet.parts().get(0)).normal(cells.points().point(node));
        Vectors.scale(normal, Vectors.dot(normal, cells.normal(facet)) < 0 ? -1 : 1, 0, normal.length);
        return normal;
    }

    /** A line has room for only one arrangement: whole steps from each end to the next. */
    private static Cells line(Front front) {
        Body body = front.body;
        TreeMap<Double, Face> ends = new TreeMap<>();
        for (int primitive = 0; primitive < body.primitives.size(); primitive++) {
            for (Face face : body.primitives.get(primitive).faces()) {
                if (body.divides(primitive, face, face.at(0, 0))) {
                    ends.put(front.tree.point(front.at(face.at(0, 0)))[0], face);
                }
            }
        }
        front.requireSome();
        for (double start : ends.headMap(ends.lastKey()).keySet()) {
            Arc arc = Arc.line(new double[] {start}, new double[] {ends.higherKey(start) - start});
            if (body.material(arc.at(0.5)) != Body.OUTSIDE) {
                arc.steps(front.sizing).forEach(share -> front.at(arc.at(share)));
            }
        }
        Cells all = Delaunay.of(front.tree.cloud(), List.of());
        Cells cells = all.madeOf(cell -> body.material(all.centre(cell)));
        return cells.with(cells.borders().stream()
                .map(facet -> facet.isWall()
                        ? facet.with(List.of(requireNonNull(ends.get(cells.places(facet)[0][0]))), Bulge.NONE)
                        : facet)
                .toList());
    }
}
