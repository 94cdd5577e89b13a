package org.rbf4j.pde.internal.problem;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.pde.TimeFunction;

/**
 * The equation as it was stated: c (u_t + v . grad u) = div(k grad u) + r u + source or, when it is steady,
 * div(k grad u) - v . grad u + r u = source. An operator stands in place of all the terms in space.
 *
 * @param diffusivity the conductivity where no term gives one, and the factor on an operator
 * @param terms a later one overrides an earlier one of its kind
 */
public record Equation(
        boolean steady,
        double diffusivity,
        @Nullable Function<Point, Operator> operator,
        List<Coefficient> terms,
        @Nullable Function<Point, Point> velocity,
        boolean axisymmetric) {
    /** The scalar coefficients. */
    public enum Quantity {
        SOURCE,
        CONDUCTIVITY,
        CAPACITY,
        REACTION;

        public final String word = name().toLowerCase(Locale.ROOT);
    }

    /** A coefficient in one material, which is a solid or a name, or everywhere. */
    public record Coefficient(Quantity kind, @Nullable Object material, TimeFunction value) {
        public double at(Point point, double time) {
            return Condition.finite(value.at(point, time), kind.word, point);
        }
    }

    public static Equation of(boolean steady, double diffusivity) {
        return new Equation(steady, diffusivity, null, List.of(), null, false);
    }

    public Equation with(Coefficient term) {
        return new Equation(
                steady,
                diffusivity,
                operator,
                Stream.concat(terms.stream(), Stream.of(term)).toList(),
                velocity,
                axisymmetric);
    }

    public Equation withOperator(Function<Point, Operator> operator) {
        return new Equation(steady, diffusivity, requireNonNull(operator), terms, velocity, axisymmetric);
    }

    public Equation withVelocity(Function<Point, Point> velocity) {
        return new Equation(steady, diffusivity, operator, terms, requireNonNull(velocity), axisymmetric);
    }

    public Equation turned() {
        return new Equation(steady, diffusivity, operator, terms, velocity, true);
    }

    /** Returns the term that holds in a place that lies in these materials. */
    public Optional<Coefficient> term(Quantity kind, Set<?> materials) {
        return terms.stream()
                .filter(term -> term.kind == kind && (term.material == null || materials.contains(term.material)))
                .reduce((earlier, later) -> later);
    }

    public boolean has(Quantity kind) {
        return terms.stream().anyMatch(term -> term.kind == kind);
    }

    public List<Object> materials() {
        return terms.stream()
                .map(Coefficient::material)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** Returns whether anything is stated that only the conservative form knows. */
    public boolean isPhysical() {
        return velocity != null
                || axisymmetric
                || terms.stream().anyMatch(term -> term.kind != Quantity.SOURCE || term.material != null);
    }
}
