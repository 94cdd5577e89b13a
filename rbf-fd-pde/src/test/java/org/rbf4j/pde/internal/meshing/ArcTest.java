package org.rbf4j.pde.internal.meshing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.pde.internal.testing.Checks.refuses;
import static org.rbf4j.pde.internal.testing.Meshes.box;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.geometry.Sphere;

class ArcTest {
    private static final Arc LINE = Arc.line(new double[] {-2, 3}, new double[] {10, 0});
    private static final Arc CIRCLE = new Arc(u -> new Sphere(Point.of(0, 0), 2).at(u, 0), 0, 1, 4 * Math.PI, 2);

    private static void crosses(Arc arc, Face face, double... shares) {
        assertThat(arc.crossings(face, 1e-9).sorted().distinct().toArray()).containsExactly(shares, within(1e-14));
    }

    @Test
    void linesAndCirclesCrossWhereTheyShould() {
        crosses(LINE, box(1, 0, 9, 9).side(0, false), 0.3);
        crosses(LINE, box(1, 0, 9, 9).side(0, true));
        crosses(LINE, box(1, 3, 9, 9).side(1, false));
        crosses(LINE, new Sphere(Point.of(3, 0), 5), 0.1, 0.9);
        crosses(LINE, new Sphere(Point.of(1, 0), 3), 0.3);
        crosses(LINE, new Sphere(Point.of(1, 0), 2));
        crosses(CIRCLE, box(0, 1, 9, 9).side(1, false), 1.0 / 12, 5.0 / 12);
        crosses(CIRCLE, box(0, 2, 9, 9).side(1, false), 0.25);
        crosses(CIRCLE, new Sphere(Point.of(2, 0), 2), 1.0 / 6, 5.0 / 6);
        crosses(CIRCLE, new Sphere(Point.of(0, 0), 2));
    }

    @Test
    void cutsThatAllButCoincideAreOne() {
        List<Arc> pieces = LINE.cut(DoubleStream.of(0.5, 0.2, 0.2001, 0.9999), 0.01);
        assertThat(pieces.stream().mapToDouble(Arc::length).toArray())
                .containsExactly(new double[] {2, 3, 5}, within(1e-14));
        assertThat(pieces.get(1).at(0.5)).containsExactly(new double[] {1.5, 3}, within(1e-14));
        crosses(pieces.get(1), box(1, 0, 9, 9).side(0, false), 1.0 / 3);
        assertThat(pieces.get(1).cutBy(box(1, 0, 2, 9).faces().stream(), 1e-9))
                .extracting(Arc::to)
                .containsExactly(0.3, 0.4, 0.5);
        assertThat(LINE.cutBy(box(1, 4, 2, 9).faces().stream(), 1e-9)).hasSize(1);
    }

    @Test
    void stepsFollowTheSpacingAndTheCurve() {
        // With a spacing of (x + 3) / 5 there are 5 ln 11 = 12 steps, which grow geometrically.
        double[] steps = Doubles.toArray(LINE.steps(new Sizing(p -> (p.x() + 3) / 5, 2)));
        assertThat(steps)
                .containsExactly(
                        IntStream.rangeClosed(0, 12)
                                .mapToDouble(k -> (Math.pow(11, k / 12.0) - 1) / 10)
                                .toArray(),
                        within(5e-4));
        assertThat(CIRCLE.steps(new Sizing(p -> 100, 2))).hasSize(1 + 13);
    }

    @Test
    void aChangeOfLabelIsFoundToRounding() {
        assertThat(LINE.changes(x -> x[0] < Math.E ? 0 : x[0] < 7 ? 1 : 2, new Sizing(p -> 1, 2))
                        .toArray())
                .containsExactly(new double[] {(Math.E + 2) / 10, 0.9}, within(1e-14));
    }

    @Test
    void theSpacingGrowsAwayFromShortEdgesAndCorners() {
        Sizing sizing = new Sizing(p -> 3, 2);
        Arc.line(new double[] {-0.5, 0}, new double[] {1, 0}).constrain(sizing);
        sizing.feature(new double[] {100, 0}, 1e-6);
        sizing.feature(new double[] {200, 0}, 2.5);
        sizing.corner(new double[] {300, 0});
        sizing.seal();
        assertThat(DoubleStream.of(0, 2, 50, 100, 200, 300, 320)
                        .map(x -> sizing.at(new double[] {x, 0}))
                        .toArray())
                .containsExactly(new double[] {1, 1.7, 3, 3.0 / 8, 3, 1, 2.6}, within(1e-14));
        refuses("positive", () -> new Sizing(p -> 0, 1).at(new double[1]));
        refuses("coarser", () -> sizing.requireRoom(1e12));
    }
}
