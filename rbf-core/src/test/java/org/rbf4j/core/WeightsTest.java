package org.rbf4j.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.internal.testing.Seeded;

class WeightsTest {
    private static final Rbf METHOD =
            Rbf.of(Kernels.polyharmonic(5)).withDegree(4).withNeighbors(32);

    private static double error(Rbf method, Operator operator, int side, ToDoubleFunction<Point> exact) {
        Points nodes = Points.grid(Points.ticks(0, 1, side), Points.ticks(0, 1, side));
        Points targets = Seeded.points(400, 2, 1);
        return Seeded.error(
                method.weights(operator, nodes, targets).apply(nodes.map(p -> Math.exp(p.x()) * Math.sin(2 * p.y()))),
                targets,
                exact);
    }

    @Test
    void operatorsConvergeAtTheirOrders() {
        ToDoubleFunction<Point> sine = p -> Math.exp(p.x()) * Math.sin(2 * p.y());
        ToDoubleFunction<Point> cosine = p -> Math.exp(p.x()) * Math.cos(2 * p.y());
        Map<Operator, ToDoubleFunction<Point>> cases = Map.of(
                Operator.value(), sine,
                Operator.partial(1), p -> 2 * cosine.applyAsDouble(p),
                Operator.partial(0, 1), p -> 2 * cosine.applyAsDouble(p),
                Operator.laplacian(), p -> -3 * sine.applyAsDouble(p),
                Operator.directional(Point.of(3, -1))
                                .plus(Operator.partial(1, 1).times(0.5)),
                        p -> sine.applyAsDouble(p) - 2 * cosine.applyAsDouble(p));
        cases.forEach((operator, exact) -> {
            for (Rbf method : List.of(METHOD, METHOD.withAxes(Axes.parse("1,0.2/0,1.1")))) {
                assertThat(Math.log(error(method, operator, 15, exact) / error(method, operator, 60, exact))
                                / Math.log(4))
                        .as("%s", operator)
                        .isGreaterThan(2.8);
            }
        });
    }

    @Test
    void threeNodesGiveTheClassicalDifference() {
        Weights weights = Rbf.of(Kernels.polyharmonic(5))
                .weights(Operator.laplacian(), Points.onLine(0, 0.5, 1), Points.onLine(0.5));
        assertThat(weights.indices(0)).containsExactly(0, 1, 2);
        assertThat(weights.row(0)).containsExactly(new double[] {4, -8, 4}, within(1e-12));
    }

    @Test
    void aKernelWithoutSecondDerivativesIsRefused() {
        Points nodes = Seeded.points(20, 2, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rbf.of(Kernels.thinPlate()).weights(Operator.laplacian(), nodes, nodes))
                .withMessageContaining("no second derivative");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> METHOD.weights(Operator.partial(2), nodes, nodes))
                .withMessageContaining("axis 2");
    }
}
