package org.rbf4j.core;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.Text;

/** An immutable linear differential operator of order at most 2, with constant coefficients. Axes count from 0. */
public final class Operator {
    private static final int NONE = -1;
    private static final int EVERY = -2;

    /** factor × d/dx_first d/dx_second, where an axis may be NONE, or both EVERY for the Laplacian. */
    private record Term(double factor, int first, int second) {}

    private final List<Term> terms;

    private Operator(List<Term> terms) {
        this.terms = terms;
    }

    private static Operator single(int first, int second) {
        return new Operator(List.of(new Term(1, first, second)));
    }

    /** Returns the operator that takes the value itself. */
    public static Operator value() {
        return single(NONE, NONE);
    }

    /** Returns the first derivative along an axis. */
    public static Operator partial(int axis) {
        return single(checked(axis), NONE);
    }

    /** Returns the second derivative along two axes, which may be the same. */
    public static Operator partial(int first, int second) {
        return single(checked(first), checked(second));
    }

    /** Returns the dot product of the vector with the gradient. The vector is not normalised. */
    public static Operator directional(Point vector) {
        List<Term> terms = new ArrayList<>();
        for (int axis = 0; axis < vector.dimension(); axis++) {
            terms.add(new Term(vector.coordinate(axis), axis, NONE));
        }
        return new Operator(terms);
    }

    /** Returns the Laplacian, in any dimension. */
    public static Operator laplacian() {
        return single(EVERY, EVERY);
    }

    private static int checked(int axis) {
        checkArgument(axis >= 0, "Axes count from 0, but one is %s.", axis);
        return axis;
    }

    /** Returns the sum of this operator and another. */
    public Operator plus(Operator other) {
        List<Term> sum = new ArrayList<>(terms);
        sum.addAll(other.terms);
        return new Operator(sum);
    }

    /** Returns a multiple of this operator. */
    public Operator times(double factor) {
        checkArgument(Double.isFinite(factor), "The factor of an operator must be finite, but is %s.", factor);
        return new Operator(terms.stream()
                .map(term -> new Term(factor * term.factor, term.first, term.second))
                .toList());
    }

    /**
     * Returns the coefficients in a space of this dimension, as the symmetric matrix C for which the operator is the
     * sum of C[i][j] D_i D_j. D_0 takes the value, and D_(a+1) is the derivative along axis a.
     */
    public double[][] coefficients(int dimension) {
        double[][] matrix = new double[dimension + 1][dimension + 1];
        for (Term term : terms) {
            int axis = Math.max(term.first, term.second);
            checkArgument(
                    axis < dimension,
                    "The operator uses axis %s, counting from 0, but the points are in %s-D.",
                    axis,
                    dimension);
            if (term.first == EVERY) {
                for (int i = 1; i <= dimension; i++) {
                    matrix[i][i] += term.factor;
                }
            } else {
                matrix[term.first + 1][term.second + 1] += term.factor / 2;
                matrix[term.second + 1][term.first + 1] += term.factor / 2;
            }
        }
        return matrix;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Operator that && terms.equals(that.terms);
    }

    @Override
    public int hashCode() {
        return terms.hashCode();
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" + ");
        for (Term term : terms) {
            String axes = (term.first < 0 ? "" : "_" + term.first) + (term.second < 0 ? "" : "_" + term.second);
            text.add(Text.exact(term.factor) + (term.first == EVERY ? " laplacian(u)" : " u" + axes));
        }
        return text.toString();
    }
}
