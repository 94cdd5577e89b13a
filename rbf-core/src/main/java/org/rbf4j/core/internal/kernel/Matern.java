package org.rbf4j.core.internal.kernel;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.support.Text;

/**
 * phi_nu(r) = r^nu K_nu(r) / (2^(nu - 1) Gamma(nu)).
 *
 * <p>Write nu = mu + n with mu in (0, 1]. Orders mu and mu + 1 come from closed forms if mu = 1/2, and from Bessel
 * functions otherwise. The rest follow from a recurrence whose terms are all positive and at most 1, so it neither
 * cancels nor overflows.
 */
public final class Matern implements Kernel {
    private final double nu;
    private final double mu;
    private final int steps;
    private final BesselK below;
    private final BesselK first;
    private final BesselK second;
    /** 2^mu Gamma(mu + 1), which is the limit of r^(mu + 1) K_(mu + 1)(r) at the origin. */
    private final double limit;

    private final Piecewise ofSquare = new Piecewise(square -> value(Math.sqrt(square)));

    /** The same of order nu - 1, which slopes ask for as often as for values. */
    private final Piecewise lowerOfSquare = new Piecewise(square -> oneLower(Math.sqrt(square)));

    public Matern(double nu) {
        checkArgument(
                nu > 0 && nu <= 1000, "The nu of matern must be above 0 and at most 1000, such as 1.5, but is %s.", nu);
        this.nu = nu;
        steps = (int) Math.ceil(nu) - 1;
        mu = nu - steps;
        below = new BesselK(mu - 1);
        first = new BesselK(mu);
        second = new BesselK(mu + 1);
        limit = second.timesPower(0x1p-32);
    }

    @Override
    public double value(double r) {
        return raised(r, steps);
    }

    private double oneLower(double r) {
        return raised(r, steps - 1);
    }

    /** Returns phi of order mu + n. */
    private double raised(double r, int n) {
        if (r == 0) {
            return 1;
        }
        double lower = mu == 0.5 ? Math.exp(-r) : 2 * mu * first.timesPower(r) / limit;
        if (n == 0 || lower == 0) {
            return lower;
        }
        double upper = mu == 0.5 ? (1 + r) * lower : second.timesPower(r) / limit;
        for (int i = 1; i < n; i++) {
            // phi_(v+1) = phi_v + r² phi_(v-1) / (4 v (v - 1))
            double next = upper + r * r * lower / (4 * (mu + i) * (mu + i - 1));
            lower = upper;
            upper = next;
        }
        return upper;
    }

    @Override
    public double slopeOverR(double r) {
        // (r^nu K_nu)' = -r^nu K_(nu-1)
        if (steps > 0) {
            return -(mu == 0.5 ? oneLower(r) : lowerOfSquare.at(r * r)) / (2 * (nu - 1));
        }
        if (r == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return mu == 0.5 ? -Math.exp(-r) / r : -2 * mu * below.timesPower(r) / limit;
    }

    @Override
    public double curvature(double r) {
        // Bessel's equation: phi'' = phi + (2 nu - 1) phi' / r
        return nu == 0.5 ? value(r) : (mu == 0.5 ? value(r) : ofSquare.at(r * r)) + (2 * nu - 1) * slopeOverR(r);
    }

    @Override
    public void valuesOfSquares(double[] squares, int count) {
        if (mu != 0.5 || steps > 2) {
            for (int i = 0; i < count; i++) {
                squares[i] = ofSquare.at(squares[i]);
            }
            return;
        }
        double linear = steps > 0 ? 1 : 0;
        double quadratic = steps > 1 ? 1.0 / 3 : 0;
        // The roots vectorise only in a loop of their own.
        for (int i = 0; i < count; i++) {
            squares[i] = Math.sqrt(squares[i]);
        }
        for (int i = 0; i < count; i++) {
            double r = squares[i];
            squares[i] = (1 + r * (linear + quadratic * r)) * decay(r);
        }
    }

    /**
     * Returns exp(-r). Among dense data r is small, and there Taylor's series is exact to rounding and much the faster.
     */
    private static double decay(double r) {
        if (r > 1.0 / 16) {
            return Math.exp(-r);
        }
        double square = r * r;
        double even = 1.0 / 2 + square * (1.0 / 24 + square * (1.0 / 720 + square * (1.0 / 40_320)));
        double odd = 1.0 / 6 + square * (1.0 / 120 + square * (1.0 / 5040 + square * (1.0 / 362_880)));
        return 1 - (r - square * (even - r * odd));
    }

    @Override
    public String name() {
        return "matern:" + Text.exact(nu);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matern that && nu == that.nu;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(nu);
    }

    @Override
    public String toString() {
        return name();
    }
}
