package org.rbf4j.core.internal.space;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import org.rbf4j.core.Axes;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;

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

    public static void requireDimension(int queries, int data) {
        checkArgument(
                queries == data,
                "The queries are in %s-D but the data are in %s-D. Give points of the same dimension.",
                queries,
                data);
    }

    public Cloud map(Cloud cloud) {
        requireDimension(cloud.dimension(), origin.length);
        Cloud mapped =
                identity ? cloud : cloud.at(matrix.length, product(cloud)).withDirections(turned(cloud));
        requireInRange(mapped.coordinates());
        return mapped;
    }

    /** Maps one point into an array, and returns that. */
    public double[] map(double[] point, double[] mapped) {
        requireDimension(point.length, origin.length);
        if (identity) {
            System.arraycopy(point, 0, mapped, 0, point.length);
        } else {
            multiply(point, 0, mapped);
        }
        requireInRange(mapped);
        return mapped;
    }

    private static void requireInRange(double[] coordinates) {
        for (double x : coordinates) {
            if (!(Math.abs(x) <= LARGEST)) {
                throw badInput(
                        "The coordinate %s is not a number within the limit of 1e100. Correct it, or use larger units.",
                        x);
            }
        }
    }

    /** The slope along d is the slope along M d in mapped coordinates. */
    private double[] turned(Cloud cloud) {
        double[] turned = new double[cloud.hasSlopes() ? cloud.size() * matrix.length : 0];
        for (int i = 0; i * matrix.length < turned.length; i++) {
            double[] direction = Vectors.times(matrix, cloud.direction(i));
            if (cloud.isSlope(i) && Vectors.norm(direction) == 0) {
                throw badInput(
                        "The axes drop the direction of a slope at %s. Use axes that keep it, or leave that slope out.",
                        Point.of(cloud.point(i)));
            }
            System.arraycopy(direction, 0, turned, i * matrix.length, matrix.length);
        }
        return turned;
    }

    private double[] product(Cloud cloud) {
        double[] mapped = new double[cloud.size() * matrix.length];
        for (int i = 0; i < cloud.size(); i++) {
            multiply(cloud.coordinates(), i, mapped);
        }
        return mapped;
    }

    private void multiply(double[] coordinates, int index, double[] mapped) {
        for (int i = 0; i < matrix.length; i++) {
            double sum = 0;
            for (int axis = 0; axis < origin.length; axis++) {
                sum += matrix[i][axis] * (coordinates[index * origin.length + axis] - origin[axis]);
            }
            mapped[index * matrix.length + i] = sum;
        }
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
