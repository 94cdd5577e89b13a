package org.rbf4j.pde.internal.meshing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.pde.internal.testing.Checks.refuses;
import static org.rbf4j.pde.internal.testing.Meshes.box;
import static org.rbf4j.pde.internal.testing.Meshes.filled;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.geometry.Cuboid;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.geometry.Solid;
import org.rbf4j.pde.internal.geometry.Sphere;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.testing.Meshes;

class MesherTest {
    private static final Cuboid SQUARE = box(0, 0, 1, 1);
    private static final Cuboid CUBE = box(0, 0, 0, 1, 1, 1);

    private static double volume(NodeSet nodes, int material) {
        return Meshes.volume(nodes.cells().orElseThrow(), own -> own == material);
    }

    private static double gap(Cloud cloud, double... x) {
        return Math.sqrt(IntStream.range(0, cloud.size())
                .mapToDouble(i -> cloud.squaredDistance(i, x))
                .filter(square -> square > 0)
                .min()
                .orElseThrow());
    }

    private static void facesOutward(NodeSet nodes, Solid solid) {
        for (WallNode node : nodes.boundary()) {
            double[] x = nodes.cloud().point(node.index());
            assertThat(((Face) node.part()).holds(x, 1e-9)).isTrue();
            assertThat(Vectors.norm(node.normal())).isCloseTo(1, within(1e-15));
            assertThat(solid.contains(Vectors.plus(x, 1e-4, node.normal()))).isFalse();
        }
    }

    @Test
    void aLineTakesWholeStepsBetweenItsEndsAndInterfaces() {
        Solid rods = new Solid.Combined(box(1, 2), box(3, 3.5), true);
        NodeSet nodes = filled(rods, 0.24, box(1.5, 9));
        assertThat(Arrays.stream(nodes.cloud().coordinates()).sorted().toArray())
                .containsExactly(new double[] {1, 1.25, 1.5, 1.75, 2, 3, 3.25, 3.5}, within(1e-14));
        assertThat(volume(nodes, 1)).isCloseTo(1, within(1e-14));
        assertThat(nodes.boundary()).hasSize(4);
        facesOutward(nodes, rods);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void nodesInsideAreASpacingApartAndLeaveNoHole(int dimension) {
        double h = dimension == 2 ? 0.1 : 0.2;
        NodeSet nodes = filled(dimension == 2 ? SQUARE : CUBE, h);
        Cloud cloud = nodes.cloud();
        assertThat(IntStream.range(0, cloud.size())
                        .mapToDouble(i -> gap(cloud, cloud.point(i)) / h)
                        .min()
                        .orElseThrow())
                .isGreaterThan(dimension == 2 ? 0.999 : 0.6);
        assertThat(Meshes.rows(Seeded.points(200, dimension, 1))).allMatch(x -> gap(cloud, x) < 1.2 * h);
        assertThat(volume(nodes, 0)).isCloseTo(1, within(1e-13));
        facesOutward(nodes, dimension == 2 ? SQUARE : CUBE);
    }

    @Test
    void trianglesFollowAHoleThatAllButTouchesAWallAndAnInterface() {
        Sphere hole = new Sphere(Point.of(0.251, 0.47), 0.25);
        Solid plate = new Solid.Combined(SQUARE, hole, false);
        NodeSet nodes = filled(plate, 0.15, new Sphere(Point.of(1, 1), 0.5));
        assertThat(volume(nodes, 1)).isCloseTo(Math.PI / 16, within(1e-7));
        assertThat(volume(nodes, 0)).isCloseTo(1 - Math.PI / 8, within(1e-6));
        assertThat(Meshes.area(nodes.cells().orElseThrow(), hole)).isCloseTo(Math.PI / 2, within(1e-5));
        facesOutward(nodes, plate);
    }

    @Test
    void nodesCloseInOnAnInnerCornerAndOnTheEndOfACondition() {
        Solid ell = new Solid.Combined(box(0, 0, 4, 4), box(2, 2, 5, 5), false);
        Cloud cloud = Mesher.fill(
                        new Body(ell, List.of()),
                        p -> 0.3,
                        1,
                        (face, p) -> p.y() == 0 && p.x() > 0.77 ? 1 : 0,
                        Progress.none())
                .cloud();
        assertThat(gap(cloud, 2, 2)).isCloseTo(0.1, within(0.01));
        assertThat(gap(cloud, 0.77, 1e-12)).isLessThan(1e-11);
        assertThat(gap(cloud, 4, 0)).isCloseTo(0.1, within(0.01));
        assertThat(gap(cloud, 0, 4)).isCloseTo(0.3, within(0.03));
    }

    @Test
    void tetrahedraFollowAStepABiteAndAnInterface() {
        Sphere bite = new Sphere(Point.of(0, 0, 0), 0.4);
        Solid part = new Solid.Combined(new Solid.Combined(CUBE, box(0.6, -1, 0.55, 2, 2, 2), false), bite, false);
        NodeSet nodes = filled(part, 0.3, box(-1, 0.7, -1, 2, 2, 2));
        assertThat(volume(nodes, 1)).isCloseTo(0.3 * 0.82, within(1e-13));
        assertThat(volume(nodes, 0)).isCloseTo(0.7 * 0.82 - Math.PI * 0.064 / 6, within(1e-5));
        assertThat(Meshes.area(nodes.cells().orElseThrow(), bite)).isCloseTo(Math.PI * 0.08, within(1e-4));
        assertThat(Meshes.area(nodes.cells().orElseThrow(), CUBE.side(2, true))).isCloseTo(0.6, within(1e-13));
    }

    @Test
    void tetrahedraDoNotBridgeASlitThinnerThanTheSpacing() {
        Solid slit = new Solid.Combined(CUBE, box(0.48, 0.21, 0.33, 0.52, 0.83, 2), false);
        assertThat(volume(filled(slit, 0.3), 0)).isCloseTo(1 - 0.04 * 0.62 * 0.67, within(1e-13));
    }

    @Test
    void creasesAreTheEdgesOfABoxAndTheRimWhereBallsMeet() {
        assertThat(Creases.of(new Body(box(0, 0, 0, 1, 2, 4), List.of())).stream()
                        .mapToDouble(Arc::length)
                        .sum())
                .isEqualTo(28);
        Sphere first = new Sphere(Point.of(1, 1, 1), 15);
        Sphere second = new Sphere(Point.of(1, 16, 21), 20);
        List<Arc> rim = Creases.of(new Body(new Solid.Combined(first, second, true), List.of()));
        // The centres and a point of the rim make a right triangle of 15, 20 and 25, whose height is 12.
        assertThat(rim.stream().mapToDouble(Arc::length).sum()).isCloseTo(24 * Math.PI, within(1e-12));
        assertThat(rim).allMatch(arc -> first.holds(arc.at(0.3), 1e-12) && second.holds(arc.at(0.3), 1e-12));
    }

    @Test
    void anEmptyOrHugeRegionIsRefused() {
        for (Cuboid box : List.of(box(0, 1), SQUARE, CUBE)) {
            refuses("empty", () -> filled(new Solid.Combined(box, box, false), 0.5));
            refuses("coarser", () -> filled(box, 1e-12));
        }
    }
}
