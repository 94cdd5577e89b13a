package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.geometry.Solid;
import org.rbf4j.pde.internal.meshing.Mesher;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.solver.FormChoice;
import org.rbf4j.pde.internal.solver.Refinement;
import org.rbf4j.pde.internal.solver.SolvedField;

/** What Poisson and heat problems share: a domain, an equation, conditions and a method. */
record Statement(
        @Nullable Region region,
        @Nullable Nodes nodes,
        List<Condition> conditions,
        Equation equation,
        @Nullable Rbf method) {
    /** Below this tolerance, in the plane, a tail of degree 6 saves more nodes than it costs. */
    private static final double TIGHT = 5e-7;

    static Statement on(Region region, Equation equation) {
        return new Statement(requireNonNull(region), null, List.of(), equation, null);
    }

    static Statement on(Nodes nodes, Equation equation) {
        return new Statement(null, requireNonNull(nodes), List.of(), equation, null);
    }

    /** A null coefficient means a Dirichlet condition. */
    Statement with(Boundary part, @Nullable ToDoubleFunction<Point> coefficient, TimeFunction value) {
        return with(new Condition(part.toString(), part.holds, coefficient, requireNonNull(value)));
    }

    Statement with(Condition condition) {
        return new Statement(
                region,
                nodes,
                Stream.concat(conditions.stream(), Stream.of(condition)).toList(),
                equation,
                method);
    }

    Statement with(Equation equation) {
        return new Statement(region, nodes, conditions, equation, method);
    }

    /** A null material means everywhere. */
    Statement withTerm(Equation.Quantity kind, @Nullable Material material, TimeFunction value) {
        return with(equation.with(
                new Equation.Coefficient(kind, material == null ? null : material.key, requireNonNull(value))));
    }

    static TimeFunction steady(ToDoubleFunction<Point> value) {
        requireNonNull(value);
        return (point, time) -> value.applyAsDouble(point);
    }

    Statement withMethod(Rbf method) {
        return new Statement(region, nodes, conditions, equation, requireNonNull(method));
    }

    /** Solves on the region. While refining, a trial, if there is one, stands in for the solver. */
    Solution solve(
            Spacing spacing,
            Function<Discretisation, SolvedField> solver,
            @Nullable Function<Discretisation, SolvedField> trial) {
        checkState(region != null, "This problem has its own nodes, so solve it without a spacing.");
        Body body = new Body(
                requireNonNull(region).solid,
                equation.materials().stream()
                        .filter(Solid.class::isInstance)
                        .map(Solid.class::cast)
                        .toList());
        if (method == null && spacing.distance == null && spacing.tolerance < TIGHT && body.dimension() == 2) {
            return withMethod(Methods.standard(2).withDegree(6).withNeighborsForDegree(2))
                    .solve(spacing, solver, trial);
        }
        Function<ToDoubleFunction<Point>, Discretisation> discretise = distance -> discretise(new Nodes(Mesher.fill(
                body, distance, spacing.seed, this::label, method == null ? Progress.none() : method.progress())));
        if (spacing.distance != null) {
            return discretise.andThen(solver).apply(spacing.distance);
        }
        return Refinement.run(
                body, spacing.tolerance, discretise, trial == null ? solver : trial, trial == null ? null : solver);
    }

    /** Returns the number of the first condition that holds at a point of a face. */
    private int label(Face face, Point point) {
        return Iterables.indexOf(conditions, condition -> condition.holds().test(List.of(face), point));
    }

    Discretisation discretise() {
        checkState(nodes != null, "This problem is on a region, so solving it needs a spacing.");
        return discretise(requireNonNull(nodes));
    }

    private Discretisation discretise(Nodes placed) {
        return FormChoice.discretise(
                placed.set, conditions, equation, method == null ? Methods.standard(placed) : method);
    }
}
