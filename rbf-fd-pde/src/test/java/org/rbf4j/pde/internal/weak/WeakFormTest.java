package org.rbf4j.pde.internal.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rbf4j.pde.internal.testing.Checks.refuses;
import static org.rbf4j.pde.internal.testing.Meshes.box;
import static org.rbf4j.pde.internal.testing.Meshes.filled;
import static org.rbf4j.pde.internal.testing.Problems.bare;
import static org.rbf4j.pde.internal.testing.Problems.held;
import static org.rbf4j.pde.internal.testing.Problems.method;
import static org.rbf4j.pde.internal.testing.Problems.quadratic;
import static org.rbf4j.pde.internal.testing.Problems.slope;
import static org.rbf4j.pde.internal.testing.Problems.wall;
import static org.rbf4j.pde.internal.testing.Problems.with;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.form.State;
import org.rbf4j.pde.internal.geometry.Solid;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.Recovery;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.problem.Equation.Quantity;
import org.rbf4j.pde.internal.testing.Problems;

class WeakFormTest {
    private static final NodeSet SQUARE = filled(box(0, 0, 1, 1), 0.2);
    private static final Equation STEADY = Equation.of(true, 1);
    private static final Condition SEALED = wall(p -> true, 0, (p, t) -> 0);

    static WeakForm form(NodeSet nodes, Equation equation, Condition... conditions) {
        Cells cells = nodes.cells().or(() -> Recovery.cellsOn(nodes)).orElseThrow();
        return new WeakForm(nodes, cells, List.of(conditions), new Medium(equation, nodes), method(cells.dimension()));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.1, 4, 2.1666666666666667, 5",
        "2, 0.2, 10, 2.9166666666666667, 4.5",
        "3, 0.3, 8, 2.5833333333333333, 4.5"
    })
    void aQuadraticIsExactWithFlowReactionAndConvection(
            int dimension, double h, double laplacian, double integral, double outflow) {
        double[] corners = new double[2 * dimension];
        Arrays.fill(corners, dimension, corners.length, 1);
        NodeSet nodes = filled(box(corners), h);
        double[] velocity = Arrays.copyOf(new double[] {0.5, -1, 2}, dimension);
        Equation equation = with(with(STEADY, Quantity.CONDUCTIVITY, (p, t) -> 3), Quantity.REACTION, (p, t) -> -2)
                .withVelocity(p -> Point.of(velocity));
        equation = with(
                equation,
                Quantity.SOURCE,
                (p, t) -> 3 * laplacian - Vectors.dot(velocity, slope(p)) - 2 * quadratic(p));
        WeakForm form = form(
                nodes,
                equation,
                held(p -> p.x() < 1, (p, t) -> quadratic(p)),
                wall(p -> p.x() == 1, 7, (p, t) -> 3 * slope(p)[0] + 7 * quadratic(p)));
        State.Measured u = (State.Measured) Problems.solved(form);
        assertThat(u.values()).containsExactly(nodes.cloud().points().map(Problems::quadratic), within(1e-10));
        Points between = Seeded.points(40, dimension, 1);
        double[][] parts = u.evaluate(Cloud.of(between), true);
        assertThat(parts[0]).containsExactly(between.map(Problems::quadratic), within(1e-10));
        assertThat(parts[1]).containsExactly(between.map(p -> slope(p)[0]), within(1e-9));
        assertThat(u.integral()).isCloseTo(integral, within(1e-10));
        assertThat(u.flux((faces, p) -> p.x() == 1)).isCloseTo(3 * outflow, within(1e-9));
        assertThat(u.flux((faces, p) -> p.x() == 0)).isCloseTo(-3 * (outflow - 4), within(1e-9));
        assertThat(u.imbalance()).isLessThan(1e-11);
        assertThat(u.estimate().largest()).isLessThan(1e-9);
        assertThat(Arrays.copyOf(u.heatFluxes(), dimension))
                .containsExactly(
                        Vectors.plus(
                                new double[dimension],
                                -3,
                                slope(Point.of(u.cells().centre(0)))),
                        within(1e-9));
        assertThat(form.floatingPieces()).isEmpty();
    }

    @Test
    void singlePointsAndOutsidersAreFound() {
        State.Measured u = (State.Measured) Problems.solved(
                form(SQUARE, with(STEADY, Quantity.SOURCE, (p, t) -> 10), held(p -> true, (p, t) -> quadratic(p))));
        Points between = Seeded.points(60, 2, 2);
        assertThat(between.map(p -> u.at(p.toArray())))
                .containsExactly(between.map(Problems::quadratic), within(1e-11));
        assertThat(u.at(new double[] {1e60, 0})).isNaN();
        assertThat(u.outside(new Cloud(2, new double[] {0.5, 0.5, 1.2, 0.5, 1.001, 0.5})))
                .containsExactly(1);
        refuses("none of", () -> u.flux((faces, p) -> false));
    }

    @Test
    void dataKnownOnlyAtNodesAreInterpolated() {
        NodeSet nodes = bare(Problems.square(7, 7));
        Predicate<Point> open = p -> p.x() == 1 && p.y() > 0 && p.y() < 1;
        WeakForm form = form(
                nodes,
                with(STEADY, Quantity.SOURCE, (p, t) -> 10),
                held(open.negate(), (p, t) -> quadratic(p)),
                wall(open, 2, (p, t) -> slope(p)[0] + 2 * quadratic(p)));
        assertThat(Problems.solved(form).values())
                .containsExactly(nodes.cloud().points().map(Problems::quadratic), within(1e-10));
    }

    @Test
    void theMassWeighsAFieldByItsCapacity() {
        WeakForm form = form(SQUARE, with(Equation.of(false, 2), Quantity.CAPACITY, (p, t) -> 3), SEALED);
        double[] u = form.sample(Problems::quadratic);
        assertThat(Arrays.stream(form.mass(u)).sum()).isCloseTo(3 * 35 / 12.0, within(1e-11));
        assertThat(Arrays.stream(form.uniformLoad()).sum()).isCloseTo(1, within(1e-13));
        assertThat(form.floatingPieces())
                .singleElement()
                .satisfies(rows -> assertThat(rows).hasSize(form.size()));
        double[] level = new double[u.length];
        form.solver(4).solve(form.mass(form.sample(p -> 20)), level, Progress.none());
        assertThat(level).containsOnly(new double[] {5}, within(1e-11));
        Limits limits = form.limits();
        limits.value(0);
        limits.source(6);
        assertThat(limits.ceiling(1, 1)).isCloseTo(20, within(1e-12));
    }

    @Test
    void aStartKeepsTheHeatOfAJumpBetweenTheNodes() {
        WeakForm form =
                form(filled(box(0, 1), 0.1), with(Equation.of(false, 1), Quantity.CAPACITY, (p, t) -> 2), SEALED);
        // The spike lies between two nodes, and the function has no value on a part of the level stretch.
        ToDoubleFunction<Point> initial = p -> p.x() > 0.72 && p.x() < 0.78
                ? Double.NaN
                : Math.abs(p.x() - 0.35) < 0.02 ? 9 : Math.abs(p.x() - 0.55) < 0.01 ? 1 : 4;
        Limits limits = form.limits();
        Discretisation.Start start = form.start(initial, form.sample(initial), limits);
        assertThat(((State.Measured) start.state()).integral()).isCloseTo(4 + 0.2 - 0.06, within(1e-4));
        assertThat(Arrays.stream(start.unseenHeat()).sum()).isCloseTo(2 * 0.14, within(2e-4));
        assertThat(limits.excess(new double[] {13})).isCloseTo(0.5, within(1e-12));
        Random noise = new Random(1);
        ToDoubleFunction<Point> rough = p -> noise.nextDouble();
        assertThat(form.start(rough, form.sample(rough), limits).unseenHeat()).containsOnly(0);
    }

    @Test
    void aHeaterSmallerThanACellKeepsItsPower() {
        Equation equation = with(
                Equation.of(false, 1),
                Quantity.SOURCE,
                (p, t) -> Math.hypot(p.x() - 0.43, p.y() - 0.52) < 0.07 ? t : 0);
        WeakForm form = form(SQUARE, equation, SEALED);
        assertThat(form.load(3, form.limits()).generated()).isCloseTo(3 * Math.PI * 0.0049, withinPercentage(0.3));
    }

    @Test
    void aSwiftFlowLeansUpstreamAndDoesNotWiggle() {
        Equation equation = STEADY.withVelocity(p -> Point.of(1000, 0));
        WeakForm form = form(SQUARE, equation, held(p -> p.x() % 1 == 0, (p, t) -> p.x()), Condition.INSULATED);
        assertThat(form.notices()).extracting(Notice::kind).contains("thin-outlet-layer");
        State u = Problems.solved(form);
        assertThat(Arrays.stream(u.values())).allMatch(value -> value > -0.01 && value < 1 + 1e-9);
        assertThat(u.at(new double[] {0.3, 0.5})).isCloseTo(0, within(0.01));
    }

    @Test
    void theEstimateIsNearTheError() {
        ToDoubleFunction<Point> exact = p -> Math.exp(2 * p.x()) * Math.sin(2 * p.y());
        State.Measured u = (State.Measured)
                Problems.solved(form(SQUARE, STEADY, held(p -> true, (p, t) -> exact.applyAsDouble(p))));
        Points between = Seeded.points(500, 2, 1);
        assertThat(u.estimate().largest()
                        / Vectors.largest(
                                Vectors.plus(u.evaluate(Cloud.of(between), false)[0], -1, between.map(exact))))
                .isBetween(0.5, 4.0);
    }

    @Test
    void doubtsAreNoted() {
        NodeSet two = filled(new Solid.Combined(box(0, 1), box(2, 3), true), 0.1);
        assertThat(form(two, STEADY, wall(p -> true, -1, (p, t) -> 0)).notices())
                .extracting(Notice::kind)
                .containsExactly("separate-bodies", "negative-convection");
        Condition axis = held(p -> p.x() == 0, (p, t) -> 0);
        assertThat(form(SQUARE, STEADY.turned(), axis, Condition.INSULATED).notices())
                .extracting(Notice::kind)
                .contains("held-axis");
        Equation graded = STEADY.withOperator(p -> Operator.laplacian().times(1 + p.x()));
        assertThat(form(SQUARE, graded, axis, Condition.INSULATED).notices())
                .extracting(Notice::kind)
                .containsExactly("varying-factor");
        refuses("nothing to solve", () -> form(bare(Problems.square(2, 9)), STEADY, held(p -> true, (p, t) -> 0)));
    }
}
