package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.problem.Exchange;
import org.rbf4j.pde.internal.solver.SolvedField;
import org.rbf4j.pde.internal.solver.StepControl;
import org.rbf4j.pde.internal.solver.Stepper;

/**
 * The immutable problem u_t = diffusivity × laplacian(u) + source, from time 0. It is solved by BDF2, started with one
 * step of backward Euler. Only a few time levels are kept. Every part of the boundary needs exactly one condition.
 */
public final class Heat {
    /** These few steps show where the spacing's error arises, which is all that the choice of a degree needs. */
    private static final int PILOT_STEPS = 2;

    private final Statement statement;
    private final ToDoubleFunction<Point> initial;
    private final @Nullable Consumer<Solution> observer;

    private Heat(Statement statement, ToDoubleFunction<Point> initial, @Nullable Consumer<Solution> observer) {
        this.statement = statement;
        this.initial = requireNonNull(initial);
        this.observer = observer;
    }

    private Heat with(Statement statement) {
        return new Heat(statement, initial, observer);
    }

    private static Equation equation(double diffusivity) {
        checkArgument(
                diffusivity > 0 && Double.isFinite(diffusivity),
                "The diffusivity must be positive, but is %s.",
                diffusivity);
        return Equation.of(false, diffusivity);
    }

    /** States the problem on a region, with no source. */
    public static Heat on(Region region, double diffusivity, ToDoubleFunction<Point> initial) {
        return new Heat(Statement.on(region, equation(diffusivity).from(initial)), initial, null);
    }

    /** States the problem on given nodes, with no source. */
    public static Heat on(Nodes nodes, double diffusivity, ToDoubleFunction<Point> initial) {
        return new Heat(Statement.on(nodes, equation(diffusivity).from(initial)), initial, null);
    }

    /** Adds the condition u = value. */
    public Heat dirichlet(Boundary part, TimeFunction value) {
        return with(statement.with(part, null, value));
    }

    /** Adds the condition du/dn = value, for the outward normal n. Zero insulates. */
    public Heat neumann(Boundary part, TimeFunction value) {
        return robin(part, point -> 0, value);
    }

    /** Adds the condition du/dn + coefficient × u = value. */
    public Heat robin(Boundary part, ToDoubleFunction<Point> coefficient, TimeFunction value) {
        return with(statement.with(part, requireNonNull(coefficient), value));
    }

    /** Insulates every part of the boundary that has no other condition. */
    public Heat insulatedElsewhere() {
        return with(statement.with(Condition.INSULATED));
    }

    /** Sets the source. */
    public Heat withSource(TimeFunction source) {
        return with(statement.withTerm(Equation.Quantity.SOURCE, null, source));
    }

    /** Sets the source in one material. */
    public Heat withSource(Material material, TimeFunction source) {
        return with(statement.withTerm(Equation.Quantity.SOURCE, requireNonNull(material), source));
    }

    /** Sets the heat capacity per volume, which multiplies u_t and the velocity. */
    public Heat withCapacity(ToDoubleFunction<Point> capacity) {
        return with(statement.withTerm(Equation.Quantity.CAPACITY, null, Statement.steady(capacity)));
    }

    /** Sets the heat capacity in one material. */
    public Heat withCapacity(Material material, ToDoubleFunction<Point> capacity) {
        return with(
                statement.withTerm(Equation.Quantity.CAPACITY, requireNonNull(material), Statement.steady(capacity)));
    }

    /** Puts div(k grad u) in place of the diffusivity times the Laplacian. Conditions then speak of k du/dn. */
    public Heat withConductivity(ToDoubleFunction<Point> conductivity) {
        return with(statement.withTerm(Equation.Quantity.CONDUCTIVITY, null, Statement.steady(conductivity)));
    }

    /** Sets the conductivity in one material. Where two overlap, the later call counts. */
    public Heat withConductivity(Material material, ToDoubleFunction<Point> conductivity) {
        return with(statement.withTerm(
                Equation.Quantity.CONDUCTIVITY, requireNonNull(material), Statement.steady(conductivity)));
    }

    /** Sets a conductivity that depends on u or on the direction. Conditions then speak of k du/dn. */
    public Heat withConductivity(Conductivity conductivity) {
        return with(statement.with(conductivity.in(null)));
    }

    /** Sets such a conductivity in one material. */
    public Heat withConductivity(Material material, Conductivity conductivity) {
        return with(statement.with(conductivity.in(requireNonNull(material))));
    }

    /**
     * Adds the heat coefficient × (ambient - u) per area to whatever else enters there. The coefficient may depend on
     * u.
     */
    public Heat convection(Boundary part, TimeLaw coefficient, TimeFunction ambient) {
        return with(statement.with(part, Exchange.Kind.CONVECTION, coefficient, requireNonNull(ambient)));
    }

    /** Adds a heat per area that depends on u to whatever else enters there. */
    public Heat flux(Boundary part, TimeLaw inflow) {
        return with(statement.with(part, Exchange.Kind.FLUX, inflow, null));
    }

    /**
     * Adds the heat emissivity × σ (ambient⁴ - u⁴) per area to whatever else enters there, with σ = 5.670374419e-8.
     * Units are SI, and u is in kelvin unless it is {@linkplain #inCelsius in Celsius}. No face sees another.
     */
    public Heat radiation(Boundary part, ToDoubleFunction<Point> emissivity, TimeFunction ambient) {
        return with(statement.with(
                part, Exchange.Kind.RADIATION, PlainLaw.timeless(Law.ofPlace(emissivity)), requireNonNull(ambient)));
    }

