package org.rbf4j.experiments.problem;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Doubles;
import java.util.EmptyStackException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.ValidationResult;
import net.objecthunter.exp4j.function.Function;
import org.rbf4j.core.Point;
import org.rbf4j.pde.Law;
import org.rbf4j.pde.TimeFunction;
import org.rbf4j.pde.TimeLaw;

/** A number, or a formula in x, y, z, t and u from a flag. It can only compute. Any thread may use it. */
final class FlagFormula implements TimeFunction {
    private static final int LONGEST = 10_000;
    private static final List<String> AXES = List.of("x", "y", "z");

    private final String source;
    private final TimeLaw function;
    private final Set<String> used;

    /** Takes the flag as it was written, for messages, and the names of a point's coordinates. */
    FlagFormula(String text, String source, List<String> axes, boolean inTime) {
        this(text, source, axes, inTime, false);
    }

    FlagFormula(String text, String source, List<String> axes, boolean inTime, boolean ofU) {
        this.source = source;
        checkArgument(
                text.length() <= LONGEST,
                "A formula can have up to %s characters, but one has %s.",
                LONGEST,
                text.length());
        Expression parsed = parse(text);
        used = parsed.getVariableNames();
        checkArgument(
                ofU || !usesU(),
                "%s uses u, which only a conductivity, a capacity, a source, a flux or a coefficient of"
                        + " convection may.",
                source);
        checkArgument(
                inTime || !used.contains("t"),
                "%s uses t, but this cannot depend on time. Use x, y and z alone.",
                source);
        checkArgument(
                AXES.stream().filter(used::contains).allMatch(axes::contains),
                "%s uses a coordinate that a mesh in %s-D does not have. Use %s.",
                source,
                axes.size(),
                String.join(" and ", axes));
        ThreadLocal<Expression> own = ThreadLocal.withInitial(() -> parse(text));
        Double number = Doubles.tryParse(text.strip());
        function = number != null
                ? (point, time, u) -> number
                : (point, time, u) -> {
                    Expression expression = own.get().setVariable("t", time).setVariable("u", u);
                    for (int axis = 0; axis < axes.size(); axis++) {
                        expression.setVariable(axes.get(axis), point.coordinate(axis));
                    }
                    return expression.evaluate();
                };
    }

    private Expression parse(String text) {
        String reason;
        try {
            Expression expression = new ExpressionBuilder(text)
                    .variables("x", "y", "z", "t", "u")
                    .functions(pair("min", Math::min), pair("max", Math::max))
                    .build();
            ValidationResult check = expression.validate(false);
            if (check.isValid()) {
                return expression;
            }
            reason = check.getErrors().get(0);
        } catch (IllegalArgumentException | EmptyStackException e) {
            reason = Objects.requireNonNullElse(e.getMessage(), "Mismatched parentheses");
        }
        throw badInput(
                "%s has no number or formula in '%s' (%s). Write one such as 2.5 or sin(pi*x), with a decimal point.",
                source, text, reason);
    }

    private static Function pair(String name, DoubleBinaryOperator operator) {
        return new Function(name, 2) {
            @Override
            public double apply(double... arguments) {
                return operator.applyAsDouble(arguments[0], arguments[1]);
            }
        };
    }

    boolean usesU() {
        return used.contains("u");
    }

    /**
     * The solver also asks a law where u never goes, so it alone can tell whether a value that is not finite matters.
     */
    double at(Point point, double time, double u) {
        try {
            return function.at(point, time, u);
        } catch (ArithmeticException byZero) {
            return Double.NaN;
        }
    }

    /** Returns it at time 0, as a law that says what it depends on. */
    Law law() {
        if (!usesU()) {
            return Law.ofPlace(this::at);
        }
        Point anywhere = Point.of(0, 0, 0);
        return AXES.stream().anyMatch(used::contains)
                ? (point, u) -> at(point, 0, u)
                : Law.ofU(u -> at(anywhere, 0, u));
    }

    @Override
    public double at(Point point, double time) {
        double value = at(point, time, 0);
        if (!Double.isFinite(value)) {
            throw badInput("%s gives %s at %s. It must be finite everywhere.", source, value, point);
        }
        return value;
    }

    double at(Point point) {
        return at(point, 0);
    }
}
