package org.rbf4j.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Points;

class CloudTest {
    private static final Cloud CLOUD =
            new Cloud(2, new double[] {1, 2, 3, 6, 8, 1, 0, 9}, new double[] {10, 20, 30, 40});

    @Test
    void valuesAndNoiseFollowTheirPoints() {
        Cloud chosen = CLOUD.withNoise(new double[] {1, 2, 3, 4}).select(new int[] {2, 0});
        assertThat(chosen.points()).isEqualTo(Points.flat(2, new double[] {8, 1, 1, 2}));
        assertThat(chosen.values()[0]).containsExactly(30, 10);
        assertThat(chosen.noise()).containsExactly(3, 1);
        assertThat(CLOUD.noise(3)).isOne();
    }

    @Test
    void boundsDistancesAndCovariance() {
        assertThat(CLOUD.bounds()).isDeepEqualTo(new double[][] {{0, 1}, {8, 9}});
        assertThat(CLOUD.squaredDistance(1, new double[] {6, 2})).isEqualTo(25);
        assertThat(new Cloud(4, CLOUD.coordinates()).squaredDistance(1, new double[] {5, 1, 2, 3}))
                .isEqualTo(49);
        assertThat(CLOUD.offset(1, new double[] {1, 1})).containsExactly(2, 5);
        // About their mean (4, 3) the three are (-3, -1), (-1, 3) and (4, -2).
        assertThat(Doubles.concat(CLOUD.covariance(new int[] {0, 1, 2, 3}, 3)))
                .containsExactly(new double[] {26.0 / 3, -8.0 / 3, -8.0 / 3, 14.0 / 3}, within(4e-15));
    }

    @Test
    void aSampleHasOnePointOfEachRun() {
        assertThat(Arrays.stream(new Cloud(1, new double[500]).sample(5)).map(i -> i / 100))
                .containsExactly(0, 1, 2, 3, 4);
        assertThat(CLOUD.sample(9)).containsExactly(0, 1, 2, 3);
    }

    @Test
    void badDataAreNamed() {
        Points two = Points.onLine(0, 1);
        assertThatThrownBy(() -> Cloud.of(Points.onLine())).hasMessageContaining("no points");
        assertThatThrownBy(() -> Cloud.toFit(two, new double[0][])).hasMessageContaining("no values");
        assertThatThrownBy(() -> Cloud.of(two, new double[3])).hasMessageContaining("2 points but 3 values.");
        assertThatThrownBy(() -> Cloud.toFit(two, new double[][] {{0, 0}, {0, Double.NaN}}))
                .hasMessageContaining("point 1 in column 1");
    }

    @Test
    void aFrameMapsAboutTheFirstSite() {
        Frame frame = new Frame(Axes.parse("1,2/3,5"), CLOUD);
        assertThat(frame.map(CLOUD).coordinates()).containsExactly(0, 0, 10, 26, 5, 16, 13, 32);
        assertThat(frame.map(new double[] {3, 6}, new double[frame.dimension()]))
                .containsExactly(10, 26);
        assertThat(frame.slope(1, 0)).isEqualTo(3);
        // d/dx = d/du + 3 d/dv, and the Laplacian's coefficients are M M'.
        assertThat(frame.coefficients(
                        Operator.value().plus(Operator.partial(0).times(2)).plus(Operator.laplacian())))
                .isDeepEqualTo(new double[][] {{1, 1, 3}, {1, 5, 13}, {3, 13, 34}});
        Frame plain = new Frame(Axes.identity(), CLOUD);
        assertThat(plain.map(new double[] {3, 1e100}, new double[2])).containsExactly(3, 1e100);
        assertThatThrownBy(() -> plain.map(new double[] {0, 2e100}, new double[2]))
                .hasMessageContaining("1e100");
        assertThatThrownBy(() -> plain.map(new Cloud(2, new double[] {Double.NaN, 0})))
                .hasMessageContaining("NaN");
        assertThatThrownBy(() -> plain.map(new Cloud(1, new double[2]))).hasMessageContaining("1-D");
        assertThatThrownBy(() -> plain.map(new double[1], new double[2])).hasMessageContaining("1-D");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theZOrderOfALatticeIsMortonsOrder(int dimension) {
        // There are up to half as many cells as points, with equally many along each axis.
        int side = (int) Math.round(Math.pow(4096, 1.0 / dimension));
        int bits = 11 / dimension;
        Cloud lattice = Cloud.of(Points.grid(
                Collections.nCopies(dimension, Points.ticks(5, 4 + side, side)).toArray(double[][]::new)));
        IntUnaryOperator morton = i -> IntStream.range(0, bits * dimension)
                .map(bit ->
                        (((int) (lattice.coordinate(i, bit % dimension) - 5) / (side >> bits) >> (bit / dimension)) & 1)
                                << bit)
                .sum();
        assertThat(ZOrder.of(lattice))
                .isEqualTo(IntStream.range(0, 4096)
                        .boxed()
                        .sorted(Comparator.comparingInt(morton::applyAsInt))
                        .mapToInt(i -> i)
                        .toArray());
        assertThat(ZOrder.of(CLOUD)).containsExactly(0, 1, 2, 3);
    }
}
