package org.rbf4j.pde.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.pde.internal.testing.Meshes;

class DelaunayTest {
    @Test
    void edgesThatAreAskedForReplaceDelaunaysOwn() {
        // Two flat rhombi in a row, whose short diagonals Delaunay would take.
        Cloud points = new Cloud(2, new double[] {0, 0, 4, 0, 8, 0, 2, 1, 2, -1, 6, 1, 6, -1});
        Cells free = Delaunay.of(points, List.of());
        Cells bound = Delaunay.of(points, List.of(new int[] {0, 1}, new int[] {1, 2}));
        assertThat(List.of(free.joins(3, 4), free.joins(0, 1), free.joins(1, 2)))
                .containsExactly(true, false, false);
        assertThat(List.of(bound.joins(3, 4), bound.joins(0, 1), bound.joins(1, 2)))
                .containsExactly(false, true, true);
        assertThat(bound.along(0, 1)).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void aGridIsFilledInAnyUnits(double step) {
        for (int[] counts : new int[][] {{12, 9}, {5, 4, 4}}) {
            Cells cells = Delaunay.of(Cloud.of(Meshes.grid(new double[] {step, step, step}, counts)), List.of());
            assertThat(Meshes.volume(cells, any -> true) / Math.pow(step, counts.length))
                    .isCloseTo(counts.length == 2 ? 88 : 36, within(1e-11));
        }
    }
}
