package org.rbf4j.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.testing.Seeded;

/** The order of the rows, and that from coarse to fine, against brute force. */
class OrdersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 1000})
    void rowsAreSortedByTheLastAxisFirstAndThenByTheirValues(int levels) {
        Random random = new Random(levels);
        Cloud cloud = new Cloud(
                2,
                random.ints(1600, -levels, levels)
                        .mapToDouble(i -> Math.pow(i, 41))
                        .toArray(),
                random.doubles(800).toArray());
        assertThat(RowOrder.of(cloud))
                .containsExactly(IntStream.range(0, 800)
                        .boxed()
                        .sorted(Comparator.<Integer>comparingDouble(row -> cloud.coordinate(row, 1))
                                .thenComparingDouble(row -> cloud.coordinate(row, 0))
                                .thenComparingDouble(row -> cloud.values()[0][row]))
                        .mapToInt(row -> row)
                        .toArray());
        assertThat(Means.sorted(cloud).asGiven().values()).isDeepEqualTo(cloud.values());
    }

    @Test
    void eachSiteIsTheFarthestFromThoseBeforeIt() {
        CoarseToFine order = new CoarseToFine(new KdTree(Cloud.of(Seeded.points(120, 3, 1)), 1), 1);
        assertThat(IntStream.range(0, 120).map(order::position).distinct()).hasSize(120);
        for (int rank = 1; rank < 119; rank++) {
            int taken = rank;
            assertThat(gap(order, rank, rank))
                    .isGreaterThanOrEqualTo(IntStream.range(rank, 120)
                            .mapToDouble(later -> gap(order, later, taken))
                            .max()
                            .orElseThrow());
        }
    }

    private static double gap(CoarseToFine order, int rank, int below) {
        return IntStream.range(0, below)
                .mapToDouble(earlier -> distance(order, earlier, order.point(rank)))
                .min()
                .orElseThrow();
    }

    private static double distance(CoarseToFine order, int rank, double[] point) {
        return Vectors.norm(Vectors.plus(order.point(rank), -1, point));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 40, 374, 376, 3000})
    void aSearchSeesOnlyAdmittedSitesBelowARank(int below) {
        CoarseToFine order = new CoarseToFine(new KdTree(Cloud.of(Seeded.points(3000, 2, 1)), 1), 1);
        double[] point = {0.3, 0.6};
        assertThat(order.nearest(point, below, 7, rank -> rank % 3 > 0))
                .containsExactly(IntStream.range(0, below)
                        .filter(rank -> rank % 3 > 0)
                        .boxed()
                        .sorted(Comparator.comparingDouble(rank -> distance(order, rank, point)))
                        .limit(7)
                        .mapToInt(rank -> rank)
                        .toArray());
    }

    @Test
    void groupsComeFromLabelsInSortedOrderOrFromSharedCoordinates() {
        Grouping labelled = Grouping.labelled(List.of("b", "a", "b", "c"));
        assertThat(IntStream.range(0, 4).map(labelled::of)).containsExactly(1, 0, 1, 2);
        assertThat(labelled.select(new int[] {3}).of(0)).isEqualTo(2);
        Grouping columns =
                Grouping.sharing(Cloud.of(Points.grid(Points.ticks(0, 1, 3), Points.ticks(0, 1, 2))), List.of(0));
        assertThat(IntStream.range(0, 6).map(columns::of)).containsExactly(0, 1, 2, 0, 1, 2);
        assertThat(columns.count()).isEqualTo(3);
    }
}
