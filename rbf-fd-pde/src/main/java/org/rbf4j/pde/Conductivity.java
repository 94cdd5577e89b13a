package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.problem.Equation;

/** A conductivity that depends on u, or on the direction. It is immutable. */
public final class Conductivity {
    private final List<Law> laws;
    private final @Nullable Function<Point, double[][]> tensor;

    private Conductivity(List<Law> laws, @Nullable Function<Point, double[][]> tensor) {
        this.laws = laws;
        this.tensor = tensor;
    }

    /**
     * Returns the same law in every direction or, given one for each axis, a law along each. All must stay positive.
     */
    public static Conductivity of(Law... laws) {
        checkArgument(
                laws.length >= 1 && laws.length <= 3,
                "A conductivity has one law, or one for each axis, but %s were given.",
                laws.length);
        return new Conductivity(List.of(laws), null);
    }

    /**
     * Returns the conductivity k whose flux is -k grad u. At each point it is a symmetric positive definite matrix, by
     * rows.
     */
    public static Conductivity tensor(Function<Point, double[][]> tensor) {
        return new Conductivity(List.of(Law.ofPlace(point -> 1)), requireNonNull(tensor));
    }

    Equation.Coefficient in(@Nullable Material material) {
        return PlainLaw.term(Equation.Quantity.CONDUCTIVITY, material, laws).times(tensor);
    }
}
