package org.rbf4j.pde.internal.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/** For each item, the groups that hold it, in rising order: the cells around a node, say. */
public final class Incidence {
    private final int[] starts;
    private final int[] groups;

    /** Takes groups of one width, one after another. */
    public Incidence(int[] members, int width, int items) {
        starts = new int[items + 1];
        for (int member : members) {
            starts[member + 1]++;
        }
        for (int item = 0; item < items; item++) {
            starts[item + 1] += starts[item];
        }
        groups = new int[members.length];
        int[] filled = starts.clone();
        for (int at = 0; at < members.length; at++) {
            groups[filled[members[at]]++] = at / width;
        }
    }

    public int count(int item) {
        return starts[item + 1] - starts[item];
    }

    public int get(int item, int k) {
        return groups[starts[item] + k];
    }

    public IntStream of(int item) {
        return Arrays.stream(groups, starts[item], starts[item + 1]);
    }
}
