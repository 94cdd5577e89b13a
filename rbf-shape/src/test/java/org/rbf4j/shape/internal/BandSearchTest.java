package org.rbf4j.shape.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Fallback;

class BandSearchTest {
    private static final Kernel IMQ = Kernels.inverseMultiquadric();

    private static Stencil stencil(int nodes, int dimension, long seed) {
        return Stencil.of(IMQ, Seeded.points(nodes, dimension, seed));
    }

    /** Searches a made-up curve of log10 cond against x = log10(epsilon × radius), and returns each x tried. */
    private static List<Double> tried(int nodes, int dimension, DoubleUnaryOperator curve) {
        List<Double> tried = new ArrayList<>();
        Stencil stencil = stencil(nodes, dimension, 1);
        double[] epsilon = new double[1];
        StencilBatch.apply(
                List.of(stencil),
                epsilon,
                (batch, out) -> assertThat(new BandSearch(batch).run(Band.PAPER, out, (open, trial, conditions) -> {
                            tried.add(Math.log10(trial[0] * stencil.radius()));
                            conditions[0] = curve.applyAsDouble(Iterables.getLast(tried));
                        }))
                        .isEqualTo(tried.size()));
        assertThat(curve.applyAsDouble(Math.log10(epsilon[0] * stencil.radius())))
                .isBetween(11.0, 11.5);
        return tried;
    }

    /** Ten nodes determine degree 9 on a line, 3 in the plane and 2 in space, and one more node needs the next. */
    @ParameterizedTest
    @CsvSource({"10, 1, 9", "30, 1, 9", "10, 2, 3", "11, 2, 4", "10, 3, 2", "3, 2, 1"})
    void theFlatLimitsLineTakesOneStep(int nodes, int dimension, int degree) {
        assertThat(tried(nodes, dimension, x -> 3.4 - 2 * degree * x)).hasSize(1);
        assertThat(Doubles.toArray(tried(nodes, dimension, x -> 4.4 - 2 * degree * x)))
                .containsExactly(new double[] {-7.85 / (2 * degree), -6.85 / (2 * degree)}, within(1e-14));
    }

    @Test
    void anotherLineTakesOneSecantMore() {
        assertThat(tried(10, 2, x -> 5 - 3 * x)).hasSize(3).last().matches(x -> Math.abs(x + 6.25 / 3) < 1e-14);
    }

    @Test
    void stridesDoubleWhereTheCurveSaysNothing() {
        // From x = -1.3, strides of 1, 2, 4, 8 and 16 pass -30, and strides of 1.375 times those pass 40.
        assertThat(tried(10, 2, x -> Math.max(1, 11.25 - (x + 30))).get(5)).isCloseTo(-7.85 / 6 - 31, within(1e-13));
        assertThat(tried(10, 2, x -> x < 40 ? Double.POSITIVE_INFINITY : 52 - x).get(5))
                .isCloseTo(-7.85 / 6 + 1.375 * 31, within(1e-13));
    }

    @Test
    void aCliffIsFoundByBisection() {
        // The band is 2e-7 wide here, and every other round halves a bracket of about 1.
        assertThat(tried(10, 2, x -> 11.25 - 5 * Math.tanh(5e5 * (x + 1))).size())
                .isLessThanOrEqualTo(6 + 2 * 23);
        assertThatThrownBy(() -> tried(10, 2, x -> x < 0 ? 13 : 9)).hasMessageContaining("No epsilon brings");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void bothSearchesLandEveryLaneInTheBand(int dimension) {
        List<Stencil> stencils = IntStream.range(0, 6)
                .mapToObj(seed -> stencil(6, dimension, seed))
                .toList();
        Band band = new Band(6, 6.5);
        for (ShapeSelector selector : List.of(new Conditioned(band), new Adam(band))) {
            double[] epsilons = new double[6];
            selector.epsilons(stencils, epsilons);
            assertThat(IntStream.range(0, 6).mapToDouble(i -> stencils.get(i).log10Condition(epsilons[i])))
                    .allMatch(c -> c >= 5.999 && c <= 6.501);
            assertThat(selector.epsilon(stencil(1, dimension, 1))).isPositive();
        }
    }

    @Test
    void adamTakesThePublishedSteps() {
        Stencil stencil = stencil(4, 2, 1);
        DoubleUnaryOperator condition = shape -> stencil.log10Condition(shape / stencil.radius());
        double shape = Formula.HARDY.epsilon(stencil) * stencil.radius() / 16;
        double first = 0;
        double second = 0;
        int steps = 0;
        while (condition.applyAsDouble(shape) > 1.401) {
            // A difference of fourth order allows a step long enough to be clear of the condition's rounding.
            double h = shape / 500;
            double near = condition.applyAsDouble(shape + h) - condition.applyAsDouble(shape - h);
            double far = condition.applyAsDouble(shape + 2 * h) - condition.applyAsDouble(shape - 2 * h);
            double slope = (8 * near - far) / (12 * h);
            steps++;
            first = 0.9 * first + 0.1 * slope;
            second = 0.999 * second + 0.001 * slope * slope;
            shape -= 0.1
                    * first
                    / (1 - Math.pow(0.9, steps))
                    / (Math.sqrt(second / (1 - Math.pow(0.999, steps))) + 1e-8);
        }
        assertThat(steps).isGreaterThan(3);
        Adam adam = new Adam(new Band(1, 1.4));
        assertThat(adam.epsilon(stencil) * stencil.radius()).isCloseTo(shape, within(1e-8));
        assertThat(adam.standIn()).isEqualTo(new Conditioned(adam.band()));
    }

    @Test
    void theFallbackCorrectsOnlyTheLanesAboveTheta() {
        List<Stencil> stencils =
                IntStream.range(0, 4).mapToObj(seed -> stencil(6, 2, seed)).toList();
        double[] proposed = {5, 0.02, Double.NaN, -5};
        List<Double> heard = new ArrayList<>();
        Fallback fallback = Fallback.around(
                        stencil -> proposed[
                                stencils.stream().map(Stencil::radius).toList().indexOf(stencil.radius())],
                        7,
                        new Band(6, 7))
                .withListener((stencil, old, epsilon) -> heard.add(old));
        double[] epsilons = new double[4];
        fallback.epsilons(stencils, epsilons);
        assertThat(epsilons[0]).isEqualTo(5);
        assertThat(IntStream.range(1, 4).mapToDouble(i -> stencils.get(i).log10Condition(epsilons[i])))
                .allMatch(c -> c >= 6 && c <= 7);
        assertThat(heard).containsExactly(0.02, Double.NaN, -5.0);
        assertThat(List.of(fallback.stencils(), fallback.corrections())).containsExactly(4L, 3L);
        assertThat(fallback.readsValues()).isTrue();
        assertThat(fallback.standIn()).isSameAs(fallback);
    }

    @Test
    void theFallbackSpeaksForItsSelectorAndIsAValue() {
        Fallback fixed = Fallback.around(ShapeSelector.fixed(2), 12);
        assertThat(fixed.fixedEpsilon()).hasValue(2);
        assertThat(fixed.readsValues()).isFalse();
        assertThat(Fallback.around(ValueSearch.of(Objective.MLE), 12).readsValues())
                .isTrue();
        assertThat(fixed)
                .isEqualTo(Fallback.around(ShapeSelector.fixed(2), 12))
                .isNotEqualTo(Fallback.around(ShapeSelector.fixed(2), 13));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Fallback.around(fixed, 11))
                .withMessageContaining("at least 11.5");
    }
}
