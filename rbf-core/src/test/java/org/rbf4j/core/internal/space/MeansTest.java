package org.rbf4j.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.CoreNotices;

class MeansTest {
    @Test
    void repeatsAreThoseThatBruteForceFinds() {
        Cloud cloud = new Cloud(
                2,
                new Random(1)
                        .ints(1200, -9, 9)
                        .mapToDouble(i -> i == -9 ? -0.0 : i)
                        .toArray());
        assertThat(Repeats.firsts(cloud))
                .isEqualTo(IntStream.range(0, 600)
                        .map(i -> IntStream.range(0, 600)
                                .filter(j -> cloud.squaredDistance(j, cloud.point(i)) == 0)
                                .findFirst()
                                .orElseThrow())
                        .toArray());
        assertThatThrownBy(() -> Repeats.refuse(new Cloud(1, new double[] {1, 2, 3, 2}), "Mend it."))
                .hasMessageContainingAll("Points 1 and 3", "(2)", "Mend it.");
    }

    @Test
    void repeatsAreAveragedAndCarryLessNoise() {
        Means means = Means.of(
                        new Cloud(1, new double[] {5, 7, 5, 5}, new double[] {1, 9, 2, 6}, new double[] {4, 0, 4, 4}))
                .ofRepeats();
        assertThat(means.cloud().coordinates()).containsExactly(5, 7);
        assertThat(means.cloud().values()).isDeepEqualTo(new double[][] {{3, 9}, {4, 0}});
        assertThat(means.cloud().noise()).containsExactly(1.0 / 3, 1);
        assertThat(means.scatter().get(0)).isCloseTo(Math.sqrt((4 + 1 + 9) / 4.0), within(1e-15));
        assertThat(means.notes()).containsExactly(CoreNotices.UNEQUAL_REPEATS.with(2, 5.0, Point.of(5)));
        assertThat(means.columns(1).scatter()).containsExactly(0.0);
        assertThat(means.columns(1).cloud().values()[0]).containsExactly(4, 0);
        assertThat(means.ofRepeats()).isSameAs(means);
        assertThat(means.within(0, Axes.identity(), 1)).isSameAs(means);

        // Averaging twice gives the mean of all four rows.
        Means again = means.within(10, Axes.scaled(0.5), 1);
        assertThat(again.cloud().point(0)).containsExactly(5.5);
        assertThat(again.cloud().values()[0]).containsExactly(4.5);
        assertThat(again.cloud().noise()).containsExactly(0.25);
        assertThat(again.notes()).hasSize(2).endsWith(CoreNotices.UNEQUAL_NEIGHBORS.with(1, 10.0, 6.0, Point.of(7)));
    }

    @Test
    void aTightGroupIsNotCutByTheEdgeOfACell() {
        // Cells end at odd numbers. Means less than 1 apart are joined across an edge.
        Cloud rows = new Cloud(
                2,
                new double[] {0, 0, 0, 0.5, 4.75, 0, 5.25, 0, 10.25, 0, 11.5, 0, 20.625, 0, 21.375, 0},
                new double[8]);
        Means means = Means.of(rows).within(2, Axes.identity(), 1);
        assertThat(means.cloud().coordinates()).containsExactly(0, 0.25, 5, 0, 10.25, 0, 11.5, 0, 21, 0);
        assertThat(means.notes()).containsExactly(CoreNotices.EQUAL_NEIGHBORS.with(3, 2.0));
    }
}
