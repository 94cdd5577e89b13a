package org.rbf4j.pde;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.pde.internal.SteadySolver;

/**
 * The immutable problem laplacian(u) = source, or L u = source for an operator of your own. Every part of the boundary
 * needs exactly one condition. With Neumann conditions alone, the data must balance, and the solution returned has mean
 * zero over the nodes.
 */
public final class Poisson {
    private final Statement statement;
    private final ToDoubleFunction<Point> source;

    private Poisson(Statement statement, ToDoubleFunction<Point> source) {
        this.statement = statement;
        this.source = requireNonNull(source);
    }

    /** States the problem on a region. */
    public static Poisson on(Region region, ToDoubleFunction<Point> source) {
        return new Poisson(Statement.on(region), source);
    }

    /** States the problem on given nodes. */
    public static Poisson on(Nodes nodes, ToDoubleFunction<Point> source) {
        return new Poisson(Statement.on(nodes), source);
    }

    /** Adds the condition u = value. */
    public Poisson dirichlet(Boundary part, ToDoubleFunction<Point> value) {
        return new Poisson(statement.with(part, null, steady(value)), source);
    }

    /** Adds the condition du/dn = value, for the outward normal n. */
    public Poisson neumann(Boundary part, ToDoubleFunction<Point> value) {
        return robin(part, point -> 0, value);
    }

    /** Adds the condition du/dn + coefficient × u = value. */
    public Poisson robin(Boundary part, ToDoubleFunction<Point> coefficient, ToDoubleFunction<Point> value) {
        return new Poisson(statement.with(part, requireNonNull(coefficient), steady(value)), source);
    }

    private static TimeFunction steady(ToDoubleFunction<Point> value) {
        return (point, time) -> value.applyAsDouble(point);
    }

    /** Puts an elliptic operator in place of the Laplacian, such as Helmholtz's or advection-diffusion. */
    public Poisson withOperator(Operator operator) {
        return withOperator(point -> operator);
    }

    /** Puts an operator with varying coefficients in place of the Laplacian. */
    public Poisson withOperator(Function<Point, Operator> operator) {
        return new Poisson(statement.withOperator(operator), source);
    }

    /**
     * Sets the recipe for the weights, which must have the nearest layout. The default is
     * {@link Methods#standard(Nodes)}.
     */
    public Poisson withMethod(Rbf method) {
        return new Poisson(statement.withMethod(method), source);
    }

    /**
     * Solves a problem on a region.
     *
     * @throws SingularSystemException if the problem has no single solution on these nodes
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Solution solve(Spacing spacing) {
        return SteadySolver.solve(statement.discretise(spacing), steady(source));
    }

    /**
     * Solves a problem on given nodes.
     *
     * @throws SingularSystemException if the problem has no single solution on these nodes
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Solution solve() {
        return SteadySolver.solve(statement.discretise(), steady(source));
    }
}