    /** Says that u and the ambients are in degrees Celsius, which matters to radiation alone. */
    public Heat inCelsius() {
        return with(statement.with(statement.equation().inCelsius()));
    }

    /**
     * Lets u jump at a face inside the body, which passes conductance × the jump per area. The face is a mesh's group
     * or a {@linkplain Material#border material's border}. Its nodes are listed in the solution once for each side.
     */
    public Heat contact(Boundary face, ToDoubleFunction<Point> conductance) {
        return with(statement.with(face, Exchange.Kind.CONTACT, PlainLaw.timeless(Law.ofPlace(conductance)), null));
    }

    /** Sets a source that depends on u. */
    public Heat withSourceLaw(TimeLaw source) {
        return withSourceIn(null, source);
    }

    /** Sets such a source in one material. */
    public Heat withSourceLaw(Material material, TimeLaw source) {
        return withSourceIn(material.key, source);
    }

    private Heat withSourceIn(@Nullable Object material, TimeLaw source) {
        return with(statement.with(
                new Equation.Coefficient(Equation.Quantity.SOURCE, material, List.of(source), true, true, null)));
    }

    /**
     * Sets a capacity that depends on u. Its integral, the enthalpy, is conserved, so a narrow peak is a latent heat.
     */
    public Heat withCapacityLaw(Law capacity) {
        return with(statement.with(PlainLaw.term(Equation.Quantity.CAPACITY, null, List.of(capacity))));
    }

    /** Sets such a capacity in one material. */
    public Heat withCapacityLaw(Material material, Law capacity) {
        return with(
                statement.with(PlainLaw.term(Equation.Quantity.CAPACITY, requireNonNull(material), List.of(capacity))));
    }

    /** Sets a velocity v that carries u along, which adds v . grad u to u_t. It is stable however strong. */
    public Heat withVelocity(Function<Point, Point> velocity) {
        return with(statement.with(statement.equation().withVelocity(velocity)));
    }

    /** Adds rate × u to the source, so a negative rate is a loss. */
    public Heat withReaction(ToDoubleFunction<Point> rate) {
        return with(statement.withTerm(Equation.Quantity.REACTION, null, Statement.steady(rate)));
    }

    /** Turns a problem in the plane about its y axis, with x the radius. The axis itself needs no condition. */
    public Heat axisymmetric() {
        return with(statement.with(statement.equation().turned()));
    }

    /** Puts an elliptic operator in place of the Laplacian. The diffusivity multiplies all of it. */
    public Heat withOperator(Operator operator) {
        return withOperator(point -> operator);
    }

    /** Puts an operator with varying coefficients in place of the Laplacian. */
    public Heat withOperator(Function<Point, Operator> operator) {
        return with(statement.with(statement.equation().withOperator(operator)));
    }

    /**
     * Sets the recipe for the weights, which must have the nearest layout. {@link Methods} has the defaults.
     */
    public Heat withMethod(Rbf method) {
        return with(statement.withMethod(method));
    }

    /** Sets the number of threads, whatever the method. By default there is one for each core. */
    public Heat withThreads(int threads) {
        return with(statement.running(method -> method.withThreads(threads)));
    }

    /** Sets a listener for the stages of the work, whatever the method. */
    public Heat withProgress(Progress progress) {
        return with(statement.running(method -> method.withProgress(progress)));
    }

    /**
     * Sets a listener that gets the solution at time 0 and after every step. It is called on the solving thread, and
     * may keep what it gets.
     */
    public Heat withObserver(Consumer<Solution> observer) {
        return new Heat(statement, initial, requireNonNull(observer));
    }

    /**
     * Solves a problem on a region. If the final time is no multiple of the step, the step is shortened to reach it.
     *
     * @throws SingularSystemException if the problem has no single solution on these nodes
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Solution solve(Spacing spacing, double step, double until) {
        return statement.solve(spacing, solvers(step, until));
    }

    /**
     * Solves a problem on given nodes.
     *
     * @throws SingularSystemException if the problem has no single solution on these nodes
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Solution solve(double step, double until) {
        return statement.solve(solvers(step, until));
    }

    /** Solves a problem on a region, in steps that choose their own length. It throws as with even steps. */
    public Solution solve(Spacing spacing, Steps steps, double until) {
        return statement.solve(spacing, solvers(steps, until));
    }

    /** Solves a problem on given nodes, in steps that choose their own length. It throws as with even steps. */
    public Solution solve(Steps steps, double until) {
        return statement.solve(solvers(steps, until));
    }

    private Statement.Solvers solvers(double step, double until) {
        // Bad steps are refused before the costly work.
        steps(step, until);
        return solvers(step, until, (system, listener) -> Stepper.run(system, initial, step, until, listener));
    }

    private Statement.Solvers solvers(Steps steps, double until) {
        double whole = until > 0 && Double.isFinite(until) ? until : 1;
        steps(whole, until);
        return solvers(
                whole / PILOT_STEPS,
                until,
                (system, listener) -> StepControl.run(system, initial, steps.tolerance, steps.times, until, listener));
    }

    private Statement.Solvers solvers(
            double step, double until, BiFunction<Discretisation, Consumer<Solution>, SolvedField> run) {
        Consumer<Solution> none = solution -> {};
        return new Statement.Solvers(
                system -> run.apply(system, Objects.requireNonNullElse(observer, none)),
                observer == null ? null : system -> run.apply(system, none),
                system -> Stepper.run(system, initial, Math.max(step, until / PILOT_STEPS), until, none));
    }

    /**
     * Returns the number of steps that {@code solve} takes: the fewest, none longer than asked, that reach the time.
     */
    public static int steps(double step, double until) {
        return Stepper.steps(step, until);
    }
}
