package org.rbf4j.core.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.CoarseToFine;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.testing.Seeded;

class BlocksTest {
    private static Sites sites(Points points) {
        return new Sites(Means.of(Cloud.of(points, points.map(Seeded::smooth))), Axes.identity(), 1);
    }

    private static Blocks blocks(Sites sites, IntToDoubleFunction chances) {
        return new Blocks(sites, new CoarseToFine(sites.tree(), 1), chances, 0, false, 1);
    }

    /** On a line, the determinant of Brownian motion is the product of twice the gaps, in any order. */
    @ParameterizedTest
    @ValueSource(ints = {60, 1500})
    void theVariancesMultiplyToTheDeterminant(int size) {
        Points points = Seeded.points(size, 1, 1);
        Outcome outcome = blocks(sites(points), rank -> 1).run(Rbf.of(Kernels.polyharmonic(1)));
        double[] x = Arrays.stream(points.toFlatArray()).sorted().toArray();
        assertThat(outcome.answered()).hasSize(size - 1);
        double excess = IntStream.range(0, size - 1)
                .mapToDouble(trial -> Math.log(outcome.variance(trial) / (2 * (x[trial + 1] - x[trial]))))
                .sum();
        // Past the first block, one target in 128 has all its neighbours on one side, and up to twice the variance.
        // A few others have a later site among theirs, and less.
        assertThat(excess).isCloseTo(0, within(Math.max(1e-8, (size - 400) * Math.log(2) / 128)));
    }

    @Test
    void theTrialsFollowTheirChancesAndFallIntoRegionsOfAboutForty() {
        Blocks blocks = blocks(sites(Seeded.points(5000, 2, 1)), rank -> rank < 100 ? 1 : 0.1);
        assertThat(blocks.trials()).isBetween(570, 620);
        assertThat(blocks.regions()).hasSize(blocks.trials());
        assertThat(IntStream.of(blocks.regions()).distinct()).hasSize(blocks.trials() / 40);
    }

    @Test
    void aStencilOfOneNodeIsAllThatATrialAloneIsGiven() {
        Sites sites = sites(Seeded.points(50, 2, 1));
        CoarseToFine order = new CoarseToFine(sites.tree(), 1);
        Outcome outcome = new Blocks(sites, order, rank -> 1, 1, true, 1).run(Rbf.of(Kernels.polyharmonic(1)));
        for (int rank = 1; rank < 50; rank++) {
            Point nearest = Point.of(order.point(order.nearest(order.point(rank), rank, 1, any -> true)[0]));
            assertThat(outcome.error(0, rank - 1))
                    .isCloseTo(Seeded.smooth(Point.of(order.point(rank))) - Seeded.smooth(nearest), within(1e-13));
        }
    }
}
