package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.support.Text;

/**
 * The kinds of anisotropy. Each is a triangular matrix that keeps the data's unit of length. In space its determinant
 * is 1. Among many inputs the mean square of its factors is, since one that does not matter has a factor near zero.
 */
enum Stretch {
    /** A factor on each axis. */
    ALONG_AXES,
    /** An ellipse or ellipsoid in any direction. */
    ROTATED;

    /** Returns the kinds that are sought in a dimension, from the simplest. Only in space has a rotation a meaning. */
    static List<Stretch> kinds(int dimension) {
        return dimension == 1
                ? List.of()
                : dimension <= Surroundings.HIGHEST_DIMENSION ? List.of(values()) : List.of(ALONG_AXES);
    }

    int parameters(int dimension) {
        return switch (this) {
            case ALONG_AXES -> dimension > Surroundings.HIGHEST_DIMENSION ? dimension : dimension - 1;
            case ROTATED -> dimension - 1 + dimension * (dimension - 1) / 2;
        };
    }

    /**
     * Returns the stretch times the base. The parameters are the logarithms of the diagonal, and then the
     * shears. In space the last axis has none, and is the unit of the others.
     */
    static Axes apply(double[] parameters, Axes base, int dataDimension) {
        if (parameters.length == 0) {
            return base;
        }
        double[][] rows = base.matrix(dataDimension);
        int dimension = rows.length;
        int scaled = ALONG_AXES.parameters(dimension);
        int next = scaled;
        DoubleStream logs = Arrays.stream(parameters, 0, scaled);
        double unit = scaled < dimension
                ? logs.sum() / dimension
                : Math.log(logs.map(log -> Math.exp(2 * log)).average().orElseThrow()) / 2;
        for (int i = 0; i < dimension; i++) {
            for (int j = i + 1; j < dimension && next < parameters.length; j++, next++) {
                Vectors.subtract(rows[i], -parameters[next], rows[j], 0, dataDimension);
            }
            Vectors.scale(rows[i], Math.exp((i < scaled ? parameters[i] : 0) - unit), 0, dataDimension);
        }
        return Axes.of(rows);
    }

    /** Returns ln of the ratio of the ellipse's axes in two dimensions, and its like in three. */
    static double logAspect(double[] parameters, int dimension) {
        double squares = Arrays.stream(
                        apply(parameters, Axes.identity(), dimension).matrix(dimension))
                .flatMapToDouble(Arrays::stream)
                .map(x -> x * x)
                .sum();
        double cosh = Math.max(1, 1 + (squares - dimension) / 2);
        return Math.log(cosh + Math.sqrt(cosh * cosh - 1));
    }

    /** Rounds a matrix, so that the report's flags are short and still repeat the fit exactly. */
    static Axes tidy(double[][] rows) {
        return Axes.of(Arrays.stream(rows)
                .map(row -> Arrays.stream(row).map(x -> Text.rounded(x, 5)).toArray())
                .toArray(double[][]::new));
    }
}
