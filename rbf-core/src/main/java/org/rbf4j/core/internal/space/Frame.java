package org.rbf4j.core.internal.space;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.Text.badInput;

import org.rbf4j.core.Axes;
import org.rbf4j.core.Operator;

/** {@link Axes} tied to an origin inside the data, so that map coordinates in the millions lose no digits. */
public final class Frame {
    /** Squares of distances must neither overflow nor vanish. */
    private static final double LARGEST = 1e100;

    private final boolean identity;
    private final double[][] matrix;
    private final double[] origin;

    public Frame(Axes axes, Cloud data) {
        identity = axes.equals(Axes.identity());
        matrix = axes.matrix(data.dimension());
        origin = data.point(0);
    }

    /** Returns the dimension after mapping. */
    public int dimension() {
        return matrix.length;
    }

    public void requireDimension(int dimension) {
        checkArgument(
                dimension == origin.length,
                "The queries are in %s-D but the data are in %s-D. Give points of the same dimension.",
                dimension,
                origin.length);
    }

    public Cloud map(Cloud cloud) {
        requireDimension(cloud.dimension());
        Cloud mapped = identity ? cloud : new Cloud(matrix.length, product(cloud), cloud.values());
        for (double x : mapped.coordinates()) {
            if (!(Math.abs(x) <= LARGEST)) {
                throw badInput("The coordinate %s is beyond the limit of 1e100. Use larger units.", x);
            }
        }
        return mapped;
    }

    private double[] product(Cloud cloud) {
        double[] mapped = new double[cloud.size() * matrix.length];
        for (int i = 0, at = 0; at < mapped.length; i++) {
            for (double[] row : matrix) {
                double sum = 0;
                for (int axis = 0; axis < row.length; axis++) {
                    sum += row[axis] * (cloud.coordinate(i, axis) - origin[axis]);
                }
                mapped[at++] = sum;
            }
        }
        return mapped;
    }

    /** Returns the derivative of a mapped coordinate along one of the data's axes. */
    public double slope(int mapped, int axis) {
        return matrix[mapped][axis];
    }

    /** Returns the {@linkplain Operator#coefficients coefficients} that an operator has in mapped coordinates. */
    public double[][] coefficients(Operator operator) {
        double[][] plain = operator.coefficients(origin.length);
        return identity ? plain : coefficients(matrix, plain);
    }

    /** Returns the coefficients in y = M x of an operator in x, by the chain rule. */
    public static double[][] coefficients(double[][] matrix, double[][] plain) {
        double[][] mapped = new double[matrix.length + 1][matrix.length + 1];
        for (int i = 0; i < mapped.length; i++) {
            for (int j = 0; j < mapped.length; j++) {
                for (int a = 0; a < plain.length; a++) {
                    for (int b = 0; b < plain.length; b++) {
                        mapped[i][j] += bordered(matrix, i, a) * plain[a][b] * bordered(matrix, j, b);
                    }
                }
            }
        }
        return mapped;
    }

    private static double bordered(double[][] matrix, int row, int column) {
        if (row == 0 || column == 0) {
            return row == column ? 1 : 0;
        }
        return matrix[row - 1][column - 1];
    }
}
