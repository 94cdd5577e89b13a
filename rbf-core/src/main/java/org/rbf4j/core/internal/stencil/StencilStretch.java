package org.rbf4j.core.internal.stencil;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Frame;

/** The coordinates y = origin + M (x - origin), in which one stencil is solved. */
final class StencilStretch {
    private final double[][] matrix;
    private final double[] origin;

    StencilStretch(double[][] matrix, double[] origin) {
        this.matrix = matrix;
        this.origin = origin.clone();
    }

    /** Moves one lane of coordinates, indexed by node, axis and lane. */
    void move(double[][][] coordinates, int lane) {
        for (double[][] node : coordinates) {
            double[] moved = apply(Systems.read(node, lane));
            for (int axis = 0; axis < node.length; axis++) {
                node[axis][lane] = moved[axis];
            }
        }
    }

    /** Returns the coefficients in y of an operator in x. */
    double[][] convert(double[][] operator) {
        return Frame.coefficients(matrix, operator);
    }

    double[] apply(double[] x) {
        return Vectors.plus(origin, 1, Vectors.times(matrix, Vectors.plus(x, -1, origin)));
    }

    /** Turns derivatives in y, which stand in parts[1 + axis], into those in x. */
    void pullBack(double[][] parts) {
        double[][] inY = Stream.of(parts).skip(1).map(double[]::clone).toArray(double[][]::new);
        for (int axis = 0; axis < inY.length; axis++) {
            Arrays.fill(parts[1 + axis], 0);
            for (int row = 0; row < inY.length; row++) {
                Vectors.subtract(parts[1 + axis], -matrix[row][axis], inY[row], 0, inY[row].length);
            }
        }
    }
}
