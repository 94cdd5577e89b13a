package org.rbf4j.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.testing.Seeded;

class KdTreeTest {
    static Stream<Points> clouds() {
        double[] ticks = IntStream.range(0, 30).asDoubleStream().toArray();
        return Stream.of(
                Seeded.points(900, 1, 1),
                Seeded.points(900, 2, 1),
                Seeded.points(700, 6, 1),
                Seeded.points(12, 3, 1),
                Points.grid(ticks, ticks),
                Seeded.moved(Seeded.points(900, 1, 2), x -> new double[] {x[0], 2 * x[0], -x[0]}),
                Seeded.moved(Seeded.points(900, 2, 3), x ->
                        new double[] {Math.floor(3 * x[0]) + 1e-7 * x[1], 1e-7 * x[0]}),
                Seeded.moved(Seeded.points(900, 2, 4), x -> new double[] {Math.floor(3 * x[0]), -0.0}));
    }

    @ParameterizedTest
    @MethodSource("clouds")
    void findsWhatBruteForceFindsWhateverWasAskedBefore(Points points) {
        Cloud cloud = Cloud.of(points);
        KdTree tree = new KdTree(cloud, 2);
        Search search = tree.search(10);
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            double shift = round % 3 == 0 ? 0 : round % 7 == 0 ? 50 : 0.5;
            double[] query = Arrays.stream(cloud.point(random.nextInt(cloud.size())))
                    .map(x -> x + shift)
                    .toArray();
            int[] found = Arrays.copyOf(search.nearest(query), 10);
            double[] expected = IntStream.range(0, cloud.size())
                    .mapToDouble(i -> cloud.squaredDistance(i, query))
                    .sorted()
                    .limit(10)
                    .toArray();
            assertThat(Arrays.stream(found)
                            .mapToDouble(position -> cloud.squaredDistance(tree.index(position), query))
                            .toArray())
                    .isEqualTo(expected);
            assertThat(found)
                    .doesNotHaveDuplicates()
                    .isEqualTo(Arrays.copyOf(tree.search(10).nearest(query), 10));
        }
    }

    @ParameterizedTest
    @MethodSource("clouds")
    void marksEveryClosePair(Points points) {
        KdTree tree = new KdTree(Cloud.of(points), 1);
        boolean[] marks = ClosePairs.mark(tree, 1e-5);
        for (int i = 0; i < marks.length; i++) {
            double[] point = tree.cloud().point(i);
            assertThat(marks[i])
                    .isEqualTo(IntStream.range(0, marks.length)
                                    .filter(j -> tree.cloud().squaredDistance(j, point) < 1e-5)
                                    .count()
                            > 1);
        }
    }

    @ParameterizedTest
    @MethodSource("clouds")
    void countsAndRestrictedSearchesAgreeWithBruteForce(Points points) {
        KdTree tree = new KdTree(Cloud.of(points), 1);
        Search search = tree.search(5);
        for (int row = 0; row < points.size(); row += 50) {
            double[] query = points.get(row).toArray();
            assertThat(tree.cloud().squaredDistance(tree.positions()[row], query))
                    .isZero();
            double[] squares = IntStream.range(0, tree.size())
                    .mapToDouble(i -> tree.cloud().squaredDistance(i, query))
                    .toArray();
            double reach = Statistics.quantile(squares, 0.3);
            int inside = (int)
                    Arrays.stream(squares).filter(square -> square < reach).count();
            assertThat(tree.hasWithin(query, reach, inside)).isTrue();
            assertThat(tree.hasWithin(query, reach, inside + 1)).isFalse();
            assertThat(IntStream.range(0, search.find(query, reach, i -> i % 60 == 0))
                            .mapToDouble(search::squaredDistance)
                            .toArray())
                    .isEqualTo(IntStream.range(0, tree.size())
                            .filter(i -> i % 60 == 0 && squares[i] <= reach)
                            .mapToDouble(i -> squares[i])
                            .sorted()
                            .limit(5)
                            .toArray());
        }
    }

    /** A tree that is split badly still finds the right neighbours, but slowly. */
    @Test
    void eachNodeIsHalvedAcrossItsWidestSideOnAnyNumberOfThreads() {
        Cloud cloud = Cloud.of(Seeded.moved(Seeded.points(12_000, 2, 1), x ->
                new double[] {5 + x[0], Math.floor(999 * x[1]) / 700}));
        KdTree tree = new KdTree(cloud, 2);
        assertThat(tree.indices).isEqualTo(new KdTree(cloud, 1).indices);
        assertHalved(tree.cloud(), 0, cloud.size());
    }

    private static void assertHalved(Cloud cloud, int from, int to) {
        if (to - from > KdTree.LEAF) {
            int middle = (from + to) / 2;
            double[][] all = cloud.select(IntStream.range(from, to).toArray()).bounds();
            int axis = all[1][0] - all[0][0] >= all[1][1] - all[0][1] ? 0 : 1;
            assertThat(cloud.select(IntStream.range(from, middle).toArray()).bounds()[1][axis])
                    .isLessThanOrEqualTo(
                            cloud.select(IntStream.range(middle, to).toArray()).bounds()[0][axis]);
            assertHalved(cloud, from, middle);
            assertHalved(cloud, middle, to);
        }
    }

    @Test
    void theUsualSpacingOfALatticeIsItsStep() {
        KdTree lattice = new KdTree(Cloud.of(Points.grid(Points.ticks(0, 57, 20), Points.ticks(0, 76, 20))), 1);
        assertThat(IntStream.of(1, 3, 5).mapToDouble(k -> Spacings.usual(lattice, k)))
                .containsExactly(3.0, 4.0, 5.0);
        assertThat(Spacings.usual(new KdTree(Cloud.of(Points.onLine(0, 7)), 1), 5))
                .isEqualTo(7);
    }

    @Test
    void aStencilBesideALineReachesTheNextOnesAndAmongEvenSitesIsTheNearest() {
        KdTree lines = new KdTree(Cloud.of(Points.grid(Points.ticks(0, 1, 2001), Points.ticks(0, 1, 11))), 1);
        Surroundings finder = new Surroundings(lines, 48, true);
        assertThat(finder.find(new double[] {0.5, 0.501}, Hole.NONE)).isEqualTo(48);
        assertThat(finder.nodes()).doesNotHaveDuplicates();
        assertThat(Arrays.stream(finder.nodes())
                        .mapToLong(node -> Math.round(10 * lines.cloud().coordinate(node, 1))))
                .contains(4L, 5L, 6L);

        KdTree even = new KdTree(Cloud.of(Seeded.points(5000, 2, 1)), 1);
        double[] centre = {0.4, 0.6};
        Hole hole = new Hole(0.0004, position -> position % 7 == 0);
        int[] outside = IntStream.range(0, 5000)
                .filter(i -> !hole.withholds(i, even.cloud().squaredDistance(i, centre)))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> even.cloud().squaredDistance(i, centre)))
                .limit(48)
                .mapToInt(i -> i)
                .toArray();
        Surroundings nearest = new Surroundings(even, 48, false);
        nearest.find(centre, hole);
        assertThat(nearest.nodes()).isEqualTo(outside);
        Surroundings spreading = new Surroundings(even, 48, true);
        spreading.find(centre, Hole.NONE);
        assertThat(spreading.nodes()).isEqualTo(Arrays.copyOf(even.search(48).nearest(centre), 48));
    }
}
