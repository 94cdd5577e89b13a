package org.rbf4j.core.internal.stencil;

import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.work.Parallel;

/** The kernel matrix of one stencil, by rows. */
final class KernelMatrix {
    private KernelMatrix() {}

    /** Takes the nodes by axis, and returns the lower triangle, of which row i holds entries 0 to i. */
    static double[][] of(Kernel kernel, double epsilon, double[][] axes) {
        double[][] rows = new double[axes[0].length][];
        for (int i = 0; i < rows.length; i++) {
            Parallel.checkpoint();
            rows[i] = new double[i + 1];
            for (double[] axis : axes) {
                Vectors.addSquaredOffsets(rows[i], axis, axis[i], epsilon);
            }
            kernel.valuesOfSquares(rows[i], i + 1);
        }
        return rows;
    }

    /** Does the same for nodes that may be slopes. */
    static double[][] of(Kernel kernel, double epsilon, Cloud nodes) {
        double[][] rows = of(kernel, epsilon, nodes.byAxis());
        if (!nodes.hasSlopes()) {
            return rows;
        }
        KernelDerivatives derivatives = new KernelDerivatives(kernel);
        double[][] points = new double[rows.length][];
        double[][] directions = new double[rows.length][];
        boolean[] slopes = new boolean[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Parallel.checkpoint();
            points[i] = nodes.point(i);
            directions[i] = nodes.direction(i);
            slopes[i] = nodes.isSlope(i);
            for (int j = 0; j <= i; j++) {
                if (slopes[i] || slopes[j]) {
                    rows[i][j] = derivatives.between(epsilon, points[i], directions[i], points[j], directions[j]);
                }
            }
        }
        return rows;
    }
}
