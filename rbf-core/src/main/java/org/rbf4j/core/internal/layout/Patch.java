package org.rbf4j.core.internal.layout;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.core.internal.stencil.Tail;

/**
 * One solved stencil: a sum of kernels on its nodes, plus a polynomial in coordinates centred and scaled to it.
 *
 * @param nodes positions in the tree of the sites
 * @param coefficients for each column, those of the kernels and then of the monomials
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Patch(int[] nodes, double epsilon, double[] centre, double radius, double[][] coefficients) {

    /** Returns a patch for each lane of a batch. */
    static Patch[] of(Solved batch, IntFunction<int[]> nodes) {
        StencilBatch stencils = batch.stencils();
        int size = stencils.nodes();
        int terms = batch.systems().tail().size();
        Patch[] patches = new Patch[batch.count()];
        for (int lane = 0; lane < patches.length; lane++) {
            patches[lane] = new Patch(
                    nodes.apply(lane),
                    batch.epsilon(lane),
                    stencils.centre(lane),
                    stencils.get(lane).radius(),
                    new double[stencils.columns()][size + terms]);
        }
        for (int column = 0; column < stencils.columns(); column++) {
            double[][] kernels = batch.systems().coefficients(column);
            double[][] monomials = batch.systems().tailCoefficients();
            for (int lane = 0; lane < patches.length; lane++) {
                double[] target = patches[lane].coefficients[column];
                for (int k = 0; k < target.length; k++) {
                    target[k] = k < size ? kernels[k][lane] * stencils.scale(k, lane) : monomials[k - size][lane];
                }
            }
        }
        return patches;
    }

    /** Evaluates patches of one size, and owns the scratch space for it. */
    static final class Reader {
        private static final int RECENT = 12;

        private final int[][] recent = new int[RECENT][];
        private final double[][][] gathered = new double[RECENT][0][];
        private final double[][][] directions = new double[RECENT][0][];
        private int oldest;
        private final Cloud cloud;
        private final Kernel kernel;
        private final Tail tail;
        private final double[] basis;
        private final double[] scaled;
        private final double[] monomials;
        private final @Nullable SlopeTerms slopes;

        Reader(Cloud cloud, Kernel kernel, Tail tail, int size) {
            this.cloud = cloud;
            this.kernel = kernel;
            this.tail = tail;
            basis = new double[size + tail.size()];
            scaled = new double[cloud.dimension()];
            monomials = new double[tail.size()];
            slopes = cloud.hasSlopes() ? new SlopeTerms(cloud, kernel) : null;
        }

        /** Writes out[column][part], with parts as in {@link Evaluator}. */
        void evaluate(Patch patch, double[] x, double[][] out) {
            int size = patch.nodes.length;

            int slot = gather(patch);
            double[][] axes = gathered[slot];
            Arrays.fill(basis, 0);
            for (int axis = 0; axis < axes.length; axis++) {
                Vectors.addSquaredOffsets(basis, axes[axis], x[axis], patch.epsilon);
            }
            if (slopes == null) {
                kernel.valuesOfSquares(basis, size);
            } else {
                slopes.values(patch, x, axes, directions[slot], basis);
            }
            for (int axis = 0; axis < x.length; axis++) {
                scaled[axis] = (x[axis] - patch.centre[axis]) / patch.radius;
            }
            tail.evaluate(scaled, monomials);
            System.arraycopy(monomials, 0, basis, size, monomials.length);
            for (int column = 0; column < out.length; column++) {
                out[column][0] = Vectors.dot(patch.coefficients[column], basis, 0, basis.length);
            }
            if (out[0].length > 1) {
                differentiate(patch, x, out);
            }
        }

        /** Queries come in an order that keeps to a few patches at a time, so their nodes are gathered once. */
        private int gather(Patch patch) {
            for (int slot = 0; slot < RECENT; slot++) {
                if (recent[slot] == patch.nodes) {
                    return slot;
                }
            }
            oldest = (oldest + 1) % RECENT;
            recent[oldest] = patch.nodes;
            if (gathered[oldest].length == 0) {
                gathered[oldest] = new double[scaled.length][basis.length];
            }
            for (int axis = 0; axis < scaled.length; axis++) {
                for (int k = 0; k < patch.nodes.length; k++) {
                    gathered[oldest][axis][k] = cloud.coordinate(patch.nodes[k], axis);
                }
            }
            if (slopes != null) {
                directions[oldest] = slopes.gather(patch.nodes);
            }
            return oldest;
        }

        private void differentiate(Patch patch, double[] x, double[][] out) {
            int size = patch.nodes.length;
            for (int k = 0; k < size; k++) {
                double r = patch.epsilon * Math.sqrt(cloud.squaredDistance(patch.nodes[k], x));
                basis[k] = r == 0 || cloud.isSlope(patch.nodes[k])
                        ? 0
                        : patch.epsilon * patch.epsilon * kernel.slopeOverR(r);
            }
            for (int column = 0; column < out.length; column++) {
                double[] coefficients = patch.coefficients[column];
                for (int axis = 0; axis < x.length; axis++) {
                    double sum = 0;
                    for (int k = 0; k < size; k++) {
                        sum += coefficients[k] * basis[k] * (x[axis] - cloud.coordinate(patch.nodes[k], axis));
                    }
                    for (int k = 0; k < monomials.length; k++) {
                        sum += coefficients[size + k] * tail.derivative(k, axis, monomials) / patch.radius;
                    }
                    out[column][1 + axis] = sum;
                }
            }
            if (slopes != null) {
                slopes.addGradients(patch, x, out);
            }
        }
    }
}
