package org.rbf4j.core.internal.global;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.testing.Seeded;

class FastSumTest {
    private static KdTree tree(Points points) {
        return new KdTree(Cloud.of(points), 1);
    }

    private static double[] byHand(Kernel kernel, Cloud sites, double[] weights, Points points) {
        return points.map(p -> IntStream.range(0, weights.length)
                .mapToDouble(j -> weights[j] * kernel.value(3 * Math.sqrt(sites.squaredDistance(j, p.toArray()))))
                .sum());
    }

    @Test
    void aGridReproducesPolynomialsAndAThinAxisGetsFewerPoints() {
        Points flat = Seeded.moved(Seeded.points(250, 3, 1), x -> new double[] {x[0], 0.01 * x[1], 7});
        Cluster box = Cluster.of(tree(flat), 6).get(0);
        assertThat(box.grid[0]).hasSize(6 * 2);
        double[] values = new double[12];
        box.lagrange(new double[][] {{0.3}, {0.004}, {7}}, 0, values);
        assertThat(IntStream.range(0, 12)
                        .mapToDouble(k -> values[k] * Math.pow(box.grid[0][k], 5) * box.grid[1][k])
                        .sum())
                .isCloseTo(Math.pow(0.3, 5) * 0.004, within(1e-17));
    }

    @ParameterizedTest
    @CsvSource({
        "1, polyharmonic:3, 1e-9",
        "2, thin-plate, 1e-3",
        "2, imq, 1e-8",
        "3, polyharmonic:1, 1e-2",
        "2, wendland:2, 1e-8"
    })
    void theErrorIsWithinTheToleranceForAnyKernelAndThreads(int dimension, String name, double tolerance) {
        Kernel kernel = Kernels.named(name);
        KdTree sites = tree(Seeded.points(3000, dimension, 1));
        double[][] weights = {new Random(2).doubles(3000, -1, 1).toArray()};
        Points points = Seeded.moved(
                Seeded.points(1500, dimension, 3),
                x -> Arrays.stream(x).map(t -> 3 * t - 1).toArray());
        FastSum sum = FastSum.roughly(kernel, 3, sites).within(weights, new double[] {tolerance}, 2);
        double[] found = sum.at(weights, Cloud.of(points), 2)[0];
        assertThat(Arrays.copyOf(found, 60))
                .containsExactly(
                        byHand(
                                kernel,
                                sites.cloud(),
                                weights[0],
                                points.select(IntStream.range(0, 60).toArray())),
                        within(tolerance));
        assertThat(sum.at(weights, Cloud.of(points), 1)[0]).isEqualTo(found);
    }

    @Test
    void farBoxesMeetThroughTheirGrids() {
        LongAdder calls = new LongAdder();
        Kernel counted = new Kernel() {
            @Override
            public double value(double r) {
                calls.increment();
                return r;
            }

            @Override
            public double slopeOverR(double r) {
                return 1 / r;
            }

            @Override
            public double curvature(double r) {
                return 0;
            }

            @Override
            public String name() {
                return "counted";
            }
        };
        KdTree sites = tree(Seeded.points(1000, 2, 1));
        new FastSum(counted, 1, sites, 5)
                .at(
                        new double[1][1000],
                        Cloud.of(Seeded.moved(Seeded.points(1000, 2, 2), x -> new double[] {x[0] + 3, x[1]})),
                        1);
        assertThat(calls.sum()).isEqualTo(25 * 25);
    }
}
