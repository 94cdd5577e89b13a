package org.rbf4j.core.internal.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.testing.Seeded;

/** The tuned path, side by side and dense, against the bordered matrix inverted by ojAlgo. */
class SystemsTest {
    @ParameterizedTest
    @CsvSource({
        "imq,10,2,0,0",
        "imq,10,1,-1,0",
        "gaussian,17,3,2,0",
        "thin-plate,30,2,1,0.01",
        "matern:1.2,8,5,0,0.1",
        "multiquadric,40,2,4,0",
        "polyharmonic:3,3,2,1,0",
        "wendland,80,3,1,0",
        "matern:0.5,81,2,2,0",
        "polyharmonic:1,450,3,1,0.001"
    })
    void agreesWithAPlainInverse(String name, int n, int dimension, int degree, double smoothing) {
        Kernel kernel = Kernels.named(name);
        int count = Math.min(n > 40 ? 3 : 37, StencilBatch.capacityFor(n));
        Points points = Seeded.points(n * count, dimension, n);
        StencilBatch batch = new StencilBatch(new Basis(kernel, degree, smoothing), n, dimension, 1, count);
        batch.useThreads(2);
        for (int lane = 0; lane < count; lane++) {
            batch.load(
                    lane,
                    Cloud.of(points, points.map(Seeded::smooth)),
                    IntStream.range(lane * n, (lane + 1) * n).toArray());
        }
        batch.seal(count);
        double[] epsilons = new Random(1)
                .doubles(count, 1, 2)
                .map(x -> x * (dimension == 1 ? 40 : 3))
                .toArray();
        Systems systems = batch.systems(batch.basis());
        systems.factor(epsilons);
        double[] conditions = new double[count];
        double[][] diagonal = new double[n][count];
        systems.log10Conditions(conditions);
        systems.inverseDiagonal(diagonal);
        double[][] coefficients = systems.coefficients(0);
        for (int lane = 0; lane < count; lane++) {
            R064Store matrix = bordered(batch, lane, epsilons[lane]);
            LU<Double> lu = LU.R064.make(matrix);
            lu.decompose(matrix);
            MatrixStore<Double> inverse = lu.getInverse();
            double condition = Vectors.norm(matrix.data) * Vectors.norm(inverse.toRawCopy1D());
            double tolerance = 1e-12 + 1e-15 * condition;
            assertThat(conditions[lane]).isCloseTo(Math.log10(condition), within(tolerance));
            double logDeterminant = IntStream.range(0, matrix.getRowDim())
                    .mapToDouble(i -> Math.log(Math.abs(lu.getU().doubleValue(i, i))))
                    .sum();
            assertThat(systems.logDeterminant(lane)).isCloseTo(logDeterminant, within(n * tolerance));
            double[] expected = inverse.multiply(R064Store.FACTORY.column(
                            Arrays.copyOf(Systems.read(batch.values(0), lane), matrix.getRowDim())))
                    .toRawCopy1D();
            assertThat(Doubles.concat(Systems.read(coefficients, lane), Systems.read(systems.tailCoefficients(), lane)))
                    .containsExactly(expected, within(tolerance * Vectors.norm(expected)));
            double[] expectedDiagonal = IntStream.range(0, n)
                    .mapToDouble(i -> inverse.doubleValue(i, i))
                    .toArray();
            assertThat(Systems.read(diagonal, lane))
                    .containsExactly(expectedDiagonal, within(tolerance * (1 + Vectors.norm(expectedDiagonal))));
        }
    }

    private static R064Store bordered(StencilBatch batch, int lane, double epsilon) {
        Stencil stencil = batch.get(lane);
        int n = stencil.size();
        Tail tail = Tail.of(stencil.dimension(), batch.basis().degree());
        R064Store matrix = R064Store.FACTORY.make(n + tail.size(), n + tail.size());
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix.set(
                        i,
                        j,
                        stencil.kernel().value(epsilon * stencil.distance(i, j))
                                + (i == j ? batch.basis().smoothing() : 0));
            }
            for (int k = 0; k < tail.size(); k++) {
                double monomial = 1;
                for (int axis = 0; axis < stencil.dimension(); axis++) {
                    monomial *= Math.pow(
                            (stencil.coordinate(i, axis) - batch.centre(lane)[axis]) / stencil.radius(),
                            tail.exponent(k, axis));
                }
                matrix.set(i, n + k, monomial);
                matrix.set(n + k, i, monomial);
            }
        }
        return matrix;
    }

    @Test
    void allocatesNothingPerStencil() {
        Points sites = Seeded.points(1000, 2, 1);
        Interpolant fit = Rbf.of(Kernels.inverseMultiquadric(), ShapeSelector.fixed(5))
                .withNeighbors(10)
                .withThreads(1)
                .fit(sites, sites.map(Seeded::smooth));
        Points queries = Seeded.points(100_000, 2, 2);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        fit.at(queries);
        // The copy of the queries, their order and the results; one matrix alone would be 440 bytes.
        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / queries.size())
                .isLessThan(80);
    }
}
