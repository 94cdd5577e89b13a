package org.rbf4j.pde.internal.form;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Rbf;
import org.rbf4j.pde.internal.PdeNotices.Obstacle;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/** A problem as the system M u' + K u = b(t). The rows that state a condition have no part in M. */
public abstract class Discretisation {
    public final NodeSet nodes;
    public final Rbf method;

    protected Discretisation(NodeSet nodes, Rbf method) {
        this.nodes = nodes;
        this.method = method;
    }

    public abstract int size();

    /** Returns where a row's equation or condition holds. */
    public abstract Point point(int row);

    public abstract boolean isEquation(int row);

    /** Returns whether a row says that its unknown equals its entry of b. */
    public abstract boolean isFixed(int row);

    /** Returns a solver for rate M + K. Each anchor's unknown is tied to zero by a spring. */
    public abstract SparseSolver solver(double rate, int... anchors);

    /** Returns the same with no anchors, and may take over the multigrid of an earlier one. */
    public SparseSolver solver(double rate, SparseSolver earlier) {
        return solver(rate);
    }

    /** Returns what is beyond M and K, if anything depends on u. The system is then M H(u)' + F(u) = b. */
    public Optional<Nonlinearity> nonlinearity() {
        return Optional.empty();
    }

    /** Returns H(u): the heat that is stored, over the usual capacity. */
    public double[] content(double[] u) {
        return u;
    }

    /** Returns what a small change in u does to that. */
    public double[] contentChange(double[] u, double[] change) {
        return change;
    }

    /** Returns b, and shows the data that went into it to the limits. */
    public abstract Load load(double time, Limits limits);

    /** Returns what a unit of heating everywhere adds to b. */
    public abstract double[] uniformLoad();

    /** Returns M times a content. */
    public abstract double[] mass(double[] content);

    /** Returns the rows of each connected piece in which nothing fixes the level of u. */
    public abstract List<int[]> floatingPieces();

    /** Returns the unknowns that stand for a function. */
    public abstract double[] sample(ToDoubleFunction<Point> function);

    /**
     * The state at time 0.
     *
     * @param unseenHeat what the initial function holds beyond M u, as where it jumps between the nodes
     * @param initial that function, or null if it has values at the nodes alone
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Start(
            State state, double[] unseenHeat, @Nullable ToDoubleFunction<Point> initial) {}

    /** Takes the initial function and its samples, and shows to the limits any further values that it reads. */
    public abstract Start start(ToDoubleFunction<Point> initial, double[] u, Limits limits);

    /** Returns limits that know this problem's coefficients, and none of its data yet. */
    public abstract Limits limits();

    /** Takes a load, and the levels of which it gave the latest. */
    public abstract State state(Load load, Past past);

    /** Returns a form that gives up some order to be surely stable, if this one may not be. */
    public Optional<Supplier<Discretisation>> cautious() {
        return Optional.empty();
    }

    /** Returns whether the cautious form may be better even where this one can be solved. */
    public boolean isInDoubt() {
        return false;
    }

    /** Returns what was done that the problem and the recipe do not say. */
    public abstract List<Notice> notices();

    /** Returns why this is not the conservative form, which alone can estimate its error. */
    public Optional<Obstacle> obstacle() {
        return Optional.empty();
    }
}
