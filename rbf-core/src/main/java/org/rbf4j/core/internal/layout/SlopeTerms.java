package org.rbf4j.core.internal.layout;

import java.util.Arrays;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.KernelDerivatives;

/** The terms of a patch whose nodes are slopes, for one thread. */
final class SlopeTerms {
    private final Cloud cloud;
    private final KernelDerivatives derivatives;
    private final double[][] units;
    private final Kernel kernel;
    private double[] slopes = {};
    private double[] along = {};

    SlopeTerms(Cloud cloud, Kernel kernel) {
        this.cloud = cloud;
        this.kernel = kernel;
        derivatives = new KernelDerivatives(kernel);
        units = Axes.identity().matrix(cloud.dimension());
    }

    /** Returns the directions of a patch's nodes by axis, and then a 1 for each node that is a value. */
    double[][] gather(int[] nodes) {
        double[][] gathered = new double[units.length + 1][nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            for (int axis = 0; axis < units.length; axis++) {
                gathered[axis][k] = cloud.directions()[nodes[k] * units.length + axis];
            }
            gathered[units.length][k] = cloud.isSlope(nodes[k]) ? 0 : 1;
        }
        return gathered;
    }

    /**
     * Turns the squares of the scaled distances from x into the basis functions: the kernel, or its derivative at the
     * node.
     */
    void values(Patch patch, double[] x, double[][] axes, double[][] gathered, double[] basis) {
        int size = patch.nodes().length;
        if (slopes.length < size) {
            slopes = new double[size];
            along = new double[size];
        }
        System.arraycopy(basis, 0, slopes, 0, size);
        kernel.slopesOfSquares(slopes, size);
        kernel.valuesOfSquares(basis, size);
        Arrays.fill(along, 0);
        for (int axis = 0; axis < x.length; axis++) {
            addAlong(x[axis], axes[axis], gathered[axis], size);
        }
        double square = patch.epsilon() * patch.epsilon();
        double[] isValue = gathered[x.length];
        for (int k = 0; k < size; k++) {
            basis[k] = basis[k] * isValue[k] + square * slopes[k] * along[k];
        }
    }

    private void addAlong(double x, double[] nodes, double[] directions, int size) {
        double[] sums = along;
        for (int k = 0; k < size; k++) {
            sums[k] += (nodes[k] - x) * directions[k];
        }
    }

    /** Adds their gradients to out[column][1 + axis]. */
    void addGradients(Patch patch, double[] x, double[][] out) {
        for (int k = 0; k < patch.nodes().length; k++) {
            int node = patch.nodes()[k];
            double[] point = cloud.point(node);
            double[] direction = cloud.direction(node);
            for (int axis = 0; cloud.isSlope(node) && axis < x.length; axis++) {
                double term = derivatives.between(patch.epsilon(), x, units[axis], point, direction);
                for (int column = 0; column < out.length; column++) {
                    out[column][1 + axis] += patch.coefficients()[column][k] * term;
                }
            }
        }
    }
}
