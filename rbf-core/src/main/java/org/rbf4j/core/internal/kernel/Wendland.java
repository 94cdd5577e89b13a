package org.rbf4j.core.internal.kernel;

import static com.google.common.base.Preconditions.checkArgument;

import org.rbf4j.core.Kernel;

/** Wendland's compactly supported polynomials for three dimensions, scaled to 1 at the origin. */
public record Wendland(int k) implements Kernel {
    public Wendland {
        checkArgument(k >= 0 && k <= 3, "The k of wendland must be 0, 1, 2 or 3, but is %s.", k);
    }

    @Override
    public double value(double r) {
        return rest(r, 2 * k + 2)
                * switch (k) {
                    case 0 -> 1;
                    case 1 -> 4 * r + 1;
                    case 2 -> (35.0 / 3 * r + 6) * r + 1;
                    default -> ((32 * r + 25) * r + 8) * r + 1;
                };
    }

    @Override
    public double slopeOverR(double r) {
        return rest(r, 2 * k + 1)
                * switch (k) {
                    case 0 -> -2 / r;
                    case 1 -> -20;
                    case 2 -> -56.0 / 3 * (5 * r + 1);
                    default -> -22 * ((16 * r + 7) * r + 1);
                };
    }

    @Override
    public double curvature(double r) {
        return rest(r, 2 * k)
                * switch (k) {
                    case 0 -> 2;
                    case 1 -> 20 * (4 * r - 1);
                    case 2 -> 56.0 / 3 * ((35 * r - 4) * r - 1);
                    default -> 22 * (((160 * r + 15) * r - 6) * r - 1);
                };
    }

    /** Returns (1 - r)^power inside the support, and zero outside. */
    private static double rest(double r, int power) {
        double product = r < 1 ? 1 : 0;
        for (int i = 0; i < power; i++) {
            product *= 1 - r;
        }
        return product;
    }

    @Override
    public String name() {
        return "wendland:" + k;
    }
}
