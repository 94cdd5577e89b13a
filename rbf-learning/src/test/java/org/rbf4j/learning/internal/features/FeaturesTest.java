package org.rbf4j.learning.internal.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.learning.Recipe;

class FeaturesTest {
    private static Features.Input input(Recipe recipe, Points nodes) {
        Features features = Features.of(recipe, nodes.size(), nodes.dimension());
        // Nothing of an earlier stencil may stay behind.
        features.of(Stencil.of(Kernels.gaussian(), Seeded.points(nodes.size(), nodes.dimension(), 99)));
        Features.Input input = features.of(Stencil.of(Kernels.gaussian(), nodes));
        assertThat(input.features()).hasSize(Features.count(recipe, nodes.size()));
        return input;
    }

    @Test
    void thePapersAreInverseDistancesFromTheOriginOutward() {
        Features.Input input = input(Recipe.PAPER, Points.flat(2, new double[] {3, 4, 0, 0, 0, -8, 3, 0}));
        assertThat(input.features())
                .containsExactly(
                        new double[] {1 / 3.0, 1 / 5.0, 1 / 8.0, 1 / 4.0, 1 / Math.sqrt(73), 1 / Math.sqrt(153)},
                        within(1e-15));
        assertThat(input.output(7)).isEqualTo(7);
        assertThat(input.epsilon(7)).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource({"1, 5, 4", "2, 10, 3", "2, 8, 3", "3, 10, 2", "3, 14, 3"})
    void theInvariantsAreWhatTheirDefinitionsSay(int dimension, int size, int degree) {
        Points nodes = Seeded.points(size, dimension, 4);
        Features.Input input = input(Recipe.SCALE_FREE, nodes);
        double radius = Stencil.of(Kernels.gaussian(), nodes).radius();
        assertThat(input.output(3)).isCloseTo(degree * Math.log(3 * radius), within(1e-13));
        assertThat(input.epsilon(input.output(3))).isCloseTo(3, within(1e-13));
        double[] centroid = IntStream.range(0, dimension)
                .mapToDouble(axis -> Statistics.mean(nodes.map(p -> p.coordinate(axis))))
                .toArray();
        Cloud x = Cloud.of(Seeded.moved(
                nodes, p -> Vectors.plus(new double[dimension], 1 / radius, Vectors.plus(p, -1, centroid))));
        IntFunction<DoubleStream> logs = i -> IntStream.range(0, size)
                .filter(j -> j != i)
                .mapToDouble(j -> Math.log(x.squaredDistance(j, x.point(i))));
        double[] expected = Stream.<IntToDoubleFunction>of(
                        i -> logs.apply(i).min().orElseThrow(),
                        i -> logs.apply(i).sum(),
                        i -> x.squaredDistance(i, new double[dimension]))
                .flatMapToDouble(
                        list -> IntStream.range(0, size).mapToDouble(list).sorted())
                .toArray();
        assertThat(Arrays.copyOf(input.features(), 3 * size + 1))
                .containsExactly(Doubles.concat(expected, new double[] {degree}), within(1e-11));
        for (int back = 0; back < Math.min(3, degree); back++) {
            int at = 3 * size + 1 + 5 * back;
            assertThat(Arrays.copyOfRange(input.features(), at, at + 5))
                    .containsExactly(measures(x, degree - back), within(1e-6));
        }
    }

    /** The weighted monomials of degree q have the Gram matrix (x . y)^q. */
    private static RealMatrix gram(Cloud x, int q) {
        return MatrixUtils.createRealMatrix(IntStream.range(0, x.size())
                .mapToObj(i -> x.points().map(p -> Math.pow(Vectors.dot(p.toArray(), x.point(i)), q)))
                .toArray(double[][]::new));
    }

    private static double[] measures(Cloud x, int degree) {
        RealMatrix lower = IntStream.range(0, degree)
                .mapToObj(q -> gram(x, q))
                .reduce(RealMatrix::add)
                .orElseThrow();
        int known = IntMath.binomial(degree - 1 + x.dimension(), x.dimension());
        RealMatrix rest =
                new SingularValueDecomposition(lower).getU().getSubMatrix(0, x.size() - 1, known, x.size() - 1);
        SingularValueDecomposition added = new SingularValueDecomposition(
                rest.transpose().multiply(gram(x, degree)).multiply(rest));
        int count = Math.min(x.size(), IntMath.binomial(degree + x.dimension(), degree)) - known;
        double[] squares = Arrays.copyOf(added.getSingularValues(), count);
        RealMatrix directions = rest.multiply(added.getU());
        RealMatrix next = directions.transpose().multiply(gram(x, degree + 1)).multiply(directions);
        return new double[] {
            count,
            Math.log(Arrays.stream(squares).sum()),
            Arrays.stream(squares).map(Math::log).sum() / (2 * count),
            Math.log(Arrays.stream(squares).map(s -> 1 / s).sum()),
            Math.log(1
                    + IntStream.range(0, count)
                            .mapToDouble(k -> next.getEntry(k, k) / squares[k])
                            .sum())
        };
    }

    @Test
    void nodesOnALineInThePlaneNeedTheDegreeOfALine() {
        Points line = Seeded.points(5, 1, 3);
        assertThat(input(Recipe.SCALE_FREE, Seeded.moved(line, x -> new double[] {0.6 * x[0], 0.8 * x[0]}))
                        .features())
                .containsExactly(input(Recipe.SCALE_FREE, line).features(), within(1e-7));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Features.of(Recipe.SCALE_FREE, 10, 200))
                .withMessageContaining("100 dimensions");
    }
}
