package org.rbf4j.core.internal.kernel;

import static com.google.common.base.Preconditions.checkArgument;

import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.support.Text;

/** (1 + r²)^(-beta / 2). */
public record InverseMultiquadric(double beta) implements Kernel {
    public InverseMultiquadric {
        checkArgument(
                beta > 0 && Double.isFinite(beta), "The beta of imq must be positive, such as 1, but is %s.", beta);
    }

    @Override
    public double value(double r) {
        return beta == 1 ? 1 / Math.sqrt(1 + r * r) : Math.pow(1 + r * r, -beta / 2);
    }

    @Override
    public double slopeOverR(double r) {
        return -beta * value(r) / (1 + r * r);
    }

    @Override
    public double curvature(double r) {
        return slopeOverR(r) * (1 - (beta + 1) * r * r) / (1 + r * r);
    }

    @Override
    public void valuesOfSquares(double[] squares, int count) {
        if (beta != 1) {
            Kernel.super.valuesOfSquares(squares, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            squares[i] = 1 / Math.sqrt(1 + squares[i]);
        }
    }

    @Override
    public void slopesOfSquares(double[] squares, int count) {
        if (beta != 1) {
            Kernel.super.slopesOfSquares(squares, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            double base = 1 + squares[i];
            squares[i] = -1 / (base * Math.sqrt(base));
        }
    }

    @Override
    public String name() {
        return beta == 1 ? "imq" : "imq:" + Text.exact(beta);
    }
}
