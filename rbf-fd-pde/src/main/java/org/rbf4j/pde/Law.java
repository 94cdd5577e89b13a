package org.rbf4j.pde;

import static java.util.Objects.requireNonNull;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.rbf4j.core.Point;

/**
 * A coefficient that depends on u, such as {@code Law.ofU(u -> 54 - 0.0333 * u)}. Any thread may call it. It is also
 * asked at values that u never takes, and may give anything there.
 */
@FunctionalInterface
public interface Law {
    /** Returns the coefficient at a point where the solution is u. */
    double at(Point point, double u);

    /**
     * Returns a law of u alone. It is tabulated once, and so finely that a peak a 30,000th of the range of u wide is
     * seen.
     */
    static Law ofU(DoubleUnaryOperator law) {
        requireNonNull(law);
        return new PlainLaw((point, u) -> law.applyAsDouble(u), false, true);
    }

    /** Returns a coefficient of place alone, which leaves a problem linear. */
    static Law ofPlace(ToDoubleFunction<Point> coefficient) {
        requireNonNull(coefficient);
        return new PlainLaw((point, u) -> coefficient.applyAsDouble(point), true, false);
    }
}
