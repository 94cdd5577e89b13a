package org.rbf4j.pde.internal.meshing;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.geometry.Sphere;
import org.rbf4j.pde.internal.mesh.Bulge;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Delaunay;

/** Cuts the faces of a plane body where they meet, puts nodes along and between them, and joins those by triangles. */
final class PlaneMesher {
    /** The most times that a chord is halved to keep it clear of other walls. Where two walls touch, none is enough. */
    private static final int MOST_HALVINGS = 6;

    /** A corner is an inner one if the body fills more than this share of the directions that are probed around it. */
    private static final double INNER = 0.63;

    private static final int PROBES = 24;

    private final Front front;
    private final Body body;
    private final ToIntBiFunction<Face, Point> labels;

    /** A piece of a wall or an interface, with the materials to its left and right. */
    private record Piece(Face face, Arc arc, int left, int right) {}

    /** A step along a piece, from one node to the next. */
    private record Chord(Piece piece, double from, double to, int first, int second) {}

    PlaneMesher(Front front, ToIntBiFunction<Face, Point> labels) {
        this.front = front;
        this.labels = labels;
        body = front.body;
    }

    Cells cells() {
        List<Piece> pieces = IntStream.range(0, body.primitives.size())
                .boxed()
                .flatMap(primitive ->
                        body.primitives.get(primitive).faces().stream().flatMap(face -> pieces(primitive, face)))
                .toList();
        pieces.forEach(piece -> piece.arc.constrain(front.sizing));
        markCorners(pieces);
        front.sizing.seal();
        List<Chord> chords = new ArrayList<>();
        for (Piece piece : pieces) {
            List<Double> steps = piece.arc.steps(front.sizing);
            for (int k = 1; k < steps.size(); k++) {
                chords.add(chord(piece, steps.get(k - 1), steps.get(k)));
            }
        }
        front.requireSome();
        for (int round = 0; round < MOST_HALVINGS; round++) {
            chords = chords.stream().flatMap(this::cleared).toList();
        }
        front.fillInside();
        return triangles(
                chords.stream().filter(chord -> chord.first != chord.second).toList());
    }

    /** The solution is seldom smooth at an inner corner or where a condition ends, so nodes are closer there. */
    private void markCorners(List<Piece> pieces) {
        GrowingTree ends = new GrowingTree(body.solid.bounds());
        List<Integer> seen = new ArrayList<>();
        for (Piece piece : pieces.stream()
                .filter(each -> Math.min(each.left, each.right) == Body.OUTSIDE)
                .toList()) {
            int label = labels.applyAsInt(piece.face, Point.of(piece.arc.at(0.5)));
            for (double[] x : List.of(piece.arc.at(0), piece.arc.at(1))) {
                long inside = IntStream.range(0, PROBES)
                        .filter(k -> body.material(x, Sphere.direction(2, (k + 0.5) / PROBES, 0)) != Body.OUTSIDE)
                        .count();
                if (inside > INNER * PROBES
                        || ends.anyWithin(x, 4 * body.tolerance(), other -> seen.get(other) != label)) {
                    front.sizing.corner(x);
                }
                ends.add(x);
                seen.add(label);
            }
        }
    }

    private Stream<Piece> pieces(int primitive, Face face) {
        Parallel.checkpoint();
        Arc whole = new Arc(u -> face.at(u, 0), 0, 1, face.measure(), face.radius());
        double tolerance = body.tolerance();
        Stream<Face> others = IntStream.range(0, body.primitives.size())
                .filter(other -> other != primitive)
                .boxed()
                .flatMap(other -> body.primitives.get(other).faces().stream());
        return whole.cutBy(others, tolerance).stream()
                .filter(arc -> body.divides(primitive, face, arc.at(0.5)))
                .flatMap(arc ->
                        arc
                                .cut(
                                        arc.changes(x -> labels.applyAsInt(face, Point.of(x)), front.sizing),
                                        1e3 * tolerance)
                                .stream())
                .map(arc -> {
                    double[] x = arc.at(0.5);
                    // The normal of an edge or a circle points to the right of the way along it; that of a box's side
                    // may not.
                    double[] along = Vectors.plus(arc.at(0.51), -1, arc.at(0.49));
                    double[] normal = face.normal(x);
                    int left = along[0] * normal[1] > along[1] * normal[0] ? 0 : 1;
                    int[] sides = body.sides(face, x);
                    return new Piece(face, arc, sides[left], sides[1 - left]);
                });
    }

