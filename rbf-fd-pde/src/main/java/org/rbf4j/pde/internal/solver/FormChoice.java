package org.rbf4j.pde.internal.solver;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Point;
import org.rbf4j.core.Rbf;
import org.rbf4j.pde.internal.PdeNotices.Obstacle;
import org.rbf4j.pde.internal.collocation.Collocation;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.Recovery;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Contacts;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.problem.GivenRange;
import org.rbf4j.pde.internal.weak.Medium;
import org.rbf4j.pde.internal.weak.WeakForm;

/** Chooses between the conservative form and collocation. */
public final class FormChoice {
    /** Nodes are too uneven once this share of their stencils give up some of the tail. */
    private static final double CROWDED = 0.25;

    private FormChoice() {}

    public static Discretisation discretise(NodeSet nodes, List<Condition> conditions, Equation equation, Rbf method) {
        checkArgument(
                method.layout() == Layout.NEAREST,
                "RBF-FD needs the nearest layout, but the method's is %s. Give it a number of neighbours.",
                method.layout());
        checkArgument(
                method.axes().equals(Axes.identity()),
                "A PDE is solved in its own coordinates, so the method can have no axes.");
        checkArgument(
                equation.operator() == null || !equation.isPhysical(),
                "An operator stands for the whole equation, so it cannot go with materials, a conductivity, a "
                        + "capacity, a velocity, a reaction, a law of u or an axis. State the one or the others.");
        checkArgument(
                !equation.axisymmetric()
                        || (nodes.cloud().dimension() == 2 && nodes.cloud().bounds()[0][0] >= -1e-9 * nodes.extent()),
                "An axisymmetric problem is in the plane, with x the radius and so never negative, but this "
                        + "one starts at %s.",
                Point.of(nodes.cloud().bounds()[0]));
        Medium medium = new Medium(equation, nodes);
        Optional<Obstacle> stated = obstacle(method, medium, nodes);
        Optional<Cells> cells = stated.isEmpty() ? nodes.cells().or(() -> Recovery.cellsOn(nodes)) : Optional.empty();
        if (cells.isPresent()) {
            requireMaterials(equation, nodes, cells.get());
            NodeSet cut = Contacts.cut(nodes, conditions);
            boolean varies = equation.exchanges() || equation.terms().stream().anyMatch(Equation.Coefficient::usesU);
            WeakForm form = new WeakForm(
                    cut,
                    cut.cells().orElse(cells.get()),
                    conditions,
                    varies ? new Medium(equation, nodes, GivenRange.of(cells.get(), conditions, equation)) : medium,
                    method);
            // With no flux to keep, collocation is the better of the two on nodes that crowd at random.
            if (nodes.cells().isPresent()
                    || equation.isPhysical()
                    || form.loweredShare() < CROWDED
                    || conditions.stream().anyMatch(condition -> condition.coefficient() != null)) {
                return form;
            }
        }
        Obstacle obstacle = stated.orElse(cells.isPresent() ? Obstacle.UNEVEN_NODES : Obstacle.NO_CELLS);
        checkArgument(
                !equation.isPhysical(),
                "Materials, conductivity, capacity, velocity, reaction, laws of u and an axis need the conservative "
                        + "form, but %s. Use the default method, on a region or a mesh.",
                obstacle.clause);
        return new Collocation(nodes, conditions, equation, method, obstacle);
    }

    /** Returns what rules out the conservative form before any cell is made. */
    private static Optional<Obstacle> obstacle(Rbf method, Medium medium, NodeSet nodes) {
        if (method.degree() < 1) {
            return Optional.of(Obstacle.NO_LINEAR_TAIL);
        }
        if (!medium.isotropic) {
            return Optional.of(Obstacle.ANISOTROPY);
        }
        return nodes.sampled() && !medium.hasConstantOperator()
                ? Optional.of(Obstacle.VARYING_OPERATOR)
                : Optional.empty();
    }

    private static void requireMaterials(Equation equation, NodeSet nodes, Cells cells) {
        for (Object material : equation.materials()) {
            checkArgument(
                    IntStream.range(0, cells.size())
                            .map(cells::material)
                            .distinct()
                            .anyMatch(number -> nodes.materials().apply(number).contains(material)),
                    "No cell lies in the material %s. It must overlap the problem's region, or come from its mesh.",
                    material);
        }
        IntStream.range(0, equation.has(Equation.Quantity.CONDUCTIVITY) ? cells.size() : 0)
                .map(cells::material)
                .distinct()
                .mapToObj(nodes.materials())
                // A mesh's materials are names. What is left of a region has none, and keeps the default.
                .filter(names -> names.stream().anyMatch(String.class::isInstance))
                .forEach(names -> checkArgument(
                        equation.term(Equation.Quantity.CONDUCTIVITY, names).isPresent(),
                        "There is no conductivity for %s, though other materials have one. Give it one too, or give"
                                + " one for everywhere.",
                        names.stream().map(String::valueOf).sorted().collect(Collectors.joining(" or "))));
    }
}
