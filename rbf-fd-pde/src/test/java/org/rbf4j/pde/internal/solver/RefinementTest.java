package org.rbf4j.pde.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.pde.internal.testing.Checks.facts;
import static org.rbf4j.pde.internal.testing.Meshes.box;
import static org.rbf4j.pde.internal.testing.Meshes.filled;
import static org.rbf4j.pde.internal.testing.Problems.held;
import static org.rbf4j.pde.internal.testing.Problems.method;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Estimate;
import org.rbf4j.pde.internal.form.State;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.problem.Equation;

/** Refines against estimates that the test dictates, on a rod of length 2 whose field has a range of 10. */
class RefinementTest {
    private static final Discretisation ROD = FormChoice.discretise(
            filled(box(0, 2), 0.4), List.of(held(p -> true, (p, t) -> 0)), Equation.of(true, 1), method(1));
    private static final double[] PLACES = {0, 0.02, 0.04, 0.06, 0.08, 0.1, 0.12, 1, 2};

    private final List<ToDoubleFunction<Point>> asked = new ArrayList<>();

    /** The first node's error is of order 1, and that of the last two of order 4. The last has close neighbours. */
    private static SolvedField field(double largest, double first, double last, double timeError) {
        double[] spacings = {1, 1, 1, 1, 1, 1, 1, 1, 0.01};
        double[] errors = {first, 0, 0, 0, 0, 0, 0, last, last};
        double[] orders = {1, 4, 4, 4, 4, 4, 4, 4, 4};
        Estimate estimate = new Estimate(largest, Point.of(0), new Cloud(1, PLACES, spacings, errors, orders));
        State state = (State) Proxy.newProxyInstance(
                State.class.getClassLoader(),
                new Class<?>[] {State.Measured.class},
                (self, called, arguments) -> called.getName().equals("estimate") ? estimate : new double[] {0, 10});
        return new SolvedField(ROD, state, new SolvedField.Course(0, 0, 0, timeError, 0), List.of());
    }

    /** The error allowed is 0.01. The last field stands for all later rounds. */
    private Solution refine(SolvedField... rounds) {
        asked.clear();
        return Refinement.ofRegion(
                new Body(box(0, 2), List.of()),
                1e-3,
                spacing -> {
                    asked.add(spacing);
                    return rounds[Math.min(asked.size(), rounds.length) - 1];
                },
                null);
    }

    @Test
    void eachSpacingShrinksByTheRootOfItsExcessAndIsGraded() {
        // Half of the error arises at the nodes, so each may have half of 0.3 of what is allowed.
        Solution u = refine(field(0.6, 0.3, 16 * 0.0015, 0), field(0.01, 0, 0, 0));
        assertThat(facts(u, "tolerance-reached")).containsEntry("rounds", 2);
        assertThat(asked.get(0).applyAsDouble(Point.of(1))).isEqualTo(0.04);
        assertThat(Points.onLine(0, 0.01, 0.12, 1, 2).map(asked.get(1)))
                .containsExactly(
                        new double[] {0.04 / 12, 0.04 / 12 + 0.0015, 0.04 / 12 + 0.018, 0.02, 0.005}, within(1e-14));
    }

    @Test
    void aNearMissAimsLowerAndTheTimeStepsTakeTheirShare() {
        refine(field(0.02, 0.02, 0, 0.002), field(0, 0, 0, 0));
        assertThat(asked.get(1).applyAsDouble(Point.of(0))).isCloseTo(0.04 * 0.7 * 0.3 * 0.008 / 0.02, within(1e-14));
        assertThat(facts(refine(field(0.004, 0.004, 0, 1)), "tolerance-missed"))
                .containsEntry("share", 0.1)
                .doesNotContainKey("place");
        assertThat(asked).hasSize(1);
        refine(field(0.006, 0.006, 0, 1), field(0, 0, 0, 0));
        assertThat(asked).hasSize(2);
    }

    @Test
    void anErrorThatNeverFallsEndsAtRoundingOrAtTheLastRound() {
        assertThat(facts(refine(field(5, 5, 0, 0)), "tolerance-missed"))
                .containsEntry("share", 0.5)
                .containsKey("nodes");
        // Six divisions by 12 take 0.04 past the finest spacing.
        assertThat(asked).hasSize(7);
        assertThat(asked.get(6).applyAsDouble(Point.of(0))).isEqualTo(6e-8);
        assertThat(facts(refine(field(0.011, 0, 0.011, 0)), "tolerance-missed")).containsEntry("rounds", 14);
    }
}
