package org.rbf4j.pde.internal.weak;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.stencil.LocalBasis;

/** The slots' interpolants of one state. Each is solved when it is first needed, and then kept. */
final class Patches {
    private static final int FEW_MISSES = 20;
    private static final int RUN = 256;

    private final AtomicInteger misses = new AtomicInteger();
    private final Setting setting;
    private final double[][] fields;
    private final AtomicReferenceArray<SlotFit> patches;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record SlotFit(double[][] coefficients, LocalBasis.@Nullable Placement placement) {}

    /** Takes u, and any other fields whose values are wanted with it. */
    Patches(Setting setting, double[]... fields) {
        this.setting = setting;
        this.fields = fields;
        patches = new AtomicReferenceArray<>(setting.slots.size());
    }

    /** Returns the linear function through u at a cell's corners, where their hats have these values. */
    double linear(int cell, double[] hats) {
        double sum = 0;
        for (int corner = 0; corner < hats.length; corner++) {
            sum += hats[corner] * fields[0][setting.cells.corner(cell, corner)];
        }
        return sum;
    }

    /** Makes ready the interpolants of these cells' corners. */
    void prepare(IntStream cells) {
        int width = setting.cells.dimension() + 1;
        solve(cells.flatMap(cell -> IntStream.range(0, width).map(corner -> setting.slots.at(cell, corner))));
    }

    /** Does so for one cell. A caller who keeps asking gets a run of slots at a time, which is far cheaper for each. */
    void prepareNear(int cell) {
        for (int corner = 0; corner <= setting.cells.dimension(); corner++) {
            int slot = setting.slots.at(cell, corner);
            if (patches.get(slot) == null && misses.incrementAndGet() < FEW_MISSES) {
                prepare(IntStream.of(cell));
            } else if (patches.get(slot) == null) {
                solve(IntStream.range(slot - slot % RUN, Math.min(patches.length(), slot - slot % RUN + RUN)));
            }
        }
    }

    private void solve(IntStream slots) {
        BitSet missing = new BitSet();
        slots.filter(slot -> patches.get(slot) == null).forEach(missing::set);
        if (missing.isEmpty()) {
            return;
        }
        setting.stencils.visit(missing.stream().toArray(), () -> new SlotStencils.Visitor() {
            @Override
            public double[][] sides(int slot, SlotBasis basis) {
                double[][] sides = new double[fields.length][];
                Arrays.setAll(sides, field -> setting.stencils.gather(slot, fields[field], basis));
                return sides;
            }

            @Override
            public void take(int slot, double[][] solved, LocalBasis.@Nullable Placement placement) {
                patches.set(slot, new SlotFit(solved, placement));
            }
        });
    }

    /** Evaluates prepared interpolants, for one thread. */
    final class Corners {
        private final int width = setting.cells.dimension() + 1;
        private final @Nullable LocalBasis[][] spares =
                Stream.generate(setting.stencils::spares).limit(width).toArray(LocalBasis[][]::new);
        private final SlotBasis[] bases = new SlotBasis[width];
        private final int[] loaded = IntStream.generate(() -> -1).limit(width).toArray();
        private final double[][] results = new double[width][width + fields.length - 1];

        /**
         * Returns the value of one corner's interpolant, its gradient if that is asked for, and then the values of the
         * other fields. The array is reused for that corner.
         */
        double[] corner(int cell, int corner, double[] x, boolean gradient) {
            int slot = setting.slots.at(cell, corner);
            SlotFit patch = requireNonNull(patches.get(slot));
            if (loaded[corner] != slot) {
                loaded[corner] = slot;
                bases[corner] = setting.stencils.reload(slot, patch.placement, spares[corner]);
            }
            double[][] parts = bases[corner].evaluate(cell, x, true, gradient);
            double[] result = results[corner];
            for (int part = 0; part < (gradient ? width : 1); part++) {
                result[part] = Vectors.dot(parts[part], patch.coefficients[0]);
            }
            for (int field = 1; field < fields.length; field++) {
                result[width + field - 1] = Vectors.dot(parts[0], patch.coefficients[field]);
            }
            return result;
        }

        /**
         * Returns the same for the mean of the corners' interpolants, with those of these weights that are positive.
         */
        double[] blend(int cell, double[] weights, double[] x, boolean gradient) {
            double[] sum = new double[gradient ? 1 + x.length : 1];
            double total = 0;
            for (double weight : weights) {
                total += Math.max(0, weight);
            }
            for (int corner = 0; corner < weights.length; corner++) {
                Vectors.subtract(
                        sum, -Math.max(0, weights[corner]) / total, corner(cell, corner, x, gradient), 0, sum.length);
            }
            return sum;
        }

        /** Returns the value and gradient of u as the equations see it. */
        double[] mean(int cell, double[] x) {
            double[] even = new double[width];
            Arrays.fill(even, 1);
            return blend(cell, even, x, true);
        }
    }
}
