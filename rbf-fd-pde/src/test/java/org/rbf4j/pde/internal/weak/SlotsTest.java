package org.rbf4j.pde.internal.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.pde.internal.testing.Meshes.box;
import static org.rbf4j.pde.internal.testing.Meshes.filled;
import static org.rbf4j.pde.internal.testing.Problems.bare;
import static org.rbf4j.pde.internal.testing.Problems.method;
import static org.rbf4j.pde.internal.testing.Problems.wall;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.LocalBasis;
import org.rbf4j.pde.Methods;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.Recovery;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.sparse.SparseMatrix;
import org.rbf4j.pde.internal.testing.Problems;

class SlotsTest {
    private static Slots slots(NodeSet nodes) {
        return new Slots(nodes.cells().or(() -> Recovery.cellsOn(nodes)).orElseThrow(), List.of(), 1);
    }

    private static Setting setting(NodeSet nodes, Rbf method, boolean steady, boolean bold) {
        List<Condition> sealed = List.of(wall(p -> true, 0, (p, t) -> 0));
        return new Setting(nodes, slots(nodes).cells, sealed, new Medium(Equation.of(steady, 1), nodes), method, bold);
    }

    /** Returns the most by which any slot's interpolant misses a function, at the centres of its cells. */
    private static double error(Setting setting, ToDoubleFunction<Point> exact) {
        Patches patches = new Patches(setting, setting.cells.points().points().map(exact));
        patches.prepare(IntStream.range(0, setting.cells.size()));
        Patches.Corners blender = patches.new Corners();
        return IntStream.range(0, setting.cells.size())
                .mapToDouble(cell -> {
                    double[] x = setting.cells.centre(cell);
                    return Math.abs(blender.mean(cell, x)[0] - exact.applyAsDouble(Point.of(x)));
                })
                .max()
                .orElseThrow();
    }

    @Test
    void aNodeOnAnInterfaceHasASlotOnEachSideAndNoStencilCrosses() {
        Slots slots = slots(filled(box(0, 0, 1, 1), 0.2, box(-1, -1, 0.4, 2)));
        Cloud points = slots.cells.points();
        for (int node = 0; node < points.size(); node++) {
            assertThat(slots.of(node).count()).isEqualTo(points.coordinate(node, 0) == 0.4 ? 2 : 1);
        }
        PathSearch search = new PathSearch(slots, node -> false);
        for (int slot = 0; slot < slots.size(); slot++) {
            double side = slots.cells.centre(slots.around.get(slot, 0))[0] - 0.4;
            int[] nodes = search.nearest(slot, 8);
            assertThat(nodes).hasSize(8).startsWith(slots.node(slot)).doesNotHaveDuplicates();
            assertThat(Arrays.stream(nodes)).allMatch(node -> side * (points.coordinate(node, 0) - 0.4) >= 0);
        }
        assertThat(search.nearest(0, points.size())).isEmpty();
    }

    @Test
    void onALineThePathsGiveTheNearestNodes() {
        Slots slots = slots(bare(Points.onLine(0, 0.1, 0.15, 0.31, 0.4, 0.44, 0.7, 1)));
        assertThat(new PathSearch(slots, node -> false).nearest(3, 5)).containsExactly(3, 4, 5, 2, 1);
        assertThat(new PathSearch(slots, node -> node == 5).nearest(3, 5)).containsExactly(3, 4, 2, 1, 0);
        assertThat(IntStream.range(0, 8).filter(slots::isUneven)).containsExactly(5);
    }

    @Test
    void oblongCellsAreMadeRoundAtTheSameVolume() {
        double[][] stretch = PathSearch.stretch(slots(bare(Problems.square(33, 5))), 2 * 33 + 16);
        assertThat(stretch[0][0] * stretch[1][1] - stretch[0][1] * stretch[1][0])
                .isCloseTo(1, within(1e-12));
        assertThat(stretch[0][0] / stretch[1][1]).isBetween(5.0, 12.0);
        assertThat(PathSearch.stretch(slots(bare(Problems.square(5, 5))), 12)).isNull();
        Setting setting = setting(bare(Problems.square(17, 4)), method(2), true, false);
        assertThat(error(setting, p -> p.x() - p.y())).isLessThan(1e-12);
        assertThat(setting.stencils.notices()).extracting(Notice::kind).contains("oblong-cells");
    }

