package org.rbf4j.pde.internal.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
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
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.form.State;
import org.rbf4j.pde.internal.geometry.Solid;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.problem.Equation.Quantity;
import org.rbf4j.pde.internal.testing.Meshes;
import org.rbf4j.pde.internal.testing.Problems;

class CollocationTest {
    private static final Predicate<Point> OPEN = p -> p.x() == 1 && p.y() > 0 && p.y() < 1;

    private static Collocation form(NodeSet nodes, Equation equation, Condition... conditions) {
        return new Collocation(
                nodes,
                List.of(conditions),
                equation,
                method(nodes.cloud().dimension()),
                PdeNotices.Obstacle.ANISOTROPY);
    }

    @ParameterizedTest
    @CsvSource({"7, 7, ''", "25, 5, oblong-cells", "0, 0, crowded-nodes"})
    void aQuadraticIsExactUnderAnyOperator(int across, int down, String note) {
        NodeSet nodes = across == 0 ? Problems.scattered(7, 60, 1) : bare(Problems.square(across, down));
        Equation equation = with(Equation.of(true, 1), Quantity.SOURCE, (p, t) -> 10 + 4 - quadratic(p))
                .withOperator(p -> Operator.laplacian()
                        .plus(Operator.partial(0, 0))
                        .plus(Operator.value().times(-1)));
        Collocation form = form(
                nodes,
                equation,
                held(OPEN.negate(), (p, t) -> quadratic(p)),
                wall(OPEN, 2, (p, t) -> slope(p)[0] + 2 * quadratic(p)));
        State u = Problems.solved(form);
        assertThat(u.values()).containsExactly(nodes.cloud().points().map(Problems::quadratic), within(1e-9));
        Points between = Seeded.points(20, 2, 1);
        assertThat(u.evaluate(Cloud.of(between), true)[2]).containsExactly(between.map(p -> slope(p)[1]), within(1e-8));
        assertThat(form.notices().stream().map(Notice::kind).collect(Collectors.joining(" ")))
                .isEqualTo(("anisotropic-operator " + note).strip());
        assertThat(form.floatingPieces()).isEmpty();
        assertThat(form.obstacle()).contains(PdeNotices.Obstacle.ANISOTROPY);
        assertThat(u.form()).isEqualTo("collocation");
    }

    @Test
    void aBackwardStepFollowsAFieldThatRisesEvenly() {
        // u = quadratic + 5 t has u_t = 0.5 laplacian(u) + 3.
        Equation equation = with(Equation.of(false, 0.5), Quantity.SOURCE, (p, t) -> 3);
        NodeSet rod = bare(Points.onLine(Points.ticks(0, 1, 9)));
        Collocation form = form(
                rod,
                equation,
                held(p -> p.x() == 0, (p, t) -> 1 + 5 * t),
                wall(p -> p.x() == 1, 2, (p, t) -> 13 + 10 * t));
        Limits limits = form.limits();
        double[] start = form.sample(Problems::quadratic);
        double[] next = new double[form.size()];
        form.solver(10).solve(Vectors.plus(form.load(0.1, limits).b(), 10, form.mass(start)), next, Progress.none());
        assertThat(Vectors.plus(next, -1, start)).hasSize(10).containsOnly(new double[] {0.5}, within(1e-11));
        assertThat(form.start(Problems::quadratic, start, limits).state().values()[8])
                .isEqualTo(4);
        assertThat(limits.ceiling(2, 1)).isCloseTo(10 * (7 + 2 * 3), within(1e-11));
    }

    @Test
    void aSealedRodFloatsAndItsEndsHaveHalfACell() {
        Collocation form =
                form(bare(Points.onLine(Points.ticks(0, 1, 9))), Equation.of(true, 1), wall(p -> true, 0, (p, t) -> 0));
        assertThat(form.floatingPieces())
                .singleElement()
                .satisfies(rows -> assertThat(rows).hasSize(11));
        double[] volumes = Arrays.stream(form.uniformLoad()).sorted().toArray();
        assertThat(volumes[1]).isZero();
        assertThat(volumes[2] / volumes[7]).isBetween(0.4, 0.6);
        double[] u = new double[11];
        form.solver(0, 5)
                .solve(
                        IntStream.range(0, 11)
                                .mapToDouble(row -> row == 5 ? 3 : 0)
                                .toArray(),
                        u,
                        Progress.none());
        assertThat(u).containsOnly(new double[] {3}, within(1e-10));
    }

