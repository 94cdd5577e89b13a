package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.pde.ConservationTest.box;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;

/** Starts that the nodes' values alone would misstate. */
class InitialHeatTest {
    private static final Box SQUARE = box(0, 0, 1, 1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aHotPartAndAColdOneSettleByTheirCapacities(int dimension) {
        double[] low = new double[dimension];
        double[] high = new double[dimension];
        Arrays.fill(high, 1);
        Region whole = dimension == 1 ? Interval.of(0, 1) : Box.of(Point.of(low), Point.of(high));
        low[0] = 0.5;
        Region hot = dimension == 1 ? Interval.of(0.5, 1) : Box.of(Point.of(low), Point.of(high));
        Solution u = Heat.on(whole, 1, p -> p.x() > 0.5 ? 100 : 0)
                .withCapacity(Material.of(hot), p -> 10)
                .insulatedElsewhere()
                .solve(Spacing.uniform(0.15), 0.5, 30);
        assertThat(u.at(low)).isCloseTo(1000.0 / 11, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aStepBetweenTheNodesFollowsItsSeries(int seed) {
        Solution u = Heat.on(SQUARE, 1, p -> p.x() < 0.33 ? 1 : 0)
                .insulatedElsewhere()
                .solve(Spacing.uniform(0.06).withSeed(seed), 0.001, 0.2);
        double exact = 0.33
                + IntStream.range(1, 9)
                        .mapToDouble(k -> k * Math.PI)
                        .map(w -> 2 * Math.sin(0.33 * w) / w * Math.exp(-0.2 * w * w))
                        .sum();
        assertThat(u.at(0, 0.5)).isCloseTo(exact, within(1e-4));
        assertThat(u.errorEstimate()).isGreaterThan(Math.abs(u.at(0, 0.5) - exact) / 3);
    }

    @Test
    void heatIsKeptFromTimeZeroHoweverRoughTheStart() {
        Random noise = new Random(1);
        Ball hole = Ball.of(Point.of(0.5, 0.5), 0.3);
        for (ToDoubleFunction<Point> initial : List.<ToDoubleFunction<Point>>of(
                p -> p.x() < 0.33 ? 1 : 0,
                p -> noise.nextDouble(),
                p -> 2 + Math.sin(1e6 * p.x() * p.y()),
                p -> Math.sqrt(Math.hypot(p.x() - 0.5, p.y() - 0.5) - 0.299_999))) {
            List<Double> heats = new ArrayList<>();
            Heat.on(SQUARE.minus(hole), 1, initial)
                    .insulatedElsewhere()
                    .withObserver(level -> heats.add(level.integral()))
                    .solve(Spacing.uniform(0.06), 1e-5, 1e-4);
            assertThat(heats).allSatisfy(heat -> assertThat(heat).isCloseTo(heats.get(0), within(1e-10)));
        }
    }
}
