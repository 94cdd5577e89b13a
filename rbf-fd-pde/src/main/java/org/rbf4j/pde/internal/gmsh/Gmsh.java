package org.rbf4j.pde.internal.gmsh;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.mesh.Bulge;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.WallNode;

/** A mesh as cells on the corners of its elements. The other nodes of second-order elements bend the walls. */
public final class Gmsh {
    /** The name of the part of a boundary, or of a body, that is in no physical group. */
    private static final String UNNAMED = "unnamed";

    private final MshFile file;
    private final int dimension;
    private final Cloud points;

    /** For each edge that is not straight, the way from the middle of its chord to its own. */
    private final Map<Set<Integer>, double[]> bends = new HashMap<>();

    private final Map<Integer, Set<Integer>> materials = new TreeMap<>();
    private final SortedSet<Integer> walls = new TreeSet<>();
    public final NodeSet nodes;

    public Gmsh(Path path) throws IOException {
        file = new MshFile(path);
        dimension = file.elements.stream()
                .mapToInt(element -> element.kind().dimension)
                .max()
                .orElse(0);
        checkArgument(dimension > 0, "%s holds no elements. Mesh it with gmsh -2 or gmsh -3.", file.name);
        points = flattened(new Cloud(3, file.coordinates.build().toArray()));
        Cells whole = named(cells());
        Cells cells = whole.on(whole.usedNodes());
        int[] firsts = Repeats.firsts(cells.points());
        IntStream.range(0, firsts.length)
                .filter(node -> firsts[node] != node)
                .findFirst()
                .ifPresent(node -> {
                    throw badInput(
                            "%s has two nodes at %s, so its parts touch but are not joined, and no heat would "
                                    + "pass. Join them in Gmsh with BooleanFragments or Coherence.",
                            file.name, Point.of(cells.points().point(node)));
                });

        Map<Integer, Set<?>> keys = new HashMap<>();
        materials.forEach((number, groups) -> keys.put(number, Set.copyOf(keys(dimension, groups))));
        nodes = NodeSet.of(cells, (facet, node) -> cells.normal(facet), number -> keys.getOrDefault(number, Set.of()));
    }

    /** Returns, for the name and then the number of each group on the boundary, the name to show. */
    public Map<String, String> boundaries() {
        return directory(dimension - 1, walls);
    }

    /** Returns the same for the groups of the body. */
    public Map<String, String> materials() {
        return directory(
                dimension,
                materials.values().stream().flatMap(Set::stream).sorted().toList());
    }

    private Map<String, String> directory(int dimension, Collection<Integer> groups) {
        Map<String, String> directory = new LinkedHashMap<>();
        groups.forEach(group -> directory.put(name(dimension, group), name(dimension, group)));
        groups.stream()
                .filter(group -> group > 0)
                .forEach(group -> directory.putIfAbsent(group.toString(), name(dimension, group)));
        return directory;
    }

    private String name(int dimension, int group) {
        return file.names.getOrDefault(List.of(dimension, group), group == 0 ? UNNAMED : String.valueOf(group));
    }

    private List<String> keys(int dimension, Set<Integer> groups) {
        return groups.stream()
                .map(group -> WallNode.named(name(dimension, group)))
                .toList();
    }

    private Cloud flattened(Cloud all) {
        double[][] bounds = all.select(ofDimension(dimension)
                        .flatMapToInt(element -> Arrays.stream(element.nodes()))
                        .toArray())
                .bounds();
        double[] extents = Vectors.plus(bounds[1], -1, bounds[0]);
        checkArgument(
                Arrays.stream(extents, dimension, 3).allMatch(extent -> extent <= 1e-9 * Vectors.norm(extents)),
                "%s has only %s-D elements, but they do not lie %s. Gmsh saves only what is in a physical "
                        + "group, so give the body one too, and mesh with gmsh -%s.",
                file.name,
                dimension,
                dimension == 1 ? "along x" : "in a plane of x and y",
                extents[2] > 0 ? 3 : 2);
        return new Cloud(
                dimension,
                IntStream.range(0, all.size() * dimension)
                        .mapToDouble(at -> all.coordinate(at / dimension, at % dimension) + 0.0)
                        .toArray());
    }

    private Stream<MshFile.Element> ofDimension(int wanted) {
        return file.elements.stream().filter(element -> element.kind().dimension == wanted);
    }

    private static List<Integer> key(int[] nodes) {
        return Ints.asList(Arrays.stream(nodes).sorted().toArray());
    }

