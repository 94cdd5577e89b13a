package org.rbf4j.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.testing.Seeded;

class HullTest {
    /** Returns the corners of x + y + ... ≤ 1, with axis a stretched 100^a times and shifted by 7. */
    private static Hull simplex(int dimension) {
        return new Hull(Cloud.of(Points.of(IntStream.range(-1, dimension)
                .mapToObj(corner -> stretched(IntStream.range(0, dimension)
                        .mapToDouble(axis -> axis == corner ? 1 : 0)
                        .toArray()))
                .toArray(double[][]::new))));
    }

    private static double[] stretched(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(axis -> 7 + Math.pow(100, axis) * x[axis])
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aSimplexIsItsOwnHullInAnyUnits(int dimension) {
        Hull hull = simplex(dimension);
        Cloud points = Cloud.of(Seeded.points(400, dimension, 1));
        for (int i = 0; i < points.size(); i++) {
            double[] x = Arrays.stream(points.point(i)).map(t -> 1.2 * t - 0.1).toArray();
            assertThat(hull.contains(stretched(x)))
                    .isEqualTo(Doubles.min(x) >= 0 && Arrays.stream(x).sum() <= 1);
        }
    }

    @Test
    void drawsAreEvenInside() {
        Cloud drawn = simplex(2).draw(2000);
        assertThat(drawn.size()).isEqualTo(2000);
        for (int axis = 0; axis < 2; axis++) {
            int a = axis;
            // In the triangle a coordinate has mean 1/3 and variance 1/18. Three standard errors are allowed.
            assertThat(Statistics.mean(drawn.points().map(p -> (p.coordinate(a) - 7) / Math.pow(100, a))))
                    .isCloseTo(1.0 / 3, within(3 / Math.sqrt(18 * 2000)));
        }
    }

    @Test
    void farOutsideIsBeyondTheHullAndAFifthOfTheExtent() {
        Points strips = Points.grid(Points.ticks(100, 1100, 41), new double[] {5, 5.01, 5.02, 5.98, 5.99, 6});
        Cloud queries = new Cloud(2, new double[] {600, 5.5, 1280, 5, 1320, 5, 600, 4.82, 600, 4.78, 600, 6, -120, 6});
        assertThat(new Coverage(Cloud.of(strips)).farOutside(queries)).containsExactly(2, 4, 6);
    }

    @Test
    void sparseSitesReachTwoSpacingsAndAFlatAxisBorrowsTheWidest() {
        Coverage line = new Coverage(Cloud.of(Points.grid(Points.ticks(0, 10, 3), new double[] {1})));
        assertThat(line.farOutside(new Cloud(2, new double[] {19, 1, 21, 1, 5, 10, 5, 12})))
                .containsExactly(1, 3);
    }

    @Test
    void aboveThreeDimensionsOnlyNearnessCounts() {
        double[] ends = {0, 0.05, 0.95, 1};
        Coverage corners = new Coverage(Cloud.of(Points.grid(ends, ends, ends, ends)));
        assertThat(corners.farOutside(new Cloud(4, new double[] {0.1, 0, 0, 0.1, 0.5, 0.5, 0.5, 0.5})))
                .containsExactly(1);
    }
}
