package org.rbf4j.core.internal.stencil;

import java.util.Arrays;
import org.rbf4j.core.internal.Memory;
import java.util.function.Supplier;
import static org.rbf4j.core.internal.Text.badInput;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** Solves the trailing block of a symmetric matrix that is indefinite, by nature or through rounding. */
final class PivotedBlock {
    /** The share of the right-hand side that a solution may leave unexplained. */
    private static final double TOLERANCE = 1e-4;

    private final R064Store matrix;
    private final LU<Double> lu;
    private final int first;
    private final Supplier<String> complaint;

    PivotedBlock(double[][] rows, int first, Supplier<String> complaint) {
        this.first = first;
        this.complaint = complaint;
        int size = rows.length - first;
        Memory.require(20.0 * size * size, "Pivoting in a dense system of " + rows.length + " points", "Use a larger epsilon or the blended layout");
        matrix = R064Store.FACTORY.make(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.set(i, j, rows[first + i][first + j]);
                matrix.set(j, i, rows[first + i][first + j]);
            }
        }
        lu = LU.R064.make(matrix);
        lu.decompose(matrix);
    }

    /** Solves in place. ojAlgo does not say when a matrix is singular, so the residual is held against a given size. */
    void solve(double[] x, double size) {
        R064Store right = R064Store.FACTORY.column(Arrays.copyOfRange(x, first, x.length));
        MatrixStore<Double> solution = lu.getSolution(right);
        double[] image = matrix.multiply(solution).toRawCopy1D();
        for (int i = 0; i < image.length; i++) {
            if (!(Math.abs(image[i] - x[first + i]) <= TOLERANCE * size)) {
                throw badInput("%s. Use a larger epsilon, the conditioned selector or some smoothing.", complaint.get());
            }
            x[first + i] = solution.doubleValue(i);
        }
    }
}
