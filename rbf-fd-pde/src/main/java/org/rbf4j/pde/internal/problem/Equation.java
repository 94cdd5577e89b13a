package org.rbf4j.pde.internal.problem;

import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.TimeFunction;
import org.rbf4j.pde.TimeLaw;

/**
 * The equation as it was stated: c (u_t + v . grad u) = div(k grad u) + r u + source or, when it is steady,
 * div(k grad u) - v . grad u + r u = source. An operator stands in place of all the terms in space.
 *
 * @param diffusivity the conductivity where no term gives one, and the factor on an operator
 * @param terms a later one overrides an earlier one of its kind
 * @param exchanges whether some wall has an {@link Exchange}
 */
public record Equation(
        boolean steady,
        double diffusivity,
        @Nullable Function<Point, Operator> operator,
        List<Coefficient> terms,
        @Nullable Function<Point, Point> velocity,
        boolean axisymmetric,
        boolean celsius,
        @Nullable ToDoubleFunction<Point> initial,
        boolean exchanges) {
    /** The scalar coefficients. */
    public enum Quantity {
        SOURCE,
        CONDUCTIVITY,
        CAPACITY,
        REACTION;

        public final String word = name().toLowerCase(Locale.ROOT);
    }

    /**
     * A coefficient in one material, which is a solid or a name, or everywhere.
     *
     * @param laws one or, for a conductivity, one for each axis
     * @param tensor what a conductivity's one law multiplies
     */
    public record Coefficient(
            Quantity kind,
            @Nullable Object material,
            List<TimeLaw> laws,
            boolean usesPlace,
            boolean usesU,
            @Nullable Function<Point, double[][]> tensor) {
        public Coefficient(Quantity kind, @Nullable Object material, TimeFunction value) {
            this(kind, material, List.of((point, time, u) -> value.at(point, time)), true, false, null);
        }

        public Coefficient times(@Nullable Function<Point, double[][]> tensor) {
            return new Coefficient(kind, material, laws, usesPlace, usesU, tensor);
        }

        /** Returns one that does not depend on u. */
        public double at(Point point, double time) {
            return at(0, point, time, 0);
        }

        /** Returns one law's value, if a body can have it. */
        public double at(int law, Point point, double time, double u) {
            double value = laws.get(law).at(point, time, u);
            boolean positive = kind == Quantity.CONDUCTIVITY || kind == Quantity.CAPACITY;
            if (!Double.isFinite(value) || (positive && value <= 0)) {
                throw badInput(
                        "The %s is %s at %s%s. It must be %s.",
                        kind.word,
                        value,
                        point,
                        usesU ? ", where u is " + Text.brief(u) : "",
                        Double.isFinite(value) ? "positive" : "finite everywhere");
            }
            return value;
        }
    }

    public static Equation of(boolean steady, double diffusivity) {
        return new Equation(steady, diffusivity, null, List.of(), null, false, false, null, false);
    }

    public Equation with(Coefficient term) {
        return new Equation(
                steady,
                diffusivity,
                operator,
                Stream.concat(terms.stream(), Stream.of(term)).toList(),
                velocity,
                axisymmetric,
                celsius,
                initial,
                exchanges);
    }

    public Equation withOperator(Function<Point, Operator> operator) {
        return new Equation(
                steady,
                diffusivity,
                requireNonNull(operator),
                terms,
                velocity,
                axisymmetric,
                celsius,
                initial,
                exchanges);
    }

    public Equation withVelocity(Function<Point, Point> velocity) {
        return new Equation(
                steady,
                diffusivity,
                operator,
                terms,
                requireNonNull(velocity),
                axisymmetric,
                celsius,
                initial,
                exchanges);
    }

    public Equation turned() {
        return new Equation(steady, diffusivity, operator, terms, velocity, true, celsius, initial, exchanges);
    }

    public Equation inCelsius() {
        return new Equation(steady, diffusivity, operator, terms, velocity, axisymmetric, true, initial, exchanges);
    }

    public Equation from(ToDoubleFunction<Point> initial) {
        return new Equation(
                steady,
                diffusivity,
                operator,
                terms,
                velocity,
                axisymmetric,
                celsius,
                requireNonNull(initial),
                exchanges);
    }

    public Equation exchanging() {
        return new Equation(steady, diffusivity, operator, terms, velocity, axisymmetric, celsius, initial, true);
    }

    /** Returns the value of u at absolute zero. */
    public double zero() {
        return celsius ? -273.15 : 0;
    }

    /** Returns whether some term of this kind depends on u. */
    public boolean varies(Quantity kind) {
        return terms.stream().anyMatch(term -> term.kind == kind && term.usesU);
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
                || exchanges
                || terms.stream().anyMatch(term -> term.kind != Quantity.SOURCE || term.material != null || term.usesU);
    }
}
