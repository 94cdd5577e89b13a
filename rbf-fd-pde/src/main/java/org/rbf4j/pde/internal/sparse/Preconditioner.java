package org.rbf4j.pde.internal.sparse;

/** A cheap, linear stand-in for the inverse of a matrix. */
@FunctionalInterface
interface Preconditioner {
    /** Writes an approximate solution of A x = b. */
    void apply(double[] b, double[] x);
}
