package org.rbf4j.pde.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.pde.internal.testing.Checks.refuses;
import static org.rbf4j.pde.internal.testing.Meshes.box;

import java.awt.geom.Path2D;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.pde.internal.testing.Meshes;

class SolidTest {
    private static final Cuboid BOX = box(0.25, 0.25, 0.75, 0.5);
    private static final Sphere DISC = new Sphere(Point.of(0.625, 0.5), 0.25);

    private static Outline outline(double... x) {
        return new Outline(IntStream.range(0, x.length / 2)
                .mapToObj(i -> Point.of(x[2 * i], x[2 * i + 1]))
                .toList());
    }

    @Test
    void unionsAndDifferencesHoldWhatTheirPartsSay() {
        Solid union = new Solid.Combined(BOX, DISC, true);
        Solid difference = new Solid.Combined(BOX, DISC, false);
        for (double[] x : Meshes.rows(Seeded.points(300, 2, 1))) {
            boolean inBox = Math.abs(x[0] - 0.5) < 0.25 && Math.abs(x[1] - 0.375) < 0.125;
            boolean inDisc = Math.hypot(x[0] - 0.625, x[1] - 0.5) < 0.25;
            assertThat(union.contains(x)).isEqualTo(inBox || inDisc);
            assertThat(difference.contains(x)).isEqualTo(inBox && !inDisc);
        }
        assertThat(union.bounds()).isDeepEqualTo(new double[][] {{0.25, 0.25}, {0.875, 0.75}});
        assertThat(difference.bounds()).isDeepEqualTo(new double[][] {{0.25, 0.25}, {0.75, 0.5}});
        assertThat(DISC.bounds()).isDeepEqualTo(new double[][] {{0.375, 0.25}, {0.875, 0.75}});
        assertThat(union.primitives()).containsExactly(BOX, DISC);
        assertThat(difference).hasToString(BOX + " minus the ball of radius 0.25 around (0.625, 0.5)");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 8, 60})
    void aPolygonHoldsWhatTheJdkSays(int count) {
        SplittableRandom random = new SplittableRandom(count);
        double[] vertices = IntStream.range(0, count)
                .boxed()
                .flatMapToDouble(i -> {
                    double radius = random.nextDouble(0.2, 0.45);
                    return DoubleStream.of(
                            0.5 + radius * Math.cos(2 * Math.PI * i / count),
                            0.5 + radius * Math.sin(2 * Math.PI * i / count));
                })
                .toArray();
        Path2D path = new Path2D.Double();
        path.moveTo(vertices[0], vertices[1]);
        IntStream.range(1, count).forEach(i -> path.lineTo(vertices[2 * i], vertices[2 * i + 1]));
        Outline outline = outline(vertices);
        assertThat(Meshes.rows(Seeded.points(400, 2, 1)))
                .allMatch(x -> outline.contains(x) == path.contains(x[0], x[1]));
        assertThat(outline.faces()).hasSize(count);
    }

    @Test
    void aClosingVertexIsNoRepeat() {
        Outline triangle = outline(1, 1, 3, 1, 1, 2, 1, 1);
        assertThat(triangle).hasToString("the polygon of 3 vertices from (1, 1)");
        assertThat(triangle.bounds()).isDeepEqualTo(new double[][] {{1, 1}, {3, 2}});
    }

    @Test
    void whatIsNoSolidIsRefused() {
        refuses("three vertices", () -> outline(0, 0, 1, 1));
        refuses("all in 2-D", () -> new Outline(List.of(Point.of(0), Point.of(1), Point.of(2))));
        refuses("on a line", () -> outline(0, 0, 1, 0, 2, 0));
        refuses("once", () -> outline(0, 0, 1, 0, 1, 1, 1, 0, 0, 1));
        refuses("crosses", () -> outline(0, 0, 1, 1, 1, 0, 0, 1));
        refuses("empty", () -> box(0, 1, 1, 1));
        refuses("same dimension", () -> box(0, 1, 1));
        refuses("up to 3", () -> box(0, 0, 0, 0, 1, 1, 1, 1));
        refuses("31 materials", () -> new Body(BOX, Collections.nCopies(32, DISC)));
    }

    @Test
    void aBodyKnowsItsMaterialsAndCountsFacesThatCoincideOnce() {
        Cuboid whole = box(1, 1, 4, 5);
        Cuboid left = box(1, 0, 2, 9);
        Cuboid low = box(0, 0, 9, 2);
        Body body = new Body(whole, List.of(left, low));
        assertThat(body.dimension()).isEqualTo(2);
        assertThat(body.extent).isEqualTo(5);
        assertThat(body.tolerance()).isBetween(1e-9, 1e-7);
        assertThat(body.faces()).hasSize(12).doesNotHaveDuplicates();
        assertThat(Stream.of(new double[][] {{3, 3}, {1.5, 3}, {3, 1.5}, {1.5, 1.5}, {1.5, 7}})
                        .map(body::material))
                .containsExactly(0, 1, 2, 3, Body.OUTSIDE);
        assertThat(body.solidsOf(2)).isEqualTo(Set.of(low));
        assertThat(body.material(new double[] {2, 3}, new double[] {1, 0})).isZero();
        assertThat(body.divides(0, whole.side(0, false), new double[] {1, 3})).isTrue();
        assertThat(body.divides(1, left.side(0, false), new double[] {1, 3})).isFalse();
        assertThat(body.divides(1, left.side(0, true), new double[] {2, 3})).isTrue();
        assertThat(body.divides(1, left.side(0, true), new double[] {2, 7})).isFalse();
    }
}
