package org.rbf4j.pde.internal.meshing;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.geometry.Sphere;
import org.rbf4j.pde.internal.mesh.Bulge;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Delaunay;
import org.rbf4j.pde.internal.mesh.Facet;

/**
 * Puts nodes on the creases of a body in space, then on its faces, then inside, and joins them by Delaunay tetrahedra.
 * Where one of those cuts through a wall, a node is put at the cut, until none does.
 */
final class SpaceMesher {
    private static final int MOST_REPAIRS = 25;

    /** The room, in spacings, around a node on a face. */
    private static final double ROOM = 0.85;

    private final Front front;
    private final Body body;
    private final List<Face> faces;

    /** For each node on a wall or an interface, the faces that hold it. */
    private final Map<Integer, List<Face>> onFaces = new HashMap<>();

    private final List<Step> steps = new ArrayList<>();

    /** The part of a crease between two nodes. */
    private record Step(Arc arc, double from, double to, int first, int second) {}

    SpaceMesher(Front front) {
        this.front = front;
        body = front.body;
        faces = body.faces();
    }

    Cells cells() {
        List<Arc> creases = Creases.of(body);
        creases.forEach(arc -> arc.constrain(front.sizing));
        for (Face face : faces) {
            for (int i = 0; face instanceof Sphere && i < 100; i++) {
                front.sizing.feature(face.at(0.618034 * i, (i + 0.5) / 100), Arc.SHARPEST_TURN * face.radius());
            }
        }
        front.sizing.seal();
        for (Arc arc : creases) {
            List<Double> shares = arc.steps(front.sizing);
            for (int k = 1; k < shares.size(); k++) {
                steps.add(step(arc, shares.get(k - 1), shares.get(k)));
            }
        }
        for (int primitive = 0; primitive < body.primitives.size(); primitive++) {
            for (Face face : body.primitives.get(primitive).faces()) {
                cover(primitive, face);
            }
        }
        front.requireSome();
        front.fillInside();
        Cells all = Delaunay.of(front.tree.cloud(), List.of());
        for (int round = 0; round < MOST_REPAIRS && repair(all); round++) {
            all = Delaunay.of(front.tree.cloud(), List.of());
        }
        return named(all);
    }

    private Step step(Arc arc, double from, double to) {
        return new Step(arc, from, to, onWall(arc.at(from)), onWall(arc.at(to)));
    }

    private int onWall(double[] x) {
        int node = front.at(x);
        onFaces.computeIfAbsent(
                node,
                key -> faces.stream()
                        .filter(face -> face.holds(x, 4 * body.tolerance()))
                        .toList());
        return node;
    }

    private List<Face> facesOf(int node) {
        return onFaces.getOrDefault(node, List.of());
    }

    /** A front grows from the creases, and then from each random dart that lands on a part that it has not reached. */
    private void cover(int primitive, Face face) {
        Deque<Integer> open = new ArrayDeque<>(IntStream.range(0, front.tree.size())
                .filter(node -> facesOf(node).contains(face))
                .boxed()
                .toList());
        for (int dart = 0; dart < Front.PROBES; dart++) {
            while (!open.isEmpty()) {
                double[] x = front.tree.point(open.remove());
                double[] normal = face.normal(x);
                double h = spacing(face, x);
                for (double[] direction : front.directions()) {
                    double[] tangent = Vectors.plus(direction, -Vectors.dot(direction, normal), normal);
                    double[] proposal = Vectors.plus(x, h / Vectors.norm(tangent), tangent);
                    if (face.project(proposal)) {
                        offer(primitive, face, proposal, open);
                    }
                }
            }
            offer(primitive, face, face.at(front.random.nextDouble(), front.random.nextDouble()), open);
        }
    }

    private double spacing(Face face, double[] x) {
        return Math.min(front.sizing.at(x), Arc.SHARPEST_TURN * face.radius());
    }

    /** Only the face's own nodes count as near, and not those on the far wall of a thin gap or plate. */
    private void offer(int primitive, Face face, double[] x, Deque<Integer> open) {
        if (body.divides(primitive, face, x)
                && !front.tree.anyWithin(
                        x, ROOM * spacing(face, x), other -> facesOf(other).contains(face))) {
            open.add(onWall(x));
        }
    }

    /** Adds nodes where the cells miss a crease or cut a wall, and returns whether it added any. */
    private boolean repair(Cells all) {
        int before = front.tree.size();
        for (Step step : List.copyOf(steps)) {
            if (!all.joins(step.first, step.second)) {
                steps.remove(step);
                steps.add(step(step.arc, step.from, (step.from + step.to) / 2));
                steps.add(step(step.arc, (step.from + step.to) / 2, step.to));
            }
        }
        if (front.tree.size() > before) {
            return true;
        }
        Cells cells = all.madeOf(cell -> material(all, cell));
        for (Facet facet : cells.borders()) {
            int[] nodes = cells.nodes(facet);
            if (sharedFace(nodes, cells.centroid(nodes)).isEmpty()) {
                Arrays.stream(nodes)
                        .flatMap(all.around()::of)
                        .distinct()
                        .forEach(cell -> cutEdges(all.corners(cell), before));
            }
        }
        return front.tree.size() > before;
    }

