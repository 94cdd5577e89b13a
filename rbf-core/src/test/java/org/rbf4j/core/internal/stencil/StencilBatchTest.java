package org.rbf4j.core.internal.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.space.Cloud;

class StencilBatchTest {
    private static final Kernel GAUSSIAN = Kernels.gaussian();

    private static Stencil pair(double gap) {
        return Stencil.of(GAUSSIAN, Points.onLine(1, 1 + gap), new double[] {5, 5 + gap});
    }

    /** Two nodes and a constant: M⁻¹ has ±1 / (2 (1 - a)) among the nodes, halves in its border, and -(1 + a) / 2. */
    private static double condition(double r) {
        double a = Math.exp(-r * r);
        return Math.log10((6 + 2 * a * a) * (Math.pow(1 - a, -2) + 1 + Math.pow(1 + a, 2) / 4)) / 2;
    }

    @Test
    void aViewShowsItsLane() {
        Points nodes = Points.flat(2, new double[] {1, 2, 7, 10});
        Stencil stencil = Stencil.of(GAUSSIAN, nodes, new double[] {3, 4});
        assertThat(stencil.nodes()).isEqualTo(nodes);
        assertThat(new double[] {stencil.distance(0, 1), stencil.radius(), stencil.value(1, 0)})
                .containsExactly(10, 5, 4);
        assertThat(stencil).hasToString("the stencil of 2 nodes around (4, 6)");
        assertThat(stencil.isTrial()).isFalse();
        assertThat(stencil.log10Condition(0.05)).isCloseTo(condition(0.5), within(1e-14));
        assertThat(Stencil.of(GAUSSIAN, Points.onLine(3)).radius()).isOne();
        assertThatThrownBy(() -> stencil.value(0, 1)).hasMessageContaining("reads value column 1");
        assertThatThrownBy(() -> Stencil.of(Kernels.thinPlate(), nodes).log10Condition(1, 0))
                .hasMessageContaining("at least 1");
        assertThatThrownBy(() -> pair(0)).hasMessageContaining("Points 0 and 1");
    }

    @Test
    void withoutOneOfTwoNodesTheOtherIsThePrediction() {
        assertThat(pair(2).leaveOneOutErrors(0.3, 0)).containsExactly(new double[] {-2, 2}, within(1e-14));
        assertThatThrownBy(() ->
                        Stencil.of(GAUSSIAN, Points.onLine(3), new double[1]).leaveOneOutErrors(1, 0))
                .hasMessageContaining("No node can be left out");
    }

    @Test
    void looseStencilsAreGatheredIntoBatchesAndSubsets() {
        List<Stencil> stencils =
                IntStream.rangeClosed(1, 600).mapToObj(StencilBatchTest::pair).toList();
        double[] results = new double[600];
        StencilBatch.apply(stencils, results, (batch, out) -> {
            assertThat(batch.scratch(int[].class, same -> new int[1]))
                    .isSameAs(batch.scratch(int[].class, same -> new int[1]));
            assertThat(batch.subset(new int[] {3, 7}, 2).get(1).radius())
                    .isEqualTo(batch.get(7).radius());
            for (int lane = 0; lane < batch.size(); lane++) {
                out[lane] = batch.get(lane).value(1, 0) - 2 * batch.get(lane).radius() + batch.centre(lane)[0];
            }
        });
        assertThat(results)
                .isEqualTo(IntStream.rangeClosed(1, 600)
                        .mapToDouble(gap -> 6 + gap / 2.0)
                        .toArray());
        for (Stencil other : List.of(
                Stencil.of(GAUSSIAN, Points.onLine(0, 1)), Stencil.of(GAUSSIAN, Points.onLine(0), new double[1]))) {
            assertThatThrownBy(() -> StencilBatch.apply(List.of(pair(1), other), results, (batch, out) -> {}))
                    .hasMessageContaining("Stencil 1 differs");
        }
    }

    @Test
    void aSelectionKeepsTheOrderOfStencilsOfMixedSizes() {
        Selection selection = Selection.of(
                Rbf.of(GAUSSIAN, stencil -> stencil.radius() / 4),
                Cloud.of(Points.onLine(0, 2, 6)),
                List.of(new int[] {0, 1}, new int[] {1}, new int[] {1, 2}));
        assertThat(selection.epsilons()).containsExactly(0.25, 0.25, 0.5);
        assertThat(selection.conditions()[2]).isCloseTo(condition(2), within(1e-14));
    }

    @Test
    void aWatchedSelectorMayMeasureButNotLook() {
        Watched measuring = new Watched(stencil -> stencil.distance(0, 1));
        assertThat(measuring.epsilon(pair(2))).isEqualTo(2);
        assertThat(measuring.hasLooked()).isFalse();
        for (ShapeSelector nosy :
                List.<ShapeSelector>of(stencil -> stencil.value(0, 0), stencil -> stencil.coordinate(0, 0))) {
            Watched watched = new Watched(nosy);
            assertThatThrownBy(() -> watched.epsilons(List.of(pair(2)), new double[1]))
                    .isInstanceOf(UnsuitableStencilException.class);
            assertThat(watched.hasLooked()).isTrue();
        }
    }

    @Test
    void aDescriptionStatesEachBandOnce() {
        SelectorDescription plain = SelectorDescription.of("mine").declined();
        assertThat(plain).hasToString("mine --fallback off");
        assertThat(plain.guarded(12, "9,10", "9,10").guarded(8, "7,8", "9,10"))
                .hasToString("mine --fallback 12 --fallback 8:7,8");
        assertThat(plain.guarded(8, "7,8", "9,10").guarded(12, "9,10", "9,10"))
                .hasToString("mine --band 7,8 --fallback 8 --fallback 12:9,10");
        assertThat(Selectors.named(" 2.50").storedForm()).contains("2.5");
        assertThatThrownBy(() -> Selectors.named("0")).hasMessageContaining("must be positive");
    }
}
