package org.rbf4j.pde.internal.weak;

import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.problem.Equation;

/**
 * The coefficients of c (u_t + v . grad u) = div(k grad u) + r u + f in each material. An operator with a times the
 * Laplacian is brought to this form by dividing through by a.
 */
public final class Medium {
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
    private final boolean stated;
    private final Coefficients usual;

    private record Coefficients(
            Equation.@Nullable Coefficient source,
            Equation.@Nullable Coefficient conductivity,
            Equation.@Nullable Coefficient capacity,
            Equation.@Nullable Coefficient reaction) {}

    /** The coefficients at one point. */
    static final class Local {
        double conductivity;
        double capacity;
        double reaction;

        /** The velocity times the capacity. */
        final double[] flow = new double[3];

        /** Returns a . k b. */
        double conduct(double[] a, double[] b) {
            return conductivity * Vectors.dot(a, b);
        }
    }

    public Medium(Equation equation, NodeSet nodes) {
        this.equation = equation;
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

    private Coefficients terms(int material) {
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
        into.conductivity = terms.conductivity == null ? into.conductivity : positive(terms.conductivity, point);
        into.capacity = terms.capacity == null ? 1 : positive(terms.capacity, point);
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

    private static double positive(Equation.Coefficient term, Point point) {
        double value = term.at(point, 0);
        if (value <= 0) {
            throw badInput("The %s is %s at %s. It must be positive.", term.kind().word, value, point);
        }
        return value;
    }

    /** Returns f. */
    double source(int material, double[] x, double time) {
        Equation.Coefficient source = terms(material).source;
        return source == null
                ? 0
                : (equation.steady() ? -1 : 1)
                        * source.at(Point.of(x), time)
                        / (constant != null ? constant : operatorAt(x))[1][1];
    }
}
