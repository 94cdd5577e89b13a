package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.pde.internal.Condition;
import org.rbf4j.pde.internal.Discretisation;

/** What Poisson and heat problems share: a domain, an operator, conditions and a method. */
record Statement(
        @Nullable Region region,
        @Nullable Nodes nodes,
        List<Condition> conditions,
        @Nullable Function<Point, Operator> operator,
        @Nullable Rbf method) {
    static Statement on(Region region) {
        return new Statement(requireNonNull(region), null, List.of(), null, null);
    }

    static Statement on(Nodes nodes) {
        return new Statement(null, requireNonNull(nodes), List.of(), null, null);
    }

    /** A null coefficient means a Dirichlet condition. */
    Statement with(Boundary part, @Nullable ToDoubleFunction<Point> coefficient, TimeFunction value) {
        Condition condition = new Condition(part.toString(), part.holds, coefficient, requireNonNull(value));
        return new Statement(
                region,
                nodes,
                ImmutableList.<Condition>builder()
                        .addAll(conditions)
                        .add(condition)
                        .build(),
                operator,
                method);
    }

    Statement withOperator(Function<Point, Operator> operator) {
        return new Statement(region, nodes, conditions, requireNonNull(operator), method);
    }

    Statement withMethod(Rbf method) {
        return new Statement(region, nodes, conditions, operator, requireNonNull(method));
    }

    Discretisation discretise(Spacing spacing) {
        checkState(region != null, "This problem has its own nodes, so solve it without a spacing.");
        return discretise(
                Nodes.of(requireNonNull(region), spacing, method == null ? Progress.none() : method.progress()));
    }

    Discretisation discretise() {
        checkState(nodes != null, "This problem is on a region, so solving it needs a spacing.");
        return discretise(requireNonNull(nodes));
    }

    private Discretisation discretise(Nodes placed) {
        return new Discretisation(placed.set, conditions, operator, method == null ? Methods.standard(placed) : method);
    }
}
