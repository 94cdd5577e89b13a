package org.rbf4j.pde.internal.weak;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Range;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.form.Load;
import org.rbf4j.pde.internal.form.Nonlinearity;
import org.rbf4j.pde.internal.law.Scalars;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.problem.Exchange;
import org.rbf4j.pde.internal.problem.GivenRange;
import org.rbf4j.pde.internal.sparse.SparseMatrix;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/**
 * What laws of u add to the equations. Each term is a matrix that was made once, times a function of u at each slot or
 * at each Gauss point of a wall. For conduction that function is Kirchhoff's potential, less the u that K has already.
 */
final class LawTerms implements Nonlinearity {
    /** Few bodies are this cold in kelvin, and many are this warm in degrees Celsius. Space itself is colder. */
    private static final Range<Double> LIKE_CELSIUS = Range.open(5.0, 200.0);

    private final Setting setting;
    private final Slots slots;

    /** K by nodes, with the contacts. */
    private final SparseMatrix stiffness;

    private final @Nullable SparseMatrix mass;
    private final List<Term> terms = new ArrayList<>();
    private final Traces walls;
    private final Grading grading;
    private final double[] ownMasses;
    private final double[] diagonal;

    /** A matrix on a potential, with the size of each slot's entry in its own row. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Term(SparseMatrix matrix, Potentials.Potential potential, double[] own) {}

    /** Takes the matrices that follow K and M in the {@link Assembly}. */
    LawTerms(Setting setting, SparseMatrix stiffness, @Nullable SparseMatrix mass, List<SparseMatrix> parts) {
        this.setting = setting;
        this.stiffness = stiffness;
        this.mass = mass;
        slots = setting.slots;
        List<Potentials.Potential> kirchhoff = setting.potentials.kirchhoff;
        for (int part = 0; part < parts.size(); part++) {
            terms.add(new Term(
                    parts.get(part),
                    part < kirchhoff.size() ? kirchhoff.get(part) : setting.potentials.enthalpy,
                    own(parts.get(part))));
        }
        ownMasses = mass == null || !setting.bySlot ? new double[slots.size()] : own(mass);
        diagonal = Arrays.stream(stiffness.diagonal()).map(Math::abs).toArray();
        walls = new Traces(setting, Wall::hasLaws);
        grading = new Grading(setting);
    }

    private double[] own(SparseMatrix matrix) {
        double[] own = new double[slots.size()];
        for (int row = 0; row < matrix.rows(); row++) {
            for (int k = 0; k < matrix.length(row); k++) {
                own[matrix.column(row, k)] +=
                        slots.node(matrix.column(row, k)) == row ? Math.abs(matrix.entry(row, k)) : 0;
            }
        }
        return own;
    }

    private double[] bySlot(IntToDoubleFunction number) {
        return IntStream.range(0, slots.size()).mapToDouble(number).toArray();
    }

    /** Returns the heat that each node loses inside the body beyond K u, by conduction, the flow and the source. */
    double[] losses(double[] u, double time) {
        double[] losses = grading.losses(u);
        for (Term term : terms) {
            double[] beyond = bySlot(slot -> term.potential.value(slot, u[slots.node(slot)]) - u[slots.node(slot)]);
            Vectors.subtract(losses, -1, term.matrix.times(beyond, setting.threads()), 0, u.length);
        }
        if (setting.medium.equation.varies(Equation.Quantity.SOURCE)) {
            double[] rates = bySlot(slot ->
                    setting.medium.sourceBeyond(slots.material(slot), slots.point(slot), time, u[slots.node(slot)])
                            / capacity(slot));
            Vectors.subtract(losses, 1, requireNonNull(mass).times(rates, setting.threads()), 0, u.length);
        }
        return losses;
    }

    double[] wallGains(double[] u, double time) {
        return walls.gains(u, time);
    }

    private double capacity(int slot) {
        Equation.Coefficient capacity =
                setting.medium.terms(slots.material(slot)).capacity();
        return capacity == null ? 1 : capacity.at(0, slots.point(slot), 0, setting.medium.range.level());
    }

    @Override
    public double[] residual(double[] b, double rate, double time, double[] u) {
        double[] residual = Vectors.plus(b, -1, stiffness.times(u, setting.threads()));
        Vectors.subtract(residual, 1, losses(u, time), 0, u.length);
        Vectors.subtract(residual, -1, walls.gains(u, time), 0, u.length);
        if (rate > 0) {
            Vectors.subtract(
                    residual, rate, requireNonNull(mass).times(setting.content(u), setting.threads()), 0, u.length);
        }
        Arrays.setAll(residual, row -> setting.rim.isHeld(row) ? 0 : residual[row]);
        return residual;
    }

