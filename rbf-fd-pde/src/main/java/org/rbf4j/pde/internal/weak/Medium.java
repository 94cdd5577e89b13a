package org.rbf4j.pde.internal.weak;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.law.Scalars;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.problem.GivenRange;

/**
 * The coefficients of c (u_t + v . grad u) = div(k grad u) + r u + f in each material. An operator with a times the
 * Laplacian is brought to this form by dividing through by a.
 */
public final class Medium {
    /** A law's value is taken as infinite from here on, so that its integral cannot overflow. */
    private static final double LARGEST = 1e100;

    final Equation equation;
    private final int dimension;
    private final Map<Integer, Coefficients> materials = new ConcurrentHashMap<>();
    private final IntFunction<Set<?>> names;

    /** The operator's coefficients, if they are the same at every node. */
    private final double @Nullable [][] constant;

    /** Whether the second derivatives are the Laplacian, times a factor of one sign. */
    public final boolean isotropic;

    /** Whether that factor varies. */
    final boolean graded;

    final boolean flows;
    final boolean reacts;

    /** Coefficients that depend on u are read at its usual level, unless u is given. */
    final GivenRange range;

    private final boolean stated;
    private final boolean sampled;
    private final Coefficients usual;

    /** Those of one material. Null means the default. */
    record Coefficients(
            Equation.@Nullable Coefficient source,
            Equation.@Nullable Coefficient conductivity,
            Equation.@Nullable Coefficient capacity,
            Equation.@Nullable Coefficient reaction) {}

    public Medium(Equation equation, NodeSet nodes) {
        this(equation, nodes, GivenRange.NONE);
    }

    public Medium(Equation equation, NodeSet nodes, GivenRange range) {
        this.equation = equation;
        this.range = range;
        dimension = nodes.cloud().dimension();
        names = nodes.materials();
        double[][] first = operatorAt(nodes.cloud().point(0));
        boolean same = true;
        boolean round = true;
        boolean moves = equation.velocity() != null;
        boolean grows = equation.has(Equation.Quantity.REACTION);
        boolean varies = false;
        for (int node = 0; equation.operator() != null && node < nodes.cloud().size(); node++) {
            double[][] own = operatorAt(nodes.cloud().point(node));
            same &= Arrays.deepEquals(own, first);
            grows |= own[0][0] != 0;
            varies |= own[1][1] != first[1][1];
            round &= own[1][1] * first[1][1] > 0;
            for (int a = 1; a <= dimension; a++) {
                moves |= own[0][a] != 0;
                for (int b = 1; b <= dimension; b++) {
                    round &= own[a][b] == (a == b ? own[1][1] : 0);
                }
            }
        }
        constant = same ? first : null;
        isotropic = round;
        flows = moves;
        reacts = grows;
        graded = varies;
        stated = equation.isPhysical();
        sampled = nodes.sampled();
        usual = find(0);
    }

    private double[][] operatorAt(double[] x) {
        return (equation.operator() == null
                        ? Operator.laplacian()
                        : equation.operator().apply(Point.of(x)))
                .coefficients(dimension);
    }

    public boolean hasConstantOperator() {
        return constant != null;
    }

    /** Returns whether the conductivity is all that matters in a steady state, and is the same everywhere. */
    boolean isPlain() {
        return !flows && !reacts && !equation.has(Equation.Quantity.CONDUCTIVITY) && !equation.axisymmetric();
    }

    /** Returns what turns the data of a condition into heat: they speak of du/dn unless a conductivity is stated. */
    double wallFactor() {
        return equation.has(Equation.Quantity.CONDUCTIVITY) ? 1 : equation.diffusivity();
    }

    Coefficients terms(int material) {
        return material == 0 ? usual : materials.computeIfAbsent(material, this::find);
    }

    private Coefficients find(int material) {
        Function<Equation.Quantity, Equation.@Nullable Coefficient> find =
                kind -> equation.term(kind, names.apply(material)).orElse(null);
        return new Coefficients(
                find.apply(Equation.Quantity.SOURCE),
                find.apply(Equation.Quantity.CONDUCTIVITY),
                find.apply(Equation.Quantity.CAPACITY),
                find.apply(Equation.Quantity.REACTION));
    }

    void read(int material, double[] x, Local into) {
        double[][] operator = constant != null ? constant : operatorAt(x);
        into.conductivity = equation.diffusivity();
        into.tensor = null;
        into.storing = 1;
        into.capacity = 1 / operator[1][1];
        into.reaction = into.conductivity * into.capacity * operator[0][0];
        for (int axis = 0; axis < dimension; axis++) {
            into.flow[axis] = -2 * into.conductivity * into.capacity * operator[0][1 + axis];
        }
        if (equation.operator() == null && stated) {
            readStated(terms(material), Point.of(x), into);
        }
    }

