package org.rbf4j.pde.internal.sparse;

import java.util.Arrays;

/**
 * Builds the prolongation of smoothed aggregation. Unknowns are grouped along their strong negative couplings, and each
 * group's indicator is then smoothed by one averaging step. High-order stencils have weights of both signs, so only the
 * negative ones take part in that step.
 */
final class Aggregation {
    /** A coupling is strong if it is at least this share of the row's strongest. */
    private static final double STRONG = 0.25;

    private static final double DAMPING = 0.8;
    private static final int NONE = -1;

    private final SparseMatrix a;
    /** An entry below its row's limit is strong. */
    private final double[] limits;

    private final int[] groups;
    private int count;

    private Aggregation(SparseMatrix a) {
        this.a = a;
        limits = new double[a.rows()];
        groups = new int[a.rows()];
        Arrays.fill(groups, NONE);
        for (int row = 0; row < a.rows(); row++) {
            for (int at = a.starts[row]; at < a.starts[row + 1]; at++) {
                if (a.indices[at] != row) {
                    limits[row] = Math.min(limits[row], STRONG * a.entries[at]);
                }
            }
        }
    }

    /** Returns the prolongation, with a column per group. A row with no coupling, such as a fixed value, joins none. */
    static SparseMatrix prolongation(SparseMatrix a) {
        Aggregation aggregation = new Aggregation(a);
        for (int row = 0; row < a.rows(); row++) {
            aggregation.seed(row);
        }
        int[] seeded = aggregation.groups.clone();
        for (int row = 0; row < a.rows(); row++) {
            aggregation.join(row, seeded);
        }
        return aggregation.smoothed();
    }

    private boolean isStrong(int row, int at) {
        return a.entries[at] < limits[row] && a.indices[at] != row;
    }

    /** Starts a group at a row whose strong neighbours are all free. */
    private void seed(int row) {
        boolean free = groups[row] == NONE && limits[row] < 0;
        for (int at = a.starts[row]; free && at < a.starts[row + 1]; at++) {
            free = !isStrong(row, at) || groups[a.indices[at]] == NONE;
        }
        if (free) {
            for (int at = a.starts[row]; at < a.starts[row + 1]; at++) {
                if (isStrong(row, at) && limits[a.indices[at]] < 0) {
                    groups[a.indices[at]] = count;
                }
            }
            groups[row] = count++;
        }
    }

    private void join(int row, int[] seeded) {
        double strongest = 0;
        for (int at = a.starts[row]; seeded[row] == NONE && at < a.starts[row + 1]; at++) {
            if (a.entries[at] < strongest && seeded[a.indices[at]] != NONE) {
                strongest = a.entries[at];
                groups[row] = seeded[a.indices[at]];
            }
        }
    }

    private SparseMatrix smoothed() {
        RowBuilder p = new RowBuilder(a.rows(), count, 3 * a.rows());
        for (int row = 0; row < a.rows(); row++) {
            double total = 0;
            for (int at = a.starts[row]; at < a.starts[row + 1]; at++) {
                total += isStrong(row, at) ? a.entries[at] : 0;
            }
            if (groups[row] != NONE) {
                p.add(groups[row], 1 - DAMPING);
            }
            for (int at = a.starts[row]; at < a.starts[row + 1]; at++) {
                if (isStrong(row, at) && groups[a.indices[at]] != NONE) {
                    p.add(groups[a.indices[at]], DAMPING * a.entries[at] / total);
                }
            }
            p.endRow();
        }
        return p.matrix();
    }
}
