package org.rbf4j.pde.internal.weak;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.form.Load;
import org.rbf4j.pde.internal.form.Nonlinearity;
import org.rbf4j.pde.internal.form.Past;
import org.rbf4j.pde.internal.form.State;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.quadrature.Quadrature;
import org.rbf4j.pde.internal.sparse.Pieces;
import org.rbf4j.pde.internal.sparse.SparseMatrix;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/** The conservative form of a problem, with a row for each node. */
public final class WeakForm extends Discretisation {
    /** Flows below this share of what u itself would drive are rounding, and need not balance. */
    private static final double STILL = 1e-6;

    private final Setting setting;
    private final SparseMatrix stiffness;
    private final @Nullable SparseMatrix mass;
    private final SparseMatrix linear;
    private final @Nullable LawTerms laws;
    private final double[] steadySource;
    private final int[] held;
    private final Optional<Supplier<Discretisation>> cautious;
    private final boolean doubted;
    private final Supplier<double[]> volumes;

    /**
     * A steady state has no modes to grow, so its first attempt is a bold one, which keeps the full order everywhere.
     */
    public WeakForm(NodeSet nodes, Cells cells, List<Condition> conditions, Medium medium, Rbf method) {
        this(nodes, cells, conditions, medium, method, medium.equation.steady());
    }

    private WeakForm(NodeSet nodes, Cells cells, List<Condition> conditions, Medium medium, Rbf method, boolean bold) {
        super(nodes, method);
        boolean withMass = medium.needsMass();
        int size = Pipeline.stencilSize(method, cells.dimension(), nodes.cloud().size());
        Memory.require(
                nodes.cloud().size() * (700 + ((withMass ? 80.0 : 55.0) + 50 * medium.conductions()) * size),
                "Solving for " + nodes.cloud().size() + " unknowns",
                "Use fewer nodes");
        setting = new Setting(nodes, cells, conditions, medium, method, bold);
        held = IntStream.range(0, size()).filter(setting.rim::isHeld).toArray();
        checkArgument(
                held.length < size(),
                "Every node has a Dirichlet value, so there is nothing to solve for. Add interior nodes.");
        Assembly assembly = new Assembly(
                setting,
                !withMass && nodes.sampled() ? setting.sampledRates(0, limits()) : new double[0],
                method.progress());
        SparseMatrix plain = LinearElements.of(setting, 0);
        Stability stability = new Stability(setting, assembly, plain);
        if (!bold) {
            stability.enforce();
        }
        // A quadratic tail seldom suffers from the patterns that the check finds, and the check is dear beside it.
        doubted = bold && !setting.modest && (setting.transport.isBold() || stability.isInDoubt());
        cautious = doubted || (bold && setting.modest)
                ? Optional.of(() -> new WeakForm(nodes, cells, conditions, medium, method, false))
                : Optional.empty();
        steadySource = assembly.product;
        List<SparseMatrix> matrices = assembly.matrices();
        mass = medium.needsMass() ? matrices.get(Assembly.MASS) : null;
        SparseMatrix own = matrices.get(Assembly.STIFFNESS).merged(setting::node);
        setting.transport.cutOutlets(own);
        Traces contacts = new Traces(setting, setting.rim::leads);
        stiffness = contacts.isEmpty() ? own : own.plus(1, contacts.tangent(new double[size()], 0));
        linear = contacts.isEmpty() ? plain : guide(0);
        laws = medium.hasLaws() || setting.rim.walls().stream().anyMatch(Wall::hasLaws)
                ? new LawTerms(setting, stiffness, mass, matrices.subList(mass == null ? 1 : 2, matrices.size()))
                : null;
        volumes = Totals.volumes(setting);
    }

    @Override
    public Optional<Supplier<Discretisation>> cautious() {
        return cautious;
    }

    @Override
    public boolean isInDoubt() {
        return doubted;
    }

    /** Returns the share of the stencils that gave up some of the tail. */
    public double loweredShare() {
        return (double) setting.stencils.lowered() / setting.slots.size();
    }

    @Override
    public int size() {
        return setting.size();
    }

