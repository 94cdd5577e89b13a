package org.rbf4j.pde.internal.sparse;

import java.util.Arrays;
import org.rbf4j.core.internal.algebra.Gmres;
import org.rbf4j.core.internal.algebra.LinearOperator;
import org.rbf4j.core.internal.algebra.Vectors;

/**
 * Solves to a few digits a system whose first unknowns are those of a Laplacian, and whose others refine it locally, as
 * bubbles refine hats. Multigrid serves the first, between two sweeps of Gauss and Seidel over the others.
 */
public final class TwoLevels {
    private static final double GAIN = 1e-3;
    private static final int MOST_STEPS = 60;

    private final SparseMatrix a;
    private final int coarse;
    private final Multigrid multigrid;
    private final double[] diagonal;

    private TwoLevels(SparseMatrix a, int coarse, int threads) {
        this.a = a;
        this.coarse = coarse;
        diagonal = a.diagonal();
        RowBuilder block = new RowBuilder(coarse, coarse, a.starts[coarse] / 4);
        for (int row = 0; row < coarse; row++) {
            for (int at = a.starts[row]; at < a.starts[row + 1]; at++) {
                if (a.indices[at] < coarse) {
                    block.add(a.indices[at], a.entries[at]);
                }
            }
            block.endRow();
        }
        multigrid = new Multigrid(block.matrix(), threads);
    }

    /** Takes the number of the first unknowns. */
    public static double[] solve(SparseMatrix a, int coarse, double[] b, int threads) {
        // Preconditioned on the left, the residual is near the error, also in a mode that resonates.
        TwoLevels levels = new TwoLevels(a, coarse, threads);
        double[] product = new double[b.length];
        double[] residual = new double[b.length];
        double[] x = new double[b.length];
        levels.precondition(b, residual);
        double size = Vectors.largest(residual);
        if (size > 0) {
            Vectors.scale(residual, 1 / size, 0, x.length);
            LinearOperator preconditioned = (from, to) -> {
                a.multiply(from, product, threads);
                levels.precondition(product, to);
            };
            new Gmres(x.length, MOST_STEPS, preconditioned, (from, to) -> System.arraycopy(from, 0, to, 0, to.length))
                    .cycle(residual, x, GAIN * Vectors.norm(residual), estimate -> {});
            Vectors.scale(x, size, 0, x.length);
        }
        return x;
    }

    private void precondition(double[] b, double[] x) {
        Arrays.fill(x, 0);
        for (int row = coarse; row < x.length; row++) {
            x[row] = (b[row] - a.dot(row, x)) / diagonal[row];
        }
        double[] residual = new double[coarse];
        for (int row = 0; row < coarse; row++) {
            residual[row] = b[row] - a.dot(row, x);
        }
        double[] correction = new double[coarse];
        multigrid.apply(residual, correction);
        System.arraycopy(correction, 0, x, 0, coarse);
        for (int row = x.length - 1; row >= coarse; row--) {
            x[row] += (b[row] - a.dot(row, x)) / diagonal[row];
        }
    }
}
