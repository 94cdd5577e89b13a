package org.rbf4j.pde.internal.mesh;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Refines a mesh by Rivara's rule: an edge is halved in all its cells at once, and only when it is the longest of each.
 * So cells stay joined and keep their shapes. A new node on a curved wall lies on the curve.
 */
public final class Bisection {

    /** A curve may take from a cell all but this share of its volume. Past that, the edge stays whole. */
    private static final double LEAST_VOLUME = 0.05;

    /** A cell counts as halved once the square of its longest edge is this share of what it was. */
    private static final double HALVED = 0.35;

    private final int dimension;
    private final Skin skin;
    private final List<double[]> points = new ArrayList<>();
    private final List<List<Integer>> around = new ArrayList<>();
    private final List<int[]> corners = new ArrayList<>();
    private final List<Integer> materials = new ArrayList<>();
    private final BitSet onSkin = new BitSet();

    private record Edge(int from, int to, double square) {
        static final Comparator<Edge> BY_LENGTH = Comparator.comparingDouble(Edge::square)
                .thenComparingInt(Edge::from)
                .thenComparingInt(Edge::to);
    }

    private Bisection(Cells cells) {
        dimension = cells.dimension();
        skin = Skin.of(cells);
        for (int node = 0; node < cells.points().size(); node++) {
            points.add(cells.points().point(node));
            around.add(new ArrayList<>(cells.around().of(node).boxed().toList()));
        }
        for (int cell = 0; cell < cells.size(); cell++) {
            corners.add(cells.corners(cell));
            materials.add(cells.material(cell));
        }
        cells.facets().forEach(facet -> Arrays.stream(cells.nodes(facet)).forEach(onSkin::set));
    }

    /**
     * Halves the width of the cells round some nodes, which takes a split for each dimension. It stops at a number of
     * nodes. Old nodes keep their numbers.
     */
    public static NodeSet refine(NodeSet nodes, IntPredicate marked, int mostNodes) {
        Bisection mesh = new Bisection(nodes.cells().orElseThrow());
        int[] centres = IntStream.range(0, mesh.points.size()).filter(marked).toArray();
        double[] squares = Arrays.stream(centres)
                .mapToDouble(node -> mesh.around.get(node).stream()
                        .mapToDouble(cell -> mesh.longest(cell).square)
                        .max()
                        .orElseThrow())
                .toArray();
        // All the nodes take each step together, so a limit leaves none behind.
        for (int step = 1; step <= mesh.dimension; step++) {
            for (int k = 0; k < centres.length; k++) {
                Parallel.checkpoint();
                for (int cell : List.copyOf(mesh.around.get(centres[k]))) {
                    if (mesh.points.size() < mostNodes
                            && mesh.longest(cell).square
                                    > squares[k] * Math.pow(HALVED, (double) step / mesh.dimension)) {
                        mesh.halve(cell);
                    }
                }
            }
        }
        Cells cells = mesh.skin.on(new Cells(
                new Cloud(mesh.dimension, Doubles.concat(mesh.points.toArray(double[][]::new))),
                Ints.concat(mesh.corners.toArray(int[][]::new)),
                Ints.toArray(mesh.materials),
                List.of()));
        return NodeSet.of(cells, (facet, node) -> cells.normal(facet), nodes.materials())
                .noting(nodes.notices());
    }

    private Edge edge(int first, int second) {
        double square = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double offset = points.get(first)[axis] - points.get(second)[axis];
            square += offset * offset;
        }
        return new Edge(Math.min(first, second), Math.max(first, second), square);
    }

    private Edge longest(int cell) {
        int[] own = corners.get(cell);
        Edge longest = edge(own[0], own[1]);
        for (int i = 2; i < own.length; i++) {
            for (int j = 0; j < i; j++) {
                Edge edge = edge(own[i], own[j]);
                longest = Edge.BY_LENGTH.compare(edge, longest) > 0 ? edge : longest;
            }
        }
        return longest;
    }

    private void halve(int cell) {
        Deque<Edge> waiting = new ArrayDeque<>(List.of(longest(cell)));
        while (!waiting.isEmpty()) {
            Edge edge = waiting.element();
            List<Integer> cells = around.get(edge.from).stream()
                    .filter(each -> Ints.contains(corners.get(each), edge.to))
                    .toList();
            Edge longer = cells.stream().map(this::longest).max(Edge.BY_LENGTH).orElseThrow();
            if (!longer.equals(edge)) {
                waiting.push(longer);
            } else if (split(edge, cells)) {
                waiting.pop();
            } else {
                return;
            }
        }
    }

    private boolean split(Edge edge, List<Integer> cells) {
        double[] bend = skin.bend(edge.from, edge.to);
        double[] x = new double[dimension];
        Arrays.setAll(x, axis -> (points.get(edge.from)[axis] + points.get(edge.to)[axis]) / 2 + bend[axis]);
        if (Vectors.largest(bend) > 0
                && !cells.stream()
                        .allMatch(cell -> Math.min(volume(cell, edge.from, x), volume(cell, edge.to, x))
                                > LEAST_VOLUME * volume(cell, -1, x))) {
            return false;
        }
        int middle = points.size();
        points.add(x);
        around.add(new ArrayList<>(cells));
        onSkin.set(middle, onSkin.get(edge.from) && onSkin.get(edge.to));
        for (int cell : cells) {
            int[] own = corners.get(cell);
            for (int opposite : onSkin.get(middle) ? own : new int[0]) {
                if (opposite != edge.from && opposite != edge.to) {
                    skin.split(
                            Arrays.stream(own).filter(node -> node != opposite).toArray(), edge.from, edge.to, middle);
                }
            }
            int[] twin = own.clone();
            twin[Ints.indexOf(own, edge.from)] = middle;
            own[Ints.indexOf(own, edge.to)] = middle;
            around.get(edge.to).remove((Integer) cell);
            Arrays.stream(twin).forEach(node -> around.get(node).add(corners.size()));
            corners.add(twin);
            materials.add(materials.get(cell));
        }
        return true;
    }

    /** Returns a cell's determinant, with one of its nodes moved. */
    private double volume(int cell, int moved, double[] to) {
        double[][] places = Arrays.stream(corners.get(cell))
                .mapToObj(node -> node == moved ? to : points.get(node))
                .toArray(double[][]::new);
        double[][] edges = Arrays.stream(places, 1, places.length)
                .map(x -> Vectors.plus(x, -1, places[0]))
                .toArray(double[][]::new);
        return Cells.cofactors(edges, new double[dimension][dimension], 0);
    }
}
