package org.rbf4j.pde.internal.gmsh;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.Skin;
import org.rbf4j.pde.internal.mesh.WallNode;

/** A mesh as cells on the corners of its elements. The other nodes of second-order elements bend the walls. */
public final class Gmsh {
    /** The name of the part of a boundary, or of a body, that is in no physical group. */
    private static final String UNNAMED = "unnamed";

    /** A mesh is flat along an axis if it spans less than this share of its size. */
    public static final double FLAT = 1e-9;

    private final MshFile file;
    private final int dimension;
    private final Cloud points;
    private final Cutter cutter;
    private final Skin skin;
    private final Map<Integer, Set<Integer>> bodyGroups = new TreeMap<>();
    private final SortedSet<Integer> faceGroups = new TreeSet<>();
    private final Map<String, Point> strays = new TreeMap<>();

    public final NodeSet nodes;

    /** The axes of the file along which the mesh extends. */
    public final List<Integer> axes;

    public final Groups boundaries;
    public final Groups materials;

    public Gmsh(Path path) throws IOException {
        file = new MshFile(path);
        dimension = file.elements.stream()
                .mapToInt(element -> element.kind().dimension)
                .max()
                .orElse(0);
        checkArgument(dimension > 0, "%s holds no elements. Mesh it with gmsh -2 or gmsh -3.", file.name);
        List<MshFile.Element> body = ofDimension(dimension).toList();
        Cloud all = new Cloud(3, file.coordinates.build().toArray());
        axes = axes(all, body);
        double[] flat = new double[all.size() * dimension];
        Arrays.setAll(flat, at -> all.coordinate(at / dimension, axes.get(at % dimension)) + 0.0);
        points = new Cloud(dimension, flat);
        cutter = new Cutter(points, body);
        skin = new Skin(dimension, keys(dimension - 1, Set.of(0)));
        Cells whole = named(cells(body));
        Cells cells = whole.on(whole.usedNodes());
        requireJoined(cells.points());
        Map<Integer, Set<?>> keys = new HashMap<>();
        bodyGroups.forEach((number, groups) -> keys.put(number, Set.copyOf(keys(dimension, groups))));
        nodes = NodeSet.of(cells, (facet, node) -> cells.normal(facet), number -> keys.getOrDefault(number, Set.of()))
                .noting(notices());
        Set<Object> walls = new HashSet<>();
        cells.facets().stream().filter(Facet::isWall).forEach(facet -> walls.addAll(facet.parts()));
        if (walls.contains(WallNode.named(name(dimension - 1, 0)))) {
            faceGroups.add(0);
        }
        boundaries = groups(dimension - 1, faceGroups, name -> walls.contains(WallNode.named(name)), strays);
        materials = groups(
                dimension,
                bodyGroups.values().stream().flatMap(Set::stream).sorted().toList(),
                name -> true,
                Map.of());
    }

    private void requireJoined(Cloud used) {
        int[] firsts = Repeats.firsts(used);
        for (int node = 0; node < firsts.length; node++) {
            if (firsts[node] != node) {
                throw badInput(
                        "%s has two nodes at %s, so its parts touch but are not joined, and no heat would "
                                + "pass. Join them in Gmsh with BooleanFragments or Coherence.",
                        file.name, Point.of(used.point(node)));
            }
        }
    }

