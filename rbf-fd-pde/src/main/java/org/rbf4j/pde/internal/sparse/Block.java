package org.rbf4j.pde.internal.sparse;

import java.util.Arrays;
import java.util.BitSet;

/**
 * An approximate solver for a run of rows. It also takes in the ring of unknowns that those rows touch, so that blocks
 * solved side by side leave no seam, and orders them breadth first, which keeps the fill of LU near the diagonal.
 */
final class Block {
    private final int from;
    private final int to;
    /** The rows of the whole matrix, in this block's order. */
    private final int[] members;

    private final IncompleteLu lu;
    private final double[] local;

    Block(SparseMatrix a, int from, int to, IncompleteLu.Fill fill) {
        this.from = from;
        this.to = to;
        BitSet wanted = new BitSet();
        wanted.set(from, to);
        for (int at = a.starts[from]; at < a.starts[to]; at++) {
            wanted.set(a.indices[at]);
        }
        members = breadthFirst(a, wanted);
        // An open table from row to place, since an array over all rows for each block would be quadratic.
        int[] table = new int[4 * Integer.highestOneBit(members.length)];
        for (int place = 0; place < members.length; place++) {
            table[slot(table, members[place])] = place + 1;
        }
        RowBuilder part = new RowBuilder(
                members.length,
                members.length,
                Arrays.stream(members).map(a::length).sum());
        for (int row : members) {
            for (int at = a.starts[row]; at < a.starts[row + 1]; at++) {
                int place = table[slot(table, a.indices[at])] - 1;
                if (place >= 0) {
                    part.add(place, a.entries[at]);
                }
            }
            part.endRow();
        }
        lu = new IncompleteLu(part.matrix(), fill);
        local = new double[members.length];
    }

    private int slot(int[] table, int row) {
        int slot = (row * 5) & (table.length - 1);
        while (table[slot] != 0 && members[table[slot] - 1] != row) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    /** Empties the set into a list, following each row's entries. */
    private static int[] breadthFirst(SparseMatrix a, BitSet left) {
        int[] order = new int[left.cardinality()];
        int size = 0;
        int seed = 0;
        for (int next = 0; next < order.length; next++) {
            if (next == size) {
                seed = left.nextSetBit(seed);
                order[size++] = seed;
                left.clear(seed);
            }
            int row = order[next];
            for (int at = a.starts[row]; at < a.starts[row + 1]; at++) {
                if (left.get(a.indices[at])) {
                    order[size++] = a.indices[at];
                    left.clear(a.indices[at]);
                }
            }
        }

        return order;
    }

    /** Writes this block's own rows of an approximate solution of A x = b. */
    void solve(double[] b, double[] x) {
        for (int place = 0; place < members.length; place++) {
            local[place] = b[members[place]];
        }
        lu.solve(local);
        for (int place = 0; place < members.length; place++) {
            if (members[place] >= from && members[place] < to) {
                x[members[place]] = local[place];
            }
        }
    }
}
