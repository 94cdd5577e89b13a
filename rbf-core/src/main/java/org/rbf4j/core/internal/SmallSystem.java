package org.rbf4j.core.internal;

import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.R064Store;

/**
 * A dense system of any kind, solved by ojAlgo with pivoting. A singular one is not detected, so check the solution.
 */
public final class SmallSystem {
    static {
        // On hardware that it has no profile for, ojAlgo prints a notice among the results.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    private final LU<Double> lu;

    public SmallSystem(double[][] matrix) {
        R064Store store = R064Store.FACTORY.make(matrix.length, matrix.length);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                store.set(i, j, matrix[i][j]);
            }
        }
        lu = LU.R064.make(store);
        lu.decompose(store);
    }

    public double[] solve(double[] right) {
        return lu.getSolution(R064Store.FACTORY.column(right)).toRawCopy1D();
    }
}