    @Override
    public Point point(int row) {
        return Point.of(setting.cells.points().point(row));
    }

    @Override
    public boolean isEquation(int row) {
        return !isFixed(row);
    }

    @Override
    public boolean isFixed(int row) {
        return setting.rim.isHeld(row);
    }

    @Override
    public SparseSolver solver(double rate, int... anchors) {
        SparseMatrix sum = matrix(rate);
        SparseMatrix guide = rate > 0 ? guide(rate) : linear.copy();
        for (int row : anchors) {
            sum.addToDiagonal(row, guide.largest(row));
            guide.addToDiagonal(row, guide.largest(row));
        }
        return new SparseSolver(sum, guide, method.threads());
    }

    @Override
    public SparseSolver solver(double rate, SparseSolver earlier) {
        return SparseSolver.after(earlier, matrix(rate), () -> guide(rate), method.threads());
    }

    private SparseMatrix matrix(double rate) {
        SparseMatrix sum = rate > 0 ? stiffness.plus(rate, requireNonNull(mass)) : stiffness.copy();
        IntStream.of(held).forEach(sum::fixRow);
        return sum;
    }

    private SparseMatrix guide(double rate) {
        return LinearElements.of(
                setting,
                rate,
                DoubleStream.generate(setting.medium.range::level).limit(size()).toArray(),
                0);
    }

    @Override
    public Optional<Nonlinearity> nonlinearity() {
        return Optional.ofNullable(laws);
    }

    @Override
    public double[] content(double[] u) {
        return setting.content(u);
    }

    @Override
    public double[] contentChange(double[] u, double[] change) {
        if (!setting.bySlot) {
            return change;
        }
        double[] slopes = setting.potentials.enthalpy.slopes(u);
        Arrays.setAll(slopes, slot -> slopes[slot] * change[setting.node(slot)]);
        return slopes;
    }

    @Override
    public Load load(double time, Limits limits) {
        double[] heating = !setting.medium.equation.has(Equation.Quantity.SOURCE)
                ? new double[size()]
                : !nodes.sampled()
                        ? Sources.integrate(setting, null, time, limits)
                        : mass == null ? steadySource.clone() : times(mass, setting.sampledRates(time, limits));
        double generated = Arrays.stream(heating).sum();
        setting.rim.addLoads(time, heating, limits);
        double[] b = heating.clone();
        setting.rim.hold(time, b, limits);
        return new Load(time, b, heating, generated);
    }

    private double[] times(SparseMatrix matrix, double[] u) {
        return matrix.times(u, method.threads());
    }

    private double[] free(double[] b) {
        IntStream.of(held).forEach(row -> b[row] = 0);
        return b;
    }

    @Override
    public double[] uniformLoad() {
        double[] b = new double[size()];
        Quadrature at = setting.quadrature();
        for (int cell = 0; cell < setting.cells.size(); cell++) {
            int[] corners = setting.cells.corners(cell);
            at.volume(
                    cell,
                    () -> IntStream.range(0, corners.length).forEach(k -> b[corners[k]] += at.hats[k] * at.weight));
        }
        return free(b);
    }

    @Override
    public double[] mass(double[] content) {
        return free(times(requireNonNull(mass), content));
    }

    @Override
    public List<int[]> floatingPieces() {
        BitSet exchanging = new BitSet();
        setting.rim.walls().stream()
                .filter(wall -> wall.convects() || wall.hasLaws())
                .forEach(wall -> exchanging.set(setting.cells.corner(wall.facet.cell(), 0)));
        Local local = new Local();
        for (int cell = 0; (setting.medium.reacts || setting.bySlot) && cell < setting.cells.size(); cell++) {
            setting.read(cell, setting.cells.centre(cell), local);
            Equation.Coefficient source =
                    setting.medium.terms(setting.cells.material(cell)).source();
            if (local.reaction != 0 || (source != null && source.usesU())) {
                exchanging.set(setting.cells.corner(cell, 0));
            }
        }
        return Pieces.floating(linear, row -> isFixed(row) || exchanging.get(row));
    }

    @Override
    public double[] sample(ToDoubleFunction<Point> function) {
        return setting.cells.points().points().map(function);
    }

