package org.rbf4j.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Shapes;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.shape.Band;

class NetworkTest {
    private static final Network SHIPPED = Network.shipped();
    private static final Kernel IMQ = Kernels.inverseMultiquadric();

    private static double predict(Points nodes) {
        return SHIPPED.unguarded().epsilon(Stencil.of(IMQ, nodes));
    }

    private static Shapes shapes(ShapeSelector selector, int count, int dimension, double scale) {
        Points nodes = Seeded.moved(
                Seeded.points(10 * count, dimension, 99),
                x -> Arrays.stream(x).map(t -> scale * t).toArray());
        return Rbf.of(IMQ, selector)
                .withThreads(4)
                .shapes(
                        nodes,
                        IntStream.range(0, count)
                                .mapToObj(i ->
                                        IntStream.range(10 * i, 10 * i + 10).toArray())
                                .toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void landsInTheBandAtEveryScale(int dimension) {
        for (double scale : new double[] {1e-6, 1, 1e6}) {
            Shapes shapes = shapes(SHIPPED.unguarded(), 5000, dimension, scale);
            assertThat(IntStream.range(0, 5000)
                            .filter(i -> Band.PAPER.contains(shapes.log10Condition(i)))
                            .count())
                    .isGreaterThan(4940);
        }
        assertThat(System.getProperty("ai.djl.offline")).isEqualTo("true");
    }

    @Test
    void withTheFallbackNoStencilExceedsTheta() {
        for (Network network : List.of(SHIPPED, Network.shipped(Recipe.PAPER))) {
            for (int dimension = 1; dimension <= 3; dimension++) {
                Shapes shapes = shapes(network.selector(), 34_000, dimension, 1e-4);
                assertThat(IntStream.range(0, 34_000)
                                .mapToDouble(shapes::log10Condition)
                                .max()
                                .orElseThrow())
                        .isLessThanOrEqualTo(12);
            }
        }
    }

    @Test
    void ignoresShiftRotationOrderAndEmbedding() {
        DataSet stencils =
                Sampler.mixed().withDimensions(2).withCount(150).withSeed(5).generate();
        for (int i = 0; i < stencils.size(); i++) {
            Points nodes = stencils.nodes(i);
            double epsilon = predict(nodes);
            assertThat(predict(Seeded.moved(nodes, x ->
                                    new double[] {1 + 30 * x[0] - 40 * x[1], 40 * x[0] + 30 * x[1]}))
                            * 50)
                    .isCloseTo(epsilon, withinPercentage(0.01));
            assertThat(predict(nodes.select(3, 1, 4, 9, 5, 2, 6, 8, 7, 0))).isCloseTo(epsilon, withinPercentage(0.01));
            assertThat(predict(Seeded.moved(nodes, x -> new double[] {0.6 * x[0], x[1], 0.8 * x[0]})))
                    .isCloseTo(epsilon, withinPercentage(0.01));
        }
    }

    @Test
    void aMismatchNamesTheCommandsThatWouldMendIt() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SHIPPED.selector().epsilon(Stencil.of(Kernels.gaussian(), Seeded.points(15, 2, 1))))
                .withMessageContainingAll("rbf dataset --kernel gaussian --neighbors 15", "rbf train");
    }

    @Test
    void aSavedInterpolantCarriesItsNetwork(@TempDir Path folder) throws IOException {
        Points sites = Seeded.points(200, 2, 1);
        Points queries = Seeded.points(50, 2, 2);
        Interpolant fit = Rbf.of(IMQ, SHIPPED.selector()).withNeighbors(10).fit(sites, sites.map(Seeded::smooth));
        fit.save(folder.resolve("model"));
        assertThat(Interpolant.load(folder.resolve("model")).at(queries)).isEqualTo(fit.at(queries));
        assertThat(Seeded.error(fit.at(queries), queries, Seeded::smooth)).isLessThan(1e-3);
    }
}