    @Override
    public SparseSolver tangent(double rate, double time, double[] u, @Nullable SparseSolver earlier) {
        SparseMatrix inside = mass == null
                ? null
                : mass.scaled(
                        setting.bySlot
                                ? bySlot(slot -> storing(slot, rate, time, u[slots.node(slot)]))
                                : DoubleStream.generate(() -> rate)
                                        .limit(u.length)
                                        .toArray());
        for (Term term : terms) {
            double[] factors = bySlot(slot -> term.potential.slope(slot, u[slots.node(slot)]) - 1);
            if (inside == null) {
                inside = term.matrix.scaled(factors);
            } else {
                inside.add(term.matrix, factors);
            }
        }
        SparseMatrix sum = inside == null ? stiffness : stiffness.plus(1, inside.merged(slots::node));
        sum = walls.isEmpty() ? sum : sum.plus(1, walls.tangent(u, time));
        grading.addTangent(u, sum);
        IntStream.range(0, u.length).filter(setting.rim::isHeld).forEach(sum::fixRow);
        return SparseSolver.after(earlier, sum, () -> LinearElements.of(setting, rate, u, time), setting.threads());
    }

    /** Returns the factor on a slot's column of M. */
    private double storing(int slot, double rate, double time, double u) {
        double feedback = setting.medium.sourceSlope(slots.material(slot), slots.point(slot), time, u);
        return rate * setting.potentials.enthalpy.slope(slot, u) - (feedback == 0 ? 0 : feedback / capacity(slot));
    }

    /** So a node that reaches a peak of the capacity stops in it, and a conductivity alone takes one step. */
    @Override
    public double[] moved(double[] u, double[] step, double rate) {
        double[] next = Vectors.plus(u, 1, step);
        if (terms.isEmpty() && !setting.medium.equation.varies(Equation.Quantity.CAPACITY)) {
            return next;
        }
        Parallel.ranges(u.length, 1024, setting.threads(), () -> (from, to) -> {
            for (int node = from; node < to; node++) {
                int[] own = slots.of(node).toArray();
                double promised = step[node] * weighted(own, rate, u[node], true);
                double aim = weighted(own, rate, u[node], false) + promised;
                DoubleUnaryOperator miss = value -> weighted(own, rate, value, false) - aim;
                if (Math.abs(miss.applyAsDouble(next[node])) > 1e-3 * Math.abs(promised) + 100 * Math.ulp(aim)) {
                    double root = Scalars.root(miss, u[node], step[node]);
                    next[node] = Double.isNaN(root) ? next[node] : root;
                }
            }
        });
        return next;
    }

    /** Returns what a node's own value gives to its own equation, or the slope of that. It rises with u. */
    private double weighted(int[] own, double rate, double u, boolean slope) {
        double sum = 0;
        for (int slot : own) {
            Potentials.Potential enthalpy = setting.potentials.enthalpy;
            sum += rate * ownMasses[slot] * (slope ? enthalpy.slope(slot, u) : enthalpy.value(slot, u));
            for (Term term : terms) {
                sum += term.own[slot] * (slope ? term.potential.slope(slot, u) : term.potential.value(slot, u));
            }
            sum += setting.potentials.kirchhoff.isEmpty()
                    ? diagonal[slots.node(slot)] / own.length * (slope ? 1 : u)
                    : 0;
        }
        return sum;
    }

    /** Where nothing is held, the start is the even temperature at which the whole body's heat balances. */
    @Override
    public double[] guess(Load load) {
        DoubleFunction<double[]> even = level -> IntStream.range(0, setting.size())
                .mapToDouble(node -> setting.rim.isHeld(node) ? load.b()[node] : level)
                .toArray();
        GivenRange range = setting.medium.range;
        if (IntStream.range(0, setting.size()).anyMatch(setting.rim::isHeld)) {
            return even.apply(range.level());
        }
        DoubleUnaryOperator surplus = level ->
                Arrays.stream(residual(load.b(), 0, 0, even.apply(level))).sum();
        double level =
                Scalars.root(surplus, range.level(), Math.copySign(range.span(), surplus.applyAsDouble(range.level())));
        return even.apply(Double.isNaN(level) ? range.level() : level);
    }

    @Override
    public List<Notice> check(double[] u, double time) {
        for (int slot = 0; setting.bySlot && slot < slots.size(); slot++) {
            Medium.Coefficients own = setting.medium.terms(slots.material(slot));
            for (Equation.Coefficient term : Arrays.asList(own.conductivity(), own.capacity(), own.source())) {
                for (int law = 0;
                        term != null && term.usesU() && law < term.laws().size();
                        law++) {
                    term.at(law, slots.point(slot), time, u[slots.node(slot)]);
                }
            }
        }
        walls.check(u, time);
        GivenRange range = setting.medium.range;
        boolean radiates = !setting.medium.equation.celsius()
                && setting.rim.walls().stream()
                        .flatMap(wall -> wall.exchanges.stream())
                        .anyMatch(exchange -> exchange.kind() == Exchange.Kind.RADIATION);
        return Stream.of(range.least(), range.greatest(), Doubles.max(u))
                .filter(value -> radiates && LIKE_CELSIUS.contains(value))
                .limit(1)
                .map(value -> PdeNotices.LIKE_CELSIUS.with(Text.rounded(value, 4)))
                .toList();
    }
}
