package org.rbf4j.pde.internal.weak;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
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
    private final Medium.Local local = new Medium.Local();
    private final Map<Wall, Double> fluxes = new LinkedHashMap<>();

    /** What enters at held nodes that are on no held wall. */
    private final Map<Integer, Double> pins = new TreeMap<>();

    /**
     * What only the matrices know of a state.
     *
     * @param reactions the heat that must enter at each held node for its own equation to hold
     * @param surplus what the source gives, less what the body stores
     * @param gross the sum of the sizes of those and of the walls' data
     * @param load the right-hand side if the state is steady and has a reaction, and otherwise empty
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Ledger(Map<Integer, Double> reactions, double surplus, double gross, double[] load) {}

    Totals(Setting setting, Patches patches, double time, @Nullable Ledger ledger) {
        this.setting = setting;
        this.patches = patches;
        this.ledger = ledger;
        at = setting.quadrature();
        patches.prepare(setting.rim.walls().stream().mapToInt(wall -> wall.facet.cell()));
        Patches.Corners reader = patches.new Corners();
        Map<Integer, Double> areas = new HashMap<>();
        Map<Wall, Double> own = new LinkedHashMap<>();
        pins.putAll(ledger == null ? Map.of() : ledger.reactions);
        for (Wall wall : setting.rim.walls()) {
            Parallel.checkpoint();
            // A held wall has no loads.
            fluxes.put(
                    wall,
                    Arrays.stream(wall.loads(time, new Limits(1, 1, 0, false))).sum());
            if (wall.isHeld() || wall.exchanges()) {
                integrate(wall, reader, areas, own);
            }
        }
        // The gradient tells how neighbouring walls share a node's reaction. What it misses goes by area.
        own.forEach((wall, area) -> Arrays.stream(setting.cells.nodes(wall.facet))
                .forEach(node -> fluxes.merge(
                        wall, pins.getOrDefault(node, 0.0) * area / requireNonNull(areas.get(node)), Double::sum)));
        pins.keySet().removeAll(areas.keySet());
    }

    private void integrate(Wall wall, Patches.Corners reader, Map<Integer, Double> areas, Map<Wall, Double> own) {
        int cell = wall.facet.cell();
        boolean shares = wall.isHeld() && !setting.rim.isOpen(wall);
        int[] point = {0};
        at.surface(wall.facet, () -> {
            double[] parts = reader.mean(cell, at.x);
            setting.read(cell, at.x, local);
            double flux = wall.isHeld()
                    ? local.conductivity * Vectors.dot(at.normal, Arrays.copyOfRange(parts, 1, parts.length))
                    : -wall.coefficients[point[0]++] * parts[0] * at.weight;
            fluxes.merge(wall, flux, Double::sum);
            for (int corner = 0; shares && corner < at.hats.length; corner++) {
                double part = flux * at.hats[corner];
                if (corner != wall.facet.opposite()) {
                    pins.computeIfPresent(setting.cells.corner(cell, corner), (node, rest) -> rest - part);
                    areas.merge(setting.cells.corner(cell, corner), at.weight, Double::sum);
                }
            }
            if (shares) {
                own.merge(wall, at.weight, Double::sum);
            }
        });
    }

    synchronized double flux(BiPredicate<List<?>, Point> part) {
        List<Wall> walls = fluxes.keySet().stream()
                .filter(wall -> part.test(wall.facet.parts(), at.middle(wall.facet)))
                .toList();
        List<Integer> lone = pins.keySet().stream()
                .filter(node -> part.test(
                        setting.rim.partsOf(node),
                        Point.of(setting.cells.points().point(node))))
                .toList();
        checkArgument(
                !lone.isEmpty()
                        || setting.cells.facets().stream()
                                .anyMatch(facet ->
                                        !facet.parts().isEmpty() && part.test(facet.parts(), at.middle(facet))),
                "That part holds none of this solution's boundary. Take it from the region or the nodes of "
                        + "the problem.");
        return Stream.concat(walls.stream().map(fluxes::get), lone.stream().map(pins::get))
                .mapToDouble(flux -> requireNonNull(flux))
                .sum();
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
        Stream.concat(fluxes.values().stream(), pins.values().stream()).forEach(add::accept);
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
