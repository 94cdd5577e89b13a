package org.rbf4j.shape.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.core.internal.testing.Seeded;

class ObjectiveTest {
    private static final Kernel IMQ = Kernels.inverseMultiquadric();
    private static final Points NODES = Seeded.points(8, 2, 4);
    private static final double[] VALUES = NODES.map(Seeded::smooth);
    private static final Stencil STENCIL = Stencil.of(IMQ, NODES, VALUES);

    private static double at(Objective objective, Stencil stencil, double epsilon, double cap) {
        double[] result = new double[1];
        StencilBatch.apply(
                List.of(stencil), result, (batch, out) -> objective.evaluate(batch, new double[] {epsilon}, cap, out));
        return result[0];
    }

    @Test
    void rippasIsTheNormOfTheErrorsOfRealRefits() {
        double[] errors = IntStream.range(0, 8)
                .mapToDouble(i -> Precise.errorWithout(i, NODES, VALUES, 2))
                .toArray();
        assertThat(at(Objective.RIPPA, STENCIL, 2, 16)).isCloseTo(Math.log(Vectors.norm(errors)), within(1e-12));
    }

    @Test
    void theLikelihoodOfThreeEquidistantNodesHasAClosedForm() {
        // On the contrasts A is (1 - a) I, so f'c = Σ (f - mean)² / (1 - a), and |det M| = 3 (1 - a)².
        Points corners = Points.flat(3, new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});
        Stencil stencil = Stencil.of(IMQ, corners, new double[] {1, 2, 6}, new double[] {4, 4, 4});
        double rest = 1 - 1.0 / 3;
        assertThat(at(Objective.MLE, stencil, 2, 16))
                .isCloseTo(2 * Math.log(14 / rest) + Math.log(3 * rest * rest), within(1e-14));
        assertThat(at(Objective.MLE_AS_PRINTED, stencil, 2, 16))
                .isCloseTo(Math.log(14 / rest) + Math.log(3 * rest * rest), within(1e-14));
    }

    @Test
    void theConditionsSlopeIsThatOfSixtyDigits() {
        double[] slope = new double[1];
        StencilBatch.apply(
                List.of(STENCIL),
                slope,
                (batch, out) -> new ConditionSlope(batch).evaluate(new double[] {2}, new double[1], out));
        assertThat(slope[0])
                .isCloseTo(
                        (Precise.log10Condition(NODES, 2.00001) - Precise.log10Condition(NODES, 1.99999)) / 2e-5,
                        within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(names = {"RIPPA", "MLE"})
    void theSearchDoesAsWellAsAFineGrid(Objective objective) {
        double[] grid = Arrays.stream(Points.ticks(-3, 3, 601)).map(Math::exp).toArray();
        double best = Arrays.stream(grid)
                .boxed()
                .min(Comparator.comparingDouble(epsilon -> at(objective, STENCIL, epsilon, 9)))
                .orElseThrow();
        ValueSearch search = ValueSearch.of(objective).withConditionCap(1e9);
        assertThat(search.withCandidates(grid).epsilon(STENCIL)).isEqualTo(best);
        assertThat(search.epsilon(STENCIL)).isCloseTo(best, withinPercentage(1));
    }

    @Test
    void whereFlatterIsAlwaysBetterTheSearchStopsAtTheCap() {
        Stencil plane = Stencil.of(IMQ, NODES, NODES.map(Point::x));
        // Sixteen golden sections leave under 0.05% of epsilon, which is 0.001 in log10 cond.
        assertThat(plane.log10Condition(
                        ValueSearch.of(Objective.RIPPA).withConditionCap(1e7).epsilon(plane)))
                .isBetween(6.998, 7.0);
    }

    @Test
    void whatCannotBeSearchedIsRefused() {
        ValueSearch search = ValueSearch.of(Objective.MLE);
        assertThatThrownBy(search::withCandidates).hasMessageContaining("at least one");
        assertThatThrownBy(() -> search.withConditionCap(1)).hasMessageContaining("above 1");
        assertThatThrownBy(() -> search.epsilon(Stencil.of(IMQ, NODES))).hasMessageContaining("mle needs values");
        assertThatThrownBy(() -> search.withCandidates(1e-9).epsilon(STENCIL)).hasMessageContaining("under 1e16");
    }
}
