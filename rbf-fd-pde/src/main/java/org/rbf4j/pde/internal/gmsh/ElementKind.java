package org.rbf4j.pde.internal.gmsh;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gmsh's kinds of element. Faces and edges are written as the digits of their corners, in Gmsh's order. The faces of
 * an element that is cut all turn the same way. */
enum ElementKind {
    POINT(0, "0", "", 15, 1),
    LINE(1, "01", "01", 1, 2, 8, 3),
    TRIANGLE(2, "012", "01 12 20", 2, 3, 9, 6),
    QUADRANGLE(2, "0123", "01 12 23 30", 3, 4, 16, 8, 10, 9),
    TETRAHEDRON(3, "012 013 023 123", "01 12 20 30 32 31", 4, 4, 11, 10),
    HEXAHEDRON(3, "0321 0154 0473 1265 2376 4567", "01 03 04 12 15 23 26 37 45 47 56 67", 5, 8, 17, 20, 12, 27),
    PRISM(3, "021 345 0143 0352 1254", "01 02 03 12 14 25 34 35 45", 6, 6, 18, 15, 13, 18),
    PYRAMID(3, "0321 014 124 234 304", "01 03 04 12 14 23 24 34", 7, 5, 19, 13, 14, 14);

    final int dimension;
    final int corners;
    private final String faces;
    private final String edges;
    private final ImmutableMap<Integer, Integer> nodesByType;

    /** Takes pairs of a type's number and its count of nodes, the first-order one first. */
    ElementKind(int dimension, String faces, String edges, int... types) {
        this.dimension = dimension;
        this.faces = faces;
        this.edges = edges;
        corners = types[1];
        nodesByType = IntStream.range(0, types.length / 2)
                .boxed()
                .collect(ImmutableMap.toImmutableMap(k -> types[2 * k], k -> types[2 * k + 1]));
    }

    static Optional<ElementKind> of(int type) {
        for (ElementKind kind : values()) {
            if (kind.nodesByType.containsKey(type)) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }

    int nodes(int type) {
        return requireNonNull(nodesByType.get(type));
    }

    /** Returns the nodes round each face. Below three dimensions, the element is its own face. */
    List<int[]> faces(int[] nodes) {
        return picked(faces, nodes);
    }

    /** Returns the ends of each edge. A second-order element lists their middles after its corners, in this order. */
    List<int[]> edges(int[] nodes) {
        return picked(edges, nodes);
    }

    private static List<int[]> picked(String groups, int[] nodes) {
        return Splitter.on(' ')
                .splitToStream(groups)
                .map(group -> group.chars().map(digit -> nodes[digit - '0']).toArray())
                .toList();
    }

    /**
     * Cuts an element into simplices that turn as it does. Every cut starts at the corner that comes first in an order,
     * so two elements cut a shared face alike.
     */
    List<int[]> simplices(int[] nodes, Comparator<Integer> order) {
        if (isSimplex()) {
            return List.of(Arrays.copyOf(nodes, corners));
        }
        int apex = Collections.min(Ints.asList(nodes).subList(0, corners), order);
        return dimension == 2
                ? halves(Arrays.copyOf(nodes, corners), order)
                : faces(nodes).stream()
                        .filter(face -> !Ints.contains(face, apex))
                        .flatMap(face -> halves(face, order).stream())
                        .map(half -> Ints.concat(half, new int[] {apex}))
                        .toList();
    }

    boolean isSimplex() {
        return corners == dimension + 1;
    }

    static List<int[]> halves(int[] face, Comparator<Integer> order) {
        return face.length == 3
                ? List.of(face)
                : halves(face, Ints.indexOf(face, Collections.min(Ints.asList(face), order)));
    }

    static List<int[]> halves(int[] face, int from) {
        return List.of(
                new int[] {face[from], face[(from + 1) % 4], face[(from + 2) % 4]},
                new int[] {face[from], face[(from + 2) % 4], face[(from + 3) % 4]});
    }
}
