package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.stencil.LocalBasis;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.sparse.SparseMatrix;

/**
 * The rows of K, of M, and of the parts of K that laws of u act on: each of the conduction's, and then the flow's. They
 * share a pattern. Slots are solved a wave at a time, and a row is summed in a fixed order once all its slots are in.
 * So threads cannot change a result, and only a wave's weights are held.
 */
final class Assembly {
    static final int STIFFNESS = 0;
    static final int MASS = 1;

    private final Setting setting;
    private final Slots slots;
    final int[][] columns;

    /** Indexed by matrix, row and place in the row. */
    final double[][][] entries;

    /** Each slot's weights for the members of its ring, while they are needed. */
    private final double[][][] weights;

    /** M times the rates, if there are any. */
    final double[] product;

    private final double[] rates;

    /** A steady problem needs no M, but may need its product with some rates at the nodes, which is far cheaper. */
    Assembly(Setting setting, double[] rates, Progress progress) {
        this.rates = rates;
        product = new double[rates.length];
        Medium medium = setting.medium;
        this.setting = setting;
        slots = setting.slots;
        columns = new int[setting.size()][];
        entries = new double[(medium.needsMass() ? 2 : 1) + medium.conductions() + (medium.carries() ? 1 : 0)]
                [setting.size()][];
        weights = new double[slots.size()][][];
        int[] lasts = new int[setting.size()];
        Arrays.setAll(lasts, row -> givers(row).max().orElseThrow());
        int[] expiries = new int[slots.size()];
        Arrays.setAll(
                expiries,
                slot -> Arrays.stream(slots.ring(slot))
                        .map(other -> lasts[slots.node(other)])
                        .max()
                        .orElseThrow());
        Meter meter = new Meter(progress, "weights", slots.size());
        for (int[] wave : setting.stencils.waves()) {
            int last = wave[wave.length - 1];
            solve(wave);
            sum(IntStream.range(0, lasts.length)
                    .filter(row -> lasts[row] >= wave[0] && lasts[row] <= last)
                    .toArray());
            IntStream.rangeClosed(0, last)
                    .filter(slot -> expiries[slot] <= last)
                    .forEach(slot -> weights[slot] = null);
            meter.add(wave.length);
        }
    }

    /** Returns the matrices, and lets go of their rows. */
    List<SparseMatrix> matrices() {
        List<SparseMatrix> matrices = new ArrayList<>();
        for (double[][] rows : entries) {
            matrices.add(
                    matrices.isEmpty()
                            ? SparseMatrix.ofRows(columns, rows, setting.bySlot ? slots.size() : columns.length)
                            : matrices.get(0).copy().filled(rows));
            Arrays.fill(rows, new double[0]);
        }
        return matrices;
    }

    /** Returns the slots that give to a row. */
    private IntStream givers(int row) {
        return slots.of(row).flatMap(own -> Arrays.stream(slots.ring(own)));
    }

    /** Makes anew the rows to which these slots give, once their stencils have changed. Returns those rows. */
    int[] redo(int[] changed) {
        int[] rows = Arrays.stream(changed)
                .flatMap(slot -> Arrays.stream(slots.ring(slot)))
                .map(slots::node)
                .distinct()
                .sorted()
                .toArray();
        int[] needed =
                Arrays.stream(rows).flatMap(this::givers).distinct().sorted().toArray();
        solve(needed);
        sum(rows);
        Arrays.stream(needed).forEach(slot -> weights[slot] = null);
        return rows;
    }

    private void solve(int[] wanted) {
        setting.stencils.visit(wanted, () -> new SlotStencils.Visitor() {
            private final Integrals integrals = new Integrals(setting, setting.medium.needsMass() || rates.length > 0);

            @Override
            public double[][] sides(int slot, SlotBasis basis) {
                weights[slot] = integrals.of(slot, basis);
                if (rates.length == 0) {
                    return weights[slot];
                }
                double[][] sides = Arrays.copyOf(weights[slot], slots.ring(slot).length + 1);
                sides[sides.length - 1] = setting.stencils.gather(slot, rates, basis);
                return sides;
            }

            @Override
            public void take(int slot, double[][] solved, LocalBasis.@Nullable Placement placement) {
                for (int member = solved.length - 1; rates.length > 0 && member < weights[slot].length; member++) {
                    weights[slot][member] =
                            new double[] {Vectors.dot(weights[slot][member], solved[solved.length - 1])};
                }
            }
        });
    }

    private void sum(int[] rows) {
        Parallel.ranges(rows.length, 1024, setting.threads(), () -> {
            int[] places = new int[slots.size()];
            return (from, to) -> Arrays.stream(rows, from, to).forEach(row -> sum(row, places));
        });
    }

    /** The places are scratch: where each column last stood in a row. */
    private void sum(int row, int[] places) {
        int[] owners = slots.of(row).toArray();
        int most = 0;
        for (int own : owners) {
            for (int slot : slots.ring(own)) {
                most += setting.stencils.nodes(slot).length;
            }
        }
        int[] found = new int[most];
        double[][] sums = new double[entries.length][most];
        int count = 0;
        double load = 0;
        for (int own : owners) {
            for (int slot : slots.ring(own)) {
                int[] nodes = setting.bySlot ? setting.stencils.members(slot) : setting.stencils.nodes(slot);
                int member = Ints.indexOf(slots.ring(slot), own);
                load += rates.length == 0 ? 0 : weights[slot][slots.ring(slot).length + member][0];
                for (int matrix = 0; matrix < sums.length; matrix++) {
                    double[] given = weights[slot][matrix * slots.ring(slot).length + member];
                    for (int k = 0; k < nodes.length; k++) {
                        if (places[nodes[k]] >= count || found[places[nodes[k]]] != nodes[k]) {
                            places[nodes[k]] = count;
                            found[count++] = nodes[k];
                        }
                        sums[matrix][places[nodes[k]]] += given[k];
                    }
                }
            }
        }
        if (rates.length > 0) {
            product[row] = load;
        }
        columns[row] = Arrays.copyOf(found, count);
        for (int matrix = 0; matrix < sums.length; matrix++) {
            entries[matrix][row] = Arrays.copyOf(sums[matrix], count);
        }
    }
}
