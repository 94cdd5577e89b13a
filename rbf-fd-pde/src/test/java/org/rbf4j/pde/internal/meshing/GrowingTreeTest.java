package org.rbf4j.pde.internal.meshing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.pde.internal.testing.Checks.refuses;

import com.google.common.primitives.Ints;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.testing.Seeded;

class GrowingTreeTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void itVisitsWhatBruteForceFindsAsItGrows(int dimension) {
        Cloud points = Cloud.of(Seeded.points(800, dimension, 1));
        GrowingTree tree = new GrowingTree(points.bounds());
        for (int next = 0; next < points.size(); next++) {
            double[] x = points.point(next);
            if (next % 20 == 0) {
                int[] near = IntStream.range(0, next)
                        .filter(i -> points.squaredDistance(i, x) < 0.01)
                        .toArray();
                Set<Integer> seen = new TreeSet<>();
                assertThat(tree.anyWithin(x, 0.1, i -> !seen.add(i))).isFalse();
                assertThat(Ints.toArray(seen)).isEqualTo(near);
                assertThat(tree.anyWithin(x, 0.1, i -> true)).isEqualTo(near.length > 0);
            }
            tree.add(x);
        }
        assertThat(tree.cloud().coordinates()).isEqualTo(points.coordinates());
        assertThat(tree.point(7)).isEqualTo(points.point(7));
    }

    @Test
    void pointsThatCannotBePartedAreRefused() {
        GrowingTree tree = new GrowingTree(new double[][] {{0}, {1}});
        refuses("too fine", () -> IntStream.range(0, 20).forEach(i -> tree.add(new double[] {0.3})));
    }
}
