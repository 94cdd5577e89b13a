package org.rbf4j.pde;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.pde.internal.Stepper;

/**
 * The immutable problem u_t = diffusivity × laplacian(u) + source, from time 0. It is solved by BDF2, started with one
 * step of backward Euler. Only two time levels are kept. Every part of the boundary needs exactly one condition.
 */
public final class Heat {
    private final Statement statement;
    private final Stepper stepper;

    private Heat(Statement statement, Stepper stepper) {
        this.statement = statement;
        this.stepper = stepper;
    }

    /** States the problem on a region, with no source. */
    public static Heat on(Region region, double diffusivity, ToDoubleFunction<Point> initial) {
        return new Heat(Statement.on(region), Stepper.of(diffusivity, initial));
    }

    /** States the problem on given nodes, with no source. */
    public static Heat on(Nodes nodes, double diffusivity, ToDoubleFunction<Point> initial) {
        return new Heat(Statement.on(nodes), Stepper.of(diffusivity, initial));
    }

    /** Adds the condition u = value. */
    public Heat dirichlet(Boundary part, TimeFunction value) {
        return new Heat(statement.with(part, null, value), stepper);
    }

    /** Adds the condition du/dn = value, for the outward normal n. Zero insulates. */
    public Heat neumann(Boundary part, TimeFunction value) {
        return robin(part, point -> 0, value);
    }

    /** Adds the condition du/dn + coefficient × u = value. */
    public Heat robin(Boundary part, ToDoubleFunction<Point> coefficient, TimeFunction value) {
        return new Heat(statement.with(part, requireNonNull(coefficient), value), stepper);
    }

    /** Sets the source. */
    public Heat withSource(TimeFunction source) {
        return new Heat(
                statement,
                new Stepper(stepper.diffusivity(), stepper.initial(), requireNonNull(source), stepper.observer()));
    }

    /** Puts an elliptic operator in place of the Laplacian. The diffusivity multiplies all of it. */
    public Heat withOperator(Operator operator) {
        return withOperator(point -> operator);
    }

    /** Puts an operator with varying coefficients in place of the Laplacian. */
    public Heat withOperator(Function<Point, Operator> operator) {
        return new Heat(statement.withOperator(operator), stepper);
    }

    /**
     * Sets the recipe for the weights, which must have the nearest layout. The default is
     * {@link Methods#standard(Nodes)}.
     */
    public Heat withMethod(Rbf method) {
        return new Heat(statement.withMethod(method), stepper);
    }

    /** Sets a listener that gets the solution at time 0 and after every step. */
    public Heat withObserver(Consumer<Solution> observer) {
        return new Heat(
                statement,
                new Stepper(stepper.diffusivity(), stepper.initial(), stepper.source(), requireNonNull(observer)));
    }

    /**
     * Solves a problem on a region. If the final time is no multiple of the step, the step is shortened to reach it.
     *
     * @throws SingularSystemException if the problem has no single solution on these nodes
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Solution solve(Spacing spacing, double step, double until) {
        return stepper.run(() -> statement.discretise(spacing), step, until);
    }

    /**
     * Solves a problem on given nodes.
     *
     * @throws SingularSystemException if the problem has no single solution on these nodes
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Solution solve(double step, double until) {
        return stepper.run(statement::discretise, step, until);
    }

    /**
     * Returns the number of steps that {@code solve} takes: the fewest, none longer than asked, that reach the time.
     */
    public static int steps(double step, double until) {
        return Stepper.steps(step, until);
    }
}
