package org.rbf4j.pde.internal.weak;

import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.mesh.Cells;

/** The coefficients at one point. A {@link Medium} fills them. For one thread. */
final class Local {
    /** If it depends on the direction, this is the geometric mean. */
    double conductivity;

    /** The conductivity by rows, or null if it is the same in all directions. */
    double @Nullable [][] tensor;

    /** At the usual level of u. */
    double capacity;

    /** The capacity at the u that was read, over that. */
    double storing;

    double reaction;

    /** The velocity times the capacity. */
    final double[] flow = new double[3];

    /** Returns a . k b. */
    double conduct(double[] a, double[] b) {
        if (tensor == null) {
            return conductivity * Vectors.dot(a, b);
        }
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += a[axis] * Vectors.dot(tensor[axis], b);
        }
        return sum;
    }

    /** Returns one entry of k a. */
    double conduct(int axis, double[] a) {
        return tensor == null ? conductivity * a[axis] : Vectors.dot(tensor[axis], a);
    }

    /** Takes a tensor, if it can be a conductivity. */
    void setTensor(double[][] rows, Point point) {
        int size = point.dimension();
        boolean sound = rows.length == size && Stream.of(rows).allMatch(row -> row.length == size);
        for (int i = 0; sound && i < size; i++) {
            for (int j = 0; j < i; j++) {
                sound &= Math.abs(rows[i][j] - rows[j][i]) <= 1e-9 * (rows[i][i] + rows[j][j]);
            }
        }
        // Sylvester's criterion
        double determinant = sound ? Cells.cofactors(rows, new double[size][size], 0) : 0;
        if (!(determinant > 0
                && Double.isFinite(determinant)
                && rows[0][0] > 0
                && (size < 3 || rows[0][0] * rows[1][1] > rows[0][1] * rows[1][0]))) {
            throw badInput(
                    "The conductivity at %s is %s. It must be a symmetric positive definite matrix with %d rows.",
                    point, Arrays.deepToString(rows), size);
        }
        tensor = rows;
        conductivity = Math.pow(determinant, 1.0 / size);
    }
}
