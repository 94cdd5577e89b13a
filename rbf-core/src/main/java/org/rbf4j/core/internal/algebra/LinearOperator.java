package org.rbf4j.core.internal.algebra;

/** A square matrix that is known only by what it does to a vector, or a cheap stand-in for the inverse of one. */
@FunctionalInterface
public interface LinearOperator {
    /** Overwrites y with the image of x, which is another array and stays as it is. */
    void apply(double[] x, double[] y);
}
