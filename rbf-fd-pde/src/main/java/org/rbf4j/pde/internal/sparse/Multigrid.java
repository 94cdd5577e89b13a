package org.rbf4j.pde.internal.sparse;

import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.algebra.LinearOperator;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;

/** One level of an algebraic multigrid V-cycle, smoothed by incomplete LU. It expects a positive diagonal. */
final class Multigrid implements LinearOperator {
    /** A system this small is factorised completely. */
    private static final int COARSEST = 400;
    /** So is one whose entries are this near the diagonal, as on a line. */
    private static final int NARROW = 64;
    /** Blocks of this many rows are smoothed side by side. Their size is fixed, so threads cannot change a result. */
    private static final int BLOCK = 16_384;

    private static final IncompleteLu.Fill SMOOTHER = new IncompleteLu.Fill(0.008, 40);

    private final SparseMatrix a;
    private final int threads;
    private final Block[] blocks;
    private final double[] change;
    private final double[] work;
    private final @Nullable Coarse coarse;

    /** The way down to the next level, and back. */
    private static final class Coarse {
        private final SparseMatrix prolongation;
        private final SparseMatrix restriction;
        private final Multigrid level;
        private final double[] residual;
        private final double[] correction;

        Coarse(SparseMatrix a, SparseMatrix prolongation, int threads) {
            this.prolongation = prolongation;
            restriction = prolongation.transposed();
            level = new Multigrid(restriction.times(a.times(prolongation)), threads);
            residual = new double[prolongation.columns()];
            correction = new double[prolongation.columns()];
        }
    }

    Multigrid(SparseMatrix a, int threads) {
        this.a = a;
        this.threads = threads;
        int n = a.rows();
        work = new double[n];
        boolean direct = n <= COARSEST || a.bandwidth() <= NARROW;
        int block = direct ? n : BLOCK;
        change = new double[n];
        blocks = new Block[(n + block - 1) / block];
        Parallel.run(
                blocks.length,
                threads,
                () -> i -> blocks[i] = new Block(
                        a, i * block, Math.min(n, (i + 1) * block), direct ? IncompleteLu.Fill.ALL : SMOOTHER));
        SparseMatrix prolongation = direct ? null : Aggregation.prolongation(a);
        coarse = prolongation == null || prolongation.columns() == 0 || prolongation.columns() > 0.7 * n
                ? null
                : new Coarse(a, prolongation, threads);
    }

    @Override
    public void apply(double[] b, double[] x) {
        smooth(b, x);
        if (coarse == null) {
            return;
        }
        a.residual(b, x, work, threads);
        coarse.restriction.multiply(work, coarse.residual, threads);
        coarse.level.apply(coarse.residual, coarse.correction);
        coarse.prolongation.multiply(coarse.correction, work, threads);
        Vectors.subtract(x, -1, work, 0, x.length);
        a.residual(b, x, work, threads);
        smooth(work, change);
        Vectors.subtract(x, -1, change, 0, x.length);
    }

    private void smooth(double[] b, double[] x) {
        Parallel.run(blocks.length, threads, () -> i -> blocks[i].solve(b, x));
    }
}
