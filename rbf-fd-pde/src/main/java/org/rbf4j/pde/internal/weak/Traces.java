package org.rbf4j.pde.internal.weak;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.stencil.LocalBasis;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.sparse.RowBuilder;
import org.rbf4j.pde.internal.sparse.SparseMatrix;

/**
 * The walls' exchanges as two matrices. One gives u at their Gauss points, or at a contact its jump. The other spreads
 * the heat at those points over the nodes, and at a contact takes from the one side what it gives to the other.
 */
final class Traces {
    /** The weights of so many walls are held at a time. */
    private static final int WAVE = 4096;

    private final Setting setting;
    private final List<Wall> walls;
    private final SparseMatrix trace;
    private final SparseMatrix spread;

    /** A number for one Gauss point, where the trace is u. */
    private interface AtPoint {
        double of(Wall wall, int point, double u);
    }

    Traces(Setting setting, Predicate<Wall> wanted) {
        this.setting = setting;
        Cells cells = setting.cells;
        // Nodes are in Z-order, so a wave of these is a patch that shares its stencils.
        walls = setting.rim.walls().stream()
                .filter(wanted)
                .sorted(Comparator.comparingInt(wall -> Ints.min(cells.nodes(wall.facet))))
                .toList();
        int points = walls.stream().mapToInt(wall -> wall.points.size()).sum();
        RowBuilder traces = new RowBuilder(points, setting.size(), 32 * points);
        RowBuilder spreads = new RowBuilder(points, setting.size(), 3 * points);
        Lists.partition(walls, WAVE).forEach(wave -> addTraces(wave, traces));
        for (Wall wall : walls) {
            for (double[] hats : wall.hats) {
                for (int corner = 0; corner < hats.length; corner++) {
                    if (corner != wall.facet.opposite()) {
                        spreads.add(cells.corner(wall.facet.cell(), corner), hats[corner]);
                        if (wall.twin != null) {
                            spreads.add(
                                    cells.corner(wall.twin.cell(), setting.rim.twinCorner(wall, corner)),
                                    -hats[corner]);
                        }
                    }
                }
                spreads.endRow();
            }
        }
        trace = traces.matrix();
        spread = spreads.matrix().transposed();
    }

    /** One corner's part in the trace on a wall, with its weights for each Gauss point once they are solved. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Share(Wall wall, int cell, int slot, double[][] weights) {}

    private void addTraces(List<Wall> wave, RowBuilder traces) {
        int width = setting.cells.dimension() + 1;
        List<List<Share>> shares = wave.stream()
                .map(wall -> Stream.of(wall.facet, wall.twin)
                        .filter(Objects::nonNull)
                        .flatMap(facet -> IntStream.range(0, width)
                                .mapToObj(corner -> new Share(
                                        wall,
                                        facet.cell(),
                                        setting.slots.at(facet.cell(), corner),
                                        new double[wall.points.size()][])))
                        .toList())
                .toList();
        ListMultimap<Integer, Share> bySlot = Multimaps.index(Iterables.concat(shares), Share::slot);
        setting.stencils.visit(
                bySlot.keySet().stream().mapToInt(slot -> slot).sorted().toArray(), () -> new SlotStencils.Visitor() {
                    @Override
                    public double[][] sides(int slot, SlotBasis basis) {
                        for (Share share : bySlot.get(slot)) {
                            Arrays.setAll(
                                    share.weights,
                                    point -> basis
                                            .evaluate(
                                                    share.cell,
                                                    share.wall.points.get(point).toArray(),
                                                    true,
                                                    false)[0]
                                            .clone());
                        }
                        return bySlot.get(slot).stream()
                                .flatMap(share -> Stream.of(share.weights))
                                .toArray(double[][]::new);
                    }

                    @Override
                    public void take(int slot, double[][] solved, LocalBasis.@Nullable Placement placement) {
                        // The shares' own arrays were solved in place.
                    }
                });
        for (List<Share> own : shares) {
            for (int point = 0; point < own.get(0).weights.length; point++) {
                for (Share share : own) {
                    int[] nodes = setting.stencils.nodes(share.slot);
                    double factor = (share.cell == share.wall.facet.cell() ? 1.0 : -1.0) / width;
                    for (int k = 0; k < nodes.length; k++) {
                        traces.add(nodes[k], factor * share.weights[point][k]);
                    }
                }
                traces.endRow();
            }
        }
    }

    boolean isEmpty() {
        return walls.isEmpty();
    }

    private double[] atPoints(double[] u, AtPoint number) {
        double[] values = trace.times(u, setting.threads());
        int at = 0;
        for (Wall wall : walls) {
            for (int point = 0; point < wall.points.size(); point++, at++) {
                values[at] = number.of(wall, point, values[at]);
            }
        }
        return values;
    }

    /** Returns the heat that each node gains beyond that at the usual level. */
    double[] gains(double[] u, double time) {
        return spread.times(atPoints(u, (wall, point, value) -> wall.beyond(point, time, value)), setting.threads());
    }

    /** Returns the derivative of minus those gains. */
    SparseMatrix tangent(double[] u, double time) {
        return spread.scaled(atPoints(u, (wall, point, value) -> wall.conductance(point, time, value)))
                .times(trace);
    }

    void check(double[] u, double time) {
        atPoints(u, (wall, point, value) -> {
            wall.check(point, time, value);
            return value;
        });
    }
}
