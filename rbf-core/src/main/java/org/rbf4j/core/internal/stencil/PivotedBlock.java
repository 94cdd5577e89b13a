package org.rbf4j.core.internal.stencil;

import static org.rbf4j.core.internal.support.Text.format;

import java.util.Arrays;
import java.util.function.Supplier;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Memory;

/** Solves the trailing block of a symmetric matrix that is indefinite, by nature or through rounding. */
final class PivotedBlock {
    /** The share of the right-hand side that a solution may leave unexplained. */
    private static final double TOLERANCE = 1e-4;

    private final double[][] matrix;
    private final PivotedLu system;
    private final int first;
    private final Supplier<String> complaint;

    PivotedBlock(double[][] rows, int first, int threads, Supplier<String> complaint) {
        this.first = first;
        this.complaint = complaint;
        int size = rows.length - first;
        Memory.require(
                28.0 * size * size,
                "Pivoting in a dense system of " + rows.length + " points",
                "Use a larger epsilon or the blended layout");
        matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = rows[first + Math.max(i, j)][first + Math.min(i, j)];
            }
        }
        system = new PivotedLu(matrix, threads);
    }

    /** Solves in place, and holds the residual against a given size. */
    void solve(double[] x, double size) {
        double[] solution = system.solve(Arrays.copyOfRange(x, first, x.length));
        for (int i = 0; i < solution.length; i++) {
            if (!(Math.abs(Vectors.dot(matrix[i], solution) - x[first + i]) <= TOLERANCE * size)) {
                throw new SingularSystemException(format(
                        "%s. Use a larger epsilon, the conditioned selector or some smoothing.", complaint.get()));
            }
            x[first + i] = solution[i];
        }
    }
}
