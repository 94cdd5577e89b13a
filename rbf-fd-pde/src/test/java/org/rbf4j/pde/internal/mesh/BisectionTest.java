package org.rbf4j.pde.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.geometry.Cuboid;
import org.rbf4j.pde.internal.geometry.Sphere;
import org.rbf4j.pde.internal.testing.Meshes;

class BisectionTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void cellsShrinkRoundANodeAndStayJoinedAndNamed(int dimension) {
        Cuboid box = Meshes.box(Doubles.concat(
                new double[dimension],
                DoubleStream.generate(() -> 1).limit(dimension).toArray()));
        NodeSet nodes = Meshes.filled(
                box,
                0.4,
                Meshes.box(Doubles.concat(
                        Arrays.copyOf(new double[] {-1, -1, -1}, dimension),
                        Arrays.copyOf(new double[] {0.5, 2, 2}, dimension))));
        Object part = nodes.boundary().get(0).part();
        int node = nodes.boundary().get(0).index();
        for (int round = 0; round < 6; round++) {
            nodes = Bisection.refine(nodes, each -> each == node, 10_000);
        }
        Cells cells = nodes.cells().orElseThrow();
        double[] x = cells.points().point(node);
        assertThat(cells.around().of(node).flatMap(cell -> Arrays.stream(cells.corners(cell))))
                .allMatch(other -> cells.points().squaredDistance(other, x) < 0.03 * 0.03);
        assertThat(nodes.cloud().size()).isLessThan(new int[] {20, 120, 1500}[dimension - 1]);
        assertThat(Meshes.volume(cells, material -> material == 0)).isCloseTo(0.5, within(1e-13));
        assertThat(Meshes.area(cells, part)).isCloseTo(1, within(1e-13));
        // A hanging node would leave a side with no neighbour, and so a wall with no name.
        assertThat(cells.facets())
                .allMatch(facet -> facet.isWall() != facet.parts().isEmpty());
        assertThat(Bisection.refine(nodes, any -> true, 5))
                .extracting(same -> same.cloud().size())
                .isEqualTo(nodes.cloud().size());
    }

    /** The walls are cut down to quadratics once. After that, splitting must not change their shape. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aCurvedWallKeepsItsShape(int dimension) {
        NodeSet nodes = Bisection.refine(
                Meshes.filled(new Sphere(Point.of(new double[dimension]), 1), 0.6), none -> false, 10_000);
        NodeSet finer = Bisection.refine(nodes, any -> true, 10_000);
        assertThat(finer.boundary().size()).isGreaterThan(nodes.boundary().size());
        assertThat(Meshes.volume(finer.cells().orElseThrow(), any -> true))
                .isCloseTo(Meshes.volume(nodes.cells().orElseThrow(), any -> true), within(1e-12));
        assertThat(finer.boundary())
                .allMatch(wall -> Math.abs(Vectors.norm(finer.cloud().point(wall.index())) - 1) < 2e-3);
    }
}
