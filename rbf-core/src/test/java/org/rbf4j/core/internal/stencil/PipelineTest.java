package org.rbf4j.core.internal.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Axes;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.support.CoreNotices;
import org.rbf4j.core.internal.testing.Seeded;

class PipelineTest {
    private static final Points NODES = Seeded.points(12, 2, 1);
    private static final int[] ALL = IntStream.range(0, 12).toArray();
    private static final Cloud CLOUD = Cloud.of(NODES, NODES.map(Seeded::smooth));
    private static final Rbf METHOD =
            Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(3)).withDegree(2).withThreads(1);
    private static final double[] TARGET = {0.4, 0.7};
    private static final double[][] SHEAR = {{1, 0.5}, {-0.25, 2}};

    /** Solves two lanes of the same nodes: the first as they lie, and the second sheared. */
    private static void solve(Rbf method, Cloud cloud, Tally tally, Consumer<Solved> use) {
        AtomicInteger lanes = new AtomicInteger();
        new Pipeline(method, cloud, 12, tally).run("test", 2, () -> new Pipeline.Job() {
            @Override
            public int[] nodes(int item, int lane, Solved batch) {
                batch.aim(lane, TARGET, target -> ALL);
                batch.stretch(lane, item == 0 ? null : SHEAR, TARGET);
                return ALL;
            }

            @Override
            public void use(Solved batch) {
                lanes.addAndGet(batch.count());
                use.accept(batch);
            }
        });
        assertThat(lanes).hasValue(2);
    }

    /** Fits the plain bordered system with ojAlgo, in coordinates that a matrix maps. */
    private static ToDoubleFunction<double[]> reference(double[][] matrix) {
        Function<double[], double[]> basis = x -> Doubles.concat(
                Arrays.stream(ALL)
                        .mapToDouble(i ->
                                Math.exp(-Math.pow(3 * Vectors.norm(Vectors.times(matrix, CLOUD.offset(i, x))), 2)))
                        .toArray(),
                new double[] {1, x[0], x[1], x[0] * x[0], x[0] * x[1], x[1] * x[1]});
        double[][] system = new double[18][18];
        for (int i : ALL) {
            system[i] = basis.apply(CLOUD.point(i));
            for (int k = 12; k < 18; k++) {
                system[k][i] = system[i][k];
            }
        }
        double[] coefficients = new PivotedLu(system, 1).solve(Arrays.copyOf(CLOUD.values()[0], 18));
        return x -> Vectors.dot(coefficients, basis.apply(x));
    }

    private static ToDoubleFunction<double[]> reference(int lane) {
        return reference(lane == 0 ? Axes.identity().matrix(2) : SHEAR);
    }

    /** Differentiates to fourth order, with an error near 1e-9 for one derivative and 1e-8 for two. */
    private static ToDoubleFunction<double[]> along(int axis, ToDoubleFunction<double[]> f) {
        double[] step = {axis == 0 ? 1e-3 : 0, axis == 1 ? 1e-3 : 0};
        DoubleFunction<ToDoubleFunction<double[]>> across =
                k -> x -> f.applyAsDouble(Vectors.plus(x, k, step)) - f.applyAsDouble(Vectors.plus(x, -k, step));
        return x -> (8 * across.apply(1).applyAsDouble(x) - across.apply(2).applyAsDouble(x)) / 12e-3;
    }

    @Test
    void weightsApplyAnOperatorToTheInterpolant() {
        Operator operator = Operator.value()
                .times(2)
                .plus(Operator.partial(1))
                .plus(Operator.partial(0, 1).times(3))
                .plus(Operator.partial(0, 0));
        solve(METHOD, CLOUD, new Tally(), batch -> {
            for (double[] target : List.of(TARGET, CLOUD.point(3))) {
                double[] values = new double[2];
                double[] results = {9, 9};
                batch.aimStretched(0, target);
                batch.aimStretched(1, target);
                batch.combine(batch.valueWeights(), 0, values);
                batch.combine(batch.weights(lane -> operator.coefficients(2)), 0, results);
                for (int lane = 0; lane < 2; lane++) {
                    ToDoubleFunction<double[]> f = reference(lane);
                    assertThat(values[lane]).isCloseTo(f.applyAsDouble(target), within(1e-13));
                    assertThat(results[lane])
                            .isCloseTo(
                                    2 * f.applyAsDouble(target)
                                            + along(1, f).applyAsDouble(target)
                                            + 3 * along(0, along(1, f)).applyAsDouble(target)
                                            + along(0, along(0, f)).applyAsDouble(target),
                                    within(1e-7));
                }
            }
        });
    }

    @Test
    void aLocalBasisWithItsCoefficientsIsTheInterpolant() {
        solve(METHOD, CLOUD, new Tally(), batch -> {
            LocalBasis basis = new LocalBasis(METHOD, 2, 12);
            double[] x = {0.55, 0.3};
            for (int i = 0; i < 2; i++) {
                int lane = i;
                double[] coefficients = Arrays.copyOf(CLOUD.values()[0], basis.length());
                batch.solve(each -> each == lane ? coefficients : null);
                basis.load(CLOUD, ALL, batch.placement(lane));
                basis.evaluate(x, true, true);
                ToDoubleFunction<double[]> f = reference(lane);
                assertThat(Vectors.times(basis.parts, coefficients))
                        .containsExactly(
                                Stream.of(f, along(0, f), along(1, f))
                                        .mapToDouble(g -> g.applyAsDouble(x))
                                        .toArray(),
                                within(1e-8));
            }
        });
    }

    @Test
    void theKrigingVarianceOfBrownianMotionIsThatOfItsBridge() {
        Cloud line = Cloud.of(Points.onLine(1, 5, 6));
        double[] variance = new double[1];
        new Pipeline(Rbf.of(Kernels.polyharmonic(1)).withDegree(0), line, 3, new Tally()).runDefinite(batch -> {
            batch.aim(0, new double[] {2});
            assertThat(Systems.read(batch.valueWeights(), 0))
                    .containsExactly(new double[] {0.75, 0.25, 0}, within(1e-15));
            batch.variances(variance);
            variance[0] /= batch.epsilon(0);
        });
        assertThat(variance[0]).isCloseTo(2 * 1 * 3 / 4.0, within(1e-14));
    }

    @Test
    void nodesOnALineLoseTheTermsThatTheyCannotDetermine() {
        Points line = Seeded.moved(NODES, x -> new double[] {x[0], 0.3 + x[0]});
        Tally tally = new Tally();
        solve(
                METHOD.withSelector(ShapeSelector.fixed(20)),
                Cloud.of(line, line.map(p -> p.x() * p.y())),
                tally,
                batch -> {
                    double[] values = new double[2];
                    batch.combine(batch.valueWeights(), 0, values);
                    assertThat(values).containsExactly(new double[] {0.28, 0.28}, within(1e-11));
                    assertThat(batch.systems().rank(0)).isEqualTo(3);
                });
        assertThat(tally.shortened()).isEqualTo(2);
        assertThat(tally.notices()).containsExactly(CoreNotices.SHORTENED_TAIL.with(2L));
    }

    @Test
    void anIndefiniteSystemIsPivotedUnlessThatIsForbidden() {
        Cloud noisy = CLOUD.withNoise(DoubleStream.generate(() -> -4).limit(12).toArray());
        Rbf method = METHOD.withSmoothing(1);
        Tally tally = new Tally();
        solve(method, noisy, tally, batch -> {
            double[] values = new double[2];
            batch.aim(0, CLOUD.point(3));
            batch.combine(batch.valueWeights(), 0, values);
            // Row 3 of the system: the fit at the node, plus the diagonal's term, is the value.
            assertThat(values[0] - 4 * batch.systems().coefficients(0)[3][0])
                    .isCloseTo(CLOUD.values()[0][3], within(1e-14));
            assertThat(batch.log10Conditions()).containsOnly(Double.POSITIVE_INFINITY);
        });
        assertThat(tally.notices()).containsExactly(CoreNotices.PIVOTED.with(2L));
        assertThatThrownBy(() -> new Pipeline(method, noisy, 12, tally).runDefinite(batch -> {}))
                .hasMessageContaining("too flat");
        assertThatThrownBy(() -> solve(
                        METHOD.withSelector(ShapeSelector.fixed(1e-12)),
                        CLOUD,
                        tally,
                        batch -> batch.systems().coefficients(0)))
                .hasMessageContaining("is singular at epsilon 1e-12");
    }

    @Test
    void whatCannotBeSolvedIsRefused() {
        assertThatThrownBy(() -> new Pipeline(METHOD, CLOUD, 5, new Tally())).hasMessageContaining("has 6 terms");
        assertThatThrownBy(() -> Pipeline.requireRoom(METHOD, 2, 1_000_000))
                .isInstanceOf(InsufficientMemoryException.class);
        assertThatThrownBy(() -> solve(METHOD.withSelector(stencil -> 0), CLOUD, new Tally(), batch -> {}))
                .hasMessageContaining("gave epsilon 0");
        assertThatThrownBy(() -> solve(Rbf.of(Kernels.thinPlate()), CLOUD, new Tally(), batch -> {
                    batch.aim(0, CLOUD.point(0));
                    batch.weights(lane -> Operator.laplacian().coefficients(2));
                }))
                .hasMessageContaining("no second derivative");
    }

    @Test
    void aStencilHasFiftyNodesOrTwiceItsTail() {
        Rbf local = METHOD.withLayout(Layout.NEAREST);
        assertThat(Stream.of(METHOD, local, local.withDegree(6), local.withNeighbors(9), local.withNeighbors(200))
                        .map(method -> Pipeline.stencilSize(method, 2, 100)))
                .containsExactly(100, 50, 56, 9, 100);
    }
}
