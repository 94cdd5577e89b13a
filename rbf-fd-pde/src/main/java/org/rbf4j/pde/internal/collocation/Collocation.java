package org.rbf4j.pde.internal.collocation;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.PdeNotices.Obstacle;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.form.Load;
import org.rbf4j.pde.internal.form.Past;
import org.rbf4j.pde.internal.form.State;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.sparse.Pieces;
import org.rbf4j.pde.internal.sparse.SparseMatrix;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/**
 * A problem as a matrix K with a row per unknown. A node's row is minus the operator, a Dirichlet node's is the
 * identity, and a ghost's is its node's condition. Rows are scaled to make K as nearly symmetric as a finite volume
 * matrix, which is what multigrid needs.
 */
public final class Collocation extends Discretisation {
    /** The size of a flux condition beside an equation, near that at which a ghost's column cancels. */
    private static final double FLUX_WEIGHT = 0.2;

    private final Unknowns unknowns;

    private final SparseMatrix matrix;
    /** The factor on each row. */
    private final double[] scales;
    /** The condition that each row states, or null for a row of the equation. */
    private final @Nullable Condition[] conditions;

    private final Equation equation;
    private final Obstacle obstacle;
    private final DoubleAccumulator growth = new DoubleAccumulator(Math::max, 0);
    private final Tally tally = new Tally();
    private final LongAdder stretched = new LongAdder();
    private final LongAdder thinned = new LongAdder();

    private final @Nullable Function<Point, Operator> operator;

    private final double[][] normals;
    private final double[] robin;
    /** Whether each row gives zero for a constant, as far as the problem's statement goes. */
    private final boolean[] ignoresLevel;

    public Collocation(NodeSet nodes, List<Condition> stated, Equation equation, Rbf method, Obstacle obstacle) {
        super(nodes, method);
        this.equation = equation;
        this.obstacle = obstacle;
        operator = equation.operator();
        List<Condition> assigned = Condition.assign(nodes, stated);
        int[] haunted = IntStream.range(0, assigned.size())
                .filter(i -> assigned.get(i).coefficient() != null)
                .toArray();
        int count = nodes.cloud().size() + haunted.length;
        int size = Pipeline.stencilSize(method, nodes.cloud().dimension(), count);
        checkArgument(
                size >= 2 * nodes.cloud().dimension() + 1,
                "A stencil of %s nodes is too small for second derivatives in %s-D. Use more nodes or neighbours.",
                size,
                nodes.cloud().dimension());
        Memory.require(count * (550 + 44.0 * size), "Solving for " + count + " unknowns", "Use fewer nodes");
        unknowns = new Unknowns(nodes, haunted, method);
        conditions = new Condition[count];
        normals = new double[count][];
        robin = new double[count];
        scales = new double[count];
        ignoresLevel = new boolean[count];
        for (int i = 0, ghost = 0; i < assigned.size(); i++) {
            WallNode node = nodes.boundary().get(i);
            ToDoubleFunction<Point> coefficient = assigned.get(i).coefficient();
            int row = coefficient == null ? unknowns.positionOfNode(node.index()) : unknowns.positionOfGhost(ghost++);
            conditions[row] = assigned.get(i);
            normals[row] = node.normal();
            robin[row] = coefficient == null ? 0 : assigned.get(i).coefficientAt(point(row));
        }
        matrix = SparseMatrix.withRowsOf(row -> isFixed(row) ? 1 : size, count, count);
        assemble();
        balance();
    }

    /** Starts from scales that are the volumes of the nodes, brings the diagonal near 1, and applies them. */
    private void balance() {
        // A node on a flux boundary has half a cell.
        IntStream.range(0, size()).filter(unknowns::isGhost).forEach(ghost -> scales[unknowns.owner(ghost)] /= 2);
        double usual = IntStream.range(0, size())
                .filter(this::isEquation)
                .mapToDouble(row -> Math.abs(scales[row]) * matrix.largest(row))
                .average()
                .orElseThrow();
        checkArgument(
                usual > 0 && Double.isFinite(usual),
                "The operator's weights vanish or overflow. Check the operator, and the units of the coordinates.");
        for (int row = 0; row < size(); row++) {
            scales[row] = isFixed(row) ? 1 : isEquation(row) ? scales[row] / usual : FLUX_WEIGHT / matrix.largest(row);
            matrix.scaleRow(row, scales[row]);
        }
    }

    @Override
    public Optional<Obstacle> obstacle() {
        return Optional.of(obstacle);
    }

