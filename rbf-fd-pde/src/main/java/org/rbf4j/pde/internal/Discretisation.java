package org.rbf4j.pde.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.TimeFunction;
import org.rbf4j.pde.internal.geometry.Node;
import org.rbf4j.pde.internal.geometry.NodeSet;
import org.rbf4j.pde.internal.sparse.SparseMatrix;

/**
 * A problem as a matrix K with a row per unknown. A node's row is minus the operator, a Dirichlet node's is the
 * identity, and a ghost's is its node's condition. Rows are scaled to make K as nearly symmetric as a finite volume
 * matrix, which is what multigrid needs.
 */
public final class Discretisation {
    /** The size of a flux condition beside an equation, near that at which a ghost's column cancels. */
    private static final double FLUX_WEIGHT = 0.2;

    final Mesh mesh;
    final Rbf method;
    final SparseMatrix matrix;
    /** The factor on each row. */
    final double[] scales;
    /** The condition that each row states, or null for a row of the equation. */
    final @Nullable Condition[] conditions;

    private final Tally tally = new Tally();
    private final LongAdder stretched = new LongAdder();
    private final LongAdder thinned = new LongAdder();

    private final @Nullable Function<Point, Operator> operator;

    private final double[][] normals;
    private final double[] robin;
    /** Whether each row gives zero for a constant, as far as the problem's statement goes. */
    private final boolean[] ignoresLevel;

    public Discretisation(
            NodeSet nodes, List<Condition> stated, @Nullable Function<Point, Operator> operator, Rbf method) {
        checkArgument(
                method.layout() == Layout.NEAREST,
                "RBF-FD needs the nearest layout, but the method's is %s. Give it a number of neighbours.",
                method.layout());
        checkArgument(
                method.axes().equals(Axes.identity()),
                "A PDE is solved in its own coordinates, so the method can have no axes.");
        this.method = method;
        this.operator = operator;
        List<Condition> assigned = Condition.assign(nodes, stated);
        int[] haunted = IntStream.range(0, assigned.size())
                .filter(i -> assigned.get(i).coefficient() != null)
                .toArray();
        int unknowns = nodes.cloud().size() + haunted.length;
        int size = Pipeline.stencilSize(method, nodes.cloud().dimension(), unknowns);
        checkArgument(
                size >= 2 * nodes.cloud().dimension() + 1,
                "A stencil of %s nodes is too small for second derivatives in %s-D. Use more nodes or neighbours.",
                size,
                nodes.cloud().dimension());
        Memory.require(unknowns * (550 + 44.0 * size), "Solving for " + unknowns + " unknowns", "Use fewer nodes");
        mesh = new Mesh(nodes, haunted, method);
        conditions = new Condition[unknowns];
        normals = new double[unknowns][];
        robin = new double[unknowns];
        scales = new double[unknowns];
        ignoresLevel = new boolean[unknowns];
        for (int i = 0, ghost = 0; i < assigned.size(); i++) {
            Node node = nodes.boundary().get(i);
            ToDoubleFunction<Point> coefficient = assigned.get(i).coefficient();
            int row = coefficient == null ? mesh.positionOfNode(node.index()) : mesh.positionOfGhost(ghost++);
            conditions[row] = assigned.get(i);
            normals[row] = node.normal();
            robin[row] = coefficient == null
                    ? 0
                    : Condition.finite(coefficient.applyAsDouble(point(row)), "Robin coefficient", point(row));
        }
        matrix = SparseMatrix.withRowsOf(row -> isFixed(row) ? 1 : size, unknowns, unknowns);
        assemble();
        balance();
    }

    /** Starts from scales that are the volumes of the nodes, brings the diagonal near 1, and applies them. */
    private void balance() {
        // A node on a flux boundary has half a cell.
        IntStream.range(0, size()).filter(mesh::isGhost).forEach(ghost -> scales[mesh.owner(ghost)] /= 2);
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

    /** Returns what was done to stencils that could not be used as they were. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(tally.notes());
        if (stretched.sum() > 0) {
            notes.add("The grid's cells are oblong at " + Text.count(stretched.sum(), "stencil")
                    + ", so distances there were counted in cells.");
        }
        if (thinned.sum() > 0) {
            notes.add("Nodes crowd in " + Text.count(thinned.sum(), "stencil")
                    + ", which took farther ones instead. Even nodes would give a smaller error.");
        }
        return notes;
    }

    int size() {
        return scales.length;
    }

    boolean isFixed(int row) {
        return conditions[row] != null && !mesh.isGhost(row);
    }

    boolean isEquation(int row) {
        return conditions[row] == null;
    }

    boolean ignoresLevel(int row) {
        return ignoresLevel[row];
    }

    /** Returns whether the problem is plain diffusion, whose solutions obey a maximum principle. */
    boolean isDissipative() {
        return operator == null && Doubles.min(robin) >= 0;
    }

    /** Returns where a row's equation or condition holds. */
    Point point(int row) {
        return Point.of(mesh.cloud().point(mesh.owner(row)));
    }

    private void assemble() {
        int[] rows = IntStream.range(0, size()).filter(row -> !isFixed(row)).toArray();
        checkArgument(
                rows.length > 0,
                "Every node has a Dirichlet value, so there is nothing to solve for. Add interior nodes.");
        int dimension = mesh.cloud().dimension();
        double[][] laplacian = Operator.laplacian().coefficients(dimension);
        new Pipeline(method, mesh.cloud(), mesh.stencilSize(), tally)
                .run("weights", rows.length, () -> new Pipeline.Job() {
                    private final Neighborhoods stencils = mesh.stencils();
                    private final double[] x = new double[dimension];

                    @Override
                    public int[] nodes(int item, int lane, Solved batch) {
                        int[] nodes = batch.aim(lane, mesh.cloud().read(mesh.owner(rows[item]), x), stencils);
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
        Operator own = mesh.isGhost(row)
                ? Operator.directional(Point.of(normals[row]))
                        .plus(Operator.value().times(robin[row]))
                : operator == null ? null : operator.apply(point(row));
        double[][] coefficients = own == null ? laplacian : own.coefficients(laplacian.length - 1);
        ignoresLevel[row] = coefficients[0][0] == 0;
        for (int axis = 1; axis < coefficients.length; axis++) {
            scales[row] += coefficients[axis][axis];
        }
        return coefficients;
    }

    private void store(int row, Solved batch, double[][] weights, int lane) {
        int dimension = mesh.cloud().dimension();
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

    /** Writes the scaled right-hand side of the conditions' rows. */
    void boundaryValues(double time, double[] b) {
        for (int row = 0; row < b.length; row++) {
            Condition condition = conditions[row];
            if (condition != null) {
                b[row] = scales[row] * sample(condition.value(), "boundary value", row, time);
            }
        }
    }

    double sample(TimeFunction function, String what, int row, double time) {
        Point point = point(row);
        return Condition.finite(function.at(point, time), what, point);
    }

    /** Puts in the Dirichlet values exactly, where a solver leaves them right only to its tolerance. */
    void fix(double time, double[] u) {
        for (int row = 0; row < u.length; row++) {
            if (isFixed(row)) {
                u[row] = sample(requireNonNull(conditions[row]).value(), "boundary value", row, time);
            }
        }
    }
}
