package org.rbf4j.pde.internal;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.Statistics;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.TimeFunction;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/**
 * Solves K u = b. Where nothing fixes the level of u in some connected piece, K is singular. One node of that piece is
 * then tied to zero by a spring, and the uniform source that leaves the spring slack measures how far the data are from
 * balancing.
 */
public final class SteadySolver {
    /** An imbalance up to this share of the data's size is put down to the discretisation. */
    private static final double BALANCED = 0.01;

    private final Discretisation system;
    private final List<int[]> floating;
    private final SparseSolver solver;
    private final List<String> notes = new ArrayList<>();
    private double residual;

    private SteadySolver(Discretisation system) {
        this.system = system;
        floating = floatingPieces(system);
        for (int[] piece : floating) {
            system.matrix.addToDiagonal(anchor(piece), 1);
        }
        solver = new SparseSolver(system.matrix, system.method.threads());
    }

    public static Solution solve(Discretisation system, TimeFunction source) {
        double[] b = new double[system.size()];
        Arrays.setAll(
                b, row -> system.isEquation(row) ? system.scales[row] * system.sample(source, "source", row, 0) : 0);
        system.boundaryValues(0, b);
        SteadySolver steady = new SteadySolver(system);
        double[] u = steady.solve(b);
        if (!steady.floating.isEmpty()) {
            steady.balance(b, u);
        }
        system.fix(0, u);
        return new SolvedField(system, u, 0, steady.residual, steady.solver, steady.notes);
    }

    private double[] solve(double[] b) {
        double[] x = new double[b.length];
        residual = Math.max(residual, solver.solve(system.matrix, b, x, system.method.progress()));
        return x;
    }

    private int anchor(int[] piece) {
        int at = piece.length / 2;
        while (!system.isEquation(piece[at])) {
            at = (at + 1) % piece.length;
        }
        return piece[at];
    }

    private void balance(double[] b, double[] u) {
        double[] uniform = solve(IntStream.range(0, b.length)
                .mapToDouble(row -> system.isEquation(row) ? Math.abs(system.scales[row]) : 0)
                .toArray());
        double[] gross = solve(Arrays.stream(b).map(Math::abs).toArray());
        for (int[] piece : floating) {
            int anchor = anchor(piece);
            double excess = u[anchor] / uniform[anchor];
            if (Math.abs(u[anchor]) > BALANCED * Math.abs(gross[anchor])) {
                throw badInput(
                        "With only Neumann conditions around %s, the source must integrate to the outward"
                                + " flux, but its mean is off by %s. Correct the data, or give a Dirichlet or Robin"
                                + " condition somewhere.",
                        system.point(anchor), Text.brief(-excess));
            }
            for (int row : piece) {
                u[row] -= excess * uniform[row];
            }
            double mean = Statistics.mean(Arrays.stream(piece)
                    .filter(system::isEquation)
                    .mapToDouble(row -> u[row])
                    .toArray());
            for (int row : piece) {
                u[row] -= mean;
            }
            notes.add("With only Neumann conditions, the solution is the one with mean zero over the nodes."
                    + " The source was shifted by "
                    + Text.brief(excess) + " to balance the flux.");
        }
    }

    /** Returns the connected pieces in which every row ignores a constant. */
    private static List<int[]> floatingPieces(Discretisation system) {
        if (IntStream.range(0, system.size()).noneMatch(system.mesh::isGhost)) {
            return List.of();
        }
        int[] parents = IntStream.range(0, system.size()).toArray();
        for (int row = 0; row < parents.length; row++) {
            for (int k = 0; k < system.matrix.length(row); k++) {
                parents[root(parents, system.matrix.column(row, k))] = root(parents, row);
            }
        }
        BitSet held = new BitSet();
        IntStream.range(0, parents.length)
                .filter(row -> !system.ignoresLevel(row))
                .forEach(row -> held.set(root(parents, row)));
        return IntStream.range(0, parents.length)
                .filter(row -> !held.get(root(parents, row)))
                .boxed()
                .collect(Collectors.groupingBy(row -> root(parents, row), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Ints::toArray)
                .toList();
    }

    private static int root(int[] parents, int start) {
        int at = start;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