    private Chord chord(Piece piece, double from, double to) {
        return new Chord(piece, from, to, front.at(piece.arc.at(from)), front.at(piece.arc.at(to)));
    }

    /** Halves a chord if another wall's node lies between it and its arc, or nearly so, since two edges might cross. */
    private Stream<Chord> cleared(Chord chord) {
        Arc arc = chord.piece.arc;
        double middle = (chord.from + chord.to) / 2;
        double length = arc.length() * (chord.to - chord.from);
        double sagitta = length * length / (8 * arc.radius());
        boolean crowded = sagitta > 0
                && front.tree.anyWithin(arc.at(middle), 0.49 * length, node -> {
                    double level = chord.piece.face.level(front.tree.point(node));
                    return level < -body.tolerance() && level > -2 * sagitta;
                });
        return crowded
                ? Stream.of(chord(chord.piece, chord.from, middle), chord(chord.piece, middle, chord.to))
                : Stream.of(chord);
    }

    private Cells triangles(List<Chord> chords) {
        Cells all = Delaunay.of(
                front.tree.cloud(),
                chords.stream()
                        .map(chord -> new int[] {chord.first, chord.second})
                        .toList());
        Map<List<Integer>, Chord> byEnds = new HashMap<>();
        chords.forEach(chord -> {
            byEnds.put(List.of(chord.first, chord.second), chord);
            byEnds.put(List.of(chord.second, chord.first), chord);
        });
        int[] materials = flood(all, chords, byEnds.keySet());
        Cells cells = all.madeOf(cell -> materials[cell]);
        return cells.with(cells.borders().stream()
                .map(facet -> {
                    Chord chord = byEnds.get(Ints.asList(cells.nodes(facet)));
                    if (chord == null) {
                        throw tangled(cells.centroid(cells.nodes(facet)));
                    }
                    Face face = chord.piece.face;
                    return facet.with(
                            facet.isWall() ? List.of(face) : List.of(),
                            Bulge.of(cells.places(facet), Bulge.SMOOTH, (shares, x) -> {
                                face.project(x);
                                return x;
                            }));
                })
                .toList());
    }

    /** Gives each triangle its material, spreading from the chords without crossing one. */
    private static int[] flood(Cells all, List<Chord> chords, Set<List<Integer>> walls) {
        int[] materials = new int[all.size()];
        Arrays.fill(materials, Body.OUTSIDE);
        int[] open = new int[all.size()];
        int count = 0;
        int lastOnWall = chords.stream()
                .mapToInt(chord -> Math.max(chord.first, chord.second))
                .max()
                .orElseThrow();
        for (Chord chord : chords) {
            for (int cell : all.along(chord.first, chord.second).toArray()) {
                boolean onLeft = (all.placeOf(chord.first, cell) + 1) % 3 == all.placeOf(chord.second, cell);
                int material = onLeft ? chord.piece.left : chord.piece.right;
                if (material != Body.OUTSIDE && materials[cell] == Body.OUTSIDE) {
                    materials[cell] = material;
                    open[count++] = cell;
                }
            }
        }
        while (count > 0) {
            int cell = open[--count];
            for (int opposite = 0; opposite < 3; opposite++) {
                int other = all.neighbor(cell, opposite);
                if (other >= 0 && materials[other] == Body.OUTSIDE) {
                    int[] side = all.side(cell, opposite);
                    if (Ints.max(side) > lastOnWall || !walls.contains(Ints.asList(side))) {
                        materials[other] = materials[cell];
                        open[count++] = other;
                    }
                }
            }
        }
        return materials;
    }

    private static IllegalArgumentException tangled(double[] near) {
        return badInput(
                "The walls of the region are too close to tell apart near %s. Let them overlap or part them.",
                Point.of(near));
    }
}
