package org.rbf4j.pde.internal.sparse;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.format;

import java.util.Arrays;
import java.util.List;
import org.rbf4j.core.Progress;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.Statistics;
import org.rbf4j.core.internal.Vectors;
import org.rbf4j.core.internal.support.Memory;

/**
 * Solves large unsymmetric systems by GMRES, written here because ojAlgo has no Krylov method for them.
 *
 * <p>Multigrid preconditions first, since its iterations barely grow with the size. It assumes a matrix like a
 * Laplacian's. If it stalls, as it does for strong advection or waves, incomplete LU with ever more fill takes over.
 * Rows should have like sizes, and neighbours in space should be near in number.
 */
public final class SparseSolver {
    /** The relative residual aimed for, unless the rounding in A x is larger. */
    private static final double TOLERANCE = 1e-13;

    private static final double ROUNDING = 4e-16;
    /** A residual that rounding alone keeps above this shows a matrix that is all but singular. */
    private static final double HOPELESS = 1e-4;
    /** One cycle cannot gain more than this before rounding spoils its estimate of the residual. */
    private static final double MOST_GAIN = 1e-10;

    private static final List<IncompleteLu.Fill> FILLS =
            List.of(new IncompleteLu.Fill(1e-4, 80), new IncompleteLu.Fill(1e-7, 500));

    private final SparseMatrix matrix;
    private final int threads;
    private final double norm;
    private final double[] residual;
    private Gmres gmres;
    private int fallbacks;
    private long iterations;

    /** Builds the preconditioner, which then serves this matrix and any close to it. */
    public SparseSolver(SparseMatrix matrix, int threads) {
        this.matrix = matrix;
        this.threads = threads;
        norm = 2 * Vectors.norm(matrix.entries) / Math.sqrt(matrix.rows());
        residual = new double[matrix.rows()];
        gmres = new Gmres(matrix.rows(), restart(), new Multigrid(matrix, threads), threads);
    }

    /** Improves x until A x = b to rounding, and returns the relative residual. Failure is refused as bad input. */
    public double solve(SparseMatrix a, double[] b, double[] x, Progress progress) {
        double size = Statistics.rms(b);
        checkArgument(Double.isFinite(size), "The right-hand side overflows. Use other units.");
        if (size == 0) {
            Arrays.fill(x, 0);
            return 0;
        }
        // Scaling by a power of two is exact, and keeps squares of tiny or huge data in range.
        int exponent = Math.getExponent(size);
        double[] right = b.clone();
        Vectors.scale(right, Math.scalb(1.0, -exponent), 0, x.length);
        Vectors.scale(x, Math.scalb(1.0, -exponent), 0, x.length);
        double reached = iterate(a, right, x, progress);
        while (Double.isNaN(reached)) {
            fallBack();
            Arrays.fill(x, 0);
            reached = iterate(a, right, x, progress);
        }
        Vectors.scale(x, Math.scalb(1.0, exponent), 0, x.length);
        return reached;
    }

    /** Returns the relative residual, or NaN if the iteration stalls. */
    private double iterate(SparseMatrix a, double[] b, double[] x, Progress progress) {
        double size = Vectors.norm(b);
        double last = Double.POSITIVE_INFINITY;
        while (true) {
            a.residual(b, x, residual, threads);
            double now = Vectors.norm(residual);
            double target = TOLERANCE * size + ROUNDING * norm * Vectors.norm(x);
            boolean stalled = !(now < last / 10);
            if (now <= target || stalled) {
                return now <= 100 * target && now <= HOPELESS * size ? now / size : Double.NaN;
            }
            last = now;
            iterations += gmres.cycle(
                    a,
                    residual,
                    x,
                    Math.max(target / 2, MOST_GAIN * now),
                    estimate -> progress.update(
                            "solving",
                            (long) Math.max(0, Math.min(100, 100 * Math.log(estimate / size) / Math.log(TOLERANCE))),
                            100));
        }
    }

    /** A Laplacian takes some twenty steps, but waves need one for each mode that multigrid gets wrong. */
    private int restart() {
        return Math.max(40, Math.min(300, 60_000_000 / matrix.rows()));
    }

    private void fallBack() {
        if (fallbacks == FILLS.size()
                || !Memory.fits(
                        matrix.rows() * (2000 + 40.0 * FILLS.get(fallbacks).most()))) {
            throw new SingularSystemException(format(
                    "The linear solver did not converge in %d iterations, so the system is singular or "
                            + "nearly so. Check that the problem has one solution, and that the nodes are even and "
                            + "fine enough for it.",
                    iterations));
        }
        gmres = new Gmres(
                matrix.rows(), restart(), new Block(matrix, 0, matrix.rows(), FILLS.get(fallbacks++))::solve, threads);
    }

    /** Returns the steps taken in all solves so far. */
    public long iterations() {
        return iterations;
    }

    public List<String> notes() {
        return fallbacks == 0
                ? List.of()
                : List.of("Multigrid stalled on this system, so the slower incomplete LU with fill preconditioned it.");
    }
}
