package org.rbf4j.pde;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.problem.Exchange;
import org.rbf4j.pde.internal.solver.SteadySolver;

/**
 * The immutable problem laplacian(u) = source, or L u = source for an operator of your own. Every part of the boundary
 * needs exactly one condition. With Neumann conditions alone, the data must balance, and the solution returned has mean
 * zero over the nodes.
 */
public final class Poisson {
    private static final Statement.Solvers STEADY = new Statement.Solvers(SteadySolver::solve, null, null);

    private final Statement statement;

    private Poisson(Statement statement) {
        this.statement = statement;
    }

    /** States the problem on a region. */
    public static Poisson on(Region region, ToDoubleFunction<Point> source) {
        return new Poisson(Statement.on(region, Equation.of(true, 1))
                .withTerm(Equation.Quantity.SOURCE, null, Statement.steady(source)));
    }

    /** States the problem on given nodes. */
    public static Poisson on(Nodes nodes, ToDoubleFunction<Point> source) {
        return new Poisson(Statement.on(nodes, Equation.of(true, 1))
                .withTerm(Equation.Quantity.SOURCE, null, Statement.steady(source)));
    }

    /** States the problem on a region, with no source. */
    public static Poisson on(Region region) {
        return new Poisson(Statement.on(region, Equation.of(true, 1)));
    }

    /** States the problem on given nodes, with no source. */
    public static Poisson on(Nodes nodes) {
        return new Poisson(Statement.on(nodes, Equation.of(true, 1)));
    }

    /** Adds the condition u = value. */
    public Poisson dirichlet(Boundary part, ToDoubleFunction<Point> value) {
        return new Poisson(statement.with(part, null, Statement.steady(value)));
    }

    /** Adds the condition du/dn = value, for the outward normal n. */
    public Poisson neumann(Boundary part, ToDoubleFunction<Point> value) {
        return robin(part, point -> 0, value);
    }

    /** Adds the condition du/dn + coefficient × u = value. */
    public Poisson robin(Boundary part, ToDoubleFunction<Point> coefficient, ToDoubleFunction<Point> value) {
        return new Poisson(statement.with(part, requireNonNull(coefficient), Statement.steady(value)));
    }

    /** Insulates every part of the boundary that has no other condition. */
    public Poisson insulatedElsewhere() {
        return new Poisson(statement.with(Condition.INSULATED));
    }

    /** Puts an elliptic operator in place of the Laplacian, such as Helmholtz's or advection-diffusion. */
    public Poisson withOperator(Operator operator) {
        return withOperator(point -> operator);
    }

    /** Puts an operator with varying coefficients in place of the Laplacian. */
    public Poisson withOperator(Function<Point, Operator> operator) {
        return new Poisson(statement.with(statement.equation().withOperator(operator)));
    }

    /** Sets the source in one material. */
    public Poisson withSource(Material material, ToDoubleFunction<Point> source) {
        return new Poisson(
                statement.withTerm(Equation.Quantity.SOURCE, requireNonNull(material), Statement.steady(source)));
    }

    /** Sets the conductivity k, which makes the Laplacian div(k grad u). Conditions then speak of k du/dn. */
    public Poisson withConductivity(ToDoubleFunction<Point> conductivity) {
        return new Poisson(statement.withTerm(Equation.Quantity.CONDUCTIVITY, null, Statement.steady(conductivity)));
    }

    /** Sets the conductivity in one material. Where two overlap, the later call counts. */
    public Poisson withConductivity(Material material, ToDoubleFunction<Point> conductivity) {
        return new Poisson(statement.withTerm(
                Equation.Quantity.CONDUCTIVITY, requireNonNull(material), Statement.steady(conductivity)));
    }

    /** Sets a conductivity that depends on u or on the direction. Conditions then speak of k du/dn. */
    public Poisson withConductivity(Conductivity conductivity) {
        return new Poisson(statement.with(conductivity.in(null)));
    }

    /** Sets such a conductivity in one material. */
    public Poisson withConductivity(Material material, Conductivity conductivity) {
        return new Poisson(statement.with(conductivity.in(requireNonNull(material))));
    }

