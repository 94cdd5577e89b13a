package org.rbf4j.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TileTreeTest {
    private static final List<double[]> SITES = Surveys.random(1000);

    private static Collection<Long> counts(TileTree tree, List<double[]> sites) {
        return sites.stream()
                .collect(Collectors.groupingBy(tree::tileOf, Collectors.counting()))
                .values();
    }

    @Test
    void tilesAreFilledEvenlyToJustUnderTheLimit() {
        // 1000 / (0.85 × 100) rounds up to 12.
        TileTree tree = Surveys.tree(SITES, 100);
        assertThat(counts(tree, SITES)).hasSize(tree.size()).hasSize(12).allMatch(count -> count == 83 || count == 84);
        assertThat(Surveys.tree(SITES, 1000).size()).isOne();
    }

    @Test
    void aSampleThatMisleadsIsCaughtByCounting() {
        Census census =
                Surveys.census(SITES.stream().filter(site -> site[0] < 0.2).toList());
        census.count = SITES.size();
        assertThat(counts(Surveys.tree(SITES, census, Surveys.UNIT, 100), SITES))
                .allMatch(count -> count <= 100);
    }

    @Test
    void aCutPassesBetweenTheRowsOfALatticeAndAcrossTheLongerSide() {
        List<double[]> lattice = IntStream.range(0, 160)
                .mapToObj(i -> new double[] {i % 16, i >> 4, 0})
                .toList();
        assertThat(Surveys.tree(lattice, 100).box(0).high).containsExactly(7.5, Double.POSITIVE_INFINITY);
        assertThat(Surveys.tree(lattice, Surveys.census(lattice), new double[] {1, 2}, 100)
                        .box(1)
                        .low)
                .containsExactly(Double.NEGATIVE_INFINITY, 4.5);
        assertThat(Surveys.tree(lattice, 100).margin(1, 0)).isCloseTo(0.05 * 7.5, within(1e-15));
    }

    @Test
    void aPointIsNearTheTilesThatBruteForceFinds() {
        TileTree tree = Surveys.tree(SITES, 100);
        for (double[] site : SITES) {
            double[] point = {2 * site[0] - 0.5, 2 * site[1] - 0.5};
            List<Integer> near = new ArrayList<>();
            tree.forEachNear(point, near::add);
            assertThat(near)
                    .contains(tree.tileOf(point))
                    .isEqualTo(IntStream.range(0, tree.size())
                            .filter(tile -> IntStream.of(0, 1)
                                    .allMatch(axis ->
                                            tree.box(tile).beyond(axis, point[axis]) <= tree.margin(tile, axis)))
                            .boxed()
                            .toList());
        }
    }

    @Test
    void tooManyRowsAtOnePlaceAreRefused() {
        assertThatThrownBy(() -> Surveys.tree(
                        IntStream.range(0, 101)
                                .mapToObj(i -> new double[] {1, 2, i})
                                .toList(),
                        100))
                .hasMessageContaining("About 101 rows are at the one place (1, 2)");
    }
}
