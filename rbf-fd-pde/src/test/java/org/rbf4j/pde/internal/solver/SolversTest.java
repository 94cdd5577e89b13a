package org.rbf4j.pde.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.pde.internal.testing.Checks.facts;
import static org.rbf4j.pde.internal.testing.Checks.kinds;
import static org.rbf4j.pde.internal.testing.Checks.refuses;
import static org.rbf4j.pde.internal.testing.Meshes.box;
import static org.rbf4j.pde.internal.testing.Meshes.filled;
import static org.rbf4j.pde.internal.testing.Problems.bare;
import static org.rbf4j.pde.internal.testing.Problems.held;
import static org.rbf4j.pde.internal.testing.Problems.method;
import static org.rbf4j.pde.internal.testing.Problems.quadratic;
import static org.rbf4j.pde.internal.testing.Problems.wall;
import static org.rbf4j.pde.internal.testing.Problems.with;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.pde.Methods;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.meshing.Mesher;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.problem.Equation.Quantity;
import org.rbf4j.pde.internal.testing.Problems;

class SolversTest {
    private static final NodeSet ROD = filled(box(0, 1), 0.1);
    private static final Equation STEADY = Equation.of(true, 1);
    private static final Condition SEALED = wall(p -> true, 0, (p, t) -> 0);
    private static final Condition COLD = held(p -> true, (p, t) -> 0);

    private static Discretisation system(NodeSet nodes, Equation equation, Condition... conditions) {
        return FormChoice.discretise(
                nodes, List.of(conditions), equation, method(nodes.cloud().dimension()));
    }