    @Test
    void aStencilWidensAndThenGivesUpItsTail() {
        Setting setting = setting(filled(box(0, 0, 1, 1), 0.15), method(2), true, false);
        SlotStencils stencils = setting.stencils;
        int slot = IntStream.range(0, setting.size())
                .boxed()
                .min(Comparator.comparingDouble(
                        node -> setting.cells.points().squaredDistance(node, new double[] {0.5, 0.5})))
                .orElseThrow();
        for (int size : new int[] {14, 21, 35}) {
            assertThat(error(setting, Problems::quadratic)).isLessThan(1e-11);
            assertThat(stencils.nodes(slot)).hasSize(size);
            assertThat(stencils.notices()).isEmpty();
            assertThat(stencils.lower(slot)).isTrue();
        }
        for (int size : new int[] {8, setting.slots.ring(slot).length}) {
            assertThat(error(setting, p -> 2 * p.x() - p.y())).isLessThan(1e-12);
            assertThat(error(setting, Problems::quadratic)).isGreaterThan(1e-4);
            assertThat(stencils.nodes(slot)).hasSize(size);
            assertThat(stencils.lowered()).isOne();
            stencils.lower(slot);
        }
        assertThat(stencils.isLinear(slot)).isTrue();
        assertThat(stencils.lower(slot)).isFalse();
        assertThat(stencils.notices()).extracting(Notice::kind).containsExactly("lowered-degree");
        assertThat(Ints.concat(stencils.waves().toArray(int[][]::new)))
                .isEqualTo(IntStream.range(0, setting.size()).toArray());
    }

    @Test
    void noInterpolantOnRandomNodesAmplifiesItsValuesPastTheLimit() {
        Rbf method = Methods.standard(2).withThreads(1);
        assertThat(lebesgue(setting(Problems.scattered(5, 50, 3), method, true, false)))
                .isLessThanOrEqualTo(12);
        Setting bold = setting(Problems.scattered(5, 50, 3), method, true, true);
        assertThat(lebesgue(bold)).isBetween(12.0, 1000.0);
    }

    private static double lebesgue(Setting setting) {
        double[] largest = {0};
        setting.stencils.visit(IntStream.range(0, setting.size()).toArray(), () -> new SlotStencils.Visitor() {
            @Override
            public double[][] sides(int slot, SlotBasis basis) {
                return setting.slots
                        .around
                        .of(slot)
                        .mapToObj(cell -> basis.evaluate(cell, setting.cells.centre(cell), true, false)[0].clone())
                        .toArray(double[][]::new);
            }

            @Override
            public void take(int slot, double[][] solved, LocalBasis.@Nullable Placement placement) {
                for (double[] weights : solved) {
                    largest[0] = Math.max(
                            largest[0],
                            Arrays.stream(weights, 0, setting.stencils.nodes(slot).length)
                                    .map(Math::abs)
                                    .sum());
                }
            }
        });
        return largest[0];
    }

    @Test
    void theBorderIsSuspectAndUnevenNodesToo() {
        Setting made = setting(filled(box(0, 1), 0.1), method(1), true, false);
        assertThat(Arrays.stream(made.suspects)
                        .mapToLong(slot -> Math.round(10 * made.cells.points().coordinate(slot, 0))))
                .containsExactlyInAnyOrder(0L, 1L, 9L, 10L);
        assertThat(made.order).isEqualTo(2);
        NodeSet own = bare(Points.onLine(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.51, 0.6, 0.7, 0.8, 0.9, 1));
        assertThat(setting(own, method(1), true, true).suspects).containsExactly(0, 1, 4, 5, 6, 7, 10, 11);
        assertThat(setting(own, method(1), true, false).suspects).hasSize(12);
        assertThat(setting(own, method(1).withNeighbors(9).withDegree(5), false, false).order)
                .isEqualTo(4);
    }

    @Test
    void linearElementsOnALineAreTheTextbooks() {
        SparseMatrix matrix =
                LinearElements.of(setting(bare(Points.onLine(0, 0.25, 0.5, 0.75, 1)), method(1), false, false), 12);
        assertThat(IntStream.range(0, 5)
                        .mapToDouble(k -> matrix.dot(
                                2,
                                IntStream.range(0, 5)
                                        .mapToDouble(i -> i == k ? 1 : 0)
                                        .toArray()))
                        .toArray())
                .containsExactly(new double[] {0, -4 + 0.5, 8 + 2, -4 + 0.5, 0}, within(1e-12));
    }

    @Test
    void enforcingStabilityLeavesNoPatternWithoutEnergy() {
        Setting setting =
                setting(Problems.scattered(5, 50, 3), Methods.standard(2).withThreads(1), false, true);
        Stability stability = new Stability(
                setting, new Assembly(setting, new double[0], Progress.none()), LinearElements.of(setting, 0));
        assertThat(stability.isInDoubt()).isTrue();
        stability.enforce();
        assertThat(stability.isInDoubt()).isFalse();
        assertThat(error(setting, p -> p.x() + p.y())).isLessThan(1e-8);
    }
}
