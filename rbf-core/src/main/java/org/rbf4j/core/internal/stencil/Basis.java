package org.rbf4j.core.internal.stencil;

import org.rbf4j.core.Kernel;
import org.rbf4j.core.Rbf;

/**
 * What fixes the matrix of a stencil, apart from its nodes and epsilon.
 *
 * @param degree the degree of the tail, or -1 for none
 * @param smoothing the number added to the diagonal of the kernel matrix
 * @param slopeSmoothing the same for a slope along a unit vector
 */
public record Basis(Kernel kernel, int degree, double smoothing, double slopeSmoothing) {
    public Basis(Kernel kernel, int degree, double smoothing) {
        this(kernel, degree, smoothing, smoothing);
    }

    public static Basis of(Rbf method) {
        return new Basis(method.kernel(), method.degree(), method.smoothing(), method.slopeSmoothing());
    }

    /** Returns the basis that defines the condition number: the constant tail, or more if the kernel needs it. */
    public static Basis bordered(Kernel kernel, double smoothing) {
        return new Basis(kernel, Math.max(0, kernel.minimumDegree()), smoothing);
    }

    /** Returns the kernel with the sign in which the solvers use it. */
    public Kernel positiveKernel() {
        return Negated.ifNegative(kernel, degree);
    }

    /** Returns the same with the tail that defines the condition number. */
    public Basis bordered() {
        return new Basis(kernel, bordered(kernel, 0).degree, smoothing, slopeSmoothing);
    }

    /** Returns the same with the kernel in its positive sign. */
    public Basis positive() {
        return new Basis(positiveKernel(), degree, smoothing, slopeSmoothing);
    }

    /** Returns the noise of a datum whose direction has this squared length, which is zero for a value. */
    public double smoothing(double squaredStep) {
        return squaredStep == 0 ? smoothing : slopeSmoothing * squaredStep;
    }
}