    @Test
    void collocationRunsOnlyWhereTheConservativeFormCannot() {
        NodeSet grid = bare(Problems.square(5, 5));
        assertThat(system(grid, STEADY, COLD).obstacle()).isEmpty();
        Equation skew = STEADY.withOperator(p -> Operator.laplacian().plus(Operator.partial(0, 0)));
        assertThat(system(grid, skew, COLD).obstacle()).contains(PdeNotices.Obstacle.ANISOTROPY);
        Equation graded = STEADY.withOperator(p -> Operator.laplacian().times(1 + p.x()));
        assertThat(system(grid, graded, COLD).obstacle()).contains(PdeNotices.Obstacle.VARYING_OPERATOR);
        assertThat(system(ROD, graded, COLD).obstacle()).isEmpty();
        assertThat(system(NodeSet.bare(grid.cloud(), grid.boundary().subList(0, 5)), STEADY, COLD)
                        .obstacle())
                .contains(PdeNotices.Obstacle.NO_CELLS);
        Rbf bare = Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(3)).withNeighbors(5);
        assertThat(FormChoice.discretise(ROD, List.of(COLD), STEADY, bare).obstacle())
                .contains(PdeNotices.Obstacle.NO_LINEAR_TAIL);
        assertThat(FormChoice.discretise(ROD, List.of(COLD), STEADY, bare.withDegree(1))
                        .obstacle())
                .isEmpty();
        refuses("no linear tail", () -> FormChoice.discretise(ROD, List.of(COLD), STEADY.withVelocity(p -> p), bare));
        refuses(
                "nearest layout",
                () -> FormChoice.discretise(ROD, List.of(COLD), STEADY, bare.withLayout(Layout.GLOBAL)));
        refuses("An operator stands for", () -> system(grid, skew.turned(), COLD));
        refuses("never negative", () -> system(filled(box(-1, 0, 1, 1), 0.5), STEADY.turned(), COLD));
        refuses("in the plane", () -> system(ROD, STEADY.turned(), COLD));
        assertThat(system(grid, STEADY.turned(), COLD).obstacle()).isEmpty();
    }

    @Test
    void crowdedNodesGoToCollocationUnlessAFluxMustBeKept() {
        NodeSet crowded = Problems.scattered(5, 50, 3);
        Rbf method = Methods.standard(2).withThreads(1);
        Equation transientHeat = Equation.of(false, 1);
        assertThat(FormChoice.discretise(crowded, List.of(COLD), transientHeat, method)
                        .obstacle())
                .contains(PdeNotices.Obstacle.UNEVEN_NODES);
        assertThat(FormChoice.discretise(crowded, List.of(SEALED), transientHeat, method)
                        .obstacle())
                .isEmpty();
    }

    @Test
    void eachNamedMaterialNeedsCellsAndAConductivity() {
        Cells cells = filled(box(0, 1), 0.1, box(0, 0.5)).cells().orElseThrow();
        NodeSet named = NodeSet.of(
                cells, (facet, node) -> cells.normal(facet), number -> Set.of(number == 0 ? "wool" : "steel"));
        Function<String, Equation.Coefficient> in =
                name -> new Equation.Coefficient(Quantity.CONDUCTIVITY, name, (p, t) -> name.length());
        refuses("material glass", () -> system(named, STEADY.with(in.apply("glass")), COLD));
        refuses("no conductivity for wool", () -> system(named, STEADY.with(in.apply("steel")), COLD));
        Discretisation wall =
                system(named, STEADY.with(in.apply("steel")).with(in.apply("wool")), held(p -> true, (p, t) -> p.x()));
        assertThat(SteadySolver.solve(wall).at(0.5)).isCloseTo(4.0 / 9, within(1e-12));
    }

    @Test
    void aSteadyFieldAnswersAndReports() {
        SolvedField u = SteadySolver.solve(
                system(ROD, with(STEADY, Quantity.SOURCE, (p, t) -> 4), held(p -> true, (p, t) -> quadratic(p))));
        assertThat(u.at(Points.onLine(0.33))[0]).isCloseTo(quadratic(Point.of(0.33)), within(1e-12));
        assertThat(u.gradientAt(0.33)).containsExactly(new double[] {2.32}, within(1e-10));
        assertThat(u.values()).contains(1, 4);
        assertThat(u.iterations()).isBetween(1L, 11L);
        assertThat(u.residual()).isLessThan(1e-12);
        assertThat(u.toString())
                .contains("11 nodes", "conservative, on 10 cells", "Range of u: 1 to 4", "Integral of u: 2.1");
        assertThat(u.notices()).isEmpty();
    }

    @Test
    void aFloatingRodHasMeanZeroIfItsDataBalance() {
        Condition ends = wall(p -> true, 0, (p, t) -> p.x() == 0 ? -1 : 5);
        SolvedField u = SteadySolver.solve(system(ROD, with(STEADY, Quantity.SOURCE, (p, t) -> 4.02), ends));
        double mean = Statistics.mean(u.nodes().map(Problems::quadratic));
        assertThat(u.values()).containsExactly(u.nodes().map(p -> quadratic(p) - mean), within(1e-10));
        assertThat((double) facts(u, "mean-zero").get("shift")).isCloseTo(-0.02, within(1e-10));
        refuses(
                "off by 0.5",
                () -> SteadySolver.solve(system(ROD, with(STEADY, Quantity.SOURCE, (p, t) -> 4.5), ends)));
    }

    @Test
    void stepsFollowTheRecurrenceOfBdf2AndKnowTheirError() {
        Discretisation decay = system(ROD, with(Equation.of(false, 1), Quantity.REACTION, (p, t) -> -1), SEALED);
        List<Solution> levels = new ArrayList<>();
        SolvedField last = Stepper.run(decay, p -> 1, 0.11, 1, levels::add);
        double[] expected = new double[11];
        Arrays.setAll(expected, k -> k < 2 ? Math.pow(1.1, -k) : (2 * expected[k - 1] - expected[k - 2] / 2) / 1.6);
        assertThat(levels.stream().mapToDouble(level -> level.at(0.5)).toArray())
                .containsExactly(expected, within(1e-10));
        assertThat(facts(last, "shortened-step")).containsEntry("step", 0.1);
        assertThat(levels.get(3).time()).isCloseTo(0.3, within(1e-15));
        for (int k : new int[] {1, 2, 5, 10}) {
            assertThat(levels.get(k).errorEstimate() / Math.abs(expected[k] - Math.exp(-0.1 * k)))
                    .as("level %d", k)
                    .isBetween(0.8, 1.3);
        }
        assertThat(last.imbalance()).isLessThan(1e-10);
        assertThat(Stepper.steps(0.1, 0.3)).isEqualTo(3);
        refuses("time step", () -> Stepper.steps(0, 1));
        refuses("final time", () -> Stepper.steps(1, -1));
        refuses("100 million", () -> Stepper.steps(1e-9, 1));
    }

    @Test
    void aLongStepIsBlamedForItsErrorAndItsUndershoot() {
        SolvedField u = Stepper.run(
                system(ROD, Equation.of(false, 1), COLD), p -> Math.sin(Math.PI * p.x()), 0.3, 0.9, level -> {});
        assertThat(kinds(u)).containsExactly("overshoot", "large-error");
        assertThat(u.notes().get(1)).contains("shorter time step");
    }

    private static Solution refined(double tolerance, double power) {
        // A high power is steep at 1 alone, which graded nodes follow best.
        Body body = new Body(box(0, 1), List.of());
        Equation equation = with(STEADY, Quantity.SOURCE, (p, t) -> power * (power - 1) * Math.pow(p.x(), power - 2));
        List<Condition> ends = List.of(held(p -> true, (p, t) -> p.x()));
        return Refinement.ofRegion(
                body,
                tolerance,
                spacing -> SteadySolver.solve(FormChoice.discretise(
                        Mesher.fill(body, spacing, 1, (face, p) -> 0, Progress.none()),
                        ends,
                        equation,
                        Methods.standard(1).withThreads(1))),
                null);
    }

    @Test
    void refinementMeetsItsToleranceWithFewNodes() {
        Solution u = refined(1e-7, 20);
        Points between = Seeded.points(300, 1, 1);
        assertThat(Seeded.error(u.at(between), between, p -> Math.pow(p.x(), 20)))
                .isLessThan(1e-7);
        assertThat(u.errorEstimate()).isBetween(5e-9, 1e-7);
        assertThat((int) facts(u, "tolerance-reached").get("rounds")).isBetween(2, 7);
        assertThat(u.nodes().size()).isLessThan(400);
        double[] x = Arrays.stream(u.nodes().toFlatArray()).sorted().toArray();
        for (int i = 2; i < x.length; i++) {
            assertThat((x[i] - x[i - 1]) / (x[i - 1] - x[i - 2])).isBetween(0.8, 1.25);
        }
    }

    @Test
    void aToleranceThatIsMetAtOnceOrNeverSaysSo() {
        assertThat(facts(refined(1e-6, 2), "tolerance-reached")).containsEntry("rounds", 1);
        Body body = new Body(box(0, 1), List.of());
        Function<ToDoubleFunction<Point>, NodeSet> nodes =
                spacing -> Mesher.fill(body, spacing, 1, (face, p) -> 0, Progress.none());
        Function<Discretisation, SolvedField> step =
                system -> Stepper.run(system, p -> Math.sin(Math.PI * p.x()), 0.05, 0.1, level -> {});
        Solution u = Refinement.ofRegion(
                body, 1e-3, nodes.andThen(set -> step.apply(system(set, Equation.of(false, 1), COLD))), null);
        assertThat(u.notes())
                .anyMatch(note -> note.contains("tolerance was not reached") && note.endsWith("time step."));
        Rbf bare = Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(30)).withNeighbors(5);
        refuses(
                "needs an error estimate",
                () -> Refinement.requireEstimate(FormChoice.discretise(ROD, List.of(COLD), STEADY, bare)));
    }
}
