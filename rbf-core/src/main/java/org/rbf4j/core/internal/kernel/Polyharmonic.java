package org.rbf4j.core.internal.kernel;

import static com.google.common.base.Preconditions.checkArgument;

import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.support.Text;

/** ±r^power, times ln r if the power is even. */
public record Polyharmonic(double power) implements Kernel {
    public Polyharmonic {
        checkArgument(
                power > 0 && power <= 20,
                "The power of polyharmonic must be above 0 and at most 20, but is %s.",
                power);
    }

    @Override
    public double value(double r) {
        return r == 0 ? 0 : term(r, power, 1, 0);
    }

    @Override
    public double slopeOverR(double r) {
        return term(r, power - 2, power, 1);
    }

    @Override
    public double curvature(double r) {
        return term(r, power - 2, power * (power - 1), 2 * power - 1);
    }

    /** Every derivative is ±r^exponent (a ln r + b) for an even power, and ±a r^exponent for any other. */
    private double term(double r, double exponent, double a, double b) {
        if (a == 0 || (r == 0 && exponent > 0)) {
            return 0;
        }
        // The cubic is the usual kernel for slopes, and a general power would be most of its cost.
        return sign()
                * (exponent == 1 ? r : Math.pow(r, exponent))
                * (power == 2 * minimumDegree() ? a * Math.log(r) + b : a);
    }

    private int sign() {
        return minimumDegree() % 2 == 0 ? -1 : 1;
    }

    @Override
    public void valuesOfSquares(double[] squares, int count) {
        if (power == 0.5 || power == 1.5) {
            // Tuning tries both, and two roots cost a tenth of a general power.
            double weight = power - 0.5;
            double rest = 1 - weight;
            for (int i = 0; i < count; i++) {
                squares[i] = -Math.sqrt(Math.sqrt(squares[i]) * (weight * squares[i] + rest));
            }
            return;
        }
        if (power != Math.rint(power)) {
            Kernel.super.valuesOfSquares(squares, count);
            return;
        }
        int half = minimumDegree();
        boolean even = power == 2 * half;
        double sign = sign();
        if (!even && half < 2) {
            // With no branch and no inner loop, r and its cube vectorise.
            double rest = 1 - half;
            for (int i = 0; i < count; i++) {
                squares[i] = sign * Math.sqrt(squares[i]) * (half * squares[i] + rest);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            double square = squares[i];
            double value = sign * (even && square > 0 ? Math.log(square) / 2 : Math.sqrt(square));
            for (int j = 0; j < half; j++) {
                value *= square;
            }
            squares[i] = value;
        }
    }

    @Override
    public void slopesOfSquares(double[] squares, int count) {
        if (power != 3) {
            Kernel.super.slopesOfSquares(squares, count);
            return;
        }
        // The default of the PDEs in space, which need not pay for a general power.
        for (int i = 0; i < count; i++) {
            squares[i] = 3 * Math.sqrt(squares[i]);
        }
    }

    @Override
    public int minimumDegree() {
        return (int) (power / 2);
    }

    @Override
    public boolean hasShape() {
        return false;
    }

    @Override
    public String name() {
        return power == 2 ? "thin-plate" : "polyharmonic:" + Text.exact(power);
    }
}