    @Override
    public Limits limits() {
        Local local = new Local();
        double conductivity = Double.POSITIVE_INFINITY;
        double capacity = Double.POSITIVE_INFINITY;
        double growth = 0;
        for (int cell = 0; cell < (setting.medium.equation.steady() ? 0 : setting.cells.size()); cell++) {
            setting.read(cell, setting.cells.centre(cell), local);
            conductivity = Math.min(conductivity, local.conductivity);
            capacity = Math.min(capacity, Math.abs(local.capacity));
            growth = Math.max(growth, local.reaction / local.capacity);
        }
        return new Limits(
                conductivity, capacity, laws == null ? growth : Double.POSITIVE_INFINITY, setting.medium.reacts);
    }

    @Override
    public Start start(ToDoubleFunction<Point> initial, double[] u, Limits limits) {
        InitialHeat heat = new InitialHeat(setting, initial, u);
        if (nodes.sampled() || !heat.isRepeatable()) {
            return new Start(
                    new WeakState(setting, integral(volumes, u), u, Past.from(null, content(u)), null),
                    new double[u.length],
                    null);
        }
        double[] above = heat.above(content(u));
        // A local keeps the state from holding this form's matrices.
        Supplier<double[]> weights = volumes;
        return new Start(
                new WeakState(
                        setting,
                        Suppliers.memoize(() -> heat.integral(weights.get())),
                        u,
                        Past.from(initial, content(u)),
                        null),
                free(Vectors.plus(heat.tested(null, limits), -1, mass(above))),
                initial);
    }

    private static Supplier<Double> integral(Supplier<double[]> volumes, double[] u) {
        return () -> Vectors.dot(volumes.get(), u);
    }

    @Override
    public State state(Load load, Past past) {
        double[] u = past.latest().u();
        double[] rates = past.latest().rates();
        double[] heating = load.heating();
        double generated = load.generated();
        if (laws != null) {
            double[] losses = laws.losses(u, load.time());
            generated -= Arrays.stream(losses).sum();
            heating = Vectors.plus(Vectors.plus(heating, -1, losses), 1, laws.wallGains(u, load.time()));
        }
        double[] storing = setting.medium.equation.steady() ? new double[size()] : times(requireNonNull(mass), rates);
        Map<Integer, Double> reactions = new HashMap<>();
        for (int row : held) {
            reactions.put(row, stiffness.dot(row, u) + storing[row] - heating[row]);
        }
        double scale = Arrays.stream(storing).map(Math::abs).sum()
                + Arrays.stream(heating).map(Math::abs).sum()
                + IntStream.of(held)
                        .mapToDouble(row -> STILL * stiffness.largest(row) * Math.abs(u[row]))
                        .sum()
                + (setting.medium.equation.steady()
                        ? 0
                        : STILL
                                * Arrays.stream(times(requireNonNull(mass), content(u)))
                                        .map(Math::abs)
                                        .sum()
                                / load.time());
        return new WeakState(
                setting,
                integral(volumes, u),
                u,
                past,
                new Totals.Ledger(
                        reactions,
                        generated - Arrays.stream(storing).sum(),
                        scale,
                        setting.medium.equation.steady() ? floatingPieces() : List.of()));
    }

    @Override
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>(setting.stencils.notices());
        notices.addAll(setting.transport.notices());
        int bodies = Pieces.floating(linear, row -> false).size();
        if (bodies > 1) {
            notices.add(PdeNotices.SEPARATE_BODIES.with(bodies));
        }
        if (setting.rim.walls().stream().anyMatch(wall -> wall.convects() && Doubles.min(wall.coefficients) < 0)) {
            notices.add(PdeNotices.NEGATIVE_CONVECTION.with());
        }
        setting.rim.films.forEach(part -> notices.add(PdeNotices.INNER_FACE.with(part)));
        if (setting.rim.pinsAxis) {
            notices.add(PdeNotices.HELD_AXIS.with());
        }
        if (setting.medium.graded) {
            notices.add(PdeNotices.VARYING_FACTOR.with());
        }
        return notices;
    }
}