    @Override
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>(List.of(obstacle.notice()));
        notices.addAll(tally.notices());
        unknowns.innerCorner().map(PdeNotices.INNER_CORNER::with).ifPresent(notices::add);
        if (stretched.sum() > 0) {
            notices.add(PdeNotices.OBLONG_GRID.with(stretched.sum()));
        }
        if (thinned.sum() > 0) {
            notices.add(PdeNotices.CROWDED_NODES.with(thinned.sum()));
        }
        return notices;
    }

    @Override
    public int size() {
        return scales.length;
    }

    @Override
    public boolean isFixed(int row) {
        return conditions[row] != null && !unknowns.isGhost(row);
    }

    @Override
    public boolean isEquation(int row) {
        return conditions[row] == null;
    }

    @Override
    public List<int[]> floatingPieces() {
        return Pieces.floating(matrix, row -> !ignoresLevel[row]);
    }

    @Override
    public Point point(int row) {
        return Point.of(unknowns.cloud().point(unknowns.owner(row)));
    }

    private void assemble() {
        int[] rows = IntStream.range(0, size()).filter(row -> !isFixed(row)).toArray();
        checkArgument(
                rows.length > 0,
                "Every node has a Dirichlet value, so there is nothing to solve for. Add interior nodes.");
        int dimension = unknowns.cloud().dimension();
        double[][] laplacian = Operator.laplacian().coefficients(dimension);
        new Pipeline(method, unknowns.cloud(), unknowns.stencilSize, tally)
                .run("weights", rows.length, () -> new Pipeline.Job() {
                    private final Neighborhoods stencils = unknowns.stencils();
                    private final double[] x = new double[dimension];

                    @Override
                    public int[] nodes(int item, int lane, Solved batch) {
                        int[] nodes = batch.aim(lane, unknowns.cloud().read(unknowns.owner(rows[item]), x), stencils);
                        stretched.add(stencils.stretch() == null ? 0 : 1);
                        thinned.add(stencils.wasCrowded() ? 1 : 0);
                        return nodes;
                    }

                    @Override
                    public void use(Solved batch) {
                        double[][] weights = batch.weights(lane -> coefficients(rows[batch.first() + lane], laplacian));
                        for (int lane = 0; lane < batch.count(); lane++) {
                            store(rows[batch.first() + lane], batch, weights, lane);
                        }
                    }
                });
        IntStream.range(0, size()).filter(this::isFixed).forEach(row -> matrix.set(row, 0, row, 1));
    }

    private double[][] coefficients(int row, double[][] laplacian) {
        Operator own = unknowns.isGhost(row)
                ? Operator.directional(Point.of(normals[row]))
                        .plus(Operator.value().times(robin[row]))
                : operator == null ? null : operator.apply(point(row));
        double[][] coefficients = own == null ? laplacian : own.coefficients(laplacian.length - 1);
        ignoresLevel[row] = coefficients[0][0] == 0;
        growth.accumulate(isEquation(row) ? coefficients[0][0] : 0);
        for (int axis = 1; axis < coefficients.length; axis++) {
            scales[row] += coefficients[axis][axis];
        }
        return coefficients;
    }

    private void store(int row, Solved batch, double[][] weights, int lane) {
        int dimension = unknowns.cloud().dimension();
        if (batch.systems().rank(lane) < Tail.terms(dimension, Math.min(2, method.degree()))) {
            throw new SingularSystemException(format(
                    "The nodes nearest %s lie on too few lines or planes to give second derivatives. "
                            + "Space the nodes alike in every direction, or use more neighbours.",
                    point(row)));
        }
        if (!Ints.contains(batch.nodes(lane), row)) {
            throw badInput(
                    "The nodes near %s are too uneven for a condition on du/dn. Space them alike, or use "
                            + "more neighbours.",
                    point(row));
        }
        for (int k = 0; k < weights.length; k++) {
            matrix.set(row, k, batch.nodes(lane)[k], weights[k][lane]);
        }
        // The volume around the node, with the sign that makes an elliptic operator's diagonal positive.
        scales[row] = Math.pow(batch.stencils().get(lane).radius(), dimension) * (scales[row] < 0 ? 1 : -1);
    }

    /** Returns a row's entry of M. */
    private double mass(int row) {
        return isEquation(row) ? -scales[row] / equation.diffusivity() : 0;
    }

    @Override
    public double[] mass(double[] u) {
        return IntStream.range(0, size()).mapToDouble(row -> mass(row) * u[row]).toArray();
    }

    @Override
    public SparseSolver solver(double rate, int... anchors) {
        SparseMatrix sum = rate == 0 && anchors.length == 0 ? matrix : matrix.copy();
        IntStream.range(0, size()).forEach(row -> sum.addToDiagonal(row, rate * mass(row)));
        IntStream.of(anchors).forEach(row -> sum.addToDiagonal(row, 1));
        return new SparseSolver(sum, method.threads());
    }

    @Override
    public Load load(double time, Limits limits) {
        Optional<Equation.Coefficient> source = equation.term(Equation.Quantity.SOURCE, Set.of());
        double[] b = new double[size()];
        for (int row = 0; row < b.length; row++) {
            Condition condition = conditions[row];
            if (condition != null) {
                double value = condition.valueAt(point(row), time);
                b[row] = scales[row] * value;
                if (isFixed(row)) {
                    limits.value(value);
                } else {
                    limits.wall(equation.diffusivity() * robin[row], equation.diffusivity() * value);
                }
            } else if (source.isPresent()) {
                double value = source.get().at(point(row), time);
                b[row] = (equation.steady() ? scales[row] : mass(row)) * value;
                limits.source(value);
            }
        }
        return new Load(time, b, new double[0], 0);
    }

    @Override
    public double[] uniformLoad() {
        return IntStream.range(0, size())
                .mapToDouble(row -> Math.abs(mass(row)))
                .toArray();
    }

    @Override
    public double[] sample(ToDoubleFunction<Point> function) {
        return unknowns.sample(function, method);
    }

    @Override
    public Limits limits() {
        return new Limits(equation.diffusivity(), 1, equation.diffusivity() * growth.get(), operator != null);
    }

    @Override
    public Start start(ToDoubleFunction<Point> initial, double[] u, Limits limits) {
        return new Start(new PointState(unknowns, method, u), new double[u.length], null);
    }

    @Override
    public State state(Load load, Past past) {
        return new PointState(unknowns, method, past.latest().u());
    }
}
