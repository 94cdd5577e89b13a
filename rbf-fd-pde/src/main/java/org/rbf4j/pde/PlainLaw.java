package org.rbf4j.pde;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.problem.Equation;

/** A law that says what it depends on. Any other is taken to depend on both place and u. */
record PlainLaw(Law law, boolean usesPlace, boolean usesU) implements Law {
    @Override
    public double at(Point point, double u) {
        return law.at(point, u);
    }

    static TimeLaw timeless(Law law) {
        requireNonNull(law);
        return (point, time, u) -> law.at(point, u);
    }

    /** Returns a coefficient with one law, or one for each axis. A null material means everywhere. */
    static Equation.Coefficient term(Equation.Quantity kind, @Nullable Material material, List<Law> laws) {
        return new Equation.Coefficient(
                kind,
                material == null ? null : material.key,
                laws.stream().map(PlainLaw::timeless).toList(),
                laws.stream().anyMatch(law -> !(law instanceof PlainLaw plain) || plain.usesPlace),
                laws.stream().anyMatch(law -> !(law instanceof PlainLaw plain) || plain.usesU),
                null);
    }
}
