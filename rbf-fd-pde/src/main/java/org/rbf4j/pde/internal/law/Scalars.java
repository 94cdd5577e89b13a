package org.rbf4j.pde.internal.law;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Slopes and roots of a function of one number. */
public final class Scalars {
    private static final double STEP = 1e-6;
    private static final int MOST_DOUBLINGS = 60;
    private static final int MOST_VALUES = 10_000;

    private Scalars() {}

    /**
     * Returns the slope by a difference, which is one-sided where the function ends. Takes the size of a real change.
     */
    public static double slope(DoubleUnaryOperator function, double u, double span) {
        double step = STEP * Math.max(span, Math.abs(u) / 100);
        double above = function.applyAsDouble(u + step);
        double below = function.applyAsDouble(u - step);
        if (Double.isFinite(above - below)) {
            return (above - below) / (2 * step);
        }
        double slope =
                (Double.isFinite(above) ? above - function.applyAsDouble(u) : function.applyAsDouble(u) - below) / step;
        return Double.isFinite(slope) ? slope : 0;
    }

    /**
     * Returns where a function is zero, or NaN if no change of sign is found. It is sought from a start in strides that
     * double, the first of which is given.
     */
    public static double root(DoubleUnaryOperator function, double start, double stride) {
        double near = start;
        double atNear = function.applyAsDouble(near);
        for (int doubling = 0; doubling < MOST_DOUBLINGS && atNear != 0 && Double.isFinite(atNear); doubling++) {
            double far = start + Math.scalb(stride, doubling);
            double atFar = function.applyAsDouble(far);
            if (Math.signum(atFar) == -Math.signum(atNear)) {
                // The solver refuses a bracket with no number inside it.
                return Math.nextAfter(near, far) == far
                        ? far
                        : new BrentSolver(1e-16, 1e-14 * Math.abs(stride), 0)
                                .solve(MOST_VALUES, function::applyAsDouble, Math.min(near, far), Math.max(near, far));
            }
            near = far;
            atNear = atFar;
        }
        return atNear == 0 ? near : Double.NaN;
    }
}
