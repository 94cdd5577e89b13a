package org.rbf4j.core.internal.stencil;

import static com.google.common.base.Preconditions.checkArgument;

import org.rbf4j.core.Kernel;

/**
 * The derivatives of a kernel at one offset, for one thread. With u = epsilon (x - y) and S = phi'/r: D_a phi = epsilon
 * S u_a, and D_a D_b phi = epsilon² (S δ_ab + (phi'' - S) u_a u_b / r²). Operator weights and slopes both rest on this.
 */
public final class KernelDerivatives {
    private final Kernel kernel;

    /** The rows of one place come together, so the kernel is seldom asked anew. */
    private double square = Double.NaN;

    private double slope;
    private double excess;

    public KernelDerivatives(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Returns whether a kernel has the second derivative at the origin that is the variance of a slope. */
    public static boolean takesSlopes(Kernel kernel) {
        return Double.isFinite(kernel.slopeOverR(0));
    }

    public static void requireSmooth(Kernel kernel) {
        checkArgument(
                takesSlopes(kernel),
                "The kernel %s is too rough for slopes, since it has no second derivative at a site. "
                        + "Use a smoother one, such as %s.",
                kernel.name(),
                kernel.hasShape() ? "matern:2.5" : "polyharmonic:3");
    }

    /**
     * Returns (Σ c_a D_a + Σ c_ab D_a D_b) phi.
     *
     * @param squared r², which is u·u
     * @param linear Σ c_a u_a
     * @param trace Σ c_aa
     * @param quadratic Σ c_ab u_a u_b
     */
    public double of(double epsilon, double squared, double linear, double trace, double quadratic) {
        if (squared != square) {
            square = squared;
            slope = kernel.slopeOverR(Math.sqrt(square));
            excess = Double.NaN;
        }
        if (quadratic != 0 && Double.isNaN(excess)) {
            excess = kernel.curvature(Math.sqrt(square)) - slope;
        }
        double radial = quadratic == 0 || square == 0 ? 0 : excess * quadratic / square;
        return epsilon * (slope * linear + epsilon * (slope * trace + radial));
    }

    /**
     * Returns the kernel between a datum at x and one at y, of which at least one is a slope. Each has a direction,
     * which is zero for a value.
     */
    public double between(double epsilon, double[] x, double[] a, double[] y, double[] b) {
        double squared = 0;
        double alongA = 0;
        double alongB = 0;
        double ab = 0;
        double aa = 0;
        double bb = 0;
        for (int axis = 0; axis < x.length; axis++) {
            double u = epsilon * (x[axis] - y[axis]);
            squared += u * u;
            alongA += a[axis] * u;
            alongB += b[axis] * u;
            ab += a[axis] * b[axis];
            aa += a[axis] * a[axis];
            bb += b[axis] * b[axis];
        }
        // A derivative in y is minus that in x.
        return of(epsilon, squared, aa > 0 && bb > 0 ? 0 : alongA - alongB, -ab, -alongA * alongB);
    }
}
