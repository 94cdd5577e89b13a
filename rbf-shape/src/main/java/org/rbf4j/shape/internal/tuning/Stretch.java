package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import org.rbf4j.core.Axes;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Text;

/** The kinds of anisotropy. Each is a triangular matrix of determinant 1, so it keeps the data's unit of length. */
enum Stretch {
    /** A factor on each axis. */
    ALONG_AXES,
    /** An ellipse or ellipsoid in any direction. */
    ROTATED;

    int parameters(int dimension) {
        return switch (this) {
            case ALONG_AXES -> dimension - 1;
            case ROTATED -> dimension - 1 + dimension * (dimension - 1) / 2;
        };
    }

    /**
     * Returns the stretch times the base. The parameters are the logarithms of the diagonal but its last, and then the
     * shears.
     */
    static Axes apply(double[] parameters, Axes base, int dataDimension) {
        if (parameters.length == 0) {
            return base;
        }
        double[][] rows = base.matrix(dataDimension);
        int dimension = rows.length;
        int next = dimension - 1;
        double sum = Arrays.stream(parameters, 0, next).sum();
        for (int i = 0; i < dimension; i++) {
            for (int j = i + 1; j < dimension && next < parameters.length; j++, next++) {
                Vectors.subtract(rows[i], -parameters[next], rows[j], 0, dataDimension);
            }
            Vectors.scale(
                    rows[i], Math.exp((i < dimension - 1 ? parameters[i] : 0) - sum / dimension), 0, dataDimension);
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
