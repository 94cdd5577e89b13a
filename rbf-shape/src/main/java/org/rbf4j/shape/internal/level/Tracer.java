package org.rbf4j.shape.internal.level;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;

/**
 * Follows the zero of a field from cell to cell. Each square is cut into segments by its own four values, so two cubes
 * agree on the face that they share. In the plane the segments are the result. In space those on a cube's faces join
 * into loops, which are filled with triangles. So the surface has no cracks, with no table of cases.
 */
public final class Tracer {
    /** In space, vertices keep this share of a cell from the nodes, so that no two merge in a file of floats. */
    private static final double APART = 1e-3;

    private static final double APART_IN_PLANE = 1e-9;

    private final Lattice lattice;
    private final int dimension;
    private final LongIndex cells = new LongIndex();

    /** A vertex is on the edge from a node along an axis, or else inside a cell. */
    private final LongIndex vertices = new LongIndex();

    private final Map<Integer, int[]> hubs = new HashMap<>();
    private final IntStream.Builder simplices = IntStream.builder();

    /** For the current cell's edges, each as 3 × its lower corner + its axis: the next edge round its loop, or -1. */
    private final int[] next = new int[24];

    private final double[] values;

    private Tracer(Lattice lattice) {
        this.lattice = lattice;
        dimension = lattice.dimension;
        values = new double[1 << dimension];
    }

    /** Returns all the pieces that pass through some cells. A cell with a corner that has no value is left out. */
    public static Facets trace(Lattice lattice, long[] seeds) {
        Tracer tracer = new Tracer(lattice);
        LongStream.of(seeds).forEach(tracer.cells::add);
        for (int done = 0; done < tracer.cells.size(); ) {
            int wave = tracer.cells.size();
            lattice.prepare(IntStream.range(done, wave)
                    .mapToLong(tracer.cells::key)
                    .mapMulti((cell, corners) -> {
                        for (int bits = 0; bits < tracer.values.length; bits++) {
                            corners.accept(lattice.corner(cell, bits));
                        }
                    }));
            for (; done < wave; done++) {
                tracer.visit(tracer.cells.key(done));
            }
        }
        return tracer.placed();
    }

    private void visit(long cell) {
        Arrays.setAll(values, bits -> lattice.value(lattice.corner(cell, bits)));
        int above = 0;
        for (double value : values) {
            if (Double.isNaN(value)) {
                return;
            }
            above += value >= 0 ? 1 : 0;
        }
        if (above % values.length == 0) {
            return;
        }
        Arrays.fill(next, -1);
        if (dimension == 2) {
            cut(0, 0, 1);
        }
        for (int side = 0; side < 2 * dimension; side++) {
            int axis = side / 2;
            int index = lattice.index(cell, axis) + side % 2 * 2 - 1;
            if (isCrossed(axis, side % 2) && index >= 0 && index < lattice.ticks[axis].length - 1) {
                cells.add(cell + (side % 2 * 2 - 1) * lattice.stride(axis));
            }
            if (dimension == 3) {
                cut((side % 2) << axis, (axis + 2 - side % 2) % 3, (axis + 1 + side % 2) % 3);
            }
        }
        for (int edge = 0; edge < next.length; edge++) {
            if (next[edge] >= 0 && dimension == 2) {
                simplices.add(vertex(cell, edge)).add(vertex(cell, next[edge]));
            } else if (next[edge] >= 0) {
                fill(cell, loop(edge));
            }
        }
    }

