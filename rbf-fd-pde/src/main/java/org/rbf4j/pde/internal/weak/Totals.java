package org.rbf4j.pde.internal.weak;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.stencil.LocalBasis;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/** The heat that enters through each wall, and the balance of the whole body. */
final class Totals {
    private final Setting setting;
    private final Patches patches;
    private final @Nullable Ledger ledger;
    private final Quadrature at;
    private final Local local = new Local();
    final Flows flows;

    /**
     * What only the matrices know of a state.
     *
     * @param reactions the heat that must enter at each held node for its own equation to hold
     * @param surplus what the source gives, less what the body stores
     * @param gross the sum of the sizes of those and of the walls' data
     * @param floating the nodes of each piece whose level nothing fixes
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Ledger(Map<Integer, Double> reactions, double surplus, double gross, List<int[]> floating) {}

    Totals(Setting setting, Patches patches, double time, @Nullable Ledger ledger) {
        this.setting = setting;
        this.patches = patches;
        this.ledger = ledger;
        at = setting.quadrature();
        flows = new Flows(setting);
        patches.prepare(setting.rim.walls().stream().mapToInt(wall -> wall.facet.cell()));
        Patches.Corners reader = patches.new Corners();
        if (ledger != null) {
            ledger.reactions.forEach(flows::add);
        }
        for (Wall wall : setting.rim.walls()) {
            Parallel.checkpoint();
            // A held wall has no loads.
            flows.add(
                    wall,
                    Arrays.stream(wall.integrals(wall.values(time, Limits.unheeded())))
                            .sum());
            if (wall.isHeld() || wall.convects() || wall.hasLaws() || setting.rim.leads(wall)) {
                integrate(wall, time, reader);
            }
        }
        // The gradient tells how neighbouring walls share a node's reaction. What it misses goes by area.
        flows.share();
    }

    private void integrate(Wall wall, double time, Patches.Corners reader) {
        int cell = wall.facet.cell();
        boolean shares = ledger != null && setting.rim.isClosed(wall);
        int[] point = {0};
        at.surface(wall.facet, () -> {
            double[] parts = reader.mean(cell, at.x);
            setting.read(cell, at.x, parts[0], local);
            double beyond = wall.twin == null ? 0 : reader.mean(wall.twin.cell(), at.x)[0];
            double flux = wall.isHeld()
                    ? local.conduct(at.normal, Arrays.copyOfRange(parts, 1, parts.length))
                    : wall.response(point[0]++, time, parts[0] - beyond) * at.weight;
            flows.add(wall, flux);
            for (int corner = 0; shares && corner < at.hats.length; corner++) {
                if (corner != wall.facet.opposite()) {
                    flows.add(setting.cells.corner(cell, corner), -flux * at.hats[corner]);
                }
            }
        });
    }

    synchronized double imbalance() {
        if (ledger == null) {
            return 0;
        }
        double[] sums = {ledger.surplus, ledger.gross};
        DoubleConsumer add = heat -> {
            sums[0] += heat;
            sums[1] += Math.abs(heat);
        };
        flows.all().forEach(add);
        if (setting.medium.flows || setting.medium.reacts) {
            patches.prepare(IntStream.range(0, setting.cells.size()));
            Patches.Corners reader = patches.new Corners();
            IntStream.range(0, setting.cells.size())
                    .forEach(cell -> at.volume(cell, () -> {
                        Parallel.checkpoint();
                        double[] parts = reader.mean(cell, at.x);
                        setting.read(cell, at.x, local);
                        double carried = Vectors.dot(Arrays.copyOfRange(parts, 1, parts.length), local.flow);
                        add.accept(at.weight * (local.reaction * parts[0] - carried));
                    }));
        }
        return sums[1] == 0 ? 0 : Math.abs(sums[0]) / sums[1];
    }

    /** Returns, when first asked, the weights that give the integral of u. */
    static Supplier<double[]> volumes(Setting setting) {
        return Suppliers.memoize(() -> {
            double[] volumes = new double[setting.size()];
            for (int[] wave : setting.stencils.waves()) {
                double[][] weights = new double[wave.length][];
                setting.stencils.visit(wave, () -> new SlotStencils.Visitor() {
                    private final Quadrature at = setting.quadrature();

                    @Override
                    public double[][] sides(int slot, SlotBasis basis) {
                        double[] side = new double[basis.length()];
                        for (int cell : setting.slots.around.of(slot).toArray()) {
                            at.volume(cell, () -> {
                                double[] values = basis.evaluate(cell, at.x, true, false)[0];
                                Vectors.subtract(side, -at.weight / at.hats.length, values, 0, side.length);
                            });
                        }
                        return new double[][] {side};
                    }

                    @Override
                    public void take(int slot, double[][] solved, LocalBasis.@Nullable Placement placement) {
                        weights[slot - wave[0]] = solved[0];
                    }
                });
                for (int slot : wave) {
                    int[] nodes = setting.stencils.nodes(slot);
                    for (int k = 0; k < nodes.length; k++) {
                        volumes[nodes[k]] += weights[slot - wave[0]][k];
                    }
                }
            }
            return volumes;
        });
    }
}