    private List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        if (file.periodic) {
            notices.add(PdeNotices.PERIODIC.with());
        }
        strays.forEach((name, place) -> notices.add(PdeNotices.STRAY_GROUP.with(name, place)));
        if (!cutter.tangled.isEmpty()) {
            notices.add(PdeNotices.TANGLED.with(cutter.tangled.size(), Point.of(points.point(cutter.tangled.get(0)))));
        }
        return notices;
    }

    private Groups groups(int dimension, Collection<Integer> groups, Predicate<String> shown, Map<String, Point> off) {
        Map<String, String> names = new LinkedHashMap<>();
        groups.forEach(group -> names.put(name(dimension, group), name(dimension, group)));
        List<String> listed = names.keySet().stream()
                .filter(shown)
                .filter(name -> !off.containsKey(name))
                .toList();
        groups.stream()
                .filter(group -> group > 0)
                .forEach(group -> names.putIfAbsent(group.toString(), name(dimension, group)));
        return new Groups(
                names,
                listed,
                off,
                !file.modern
                        && file.elements.stream()
                                .allMatch(element -> element.groups().isEmpty()));
    }

    /** A group with no name goes by its number, with a # before it if another group has taken that as its name. */
    private String name(int dimension, int group) {
        String name = file.names.get(List.of(dimension, group));
        if (name != null) {
            return name;
        }
        String plain = group == 0 ? UNNAMED : String.valueOf(group);
        boolean taken = file.names.entrySet().stream()
                .anyMatch(entry ->
                        entry.getKey().get(0) == dimension && entry.getValue().equals(plain));
        return taken ? "#" + plain : plain;
    }

    private List<String> keys(int dimension, Set<Integer> groups) {
        return groups.stream()
                .map(group -> WallNode.named(name(dimension, group)))
                .toList();
    }

    private List<Integer> axes(Cloud all, List<MshFile.Element> body) {
        if (dimension == 3) {
            return List.of(0, 1, 2);
        }
        double[][] bounds = all.select(body.stream()
                        .flatMapToInt(element -> Arrays.stream(element.nodes()))
                        .toArray())
                .bounds();
        double[] extents = Vectors.plus(bounds[1], -1, bounds[0]);
        List<Integer> spanned = IntStream.range(0, 3)
                .filter(axis -> extents[axis] > FLAT * Vectors.norm(extents))
                .boxed()
                .toList();
        checkArgument(
                spanned.size() == dimension,
                "%s has only %s-D elements, but they do not lie %s. Gmsh saves only what is in a physical "
                        + "group, so give the body one too, and mesh with gmsh -%s.",
                file.name,
                dimension,
                dimension == 1 ? "along an axis" : "in a plane of two axes",
                Math.max(2, spanned.size()));
        return spanned;
    }

    private Stream<MshFile.Element> ofDimension(int wanted) {
        return file.elements.stream().filter(element -> element.kind().dimension == wanted);
    }

    private Cells cells(List<MshFile.Element> body) {
        IntStream.Builder listed = IntStream.builder();
        List<List<Integer>> groups = new ArrayList<>();
        for (MshFile.Element element : body) {
            Parallel.checkpoint();
            noteBends(element);
            for (int[] simplex : cutter.simplices(element)) {
                Arrays.sort(simplex);
                for (int k = 0; k < simplex.length; k++) {
                    checkArgument(
                            k == 0 || simplex[k] != simplex[k - 1],
                            "%s has an element that lists a node twice. Mesh it again.",
                            file.name);
                    listed.add(simplex[k]);
                }
                groups.add(element.groups().isEmpty() ? List.of(0) : element.groups());
            }
        }
        int[] corners = listed.build().toArray();
        int[] numbers = materials(corners, groups);
        Cells cells = new Cells(points, corners, numbers, List.of());
        double[][] slopes = new double[dimension + 1][dimension];
        for (int cell = 0; cell < numbers.length; cell++) {
            if (cells.slopes(cell, slopes) < 0) {
                Ints.reverse(corners, cell * (dimension + 1), cell * (dimension + 1) + 2);
            }
        }
        return Ints.min(numbers) < 0 ? cells.madeOf(cells::material) : cells;
    }

    /** Returns each simplex's material, or -1 for a repeat: version 2 lists an element once for each of its groups. */
    private int[] materials(int[] corners, List<List<Integer>> groups) {
        int width = dimension + 1;
        int[] own = new int[groups.size()];
        int highest = 0;
        // The simplices that have the same least node form a chain.
        int[] latest = new int[points.size()];
        int[] earlier = new int[own.length];
        Arrays.fill(latest, -1);
        for (int cell = 0, at = 0; cell < own.length; cell++, at += width) {
            int twin = latest[corners[at]];
            while (twin >= 0 && !Arrays.equals(corners, at, at + width, corners, twin * width, (twin + 1) * width)) {
                twin = earlier[twin];
            }
            if (twin >= 0) {
                groups.set(
                        twin,
                        Stream.concat(groups.get(twin).stream(), groups.get(cell).stream())
                                .toList());
                own[cell] = -1;
            } else {
                earlier[cell] = latest[corners[at]];
                latest[corners[at]] = cell;
            }
            highest = Math.max(highest, Collections.max(groups.get(cell)));
        }
        int spare = highest + 1;
        Map<Set<Integer>, Integer> numbers = new HashMap<>();
        Map<List<Integer>, Integer> known = new HashMap<>();
        Function<List<Integer>, Integer> number = list -> numbers.computeIfAbsent(
                Set.copyOf(list), set -> set.size() == 1 ? list.get(0) : spare + numbers.size());
        Arrays.setAll(own, cell -> own[cell] < 0 ? -1 : known.computeIfAbsent(groups.get(cell), number));
        numbers.forEach((set, each) -> bodyGroups.put(each, set));
        return own;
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
                skin.bend(edges.get(k)[0], edges.get(k)[1], bend);
            }
        }
        for (int[] face : dimension == 3 ? element.kind().faces(element.nodes()) : List.<int[]>of()) {
            if (face.length == 4) {
                // A diagonal passes through the centre of the curved face, which its corners and edges give.
                int[] half = cutter.halves(face).get(0);
                double[] bend = Vectors.plus(new double[3], -0.5, points.offset(half[2], points.point(half[0])));
                for (int k = 0; k < 4; k++) {
                    bend = Vectors.plus(
                            Vectors.plus(bend, 0.25, points.offset(face[k], points.point(half[0]))),
                            0.5,
                            skin.bend(face[k], face[(k + 1) % 4]));
                }
                skin.bend(half[0], half[2], bend);
            }
        }
    }

    private Cells named(Cells cells) {
        Map<List<Integer>, Set<Integer>> sides = new LinkedHashMap<>();
        for (MshFile.Element element : ofDimension(dimension - 1).toList()) {
            for (int[] side : element.groups().isEmpty() ? List.<int[]>of() : cutter.simplices(element)) {
                sides.computeIfAbsent(Skin.key(side), key -> new TreeSet<>()).addAll(element.groups());
            }
        }
        Map<Set<Integer>, List<String>> keys = new HashMap<>();
        sides.forEach((side, groups) -> {
            faceGroups.addAll(groups);
            skin.name(Ints.toArray(side), keys.computeIfAbsent(groups, own -> keys(dimension - 1, own)));
        });
        Cells named = skin.on(cells);
        named.facets().forEach(facet -> sides.remove(Skin.key(named.nodes(facet))));
        sides.forEach((side, groups) -> groups.forEach(
                group -> strays.putIfAbsent(name(dimension - 1, group), Point.of(cells.centroid(Ints.toArray(side))))));
        return named;
    }
}
