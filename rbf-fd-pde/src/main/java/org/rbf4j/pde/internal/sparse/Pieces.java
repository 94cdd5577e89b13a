package org.rbf4j.pde.internal.sparse;

import com.google.common.primitives.Ints;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the connected pieces of a system. */
public final class Pieces {
    private Pieces() {}

    /** Returns the rows of each piece that has no row that is held. */
    public static List<int[]> floating(SparseMatrix links, IntPredicate isHeld) {
        int[] parents = IntStream.range(0, links.rows()).toArray();
        for (int row = 0; row < parents.length; row++) {
            int own = root(parents, row);
            for (int k = 0; k < links.length(row); k++) {
                // The earlier root stays, which keeps the trees flat.
                int other = root(parents, links.column(row, k));
                parents[Math.max(own, other)] = Math.min(own, other);
                own = Math.min(own, other);
            }
        }
        BitSet held = new BitSet();
        IntStream.range(0, parents.length).filter(isHeld).forEach(row -> held.set(root(parents, row)));
        return IntStream.range(0, parents.length)
                .filter(row -> !held.get(root(parents, row)))
                .boxed()
                .collect(Collectors.groupingBy(row -> root(parents, row), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Ints::toArray)
                .toList();
    }

    private static int root(int[] parents, int start) {
        int at = start;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
