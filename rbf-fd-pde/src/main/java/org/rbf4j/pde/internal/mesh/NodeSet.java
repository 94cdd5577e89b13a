package org.rbf4j.pde.internal.mesh;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;

/**
 * Distinct nodes, and what is known of those on the boundary.
 *
 * @param cells the cells that came with the nodes, if they are not a user's bare points
 * @param materials the solids or names that each number of a material stands for
 * @param sampled whether the problem's data are known at the nodes alone, as when they come from a table
 * @param notices what a solution on these nodes must say of them
 */
public record NodeSet(
        Cloud cloud,
        List<WallNode> boundary,
        Optional<Cells> cells,
        IntFunction<Set<?>> materials,
        boolean sampled,
        List<Notice> notices) {
    public static NodeSet bare(Cloud cloud, List<WallNode> boundary) {
        return new NodeSet(cloud, boundary, Optional.empty(), material -> Set.of(), true, List.of());
    }

    /** Returns the nodes of some cells. One on a wall takes the part and the normal of the first facet that has it. */
    public static NodeSet of(Cells cells, BiFunction<Facet, Integer, double[]> normals, IntFunction<Set<?>> materials) {
        Map<Integer, WallNode> boundary = new TreeMap<>();
        for (Facet facet : cells.facets()) {
            for (int node : facet.isWall() ? cells.nodes(facet) : new int[0]) {
                boundary.computeIfAbsent(
                        node, key -> new WallNode(node, facet.parts().get(0), normals.apply(facet, node)));
            }
        }
        return new NodeSet(
                cells.points(), List.copyOf(boundary.values()), Optional.of(cells), materials, false, List.of());
    }

    public NodeSet asSampled() {
        return new NodeSet(cloud, boundary, cells, materials, true, notices);
    }

    public NodeSet noting(List<Notice> notices) {
        return new NodeSet(cloud, boundary, cells, materials, sampled, List.copyOf(notices));
    }

    public double extent() {
        double[][] bounds = cloud.bounds();
        return Vectors.norm(Vectors.plus(bounds[1], -1, bounds[0]));
    }
}
