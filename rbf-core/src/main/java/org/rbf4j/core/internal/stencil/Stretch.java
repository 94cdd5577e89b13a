package org.rbf4j.core.internal.stencil;

import org.rbf4j.core.internal.Vectors;

/** The coordinates y = origin + M (x - origin), in which one stencil is solved. */
final class Stretch {
    private final double[][] matrix;
    private final double[] origin;

    Stretch(double[][] matrix, double[] origin) {
        this.matrix = matrix;
        this.origin = origin.clone();
    }

    /** Moves one lane of coordinates, indexed by node, axis and lane. */
    void move(double[][][] coordinates, int lane) {
        for (double[][] node : coordinates) {
            double[] offset = Vectors.times(matrix, Vectors.plus(Systems.read(node, lane), -1, origin));
            for (int axis = 0; axis < node.length; axis++) {
                node[axis][lane] = origin[axis] + offset[axis];
            }
        }
    }

    /** Returns the coefficients in y of an operator in x, by the chain rule: M c for slopes, M C M' for curvatures. */
    double[][] convert(double[][] operator) {
        double[][] converted = new double[operator.length][operator.length];
        for (int i = 0; i < operator.length; i++) {
            for (int j = 0; j < operator.length; j++) {
                for (int a = 0; a < operator.length; a++) {
                    for (int b = 0; b < operator.length; b++) {
                        converted[i][j] += entry(i, a) * operator[a][b] * entry(j, b);
                    }
                }
            }
        }
        return converted;
    }

    /** Returns an entry of M with a first row and column added, which leave the value as it is. */
    private double entry(int row, int column) {
        return row > 0 && column > 0 ? matrix[row - 1][column - 1] : row == column ? 1 : 0;
    }
}
