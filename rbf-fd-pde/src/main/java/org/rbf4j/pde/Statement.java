package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.geometry.Solid;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.meshing.Mesher;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.problem.Exchange;
import org.rbf4j.pde.internal.solver.DegreeChoice;
import org.rbf4j.pde.internal.solver.FormChoice;
import org.rbf4j.pde.internal.solver.Refinement;
import org.rbf4j.pde.internal.solver.SolvedField;

/** What Poisson and heat problems share: a domain, an equation, conditions and a method. */
record Statement(
        @Nullable Region region,
        @Nullable Nodes nodes,
        List<Condition> conditions,
        Equation equation,
        @Nullable Rbf method,
        UnaryOperator<Rbf> running) {
    /** Below this tolerance, in the plane, a tail of degree 6 saves more nodes than it costs. */
    private static final double TIGHT = 5e-7;

    static Statement on(Region region, Equation equation) {
        return new Statement(requireNonNull(region), null, List.of(), equation, null, any -> any);
    }

    static Statement on(Nodes nodes, Equation equation) {
        return new Statement(null, requireNonNull(nodes), List.of(), equation, null, any -> any);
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
                method,
                running);
    }

    Statement with(Boundary part, Exchange.Kind kind, TimeLaw law, @Nullable TimeFunction ambient) {
        return with(equation.exchanging())
                .with(new Condition(part.toString(), part.holds, new Exchange(kind, requireNonNull(law), ambient)));
    }

    Statement with(Equation.Coefficient term) {
        return with(equation.with(term));
    }

    Statement with(Equation equation) {
        return new Statement(region, nodes, conditions, equation, method, running);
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
        return new Statement(region, nodes, conditions, equation, requireNonNull(method), running);
    }

    /** Changes how any method is run, whether it is stated or chosen. */
    Statement running(UnaryOperator<Rbf> change) {
        // A bad value is refused here, and not when solving.
        requireNonNull(change.apply(Methods.standard(1)));
        return new Statement(region, nodes, conditions, equation, method, any -> change.apply(running.apply(any)));
    }

    /**
     * The ways to solve one form.
     *
     * @param whole what was asked for
     * @param silent the same with no observer, if it has one
     * @param pilot a cheap likeness, if there is one
     */
    record Solvers(
            Function<Discretisation, SolvedField> whole,
            @Nullable Function<Discretisation, SolvedField> silent,
            @Nullable Function<Discretisation, SolvedField> pilot) {}

    Solution solve(Solvers solvers) {
        checkState(nodes != null, "This problem is on a region, so solving it needs a spacing.");
        return solve(requireNonNull(nodes).set, solvers.whole, solvers.pilot);
    }

    Solution solve(Spacing spacing, Solvers solvers) {
        Function<Discretisation, SolvedField> trial =
                Objects.requireNonNullElse(solvers.silent, solvers.whole).compose(Refinement::requireEstimate);
        Function<NodeSet, SolvedField> round = set -> solve(set, trial, solvers.pilot);
        Function<NodeSet, SolvedField> last = set -> solve(set, solvers.whole, solvers.pilot);
        if (nodes != null) {
            checkState(
                    spacing.distance == null && !nodes.set.sampled(),
                    "This problem has its own nodes, so solve it without a spacing. Only a mesh can be "
                            + "refined, to a tolerance.");
            return Refinement.ofMesh(nodes.set, spacing.tolerance, round, solvers.silent == null ? null : last);
        }
        Body body = new Body(
                requireNonNull(region).solid,
                equation.materials().stream()
                        .filter(Solid.class::isInstance)
                        .map(Solid.class::cast)
                        .toList());
        if (method == null && spacing.distance == null && spacing.tolerance < TIGHT && body.dimension() == 2) {
            return withMethod(Methods.standard(2).withDegree(6).withNeighborsForDegree(2))
                    .solve(spacing, solvers);
        }
        Progress progress = running.apply(Objects.requireNonNullElse(method, Methods.standard(1)))
                .progress();
        Function<ToDoubleFunction<Point>, NodeSet> fill =
                distance -> Mesher.fill(body, distance, spacing.seed, this::label, progress);
        return spacing.distance != null
                ? fill.andThen(last).apply(spacing.distance)
                : Refinement.ofRegion(
                        body,
                        spacing.tolerance,
                        fill.andThen(round),
                        solvers.silent == null ? null : fill.andThen(last));
    }

    /** Returns the number of the first condition that holds at a point of a face. */
    private int label(Face face, Point point) {
        return Iterables.indexOf(conditions, condition -> condition.holds().test(List.of(face), point));
    }

    private SolvedField solve(
            NodeSet set,
            Function<Discretisation, SolvedField> solver,
            @Nullable Function<Discretisation, SolvedField> pilot) {
        Function<Rbf, Discretisation> form =
                recipe -> FormChoice.discretise(set, conditions, equation, running.apply(recipe));
        Rbf full = method == null ? Methods.standard(new Nodes(set)) : method;
        return method == null
                        && full.degree() > 2
                        && set.cloud().dimension() == 3
                        && set.cells().isPresent()
                        && equation.operator() == null
                ? DegreeChoice.solve(
                        form.apply(Methods.modest(equation.steady())), () -> form.apply(full), solver, pilot)
                : solver.apply(form.apply(full));
    }
}