    private boolean isCrossed(int axis, int end) {
        for (int bits = 0; bits < values.length; bits++) {
            if ((bits >> axis & 1) == end && (values[bits] >= 0) != (values[end << axis] >= 0)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Links the edges of one square, with what is above on the left. Its axes turn anticlockwise, seen from outside.
     */
    private void cut(int origin, int first, int second) {
        int[] corners = {origin, origin + (1 << first), origin + (1 << first) + (1 << second), origin + (1 << second)};
        // Where opposite corners agree, the pair with the larger product is joined, as it is by a bilinear function.
        double even = values[corners[0]] * values[corners[2]];
        double odd = values[corners[1]] * values[corners[3]];
        boolean evenAbove = values[corners[0]] >= 0 && values[corners[2]] >= 0;
        int turn = (evenAbove ? even >= odd : odd >= even) ? 1 : 3;
        for (int out = 0; out < 4; out++) {
            if (values[corners[out]] >= 0 && values[corners[(out + 1) % 4]] < 0) {
                int in = out;
                do {
                    in = (in + turn) % 4;
                } while (!(values[corners[in]] < 0 && values[corners[(in + 1) % 4]] >= 0));
                next[edge(corners[out], corners[(out + 1) % 4])] = edge(corners[in], corners[(in + 1) % 4]);
            }
        }
    }

    private static int edge(int corner, int other) {
        return 3 * (corner & other) + Integer.numberOfTrailingZeros(corner ^ other);
    }

    private int vertex(long cell, int edge) {
        return vertices.add(4 * lattice.corner(cell, edge / 3) + edge % 3);
    }

    /** Takes a loop's edges out of the links. */
    private int[] loop(int start) {
        int[] edges = new int[12];
        int size = 0;
        for (int edge = start; next[edge] >= 0; next[edges[size++]] = -1) {
            edges[size] = edge;
            edge = next[edge];
        }
        return Arrays.copyOf(edges, size);
    }

    /**
     * A diagonal within a face might be the next cube's too. If every fan has one, the loop gets a vertex of its own.
     */
    private void fill(long cell, int[] edges) {
        int size = edges.length;
        int[] own = new int[size];
        Arrays.setAll(own, k -> vertex(cell, edges[k]));
        for (int apex = 0; apex < size; apex++) {
            boolean clear = true;
            for (int k = 2; k < size - 1; k++) {
                clear &= (faces(edges[apex]) & faces(edges[(apex + k) % size])) == 0;
            }
            for (int k = 1; clear && k < size - 1; k++) {
                simplices.add(own[apex]).add(own[(apex + k) % size]).add(own[(apex + k + 1) % size]);
            }
            if (clear) {
                return;
            }
        }
        int hub = vertices.add(4 * cell + 3);
        hubs.put(hub, own);
        IntStream.range(0, size).forEach(k -> simplices.add(hub).add(own[k]).add(own[(k + 1) % size]));
    }

    /** Returns a bit for each of the two faces that an edge lies on. */
    private static int faces(int edge) {
        int first = (edge + 1) % 3;
        int second = (edge + 2) % 3;
        int corner = edge / 3;
        return (1 << (2 * first + (corner >> first & 1))) + (1 << (2 * second + (corner >> second & 1)));
    }

    private Facets placed() {
        double[] flat = Crossings.of(
                lattice,
                vertices.size(),
                vertex -> along(vertices.key(hubs.containsKey(vertex) ? requireNonNull(hubs.get(vertex))[0] : vertex)),
                dimension == 3 ? APART : APART_IN_PLANE);
        if (!hubs.isEmpty()) {
            placeHubs(flat);
        }
        Facets facets = new Facets(new Cloud(dimension, flat), simplices.build().toArray());
        return dimension == 2 ? Bends.added(facets, lattice) : facets;
    }

    private Crossings.Bracket along(long edge) {
        long end = edge / 4 + lattice.stride((int) (edge % 4));
        return new Crossings.Bracket(
                lattice.place(edge / 4), lattice.value(edge / 4), lattice.place(end), lattice.value(end));
    }

    /** A hub lies between the middle of its loop and the nearest corner of the other sign. */
    private void placeHubs(double[] flat) {
        int[] own = Ints.toArray(hubs.keySet());
        double[][] middles = new double[own.length][3];
        for (int i = 0; i < own.length; i++) {
            int[] loop = requireNonNull(hubs.get(own[i]));
            Arrays.setAll(
                    middles[i],
                    axis -> IntStream.of(loop)
                                    .mapToDouble(vertex -> flat[3 * vertex + axis])
                                    .sum()
                            / loop.length);
        }
        double[] atMiddles = lattice.field.apply(Points.of(middles));
        double[] placed = Crossings.of(
                lattice,
                own.length,
                i -> {
                    double value = Double.isNaN(atMiddles[i]) ? 0 : atMiddles[i];
                    long corner = IntStream.range(0, 8)
                            .mapToObj(bits -> lattice.corner(vertices.key(own[i]) / 4, bits))
                            .filter(node -> lattice.isAbove(node) != (value >= 0))
                            .min(Comparator.comparingDouble(
                                    node -> Vectors.norm(Vectors.plus(lattice.place(node), -1, middles[i]))))
                            .orElseThrow();
                    return new Crossings.Bracket(middles[i], value, lattice.place(corner), lattice.value(corner));
                },
                APART);
        IntStream.range(0, own.length).forEach(i -> System.arraycopy(placed, 3 * i, flat, 3 * own[i], 3));
    }
}
