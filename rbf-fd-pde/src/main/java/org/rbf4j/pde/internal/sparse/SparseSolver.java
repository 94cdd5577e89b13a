package org.rbf4j.pde.internal.sparse;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.format;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Progress;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.algebra.Gmres;
import org.rbf4j.core.internal.algebra.LinearOperator;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.pde.internal.PdeNotices;

/**
 * Solves large unsymmetric systems by {@link Gmres}. ojAlgo has QMR for them, but no multigrid or incomplete LU to
 * precondition it.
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

    private static final double ROUGH_GAIN = 3e-3;

    /** Up to this factor, an old multigrid costs fewer iterations than a new one would cost to make. */
    private static final double DRIFT = 2;

    private final SparseMatrix matrix;
    private final double[] scales;
    private final int threads;
    private final double norm;
    private final double[] residual;
    private final Multigrid multigrid;

    /** That of the matrix for which the multigrid was made. */
    private final double[] diagonal;

    private Gmres gmres;
    private int fallbacks;
    private int mostFallbacks = FILLS.size();
    private long iterations;

    /** Takes a matrix whose rows are scaled already, and that guides itself. */
    public SparseSolver(SparseMatrix matrix, int threads) {
        this(
                matrix,
                new Multigrid(matrix, threads),
                DoubleStream.generate(() -> 1).limit(matrix.rows()).toArray(),
                matrix.diagonal(),
                threads);
    }

    /** Takes over a matrix. Multigrid works on the guide, a simpler likeness that also gives its rows' sizes. */
    public SparseSolver(SparseMatrix matrix, SparseMatrix guide, int threads) {
        this(
                matrix,
                new Multigrid(guide, threads),
                IntStream.range(0, matrix.rows())
                        .mapToDouble(row -> 1 / guide.largest(row))
                        .toArray(),
                matrix.diagonal(),
                threads);
    }

    /**
     * Takes over a matrix, and the multigrid of an earlier solver if no diagonal entry has drifted far from its own.
     */
    public static SparseSolver after(
            @Nullable SparseSolver earlier, SparseMatrix matrix, Supplier<SparseMatrix> guide, int threads) {
        double[] now = matrix.diagonal();
        return earlier != null
                        && earlier.fallbacks == 0
                        && IntStream.range(0, now.length)
                                .mapToDouble(row -> now[row] / earlier.diagonal[row])
                                .allMatch(ratio -> ratio < DRIFT && ratio > 1 / DRIFT)
                ? new SparseSolver(matrix, earlier.multigrid, earlier.scales, earlier.diagonal, threads)
                : new SparseSolver(matrix, guide.get(), threads);
    }

    private SparseSolver(SparseMatrix matrix, Multigrid multigrid, double[] scales, double[] diagonal, int threads) {
        this.matrix = matrix;
        this.multigrid = multigrid;
        this.scales = scales;
        this.diagonal = diagonal;
        this.threads = threads;
        for (int row = 0; row < scales.length; row++) {
            matrix.scaleRow(row, scales[row]);
        }
        norm = 2 * Vectors.norm(matrix.entries) / Math.sqrt(matrix.rows());
        residual = new double[matrix.rows()];
        double[] unscaled = new double[matrix.rows()];
        gmres = gmres((b, x) -> {
            Arrays.setAll(unscaled, row -> b[row] / scales[row]);
            multigrid.apply(unscaled, x);
        });
    }

    /** Returns a residual in the units of the unknowns. */
    public double[] scaled(double[] b) {
        double[] scaled = new double[b.length];
        Arrays.setAll(scaled, row -> scales[row] * b[row]);
        return scaled;
    }

    /** Improves x by a few digits, which is all that an estimate of an error needs. The steps are not counted. */
    public void improve(double[] b, double[] x) {
        matrix.residual(scaled(b), x, residual, threads);
        double size = Vectors.norm(residual);
        if (size > 0) {
            gmres.cycle(residual, x, ROUGH_GAIN * size, estimate -> {});
        }
    }

    /** Improves x until A x = b to rounding, and returns the relative residual. Failure is refused as bad input. */
    public double solve(double[] b, double[] x, Progress progress) {
        return solve(b, x, TOLERANCE, progress);
    }

    /** Does so to a relative residual of at most 1e-5. */
    public double solve(double[] b, double[] x, double tolerance, Progress progress) {
        double[] right = scaled(b);
        double size = Statistics.rms(right);
        checkArgument(Double.isFinite(size), "The right-hand side overflows. Use other units.");
        if (size == 0) {
            Arrays.fill(x, 0);
            return 0;
        }
        // Scaling by a power of two is exact, and keeps squares of tiny or huge data in range.
        int exponent = Math.getExponent(size);

        Vectors.scale(right, Math.scalb(1.0, -exponent), 0, x.length);
        Vectors.scale(x, Math.scalb(1.0, -exponent), 0, x.length);
        double reached = iterate(right, x, tolerance, progress);
        while (Double.isNaN(reached)) {
            fallBack();
            Arrays.fill(x, 0);
            reached = iterate(right, x, tolerance, progress);
        }
        Vectors.scale(x, Math.scalb(1.0, exponent), 0, x.length);
        return reached;
    }

    /** Returns the relative residual, or NaN if the iteration stalls. */
    private double iterate(double[] b, double[] x, double tolerance, Progress progress) {
        double size = Vectors.norm(b);
        double last = Double.POSITIVE_INFINITY;
        while (true) {
            matrix.residual(b, x, residual, threads);
            double now = Vectors.norm(residual);
            double target = tolerance * size + ROUNDING * norm * Vectors.norm(x);
            boolean stalled = !(now < last / 10);
            if (now <= target || stalled) {
                return now <= 100 * target && now <= HOPELESS * size ? now / size : Double.NaN;
            }
            last = now;
            iterations += gmres.cycle(
                    residual,
                    x,
                    Math.max(target / 2, MOST_GAIN * now),
                    estimate -> progress.update(
                            "solving",
                            (long) Math.max(0, Math.min(100, 100 * Math.log(estimate / size) / Math.log(tolerance))),
                            100));
        }
    }

    /** A Laplacian takes some twenty steps, but waves need one for each mode that multigrid gets wrong. */
    private Gmres gmres(LinearOperator preconditioner) {
        int restart = Math.max(40, Math.min(300, 60_000_000 / matrix.rows()));
        return new Gmres(matrix.rows(), restart, (x, y) -> matrix.multiply(x, y, threads), preconditioner);
    }

    private void fallBack() {
        if (fallbacks == mostFallbacks
                || !Memory.fits(
                        matrix.rows() * (2000 + 40.0 * FILLS.get(fallbacks).most()))) {
            throw new SingularSystemException(format(
                    "The linear solver did not converge in %d iterations, so the system is singular or "
                            + "nearly so. Check that the problem has one solution, and that the nodes are even and "
                            + "fine enough for it.",
                    iterations));
        }
        gmres = gmres(new Block(matrix, 0, matrix.rows(), FILLS.get(fallbacks++))::solve);
    }

    /** Returns the steps taken in all solves so far. */
    public long iterations() {
        return iterations;
    }

    public List<Notice> notices() {
        return fallbacks == 0 ? List.of() : List.of(PdeNotices.MULTIGRID_STALLED.with());
    }

    /** Has a stall of multigrid be a failure at once. */
    public void forgoFallbacks() {
        mostFallbacks = 0;
    }
}
