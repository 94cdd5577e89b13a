package org.rbf4j.core.internal.kernel;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The modified Bessel function K of one real order between -2 and 2, which no library here provides.
 *
 * <p>K_v(r) is the integral over t &gt; 0 of exp(-r cosh t) cosh(v t). The integrand is entire and decays doubly
 * exponentially, so the trapezoidal rule with this step is exact to rounding, measured against K_v(1).
 */
final class BesselK {
    private static final double STEP = 3.0 / 16;
    /** Below this radius the table of nodes would run out. */
    private static final double SMALLEST = 1e-100;

    private static final double[] COSH = new double[1280];

    static {
        Arrays.setAll(COSH, k -> Math.cosh(k * STEP));
    }

    private final double order;
    private final Supplier<double[]> weights;

    BesselK(double order) {
        this.order = order;
        weights = Suppliers.memoize(() -> IntStream.range(0, COSH.length)
                .mapToDouble(k -> k == 0 ? STEP / 2 : STEP * Math.cosh(order * k * STEP))
                .toArray());
    }

    /** Returns r^order K_order(r), for r &gt; 0. */
    double timesPower(double radius) {
        double r = Math.max(radius, SMALLEST);
        double[] weight = weights.get();
        double sum = 0;
        for (int k = 0; r * (COSH[k] - 1) < 48 && r < 746; k++) {
            sum += weight[k] * Math.exp(-r * COSH[k]);
        }
        return sum == 0 ? 0 : sum * Math.pow(r, order);
    }
}
