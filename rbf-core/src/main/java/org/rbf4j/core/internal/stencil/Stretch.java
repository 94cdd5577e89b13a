package org.rbf4j.core.internal.stencil;

import org.rbf4j.core.internal.Vectors;
import org.rbf4j.core.internal.space.Frame;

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

    /** Returns the coefficients in y of an operator in x. */
    double[][] convert(double[][] operator) {
        return Frame.coefficients(matrix, operator);
    }
}
