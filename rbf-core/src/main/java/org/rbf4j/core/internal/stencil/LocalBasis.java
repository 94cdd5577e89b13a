package org.rbf4j.core.internal.stencil;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Cloud;

/**
 * The kernels and monomials of one solved stencil, as functions of place. With their coefficients it is an interpolant,
 * and their integrals are the right-hand side from which {@link Solved#solve} makes weights. For one thread.
 */
public final class LocalBasis {
    private final Kernel kernel;
    private final Tail tail;
    private final int size;
    private final double[][] nodes;
    private final double[] scaled;
    private final double[] monomials;
    private final double[] slopes;

    /** By axis, each monomial's derivative is its exponent times a lower monomial. */
    private final double[][] exponents;

    private final int[][] lowered;
    private Placement placement = new Placement(1, new double[0], 1, null);

    /**
     * After {@link #evaluate}: the values of the kernels and then the monomials, and their derivative along each axis.
     */
    public final double[][] parts;

    /** Where a stencil's basis lies, beyond its nodes. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Placement(
            double epsilon,
            double[] centre,
            double radius,
            @Nullable StencilStretch stretch) {}

    public LocalBasis(Rbf method, int dimension, int size) {
        kernel = Basis.of(method).positiveKernel();
        tail = Tail.of(dimension, method.degree());
        this.size = size;
        nodes = new double[dimension][size];
        scaled = new double[dimension];
        monomials = new double[tail.size()];
        slopes = new double[size];
        exponents = new double[dimension][tail.size()];
        lowered = new int[dimension][tail.size()];
        for (int axis = 0; axis < dimension; axis++) {
            for (int k = 0; k < tail.size(); k++) {
                exponents[axis][k] = tail.exponent(k, axis);
                lowered[axis][k] = Math.max(0, tail.lowered(k, axis));
            }
        }
        parts = new double[1 + dimension][size + tail.size()];
    }

    public int length() {
        return parts[0].length;
    }

    public void load(Cloud cloud, int[] indices, Placement placement) {
        this.placement = placement;
        for (int k = 0; k < size; k++) {
            double[] point = cloud.read(indices[k], scaled);
            point = placement.stretch == null ? point : placement.stretch.apply(point);
            for (int axis = 0; axis < nodes.length; axis++) {
                nodes[axis][k] = point[axis];
            }
        }
    }

    public void evaluate(double[] point, boolean values, boolean gradients) {
        double[] x = placement.stretch == null ? point : placement.stretch.apply(point);
        double squaredEpsilon = placement.epsilon * placement.epsilon;
        double[] squares = parts[0];
        Arrays.fill(squares, 0);
        for (int axis = 0; axis < x.length; axis++) {
            addOffsets(x[axis], nodes[axis], squaredEpsilon, parts[1 + axis], squares);
            scaled[axis] = (x[axis] - placement.centre[axis]) / placement.radius;
        }
        tail.evaluate(scaled, monomials);
        if (gradients) {
            differentiate(squaredEpsilon);
        }
        if (values) {
            kernel.valuesOfSquares(squares, size);
            System.arraycopy(monomials, 0, squares, size, monomials.length);
        }
    }

    private static void addOffsets(double x, double[] nodes, double factor, double[] offsets, double[] squares) {
        for (int k = 0; k < nodes.length; k++) {
            offsets[k] = x - nodes[k];
            squares[k] += factor * offsets[k] * offsets[k];
        }
    }

    private void differentiate(double squaredEpsilon) {
        double[] squares = parts[0];
        System.arraycopy(squares, 0, slopes, 0, size);
        kernel.slopesOfSquares(slopes, size);
        for (int k = 0; k < size; k++) {
            slopes[k] = squares[k] == 0 ? 0 : squaredEpsilon * slopes[k];
        }
        for (int axis = 0; axis < nodes.length; axis++) {
            Lanes.multiply(parts[1 + axis], parts[1 + axis], slopes, size);
            double[] part = parts[1 + axis];
            double[] factors = exponents[axis];
            int[] sources = lowered[axis];
            double scale = 1 / placement.radius;
            for (int k = 0; k < sources.length; k++) {
                part[size + k] = scale * factors[k] * monomials[sources[k]];
            }
        }
        if (placement.stretch != null) {
            placement.stretch.pullBack(parts);
        }
    }
}
