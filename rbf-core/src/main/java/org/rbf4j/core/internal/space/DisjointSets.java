package org.rbf4j.core.internal.space;

import java.util.stream.IntStream;

/** Numbered items that are joined into sets. Each set goes by its least member, which keeps the trees flat. */
public final class DisjointSets {
    private final int[] parents;

    public DisjointSets(int size) {
        parents = IntStream.range(0, size).toArray();
    }

    public void join(int first, int second) {
        int one = leastWith(first);
        int other = leastWith(second);
        parents[Math.max(one, other)] = Math.min(one, other);
    }

    public int leastWith(int item) {
        int at = item;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
