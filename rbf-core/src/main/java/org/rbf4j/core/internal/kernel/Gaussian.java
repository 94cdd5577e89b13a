package org.rbf4j.core.internal.kernel;

import org.rbf4j.core.Kernel;

/** exp(-r²). */
public record Gaussian() implements Kernel {
    @Override
    public double value(double r) {
        return Math.exp(-r * r);
    }

    @Override
    public double slopeOverR(double r) {
        return -2 * value(r);
    }

    @Override
    public double curvature(double r) {
        return (4 * r * r - 2) * value(r);
    }

    @Override
    public void valuesOfSquares(double[] squares, int count) {
        for (int i = 0; i < count; i++) {
            squares[i] = Math.exp(-squares[i]);
        }
    }
}
