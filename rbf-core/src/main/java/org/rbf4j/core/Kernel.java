package org.rbf4j.core;

import com.google.common.base.CaseFormat;

/**
 * A radial function phi(r), for r &ge; 0.
 *
 * <p>A kernel knows nothing of epsilon or of dimension: the framework evaluates phi(epsilon r) and forms every partial
 * derivative from the three methods here. A kernel should be definite, or conditionally so, with either sign. Other
 * kernels can be fitted with a fixed epsilon, by a slower pivoted solver. Implementations must be thread-safe.
 */
public interface Kernel {
    /** Returns phi(r). */
    double value(double r);

    /** Returns phi'(r) / r. At zero this is the limit, which is infinite if phi is not twice differentiable there. */
    double slopeOverR(double r);

    /** Returns phi''(r). */
    double curvature(double r);

    /**
     * Replaces each of the first {@code count} entries, a squared radius, by phi of that radius. Assembly spends its
     * time here. An override that is one plain loop is compiled for that kernel alone, and often vectorised.
     */
    default void valuesOfSquares(double[] squares, int count) {
        for (int i = 0; i < count; i++) {
            squares[i] = value(Math.sqrt(squares[i]));
        }
    }

    /** Does the same as {@link #valuesOfSquares} for phi'(r) / r, on which the assembly of a PDE spends its time. */
    default void slopesOfSquares(double[] squares, int count) {
        for (int i = 0; i < count; i++) {
            squares[i] = slopeOverR(Math.sqrt(squares[i]));
        }
    }

    /** Returns the lowest degree of polynomial tail that makes a fit unique, or -1 if it needs no tail. */
    default int minimumDegree() {
        return -1;
    }

    /** Returns false if epsilon has no effect on an interpolant, as for a power of r. */
    default boolean hasShape() {
        return true;
    }

    /**
     * Returns the name by which the command line and saved files know this kernel. By default {@code RationalQuadratic}
     * is {@code rational-quadratic}, and an anonymous class is {@code custom}.
     */
    default String name() {
        return getClass().isAnonymousClass()
                ? "custom"
                : CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_HYPHEN, getClass().getSimpleName());
    }
}