    @Test
    void unfitNodesAreRefused() {
        Condition zero = held(p -> true, (p, t) -> 0);
        refuses("too small", () -> form(bare(Points.onLine(0, 1)), Equation.of(true, 1), zero));
        refuses("nothing to solve", () -> form(bare(Problems.square(2, 9)), Equation.of(true, 1), zero));
        NodeSet inward = NodeSet.bare(
                Cloud.of(Points.onLine(Points.ticks(0, 1, 9))), List.of(new WallNode(0, "the end", new double[] {1})));
        refuses("points into", () -> form(inward, Equation.of(true, 1), wall(p -> true, 1, (p, t) -> 0)));
    }

    @Test
    void aSlitHidesItsFarSide() {
        NodeSet nodes = filled(new Solid.Combined(box(0, 0, 1, 1), box(-1, 0.49, 0.6, 0.51), false), 0.08);
        Walls walls = Walls.find(
                        nodes,
                        DoubleStream.generate(() -> 0.08)
                                .limit(nodes.boundary().size())
                                .toArray(),
                        4)
                .orElseThrow();
        Predicate<double[]> view = walls.viewFrom(new double[] {0.3, 0.4}, 1);
        for (double[] x : Meshes.rows(Seeded.points(300, 2, 1))) {
            double crossing = 0.3 + (x[0] - 0.3) * 0.1 / (x[1] - 0.4);
            if (x[1] < 0.48 || (x[1] > 0.52 && Math.abs(crossing - 0.62) > 0.12)) {
                assertThat(view.test(x)).as(Point.of(x).toString()).isEqualTo(x[1] < 0.5 || crossing > 0.6);
            }
        }
        assertThat(walls.anyWithin(new double[] {0.3, 0.4}, 0.02)).isTrue();
        assertThat(walls.anyWithin(new double[] {0.3, 0.1}, 0.02)).isFalse();
        NodeSet whole = filled(box(0, 0, 1, 1), 0.25);
        assertThat(Walls.find(whole, DoubleStream.generate(() -> 0.25).limit(16).toArray(), 9))
                .isEmpty();
        NodeSet ell = filled(new Solid.Combined(box(0, 0, 1, 1), box(0.5, 0.5, 2, 2), false), 0.2);
        Collocation sealed = form(ell, Equation.of(true, 1), wall(p -> true, 1, (p, t) -> 0));
        assertThat(sealed.notices()).extracting(Notice::kind).contains("inner-corner");
    }

    @Test
    void aGridShowsItsCellsAndScatteredNodesShowNone() {
        BitSet rim = new BitSet();
        NodeSet grid = bare(Problems.square(17, 5));
        grid.boundary().forEach(node -> rim.set(node.index()));
        Texture texture = new Texture(new KdTree(grid.cloud(), 1), rim, 1);
        int middle = 2 * 17 + 8;
        assertThat(texture.gap(middle)).isEqualTo(1 / 16.0);
        assertThat(texture.spacing(middle)).isEqualTo(0.25);
        for (int node : new int[] {middle, 8}) {
            GridCell cell = texture.cell(node);
            assertThat(cell.count(new double[] {3 / 16.0, 1})).isCloseTo(5, within(1e-12));
            assertThat(Vectors.norm(Vectors.times(cell.stretch(), new double[] {1 / 16.0, 0})))
                    .isCloseTo(1 / 8.0, within(1e-12));
        }
        Cloud random = Cloud.of(Seeded.points(300, 2, 1));
        Texture scattered = new Texture(new KdTree(random, 1), new BitSet(), 1);
        for (int node = 0; node < 300; node++) {
            double[] x = random.point(node);
            double[] squares = IntStream.range(0, 300)
                    .mapToDouble(other -> random.squaredDistance(other, x))
                    .sorted()
                    .toArray();
            assertThat(scattered.gap(node)).isEqualTo(Math.sqrt(squares[1]));
            assertThat(scattered.spacing(node)).isGreaterThanOrEqualTo(Math.sqrt(squares[3]));
            assertThat(scattered.cell(node)).isNull();
        }
    }

    @Test
    void leverageTakesTheNodeThatLeavesTheLine() {
        double[][] offsets = {{0, 0}, {1, 0}, {-1, 0}, {2, 0}, {-2, 0}, {3, 0}, {-3, 0}, {0, 3.5}, {4, 0}};
        assertThat(Leverage.choose(offsets, 6, 1)).containsExactly(0, 1, 2, 3, 4, 7);
        offsets[1] = new double[] {0, 1};
        assertThat(Leverage.choose(offsets, 6, 1)).containsExactly(0, 1, 2, 3, 4, 5);
    }
}
