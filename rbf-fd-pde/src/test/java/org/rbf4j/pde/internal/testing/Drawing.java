package org.rbf4j.pde.internal.testing;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.pde.Nodes;

/** A mesh of squares or cubes on a lattice, which is written as MSH 2.2 and read as a user's would be. */
public final class Drawing {
    private static final int[] TYPES = {15, 1, 3, 5};

    /** The corners of a cube in Gmsh's order, with a bit for each axis. */
    private static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

    private final int[] counts;
    private final Map<List<Integer>, Integer> tags = new LinkedHashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> elements = new ArrayList<>();
    private UnaryOperator<double[]> map = x -> x;

    /** Takes the cells along each axis. Groups are chosen in these units, whatever the map. */
    public Drawing(int... counts) {
        this.counts = counts.clone();
    }

    /** Sets where a point of the lattice, given with three coordinates, lies. */
    public Drawing mapped(UnaryOperator<double[]> map) {
        this.map = map;
        return this;
    }

    /** Adds a material: the cells whose centres pass a test. */
    public Drawing body(String name, Predicate<Point> test) {
        return group(name, counts.length, test);
    }

    /** Adds a group of the sides whose centres pass a test. With no name it goes by its number, counted from 1. */
    public Drawing face(String name, Predicate<Point> test) {
        return group(name, counts.length - 1, test);
    }

    private Drawing group(String name, int dimension, Predicate<Point> test) {
        names.add(name.isEmpty() ? "" : dimension + " " + (names.size() + 1) + " \"" + name + "\"\n");
        double[] halves = {0.5, 0.5, 0.5};
        Points centres = Meshes.grid(
                halves, Arrays.stream(counts).map(count -> 2 * count + 1).toArray());
        for (double[] centre : Meshes.rows(centres)) {
            int[] along = IntStream.range(0, centre.length)
                    .filter(axis -> centre[axis] % 1 != 0)
                    .toArray();
            if (along.length == dimension && test.test(Point.of(centre))) {
                elements.add(
                        (elements.size() + 1) + " " + TYPES[dimension] + " 1 " + names.size() + corners(centre, along));
            }
        }
        return this;
    }

    private String corners(double[] centre, int[] along) {
        StringBuilder line = new StringBuilder();
        for (int corner = 0; corner < 1 << along.length; corner++) {
            int[] at = Arrays.stream(Arrays.copyOf(centre, 3))
                    .mapToInt(x -> (int) x)
                    .toArray();
            for (int k = 0; k < along.length; k++) {
                at[along[k]] += CORNERS[corner] >> k & 1;
            }
            line.append(' ').append(tags.computeIfAbsent(Ints.asList(at), key -> tags.size() + 1));
        }
        return line + "\n";
    }

    public String text() {
        StringBuilder nodes = new StringBuilder();
        tags.forEach((at, tag) -> nodes.append(tag)
                .append(' ')
                .append(Doubles.join(" ", map.apply(Doubles.toArray(at))))
                .append('\n'));
        return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n"
                + names.stream().filter(name -> !name.isEmpty()).count() + "\n" + String.join("", names)
                + "$EndPhysicalNames\n$Nodes\n" + tags.size() + "\n" + nodes
                + "$EndNodes\n$Elements\n" + elements.size() + "\n" + String.join("", elements) + "$EndElements\n";
    }

    public Nodes read() {
        return read(text());
    }

    public static Nodes read(String text) {
        try {
            Path file = Files.writeString(Files.createTempFile("drawing", ".msh"), text);
            try {
                return Nodes.readGmsh(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
