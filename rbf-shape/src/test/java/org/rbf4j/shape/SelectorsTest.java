package org.rbf4j.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Shapes;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.shape.internal.BandSearch;

class SelectorsTest {
    private static final Kernel IMQ = Kernels.inverseMultiquadric();

    private static Stencil stencil(int nodes, int dimension, long seed) {
        Points points = Seeded.points(nodes, dimension, seed);
        return Stencil.of(IMQ, points, points.map(Seeded::smooth));
    }

    @Tag("sweep")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void conditionedAlwaysLandsInTheBand(int dimension) {
        conditionedLandsInTheBand(dimension, 34_000);
    }

    @ParameterizedTest
    @CsvSource({"1, 1000", "2, 1000", "3, 1000"})
    void conditionedLandsInTheBand(int dimension, int count) {
        Random random = new Random(dimension);
        double[] flat = random.doubles(10L * count * dimension).toArray();
        for (int i = 0; i < count; i++) {
            int start = 10 * i * dimension;
            double scale = Math.pow(10, random.nextDouble(-9, 9));
            for (int axis = 0; i % 4 == 3 && axis < dimension; axis++) {
                flat[start + dimension + axis] = flat[start + axis] + Math.pow(10, random.nextDouble(-12, -3));
            }
            for (int at = start; at < start + 10 * dimension; at++) {
                flat[at] = scale * (flat[at] * (i % 4 == 2 && at % dimension == 0 ? 1000 : 1) + (i % 4 == 1 ? 1e6 : 0));
            }
        }
        Shapes shapes = Rbf.of(IMQ, ShapeSelectors.conditioned())
                .shapes(
                        Points.flat(dimension, flat),
                        IntStream.range(0, count)
                                .mapToObj(i ->
                                        IntStream.range(10 * i, 10 * i + 10).toArray())
                                .toList());
        assertThat(IntStream.range(0, count).filter(i -> !Band.PAPER.contains(shapes.log10Condition(i))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void ordinaryStencilsTakeFewFactorisations(int dimension) {
        AtomicInteger total = new AtomicInteger();
        StencilBatch.apply(
                IntStream.range(0, 3000)
                        .mapToObj(seed -> stencil(10, dimension, seed))
                        .toList(),
                new double[3000],
                (batch, epsilons) -> total.addAndGet(
                        new BandSearch(batch).run(Band.PAPER, epsilons, StencilBatch::log10Conditions)));
        assertThat(total.get() / 3000.0).isBetween(1.0, 2.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "multiquadric", "matern:0.5", "matern:2.2", "wendland:2"})
    void everyKernelAndSizeReachesABand(String name) {
        Band band = new Band(8, 8.2);
        for (int nodes : new int[] {2, 5, 30, 150}) {
            Stencil stencil = Stencil.of(Kernels.named(name), Seeded.points(nodes, 2, nodes));
            assertThat(stencil.log10Condition(ShapeSelectors.conditioned(band).epsilon(stencil)))
                    .isBetween(8.0, 8.2);
        }
    }

    @Test
    void rippaFindsTheLeastErrorOfRealRefits() {
        Points nodes = Seeded.points(12, 2, 4);
        DoubleUnaryOperator refits = epsilon -> Statistics.rms(IntStream.range(0, 12)
                .mapToDouble(out -> {
                    Points rest = nodes.select(
                            IntStream.range(0, 12).filter(i -> i != out).toArray());
                    return Rbf.of(IMQ, ShapeSelector.fixed(epsilon))
                                    .fit(rest, rest.map(Seeded::smooth))
                                    .at(nodes.get(out).toArray())
                            - Seeded.smooth(nodes.get(out));
                })
                .toArray());
        double[] candidates = Points.ticks(0.1, 3, 30);
        double best = Arrays.stream(candidates)
                .boxed()
                .min(Comparator.comparingDouble(refits::applyAsDouble))
                .orElseThrow();
        assertThat(ShapeSelectors.rippa().withCandidates(candidates).epsilon(stencil(12, 2, 4)))
                .isEqualTo(best);
        assertThat(refits.applyAsDouble(ShapeSelectors.rippa().epsilon(stencil(12, 2, 4))))
                .isLessThanOrEqualTo(refits.applyAsDouble(best));
    }

    @Test
    void continuousSearchesScaleAndKeepToTheCap() {
        Points nodes = Seeded.points(10, 1, 1);
        for (ValueSelector selector :
                List.of(ShapeSelectors.rippa(), ShapeSelectors.mle(), ShapeSelectors.mleAsPrinted())) {
            double epsilon = selector.withConditionCap(1e8).epsilon(stencil(10, 1, 1));
            assertThat(stencil(10, 1, 1).log10Condition(epsilon)).isLessThanOrEqualTo(8);
            Stencil tiny =
                    Stencil.of(IMQ, Seeded.moved(nodes, x -> new double[] {1e-6 * x[0]}), nodes.map(Seeded::smooth));
            assertThat(selector.withConditionCap(1e8).epsilon(tiny)).isCloseTo(1e6 * epsilon, withinPercentage(0.1));
        }
        assertThat(Candidates.setC())
                .hasSize(206)
                .startsWith(0.001)
                .contains(30, 50)
                .endsWith(1000);
    }

    @Test
    void fallbackCorrectsCountsAndTells() {
        Stencil stencil = stencil(10, 2, 1);
        List<Double> heard = new ArrayList<>();
        for (double proposed : new double[] {Double.NaN, -1, 0, Double.POSITIVE_INFINITY, 1e-9}) {
            Fallback fallback = Fallback.around(any -> proposed, Double.POSITIVE_INFINITY)
                    .withListener((seen, old, epsilon) -> heard.add(seen.log10Condition(epsilon)));
            assertThat(stencil.log10Condition(fallback.epsilon(stencil))).isBetween(11.0, 11.5);
            assertThat(fallback.corrections()).isOne();
        }
        assertThat(heard).hasSize(5).allMatch(Band.PAPER::contains);
        ShapeSelector flat = ShapeSelectors.conditioned(new Band(13, 13.5));
        assertThat(Fallback.around(flat, 14).epsilon(stencil)).isEqualTo(flat.epsilon(stencil));
        assertThat(stencil.log10Condition(Fallback.around(flat, 12).epsilon(stencil)))
                .isBetween(11.0, 11.5);
    }

    @Test
    void selectorsAreSavedWithTheNearestLayout(@TempDir Path folder) throws IOException {
        Points sites = Seeded.points(60, 2, 1);
        Points queries = Seeded.points(20, 2, 2);
        for (ShapeSelector selector : List.of(
                ShapeSelectors.conditioned(new Band(7, 8)),
                ShapeSelectors.adam(),
                ShapeSelectors.franke(),
                ShapeSelectors.mle(),
                Fallback.around(ShapeSelectors.rippa().withCandidates(Candidates.setA()), 12))) {
            Interpolant fit = Rbf.of(IMQ, selector).withNeighbors(10).fit(sites, sites.map(Seeded::smooth));
            fit.save(folder.resolve("model"));
            assertThat(Interpolant.load(folder.resolve("model")).at(queries)).isEqualTo(fit.at(queries));
        }
    }

    @Test
    void badInputIsNamed() {
        Stencil bare = Stencil.of(IMQ, Seeded.points(10, 2, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ShapeSelectors.conditioned(new Band(0.1, 0.2)).epsilon(bare))
                .withMessageContaining("band 0.1,0.2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ShapeSelectors.rippa().epsilon(bare))
                .withMessageContaining("needs values");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ShapeSelectors.mle().withCandidates(1e-9).epsilon(stencil(10, 2, 1)))
                .withMessageContaining("cap");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Stencil.of(IMQ, Points.onLine(1, 2, 1)))
                .withMessageContaining("Points 0 and 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fallback.around(ShapeSelectors.hardy(), 10))
                .withMessageContaining("theta");
        assertThatIllegalArgumentException().isThrownBy(() -> new Band(12, 11)).withMessageContaining("low < high");
    }
}
