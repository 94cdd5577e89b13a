package org.rbf4j.pde.internal.weak;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.stencil.LocalBasis;

/** The slots' interpolants of one state. Each is solved when it is first needed, and then kept. */
final class Patches {
    private static final int FEW_MISSES = 20;
    private static final int RUN = 256;

    private final AtomicInteger misses = new AtomicInteger();
    private final Setting setting;
    private final double[] u;
    private final AtomicReferenceArray<SlotFit> patches;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record SlotFit(double[] coefficients, LocalBasis.@Nullable Placement placement) {}

    Patches(Setting setting, double[] u) {
        this.setting = setting;
        this.u = u;
        patches = new AtomicReferenceArray<>(setting.slots.size());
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
                return new double[][] {setting.stencils.gather(slot, u, basis)};
            }

            @Override
            public void take(int slot, double[][] solved, LocalBasis.@Nullable Placement placement) {
                patches.set(slot, new SlotFit(solved[0], placement));
            }
        });
    }

    /** Evaluates prepared interpolants, for one thread. */
    final class Corners {
        private final @Nullable LocalBasis[] spares = setting.stencils.spares();

        /** Returns the value and, if asked, the gradient of one corner's interpolant. */
        double[] corner(int cell, int corner, double[] x, boolean gradient) {
            int slot = setting.slots.at(cell, corner);
            SlotFit patch = requireNonNull(patches.get(slot));
            double[][] parts =
                    setting.stencils.reload(slot, patch.placement, spares).evaluate(cell, x, true, gradient);
            return Vectors.times(gradient ? parts : new double[][] {parts[0]}, patch.coefficients);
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
            return blend(
                    cell, DoubleStream.generate(() -> 1).limit(x.length + 1).toArray(), x, true);
        }
    }
}
