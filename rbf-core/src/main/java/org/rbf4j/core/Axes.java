package org.rbf4j.core;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.Text;

/**
 * A linear map applied to points before any distance is measured. It evens out units, expresses anisotropy, or projects
 * onto the plane that holds the data. Epsilon and smoothing refer to the mapped coordinates.
 */
public final class Axes {
    private static final Axes IDENTITY = new Axes(new double[0][]);

    /** No rows stand for the identity in any dimension. */
    private final double[][] rows;

    private Axes(double[][] rows) {
        this.rows = rows;
    }

    /** Returns the map that leaves points of any dimension as they are. */
    public static Axes identity() {
        return IDENTITY;
    }

    /** Returns the map that multiplies each coordinate by its own positive factor. */
    public static Axes scaled(double... factors) {
        double[][] rows = new double[factors.length][factors.length];
        for (int axis = 0; axis < factors.length; axis++) {
            checkArgument(factors[axis] > 0, "The factor of an axis must be positive, but is %s.", factors[axis]);
            rows[axis][axis] = factors[axis];
        }
        return of(rows);
    }

    /**
     * Returns the map that multiplies by this matrix: a row per new coordinate, a column per coordinate of the data.
     */
    public static Axes of(double[][] matrix) {
        checkArgument(matrix.length > 0, "Axes need at least one row.");
        double[][] rows = new double[matrix.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = matrix[i].clone();
            if (rows[i].length != rows[0].length
                    || !Arrays.stream(rows[i]).allMatch(Double::isFinite)
                    || Arrays.stream(rows[i]).allMatch(x -> x == 0)) {
                throw badInput(
                        "Each row of the axes needs %d finite numbers, not all zero, but one is %s.",
                        rows[0].length, Text.exact(rows[i]));
            }
        }
        return new Axes(rows);
    }

    /** Reads what {@link #toString} writes: {@code none}, factors as in {@code 1,5}, or rows as in {@code 1,1/-5,5}. */
    public static Axes parse(String text) {
        if (text.strip().equalsIgnoreCase("none")) {
            return IDENTITY;
        }
        if (!text.contains("/")) {
            return scaled(Text.numbers(text, "factor of an axis"));
        }
        return of(Splitter.on('/')
                .omitEmptyStrings()
                .splitToStream(text)
                .map(row -> Text.numbers(row, "entry of the axes"))
                .toArray(double[][]::new));
    }

    /** Returns a copy of the matrix, for data of this dimension. */
    public double[][] matrix(int dimension) {
        if (rows.length == 0) {
            double[][] identity = new double[dimension][dimension];
            for (int axis = 0; axis < dimension; axis++) {
                identity[axis][axis] = 1;
            }
            return identity;
        }
        checkArgument(
                rows[0].length == dimension,
                "The axes are for %s coordinates, but the points have %s.",
                rows[0].length,
                dimension);
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Axes that && Arrays.deepEquals(rows, that.rows);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(rows);
    }

    @Override
    public String toString() {
        if (rows.length == 0) {
            return "none";
        }
        if (rows.length == rows[0].length) {
            double[] diagonal =
                    IntStream.range(0, rows.length).mapToDouble(i -> rows[i][i]).toArray();
            if (Doubles.min(diagonal) > 0 && equals(scaled(diagonal))) {
                return Text.exact(diagonal);
            }
        }
        return Arrays.stream(rows).map(Text::exact).collect(Collectors.joining("/")) + (rows.length == 1 ? "/" : "");
    }
}