    private void readStated(Coefficients terms, Point point, Local into) {
        if (terms.conductivity != null) {
            Equation.Coefficient k = terms.conductivity;
            conduct(k, point, law -> k.at(law, point, 0, range.level()), into);
        }
        into.capacity = terms.capacity == null ? 1 : terms.capacity.at(0, point, 0, range.level());
        into.reaction = terms.reaction == null ? 0 : terms.reaction.at(point, 0);
        if (equation.velocity() != null) {
            Point velocity = equation.velocity().apply(point);
            if (velocity.dimension() != dimension) {
                throw badInput("The velocity at %s is %s, but the problem is in %d-D.", point, velocity, dimension);
            }
            for (int axis = 0; axis < dimension; axis++) {
                into.flow[axis] = into.capacity * velocity.coordinate(axis);
            }
        }
    }

    private void conduct(Equation.Coefficient term, Point point, IntToDoubleFunction laws, Local into) {
        if (term.tensor() != null) {
            into.setTensor(term.tensor().apply(point), point);
        } else if (term.laws().size() == 1) {
            into.conductivity = laws.applyAsDouble(0);
        } else {
            checkArgument(
                    term.laws().size() == dimension,
                    "A conductivity has %s values, but the problem is in %s-D. Give one, or one for each axis.",
                    term.laws().size(),
                    dimension);
            double[][] rows = new double[dimension][dimension];
            for (int axis = 0; axis < dimension; axis++) {
                rows[axis][axis] = laws.applyAsDouble(axis);
            }
            into.setTensor(rows, point);
        }
    }

    /** Reads the coefficients where the solution is u. */
    void read(int material, double[] x, double u, Local into) {
        read(material, x, into);
        Coefficients terms = stated ? terms(material) : usual;
        if (terms.conductivity != null && terms.conductivity.usesU()) {
            Equation.Coefficient k = terms.conductivity;
            conduct(k, Point.of(x), law -> lenient(k, law, Point.of(x), u), into);
        }
        if (terms.capacity != null && terms.capacity.usesU()) {
            into.storing = lenient(terms.capacity, 0, Point.of(x), u) / into.capacity;
            Vectors.scale(into.flow, into.storing, 0, dimension);
        }
    }

    /**
     * Returns a positive law's value at a u that the solution may never take. Where the law fails, a stand-in keeps the
     * iteration going. The solution is checked at the end, and the error can then name a real place.
     */
    double lenient(Equation.Coefficient term, int law, Point point, double u) {
        double value;
        try {
            value = Math.abs(term.laws().get(law).at(point, 0, u));
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException beyondItsTable) {
            value = Double.NaN;
        }
        return value > 0 && value < LARGEST ? value : term.at(law, point, 0, range.level());
    }

    /** Returns f where the solution is u, less f at the usual level. It need not be finite. */
    double sourceBeyond(int material, Point point, double time, double u) {
        Equation.Coefficient source = terms(material).source;
        return source == null || !source.usesU()
                ? 0
                : (equation.steady() ? -1 : 1)
                        * (source.laws().get(0).at(point, time, u) - source.at(0, point, time, range.level()));
    }

    double sourceSlope(int material, Point point, double time, double u) {
        Equation.Coefficient source = terms(material).source;
        return source == null || !source.usesU()
                ? 0
                : (equation.steady() ? -1 : 1)
                        * Scalars.slope(value -> source.laws().get(0).at(point, time, value), u, range.span());
    }

    /** Returns whether M is needed: to store heat, or to spread a source by slots. */
    boolean needsMass() {
        return !equation.steady() || equation.varies(Equation.Quantity.SOURCE) || (sampled && hasLaws());
    }

    /** Returns the number of parts of the conductivity that can vary apart with u: none, one, or one for each axis. */
    int conductions() {
        return equation.terms().stream()
                .filter(term -> term.kind() == Equation.Quantity.CONDUCTIVITY && term.usesU())
                .mapToInt(term -> term.laws().size())
                .max()
                .orElse(0);
    }

    /** Returns whether a flow carries heat by a capacity that depends on u. */
    boolean carries() {
        return flows && equation.varies(Equation.Quantity.CAPACITY);
    }

    boolean hasLaws() {
        return equation.terms().stream().anyMatch(Equation.Coefficient::usesU);
    }

    /** Returns f. */
    double source(int material, double[] x, double time) {
        Equation.Coefficient source = terms(material).source;
        return source == null
                ? 0
                : (equation.steady() ? -1 : 1)
                        * source.at(0, Point.of(x), time, range.level())
                        / (constant != null ? constant : operatorAt(x))[1][1];
    }
}
