package org.rbf4j.core.internal.stencil;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.rbf4j.core.internal.algebra.Vectors;

/** The monomials of total degree up to a limit, lowest degree first. Degree -1 has none. */
public final class Tail {
    private static final int MOST_TERMS = 10_000;
    private static final Map<List<Integer>, Tail> KNOWN = new ConcurrentHashMap<>();

    private final int[][] exponents;
    /** The monomial that is left when monomial k loses one power of an axis, or -1 if it has none to lose. */
    private final int[][] lowered;

    private final int[] lastAxis;

    private Tail(int dimension, int degree) {
        int terms = terms(dimension, degree);
        exponents = new int[terms][dimension];
        lowered = new int[terms][dimension];
        lastAxis = new int[terms];
        // Multiplying only by axes from the last one used makes each monomial exactly once.
        for (int parent = 0, k = 1; k < terms; parent++) {
            for (int axis = lastAxis[parent]; axis < dimension; axis++, k++) {
                exponents[k] = exponents[parent].clone();
                exponents[k][axis]++;
                lastAxis[k] = axis;
            }
        }
        Map<List<Integer>, Integer> index = new HashMap<>();
        for (int k = 0; k < terms; k++) {
            index.put(Ints.asList(exponents[k]), k);
            for (int axis = 0; axis < dimension; axis++) {
                int[] less = exponents[k].clone();
                less[axis]--;
                lowered[k][axis] = index.getOrDefault(Ints.asList(less), -1);
            }
        }
    }

    public static Tail of(int dimension, int degree) {
        return KNOWN.computeIfAbsent(List.of(dimension, degree), key -> new Tail(dimension, degree));
    }

    /** Returns the number of monomials, C(degree + dimension, dimension). */
    public static int terms(int dimension, int degree) {
        long terms = degree < 0 ? 0 : 1;
        for (int i = 1; i <= degree; i++) {
            terms = terms * (dimension + i) / i;
            checkArgument(
                    terms <= MOST_TERMS,
                    "A tail of degree %s in %s-D has more than %s terms. Lower the degree.",
                    degree,
                    dimension,
                    MOST_TERMS);
        }
        return (int) terms;
    }

    /** Returns how many nodes leave the kernel as much freedom as the tail takes. */
    public static int ampleNodes(int dimension, int degree) {
        return 2 * terms(dimension, degree);
    }

    /** Returns the degree, lowered as far as {@code least} until a stencil has nodes to spare beyond its terms. */
    public static int degreeFor(int dimension, int degree, int least, int nodes) {
        int fitting = degree;
        while (fitting > least && 1.7 * terms(dimension, fitting) > nodes) {
            fitting--;
        }
        return fitting;
    }

    public int size() {
        return exponents.length;
    }

    /** Returns the monomial that gives monomial k when it is multiplied along {@link #lastAxis}. */
    public int parent(int k) {
        return lowered[k][lastAxis[k]];
    }

    public int lastAxis(int k) {
        return lastAxis[k];
    }

    public int exponent(int k, int axis) {
        return exponents[k][axis];
    }

    /** Returns the monomial that has one power less of an axis, or -1. */
    int lowered(int k, int axis) {
        return lowered[k][axis];
    }

    /** Writes the value of each monomial at x. */
    public void evaluate(double[] x, double[] values) {
        for (int k = 0; k < size(); k++) {
            values[k] = k == 0 ? 1 : values[parent(k)] * x[lastAxis[k]];
        }
    }

    /** The same for x[axis][lane], giving values[monomial][lane]. */
    void evaluate(double[][] x, double[][] values, int count) {
        for (int k = 0; k < size(); k++) {
            if (k == 0) {
                Arrays.fill(values[0], 0, count, 1);
            } else {
                Lanes.multiply(values[k], values[parent(k)], x[lastAxis[k]], count);
            }
        }
    }

    /** Returns a first derivative of monomial k, given the values of all of them. */
    public double derivative(int k, int axis, double[] values) {
        return lowered[k][axis] < 0 ? 0 : exponents[k][axis] * values[lowered[k][axis]];
    }

    /** Replaces the values of the monomials by their slopes along a direction, unless that is zero. */
    public void toSlopes(double[] values, double[] direction) {
        if (Vectors.dot(direction, direction) == 0) {
            return;
        }
        // A derivative reads only lower monomials, which come earlier.
        for (int k = size() - 1; k >= 0; k--) {
            double sum = 0;
            for (int axis = 0; axis < direction.length; axis++) {
                sum += direction[axis] * derivative(k, axis, values);
            }
            values[k] = sum;
        }
    }

    /** Returns a second derivative of monomial k, given the values of all of them. */
    double derivative(int k, int first, int second, double[] values) {
        return lowered[k][first] < 0 ? 0 : exponents[k][first] * derivative(lowered[k][first], second, values);
    }
}
