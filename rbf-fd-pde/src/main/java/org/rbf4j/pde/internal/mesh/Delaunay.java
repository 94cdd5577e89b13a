package org.rbf4j.pde.internal.mesh;

import com.google.common.primitives.Ints;
import edu.mines.jtk.mesh.TetMesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.ZOrder;
import org.rbf4j.core.internal.work.Parallel;
import org.tinfour.common.IConstraint;
import org.tinfour.common.IQuadEdge;
import org.tinfour.common.LinearConstraint;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;

/**
 * Delaunay cells on points: by sorting on a line, by Tinfour in the plane, and by the Mines Java Toolkit in space.
 *
 * <p>Neither library can do the other's work. Tinfour has no tetrahedra. The toolkit's triangles take no edges as
 * constraints, and hold floats, which cannot part the nodes at a refined corner. JTS, which the apps have for polygons,
 * has no tetrahedra either, and keeps an edge either by adding nodes or within one polygon with no nodes inside.
 */
public final class Delaunay {
    /** Guard points this many extents away keep flat cells off the hull. */
    private static final double GUARD = 3;

    private Delaunay() {}

    /** Returns all the cells, of material 0. In the plane, the given pairs of points are edges. */
    public static Cells of(Cloud points, List<int[]> edges) {
        int[] corners =
                switch (points.dimension()) {
                    case 1 -> segments(points);
                    case 2 -> triangles(guarded(points), points.size(), edges);
                    default -> tetrahedra(guarded(points), points.size());
                };
        return new Cells(points, corners, new int[corners.length / (points.dimension() + 1)], List.of());
    }

    private static int[] segments(Cloud points) {
        int[] order = IntStream.range(0, points.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> points.coordinate(i, 0)))
                .mapToInt(i -> i)
                .toArray();
        return IntStream.range(1, 2 * order.length - 1).map(at -> order[at / 2]).toArray();
    }

    /** Returns the points, centred and scaled by a power of two, followed by the guards. */
    private static Cloud guarded(Cloud points) {
        int dimension = points.dimension();
        double[][] bounds = points.bounds();
        double unit = Math.scalb(1.0, Math.getExponent(Vectors.largest(Vectors.plus(bounds[1], -1, bounds[0]))));
        double[] flat = Arrays.copyOf(points.coordinates(), (points.size() + (1 << dimension)) * dimension);
        Arrays.setAll(flat, at -> {
            int guard = at / dimension - points.size();
            int axis = at % dimension;
            return guard < 0
                    ? (flat[at] - (bounds[0][axis] + bounds[1][axis]) / 2) / unit
                    : ((guard >> axis & 1) == 0 ? -GUARD : GUARD) * (1 + 0.01 * guard);
        });
        return new Cloud(dimension, flat);
    }

    private static int[] insertionOrder(Cloud points, int real) {
        // A sparse sample goes in first, since a front that sweeps an empty plane flips many edges.
        int[] order = ZOrder.of(points);
        return Ints.concat(
                IntStream.range(real, points.size()).toArray(),
                IntStream.of(64, 8, 1)
                        .flatMap(stride -> IntStream.range(0, order.length)
                                .filter(i -> i % stride == 0 && (stride == 64 || i % (8 * stride) != 0)))
                        .map(i -> order[i])
                        .filter(i -> i < real)
                        .toArray());
    }

    private static int[] triangles(Cloud points, int real, List<int[]> edges) {
        // Tinfour merges points that are closer than 1e-5 of this spacing.
        IncrementalTin tin = new IncrementalTin(1e-7);
        Vertex[] vertices = new Vertex[points.size()];
        for (int i : insertionOrder(points, real)) {
            Parallel.checkpoint();
            vertices[i] = new Vertex(points.coordinate(i, 0), points.coordinate(i, 1), 0, i);
            tin.add(vertices[i]);
        }
        int[] corners = corners(tin, real);
        Cells plain = new Cells(
                new Cloud(2, Arrays.copyOf(points.coordinates(), 2 * real)),
                corners,
                new int[corners.length / 3],
                List.of());
        if (edges.stream().allMatch(edge -> plain.joins(edge[0], edge[1]))) {
            return corners;
        }
        // Tinfour takes few constraints, so edges that follow one another go in as one line.
        List<IConstraint> lines = new ArrayList<>();
        int end = -1;
        for (int[] edge : edges) {
            if (edge[0] != end) {
                lines.add(new LinearConstraint());
                lines.get(lines.size() - 1).add(vertices[edge[0]]);
            }
            lines.get(lines.size() - 1).add(vertices[edge[1]]);
            end = edge[1];
        }
        tin.addConstraints(lines, false);
        return corners(tin, real);
    }

    private static int[] corners(IncrementalTin tin, int real) {
        IntStream.Builder corners = IntStream.builder();
        for (IQuadEdge edge : tin.edges()) {
            for (IQuadEdge half : new IQuadEdge[] {edge, edge.getDual()}) {
                Vertex a = half.getA();
                Vertex b = half.getB();
                Vertex c = half.getForward().getB();
                if (a != null
                        && b != null
                        && c != null
                        && a.getIndex() < real
                        && a.getIndex() > b.getIndex()
                        && a.getIndex() > c.getIndex()) {
                    corners.add(a.getIndex()).add(b.getIndex()).add(c.getIndex());
                }
            }
        }
        return corners.build().toArray();
    }

    private static int[] tetrahedra(Cloud points, int real) {
        TetMesh mesh = new TetMesh();
        for (int i : insertionOrder(points, real)) {
            Parallel.checkpoint();
            TetMesh.Node node = new TetMesh.Node(
                    (float) points.coordinate(i, 0), (float) points.coordinate(i, 1), (float) points.coordinate(i, 2));
            node.index = i;
            mesh.addNode(node);
        }
        List<int[]> cells = new ArrayList<>();
        for (TetMesh.TetIterator tets = mesh.getTets(); tets.hasNext(); ) {
            TetMesh.Tet tet = tets.next();
            // The toolkit's orientation is the opposite of ours.
            int[] nodes = {tet.nodeB().index, tet.nodeA().index, tet.nodeC().index, tet.nodeD().index};
            if (Ints.max(nodes) < real) {
                cells.add(nodes);
            }
        }
        // The toolkit's order comes from identity hashes, and would give other nodes for the same seed.
        cells.sort(Ints.lexicographicalComparator());
        return cells.stream().flatMapToInt(Arrays::stream).toArray();
    }
}
