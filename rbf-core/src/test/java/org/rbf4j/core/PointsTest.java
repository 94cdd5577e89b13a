package org.rbf4j.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.testing.Seeded;

class PointsTest {
    @Test
    void arraysAreCopiedOnTheWayInAndOut() {
        double[] flat = {1, 2, 3, 4};
        Points points = Points.flat(2, flat);
        Point point = Point.of(flat);
        flat[0] = 9;
        points.toFlatArray()[1] = 9;
        point.toArray()[1] = 9;
        assertThat(points.toFlatArray()).containsExactly(1, 2, 3, 4);
        assertThat(point.toArray()).containsExactly(1, 2, 3, 4);
    }

    @Test
    void gridsTicksAndBounds() {
        Points grid = Points.grid(Points.ticks(0, 1, 3), new double[] {5, 7});
        assertThat(grid.toFlatArray()).containsExactly(0, 5, 0.5, 5, 1, 5, 0, 7, 0.5, 7, 1, 7);
        assertThat(grid.bounds()).isDeepEqualTo(new double[][] {{0, 5}, {1, 7}});
        assertThat(grid.select(4, 0))
                .isEqualTo(Points.of(List.of(Point.of(0.5, 7), Point.of(0, 5))))
                .isNotEqualTo(grid.select(0, 4));
        assertThat(Points.ticks(-1e308, 1e308, 3)).containsExactly(-1e308, 0, 1e308);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 3, Integer.MIN_VALUE, Integer.MAX_VALUE})
    void noIndexWrapsRound(int index) {
        Points points = Points.flat(2, new double[] {0, 0, 1, 0, 0, 1});
        Weights weights = Rbf.of(Kernels.thinPlate()).weights(Operator.value(), points, points);
        for (Runnable call : List.<Runnable>of(
                () -> points.coordinate(index, 0),
                () -> points.select(index),
                () -> weights.row(index),
                () -> weights.indices(index))) {
            assertThatThrownBy(call::run)
                    .isInstanceOf(IndexOutOfBoundsException.class)
                    .hasMessageContaining("Index " + index);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.003, 0.02, 0.06})
    void theGradientOutsideTheDataIsThatOfTheValues(double beyond) {
        Points sites = Seeded.points(300, 2, 1);
        Interpolant fit = Rbf.of(Kernels.thinPlate())
                .withLayout(Layout.BLENDED)
                .withNeighbors(12)
                .fit(sites, new Random(1).doubles(300).toArray());
        for (double y : Points.ticks(0.05, 0.95, 19)) {
            double x = 1 + beyond;
            assertThat(fit.gradientAt(x, y)[0])
                    .isCloseTo((fit.at(x + 1e-6, y) - fit.at(x - 1e-6, y)) / 2e-6, within(1e-4));
        }
    }
}