    /**
     * Adds the heat coefficient × (ambient - u) per area to whatever else enters there. The coefficient may depend on
     * u.
     */
    public Poisson convection(Boundary part, Law coefficient, ToDoubleFunction<Point> ambient) {
        return new Poisson(statement.with(
                part, Exchange.Kind.CONVECTION, PlainLaw.timeless(coefficient), Statement.steady(ambient)));
    }

    /** Adds a heat per area that depends on u to whatever else enters there. */
    public Poisson flux(Boundary part, Law inflow) {
        return new Poisson(statement.with(part, Exchange.Kind.FLUX, PlainLaw.timeless(inflow), null));
    }

    /**
     * Adds the heat emissivity × σ (ambient⁴ - u⁴) per area to whatever else enters there, with σ = 5.670374419e-8.
     * Units are SI, and u is in kelvin unless it is {@linkplain #inCelsius in Celsius}. No face sees another.
     */
    public Poisson radiation(Boundary part, ToDoubleFunction<Point> emissivity, ToDoubleFunction<Point> ambient) {
        return new Poisson(statement.with(
                part, Exchange.Kind.RADIATION, PlainLaw.timeless(Law.ofPlace(emissivity)), Statement.steady(ambient)));
    }

    /** Says that u and the ambients are in degrees Celsius, which matters to radiation alone. */
    public Poisson inCelsius() {
        return new Poisson(statement.with(statement.equation().inCelsius()));
    }

    /**
     * Lets u jump at a face inside the body, which passes conductance × the jump per area. The face is a mesh's group
     * or a {@linkplain Material#border material's border}. Its nodes are listed in the solution once for each side.
     */
    public Poisson contact(Boundary face, ToDoubleFunction<Point> conductance) {
        return new Poisson(
                statement.with(face, Exchange.Kind.CONTACT, PlainLaw.timeless(Law.ofPlace(conductance)), null));
    }

    /** Puts a source that depends on u in place of the one that was given. */
    public Poisson withSourceLaw(Law source) {
        return new Poisson(statement.with(PlainLaw.term(Equation.Quantity.SOURCE, null, List.of(source))));
    }

    /** Sets such a source in one material. */
    public Poisson withSourceLaw(Material material, Law source) {
        return new Poisson(
                statement.with(PlainLaw.term(Equation.Quantity.SOURCE, requireNonNull(material), List.of(source))));
    }

    /** Sets a velocity v that carries u along, which adds -v . grad u to the Laplacian. It is stable however strong. */
    public Poisson withVelocity(Function<Point, Point> velocity) {
        return new Poisson(statement.with(statement.equation().withVelocity(velocity)));
    }

    /** Adds rate × u to the Laplacian, so a negative rate is a loss. */
    public Poisson withReaction(ToDoubleFunction<Point> rate) {
        return new Poisson(statement.withTerm(Equation.Quantity.REACTION, null, Statement.steady(rate)));
    }

    /** Turns a problem in the plane about its y axis, with x the radius. The axis itself needs no condition. */
    public Poisson axisymmetric() {
        return new Poisson(statement.with(statement.equation().turned()));
    }

    /**
     * Sets the recipe for the weights, which must have the nearest layout. {@link Methods} has the defaults.
     */
    public Poisson withMethod(Rbf method) {
        return new Poisson(statement.withMethod(method));
    }

    /** Sets the number of threads, whatever the method. By default there is one for each core. */
    public Poisson withThreads(int threads) {
        return new Poisson(statement.running(method -> method.withThreads(threads)));
    }

    /** Sets a listener for the stages of the work, whatever the method. */
    public Poisson withProgress(Progress progress) {
        return new Poisson(statement.running(method -> method.withProgress(progress)));
    }

    /**
     * Solves a problem on a region or, to a tolerance, on a mesh.
     *
     * @throws SingularSystemException if the problem has no single solution on these nodes
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Solution solve(Spacing spacing) {
        return statement.solve(spacing, STEADY);
    }

    /**
     * Solves a problem on given nodes.
     *
     * @throws SingularSystemException if the problem has no single solution on these nodes
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Solution solve() {
        return statement.solve(STEADY);
    }
}
