package org.rbf4j.shape.internal.level;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.DisjointSets;

/**
 * Oriented segments in the plane, or triangles in space, that share their vertices.
 *
 * @param corners those of one after another
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Facets(Cloud vertices, int[] corners) {
    public int size() {
        return corners.length / vertices.dimension();
    }

    public int[] simplex(int index) {
        return Arrays.copyOfRange(corners, index * vertices.dimension(), (index + 1) * vertices.dimension());
    }

    /** Returns those whose vertices all pass a test. */
    public Facets where(IntPredicate kept) {
        int[] chosen = IntStream.range(0, size())
                .mapToObj(this::simplex)
                .filter(own -> IntStream.of(own).allMatch(kept))
                .flatMapToInt(IntStream::of)
                .toArray();
        BitSet used = new BitSet();
        IntStream.of(chosen).forEach(used::set);
        int[] listed = used.stream().toArray();
        Arrays.setAll(chosen, at -> Arrays.binarySearch(listed, chosen[at]));
        return new Facets(vertices.select(listed), chosen);
    }

    /** Returns for each vertex the least vertex of its connected piece. */
    public int[] pieces() {
        DisjointSets sets = new DisjointSets(vertices.size());
        for (int at = 0; at < corners.length; at++) {
            sets.join(corners[at], corners[at - at % vertices.dimension()]);
        }
        return IntStream.range(0, vertices.size()).map(sets::leastWith).toArray();
    }

    /** Round a vertex that is on no rim, the sides that leave it and those that reach it have the same other ends. */
    public boolean isClosed() {
        long[] balance = new long[vertices.size()];
        int width = vertices.dimension();
        for (int at = 0; at < corners.length; at++) {
            int first = at - at % width;
            balance[corners[at]] +=
                    width == 2 ? at % 2 * 2 - 1 : corners[first + (at + 1) % 3] - corners[first + (at + 2) % 3];
        }
        return LongStream.of(balance).allMatch(sum -> sum == 0);
    }

    /** Returns the volume that triangles enclose, which is negative if they face inward. */
    public double volume() {
        double sum = 0;
        for (int at = 0; at < corners.length; at += 3) {
            double[] origin = vertices.point(0);
            double[] a = vertices.offset(corners[at], origin);
            double[] b = vertices.offset(corners[at + 1], origin);
            double[] c = vertices.offset(corners[at + 2], origin);
            sum += a[0] * (b[1] * c[2] - b[2] * c[1])
                    + a[1] * (b[2] * c[0] - b[0] * c[2])
                    + a[2] * (b[0] * c[1] - b[1] * c[0]);
        }
        return sum / 6;
    }

    public Facets reversed() {
        int[] reversed = corners.clone();
        Ints.reverse(reversed);
        return new Facets(vertices, reversed);
    }

    /** Joins segments into lines, of which the open ones come first. A closed one ends with its first vertex. */
    public List<int[]> lines() {
        int[] next = new int[vertices.size()];
        Arrays.fill(next, -1);
        BitSet reached = new BitSet();
        for (int at = 0; at < corners.length; at += 2) {
            next[corners[at]] = corners[at + 1];
            reached.set(corners[at + 1]);
        }
        List<int[]> lines = new ArrayList<>();
        for (int at = 0; at < 2 * next.length; at++) {
            int vertex = at % next.length;
            if (next[vertex] >= 0 && (at >= next.length || !reached.get(vertex))) {
                IntStream.Builder line = IntStream.builder().add(vertex);
                while (next[vertex] >= 0) {
                    int from = vertex;
                    vertex = next[from];
                    next[from] = -1;
                    line.add(vertex);
                }
                lines.add(line.build().toArray());
            }
        }
        return lines;
    }
}