    private Cells cells() {
        // Version 2 lists an element once for each of its groups.
        Map<List<Integer>, Set<Integer>> simplices = new LinkedHashMap<>();
        ofDimension(dimension).forEach(element -> {
            Parallel.checkpoint();
            noteBends(element);
            Set<Integer> groups = element.groups().isEmpty() ? Set.of(0) : Set.copyOf(element.groups());
            cut(element)
                    .forEach(simplex -> simplices.merge(
                            key(simplex),
                            groups,
                            (first, second) -> Sets.union(first, second).immutableCopy()));
        });
        Map<Set<Integer>, Integer> numbers = new HashMap<>();
        int highest = simplices.values().stream()
                .flatMap(Set::stream)
                .mapToInt(group -> group)
                .max()
                .orElse(0);
        int[] own = simplices.values().stream()
                .mapToInt(groups -> numbers.computeIfAbsent(
                        groups, key -> key.size() == 1 ? key.iterator().next() : highest + 1 + numbers.size()))
                .toArray();
        numbers.forEach((groups, number) -> materials.put(number, groups));
        int[] corners = simplices.keySet().stream()
                .flatMapToInt(simplex -> simplex.stream().mapToInt(node -> node))
                .toArray();
        Cells cells = new Cells(points, corners, own, List.of());
        double[][] slopes = new double[dimension + 1][dimension];
        for (int cell = 0; cell < own.length; cell++) {
            int first = cell * (dimension + 1);
            checkArgument(
                    Arrays.stream(corners, first, first + dimension + 1)
                                    .distinct()
                                    .count()
                            > dimension,
                    "%s has an element that lists a node twice. Mesh it again.",
                    file.name);
            if (cells.slopes(cell, slopes) < 0) {
                Ints.reverse(corners, first, first + 2);
            }
        }
        return cells;
    }

    /** In the plane a quadrangle is free to be cut by its shorter diagonal, which also suits one that is not convex. */
    private List<int[]> cut(MshFile.Element element) {
        int[] at = element.nodes();
        return element.kind() != ElementKind.QUADRANGLE
                ? element.kind().simplices(at)
                : ElementKind.halves(
                        at,
                        points.squaredDistance(at[0], points.point(at[2]))
                                        <= points.squaredDistance(at[1], points.point(at[3]))
                                ? 0
                                : 1);
    }

    private void noteBends(MshFile.Element element) {
        if (element.nodes().length == element.kind().corners) {
            return;
        }
        List<int[]> edges = element.kind().edges(element.nodes());
        for (int k = 0; k < edges.size(); k++) {
            double[] start = points.point(edges.get(k)[0]);
            double[] chord = points.offset(edges.get(k)[1], start);
            double[] bend =
                    Vectors.plus(points.offset(element.nodes()[element.kind().corners + k], start), -0.5, chord);
            if (Vectors.norm(bend) > 1e-8 * Vectors.norm(chord)) {
                bends.put(Set.copyOf(Ints.asList(edges.get(k))), bend);
            }
        }
        for (int[] face : dimension == 3 ? element.kind().faces(element.nodes()) : List.<int[]>of()) {
            if (face.length == 4) {
                // A diagonal passes through the centre of the curved face, which its corners and edges give.
                int[] half = ElementKind.halves(face).get(0);
                double[] bend = Vectors.plus(new double[3], -0.5, points.offset(half[2], points.point(half[0])));
                for (int k = 0; k < 4; k++) {
                    bend = Vectors.plus(
                            Vectors.plus(bend, 0.25, points.offset(face[k], points.point(half[0]))),
                            0.5,
                            bend(face[k], face[(k + 1) % 4]));
                }
                bends.put(Set.copyOf(List.of(half[0], half[2])), bend);
            }
        }
    }

    private double[] bend(int from, int to) {
        return bends.getOrDefault(Set.copyOf(List.of(from, to)), new double[dimension]);
    }

    private Cells named(Cells cells) {
        Map<List<Integer>, Set<Integer>> groups = new HashMap<>();
        ofDimension(dimension - 1)
                .forEach(element -> element.kind()
                        .simplices(element.nodes())
                        .forEach(side -> groups.computeIfAbsent(key(side), key -> new TreeSet<>())
                                .addAll(element.groups())));
        return cells.with(cells.borders().stream()
                .map(facet -> {
                    int[] corners = cells.nodes(facet);
                    Set<Integer> own = Optional.ofNullable(groups.get(key(corners)))
                            .filter(found -> !found.isEmpty())
                            .orElse(Set.of(0));
                    walls.addAll(facet.isWall() ? own : Set.of());
                    return facet.with(
                            facet.isWall() ? keys(dimension - 1, own) : List.of(),
                            bends.isEmpty() ? Bulge.NONE : bulge(cells, facet));
                })
                .toList());
    }

    /** The lattice of a quadratic is the middles of the facet's edges. */
    private Bulge bulge(Cells cells, Facet facet) {
        int[] corners = cells.nodes(facet);
        return Bulge.of(cells.places(facet), 2, (shares, flat) -> {
            int[] ends = IntStream.range(0, shares.length)
                    .filter(k -> shares[k] > 0)
                    .map(k -> corners[k])
                    .toArray();
            return Vectors.plus(flat, 1, bend(ends[0], ends[1]));
        });
    }
}
