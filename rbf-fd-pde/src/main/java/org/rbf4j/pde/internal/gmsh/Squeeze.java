package org.rbf4j.pde.internal.gmsh;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.mesh.Cells;

/**
 * How much a motion shrinks the cells of a mesh. A cell's ratio is the least of its Jacobian after to that before,
 * among its corners. That is the ratio of volumes for a straight simplex, and also finds a corner of any other that
 * turns in.
 */
public final class Squeeze {
    private final Map<ElementKind, List<int[][]>> corners = new EnumMap<>(ElementKind.class);
    private final List<Integer> axes;
    private double worst = Double.POSITIVE_INFINITY;
    private int worstNode;
    private int folded;

    Squeeze(List<MshFile.Element> cells, Cloud before, Cloud after) {
        double[][] bounds =
                new Cloud(3, Doubles.concat(Doubles.concat(before.bounds()), Doubles.concat(after.bounds()))).bounds();
        double[] extents = Vectors.plus(bounds[1], -1, bounds[0]);
        axes = IntStream.range(0, 3)
                .filter(axis -> extents[axis] > Gmsh.FLAT * Vectors.norm(extents))
                .boxed()
                .toList();
        for (MshFile.Element cell : cells) {
            Parallel.checkpoint();
            List<int[][]> own = corners.computeIfAbsent(cell.kind(), Squeeze::cornersOf);
            double least = Double.POSITIVE_INFINITY;
            for (int[][] edges : cell.nodes().length == cell.kind().dimension + 1 ? own.subList(0, 1) : own) {
                double was = jacobian(before, cell, edges);
                least = was == 0 ? least : Math.min(least, jacobian(after, cell, edges) / was);
            }
            folded += least <= 0 ? 1 : 0;
            if (least < worst) {
                worst = least;
                worstNode = cell.nodes()[0];
            }
        }
    }

    /**
     * Returns the edges from each corner, as its place, the other end's and the middle's. A pyramid's tip has too many.
     */
    private static List<int[][]> cornersOf(ElementKind kind) {
        List<int[]> edges = kind.edges(IntStream.range(0, kind.corners).toArray());
        return IntStream.range(0, kind.corners)
                .mapToObj(corner -> IntStream.range(0, edges.size())
                        .filter(k -> Ints.contains(edges.get(k), corner))
                        .mapToObj(k -> new int[] {corner, edges.get(k)[0] + edges.get(k)[1] - corner, kind.corners + k})
                        .toArray(int[][]::new))
                .filter(own -> own.length == kind.dimension)
                .toList();
    }

    /** A surface in space has no side that is right, so it has only a size. */
    private double jacobian(Cloud points, MshFile.Element cell, int[][] edges) {
        int[] nodes = cell.nodes();
        double[][] tangents = new double[edges.length][axes.size()];
        for (int k = 0; k < edges.length; k++) {
            for (int a = 0; a < axes.size(); a++) {
                double start = points.coordinate(nodes[edges[k][0]], axes.get(a));
                double chord = points.coordinate(nodes[edges[k][1]], axes.get(a)) - start;
                tangents[k][a] = nodes.length == cell.kind().corners
                        ? chord
                        : 4 * (points.coordinate(nodes[edges[k][2]], axes.get(a)) - start) - chord;
            }
        }
        double[][] scratch = new double[edges.length][edges.length];
        return axes.size() == edges.length
                ? Cells.cofactors(tangents, scratch, 0)
                : Math.sqrt(Math.max(
                        0,
                        Cells.cofactors(
                                Stream.of(tangents)
                                        .map(tangent -> Vectors.times(tangents, tangent))
                                        .toArray(double[][]::new),
                                scratch,
                                0)));
    }

    public double worst() {
        return worst;
    }

    /** Returns a corner of the cell that has the worst ratio. */
    public int worstNode() {
        return worstNode;
    }

    public int folded() {
        return folded;
    }
}
