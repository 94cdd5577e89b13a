package org.rbf4j.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.testing.Seeded;

class SurroundingsTest {
    private static int[] byDistance(Cloud cloud, double[] centre, Hole hole) {
        return IntStream.range(0, cloud.size())
                .filter(i -> !hole.withholds(i, cloud.squaredDistance(i, centre)))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> cloud.squaredDistance(i, centre)))
                .mapToInt(i -> i)
                .toArray();
    }

    @Test
    void theWalkOutwardIsTheSortedList() {
        KdTree tree = new KdTree(Cloud.of(Seeded.points(3000, 6, 1)), 1);
        double[] centre = {0.5, 0.5, 0.5, 0.5, 0.5, 0.5};
        Hole hole = new Hole(0.2, position -> position % 5 == 0);
        Outward outward = new Outward(tree);
        outward.start(centre, false);
        assertThat(IntStream.generate(() -> outward.next(hole, (node, square) -> false))
                        .takeWhile(i -> i >= 0)
                        .toArray())
                .isEqualTo(byDistance(tree.cloud(), centre, hole));
    }

    @Test
    void aHoleIsOpenAtItsRim() {
        assertThat(DoubleStream.of(3.9, 4).mapToObj(square -> new Hole(4, position -> false).withholds(0, square)))
                .containsExactly(true, false);
    }

    /** The rule as the class states it, with no tree: a third for nearness, then those that stand apart. */
    @ParameterizedTest
    @CsvSource({"0, 0.001", "0.01, 1"})
    void besideATrackOrInAVoidTheStencilSpreads(double squaredHole, double trackWidth) {
        Points sites = Seeded.moved(Seeded.points(2000, 2, 1), x ->
                new double[] {x[0], (Math.floor(4 * x[1]) + trackWidth * (4 * x[1] % 1)) / 4});
        KdTree tree = new KdTree(Cloud.of(sites), 1);
        Cloud cloud = tree.cloud();
        double[] centre = {0.5, 0.5};
        Hole hole = new Hole(squaredHole, position -> false);
        int[] sorted = byDistance(cloud, centre, hole);
        List<Integer> expected = new ArrayList<>();
        for (int site : sorted) {
            if (expected.size() < 16
                    || expected.stream()
                            .allMatch(other -> cloud.squaredDistance(other, cloud.point(site))
                                    > cloud.squaredDistance(site, centre) / 16)) {
                expected.add(site);
            }
        }
        Surroundings finder = new Surroundings(tree, 48, true);
        assertThat(finder.find(centre, hole)).isEqualTo(48);
        assertThat(finder.nodes()).isEqualTo(Ints.toArray(expected.subList(0, 48)));
        assertThat(finder.squaredReach()).isEqualTo(cloud.squaredDistance(sorted[16], centre));
    }

    @Test
    void farFromAllSitesTheNearestFillTheStencil() {
        KdTree tree = new KdTree(Cloud.of(Seeded.points(100, 2, 1)), 1);
        double[] centre = {50, 50};
        Surroundings finder = new Surroundings(tree, 12, true);
        finder.find(centre, Hole.NONE);
        assertThat(finder.nodes()).isEqualTo(Arrays.copyOf(byDistance(tree.cloud(), centre, Hole.NONE), 12));
        assertThat(finder.find(centre, new Hole(0, position -> position >= 5))).isEqualTo(5);
        assertThat(finder.squaredReach()).isInfinite();
    }
}
