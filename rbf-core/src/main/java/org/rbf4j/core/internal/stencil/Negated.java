package org.rbf4j.core.internal.stencil;

import org.rbf4j.core.Kernel;

/** A kernel with its sign turned, which changes neither its interpolants nor its condition numbers. */
public record Negated(Kernel kernel) implements Kernel {
    /** Returns the kernel with the sign that Cholesky's method needs on the null space of a tail of this degree. */
    public static Kernel ifNegative(Kernel kernel, int degree) {
        return roughness(kernel, Math.min(degree, Math.max(kernel.minimumDegree(), 2)) + 1, 0.5) < 0
                ? new Negated(kernel)
                : kernel;
    }

    /**
     * Returns the kernel's quadratic form on a finite difference of some order and step. Such a difference annihilates
     * polynomials of lower degree, and its form is the central difference of twice the order.
     */
    public static double roughness(Kernel kernel, int order, double step) {
        double form = 0;
        double binomial = order % 2 == 0 ? 1 : -1;
        for (int k = 0; k <= 2 * order; k++) {
            form += binomial * kernel.value(Math.abs(k - order) * step);
            binomial *= (k - 2.0 * order) / (k + 1);
        }
        return form;
    }

    @Override
    public double value(double r) {
        return -kernel.value(r);
    }

    @Override
    public double slopeOverR(double r) {
        return -kernel.slopeOverR(r);
    }

    @Override
    public double curvature(double r) {
        return -kernel.curvature(r);
    }

    @Override
    public String name() {
        return kernel.name();
    }
}
