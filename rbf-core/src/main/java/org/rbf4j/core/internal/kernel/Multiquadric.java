package org.rbf4j.core.internal.kernel;

import org.rbf4j.core.Kernel;

/** -sqrt(1 + r²). */
public record Multiquadric() implements Kernel {
    @Override
    public double value(double r) {
        return -Math.sqrt(1 + r * r);
    }

    @Override
    public double slopeOverR(double r) {
        return 1 / value(r);
    }

    @Override
    public double curvature(double r) {
        return slopeOverR(r) / (1 + r * r);
    }

    @Override
    public void valuesOfSquares(double[] squares, int count) {
        for (int i = 0; i < count; i++) {
            squares[i] = -Math.sqrt(1 + squares[i]);
        }
    }

    @Override
    public int minimumDegree() {
        return 0;
    }
}
