package org.rbf4j.pde.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rbf4j.pde.internal.testing.Meshes.box;
import static org.rbf4j.pde.internal.testing.Meshes.filled;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.pde.internal.geometry.Cuboid;
import org.rbf4j.pde.internal.geometry.Solid;
import org.rbf4j.pde.internal.geometry.Sphere;
import org.rbf4j.pde.internal.testing.Meshes;

class RecoveryTest {
    private static final Sphere RIM = new Sphere(Point.of(1, 2), 2);
    private static final NodeSet RING = filled(new Solid.Combined(RIM, new Sphere(Point.of(1, 2), 0.8), false), 0.4);

    private static Optional<Cells> recovered(NodeSet nodes, UnaryOperator<double[]> normals) {
        return Recovery.cellsOn(NodeSet.bare(
                nodes.cloud(),
                nodes.boundary().stream()
                        .map(node -> new WallNode(node.index(), node.part(), normals.apply(node.normal())))
                        .toList()));
    }

    @Test
    void normalsGiveBackAHoleAndItsCurve() {
        Cells cells = recovered(RING, normal -> normal).orElseThrow();
        // Flat facets would be out by about 0.05.
        assertThat(Meshes.volume(cells, any -> true)).isCloseTo(Math.PI * (4 - 0.64), within(1e-5));
        assertThat(Meshes.area(cells, RIM)).isCloseTo(4 * Math.PI, within(1e-6));
    }

    @Test
    void withoutNormalsTheInteriorShowsWhereAHoleIs() {
        Cells cells = recovered(RING, normal -> new double[0]).orElseThrow();
        long outer =
                RING.boundary().stream().filter(node -> node.part().equals(RIM)).count();
        long inner = RING.boundary().size() - outer;
        assertThat(Meshes.volume(cells, any -> true))
                .isCloseTo(
                        2 * outer * Math.sin(2 * Math.PI / outer) - 0.32 * inner * Math.sin(2 * Math.PI / inner),
                        within(1e-12));
    }

    @Test
    void cornersStaySharp() {
        Cuboid block = box(0, 0, 0, 1, 2, 1);
        Cells cells = recovered(filled(block, 0.3), normal -> normal).orElseThrow();
        assertThat(Meshes.volume(cells, any -> true)).isCloseTo(2, within(1e-12));
        assertThat(Meshes.area(cells, block.side(1, true))).isCloseTo(1, within(0.1));
    }

    @Test
    void itGivesUpOnInwardNormalsAnOpenRimOrTooFewNodes() {
        assertThat(recovered(RING, normal -> new double[] {-normal[0], -normal[1]}))
                .isEmpty();
        assertThat(Recovery.cellsOn(NodeSet.bare(
                        RING.cloud(), RING.boundary().subList(1, RING.boundary().size()))))
                .isEmpty();
        assertThat(Recovery.cellsOn(NodeSet.bare(new Cloud(2, new double[] {0, 0, 1, 1}), List.of())))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void aStripWithNoInteriorIsKeptInAnyUnits(double unit) {
        // No node has a normal or an inner neighbour, so only a cell's own shape speaks for it.
        Cloud strip = Cloud.of(Points.grid(new double[] {0, unit, 2 * unit}, new double[] {0, unit}));
        List<WallNode> rim = IntStream.range(0, 6)
                .mapToObj(node -> new WallNode(node, WallNode.named("rim"), new double[0]))
                .toList();
        Cells cells = Recovery.cellsOn(NodeSet.bare(strip, rim)).orElseThrow();
        assertThat(Meshes.area(cells, "the part 'rim'")).isCloseTo(6 * unit, withinPercentage(1e-10));
    }

    @Test
    void normalsThatAllButGrazeTheWallAreNotTrusted() {
        NodeSet disc = filled(RIM, 0.4);
        DoubleFunction<UnaryOperator<double[]>> turned = angle -> n -> new double[] {
            Math.cos(angle) * n[0] - Math.sin(angle) * n[1], Math.sin(angle) * n[0] + Math.cos(angle) * n[1]
        };
        assertThat(recovered(disc, turned.apply(1))).isPresent();
        assertThat(recovered(disc, turned.apply(1.45))).isEmpty();
    }
}