    private void cutEdges(int[] corners, int old) {
        for (int pair = 0; pair < 16; pair++) {
            double[] from = front.tree.point(corners[pair / 4]);
            Arc edge = Arc.line(from, Vectors.plus(front.tree.point(corners[pair % 4]), -1, from));
            double length = edge.length();
            for (Face face : pair / 4 < pair % 4 ? faces : List.<Face>of()) {
                edge.crossings(face, body.tolerance())
                        .mapToObj(edge::at)
                        .filter(x -> face.project(x)
                                && isDividing(face, x)
                                && !front.tree.anyWithin(
                                        x,
                                        length / 3,
                                        other -> other >= old && facesOf(other).contains(face))
                                && !front.tree.anyWithin(
                                        x, length / 20, other -> facesOf(other).contains(face)))
                        .forEach(this::onWall);
            }
        }
    }

    private boolean isDividing(Face face, double[] x) {
        int[] sides = body.sides(face, x);
        return sides[0] != sides[1];
    }

    /**
     * A cell has the material of its nodes off the walls or, with none, that of its centre. A flat one in a wall has
     * none.
     */
    private int material(Cells all, int cell) {
        int[] corners = all.corners(cell);
        for (int node : corners) {
            if (!onFaces.containsKey(node)) {
                return body.material(all.points().point(node));
            }
        }
        double[] centre = all.centroid(corners);
        return sharedFace(corners, centre)
                .filter(face -> !Double.isFinite(face.radius()))
                .map(face -> Ints.min(body.sides(face, centre)))
                .orElseGet(() -> body.material(centre));
    }

    /** Returns the earliest face that holds some nodes, or whose plane does, and that is a wall by their centre. */
    private Optional<Face> sharedFace(int[] nodes, double[] centre) {
        return Arrays.stream(nodes)
                .mapToObj(this::facesOf)
                .flatMap(List::stream)
                .distinct()
                .filter(face -> {
                    double[] x = centre.clone();
                    return Arrays.stream(nodes)
                                    .allMatch(node ->
                                            Math.abs(face.level(front.tree.point(node))) <= 4 * body.tolerance())
                            && face.project(x)
                            && isDividing(face, x);
                })
                .min(Comparator.comparingDouble(Face::radius).reversed().thenComparingInt(faces::indexOf));
    }

    private Cells named(Cells all) {
        Cells cells = all.madeOf(cell -> material(all, cell));
        List<Facet> borders = cells.borders();
        List<Optional<Face>> exact = borders.stream()
                .map(cells::nodes)
                .map(nodes -> sharedFace(nodes, cells.centroid(nodes)))
                .toList();
        Map<Set<Integer>, Set<Face>> byEdge = new HashMap<>();
        for (int i = 0; i < borders.size(); i++) {
            int[] nodes = cells.nodes(borders.get(i));
            for (int k = 0; k < 3; k++) {
                exact.get(i)
                        .ifPresent(byEdge.computeIfAbsent(
                                Set.of(nodes[k], nodes[(k + 1) % 3]), key -> new LinkedHashSet<>())::add);
            }
        }
        return cells.with(IntStream.range(0, borders.size())
                .mapToObj(i -> {
                    Facet facet = borders.get(i);
                    int[] nodes = cells.nodes(facet);
                    double[] centre = cells.centroid(nodes);
                    Face face = exact.get(i)
                            .orElseGet(() -> Collections.min(
                                    faces,
                                    Comparator.comparingDouble(
                                            each -> Math.abs(each.level(centre)) + each.beyond(centre))));
                    return facet.with(
                            facet.isWall() ? List.of(face) : List.of(),
                            Bulge.of(cells.places(facet), Bulge.SMOOTH, (shares, x) -> {
                                int absent = Doubles.indexOf(shares, 0);
                                return onAll(
                                        absent < 0
                                                ? exact.get(i).stream().toList()
                                                : requireNonNull(byEdge.get(
                                                        Set.of(nodes[(absent + 1) % 3], nodes[(absent + 2) % 3]))),
                                        x);
                            }));
                })
                .toList());
    }

    /** Moves a point onto one face, or onto the crease of several, by projecting on each in turn. */
    private static double[] onAll(Collection<Face> faces, double[] x) {
        for (int round = 0; round < (faces.size() > 1 ? 100 : 1); round++) {
            faces.forEach(face -> face.project(x));
        }
        return x;
    }
}
