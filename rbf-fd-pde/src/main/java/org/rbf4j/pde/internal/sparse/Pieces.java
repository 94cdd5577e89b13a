package org.rbf4j.pde.internal.sparse;

import com.google.common.primitives.Ints;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.space.DisjointSets;

/** Finds the connected pieces of a system. */
public final class Pieces {
    private Pieces() {}

    /** Returns the rows of each piece that has no row that is held. */
    public static List<int[]> floating(SparseMatrix links, IntPredicate isHeld) {
        DisjointSets sets = new DisjointSets(links.rows());
        for (int row = 0; row < links.rows(); row++) {
            for (int k = 0; k < links.length(row); k++) {
                sets.join(row, links.column(row, k));
            }
        }
        BitSet held = new BitSet();
        IntStream.range(0, links.rows()).filter(isHeld).forEach(row -> held.set(sets.leastWith(row)));
        return IntStream.range(0, links.rows())
                .filter(row -> !held.get(sets.leastWith(row)))
                .boxed()
                .collect(Collectors.groupingBy(sets::leastWith, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Ints::toArray)
                .toList();
    }
}
