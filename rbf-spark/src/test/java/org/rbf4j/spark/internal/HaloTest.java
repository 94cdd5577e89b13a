package org.rbf4j.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.testing.Seeded;

class HaloTest {
    @Test
    void boxesMeasureInScaledUnits() {
        AxisBox box = new AxisBox(new double[] {1, 1}, new double[] {4, 3});
        double[] scales = {1, 2};
        assertThat(box.longest(scales)).isOne();
        assertThat(box.squaredDiagonal(scales)).isEqualTo(25);
        assertThat(box.squaredDistance(new AxisBox(new double[] {9, -7}, new double[] {10, -5}), scales))
                .isEqualTo(169);
        assertThat(DoubleStream.of(-1, 2, 7).map(x -> box.beyond(0, x))).containsExactly(2.0, 0.0, 3.0);
    }

    @Test
    void everySiteHasAStandInWithinATenthOfItsDistanceFromTheTile() {
        Cloud sites = Cloud.of(Seeded.points(3000, 2, 1));
        AxisBox tile = AxisBox.whole(2);
        tile.high[0] = 0;
        int[] halo = new Halo(sites, Surveys.UNIT).of(tile);
        KdTree kept = new KdTree(sites.select(halo), 1);
        assertThat(IntStream.range(0, sites.size())
                        .filter(i -> !kept.hasWithin(sites.point(i), Math.pow(sites.coordinate(i, 0) / 10, 2), 1)))
                .isEmpty();
        // Beyond x = 0.8 a box of 1/32 by 1/16 is small enough, and the strip meets 7 × 16 of those.
        assertThat(Arrays.stream(halo).filter(i -> sites.coordinate(i, 0) > 0.8))
                .doesNotHaveDuplicates()
                .hasSizeBetween(50, 7 * 16);
    }
}
