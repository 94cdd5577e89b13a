package org.rbf4j.shape.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Points;

/** The inverse multiquadric's bordered system in 60 digits, by the textbook's formulas and none of the library's. */
final class Precise {
    private static final MathContext DIGITS = new MathContext(60);

    private Precise() {}

    static BigDecimal distance(Points nodes, int i, int j) {
        return IntStream.range(0, nodes.dimension())
                .mapToObj(axis -> new BigDecimal(nodes.coordinate(i, axis))
                        .subtract(new BigDecimal(nodes.coordinate(j, axis)))
                        .pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .sqrt(DIGITS);
    }

    static double hardy(Points nodes) {
        BigDecimal sum = IntStream.range(0, nodes.size())
                .mapToObj(i -> IntStream.range(0, nodes.size())
                        .filter(j -> j != i)
                        .mapToObj(j -> distance(nodes, i, j))
                        .min(Comparator.naturalOrder())
                        .orElseThrow())
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return new BigDecimal(nodes.size())
                .divide(sum.multiply(new BigDecimal("0.815")), DIGITS)
                .doubleValue();
    }

    static double log10Condition(Points nodes, double epsilon) {
        BigDecimal[][] matrix = bordered(nodes, epsilon);
        return Math.log10(
                squares(matrix).multiply(squares(inverse(matrix))).sqrt(DIGITS).doubleValue());
    }

    /** Returns the error at one node of a real refit to the others. */
    static double errorWithout(int node, Points nodes, double[] values, double epsilon) {
        int[] rest = IntStream.range(0, nodes.size()).filter(i -> i != node).toArray();
        BigDecimal[][] inverse = inverse(bordered(nodes.select(rest), epsilon));
        BigDecimal[] row = bordered(nodes, epsilon)[node];
        BigDecimal error = new BigDecimal(values[node]);
        for (int i = 0; i <= rest.length; i++) {
            for (int j = 0; j < rest.length; j++) {
                error = error.subtract(
                        row[i < node ? i : i + 1].multiply(inverse[i][j]).multiply(new BigDecimal(values[rest[j]])));
            }
        }
        return error.doubleValue();
    }

    private static BigDecimal[][] bordered(Points nodes, double epsilon) {
        int n = nodes.size();
        BigDecimal[][] matrix = new BigDecimal[n + 1][n + 1];
        for (int i = 0; i <= n; i++) {
            for (int j = 0; j <= n; j++) {
                matrix[i][j] = i == n || j == n
                        ? BigDecimal.valueOf(i == j ? 0 : 1)
                        : BigDecimal.ONE.divide(
                                distance(nodes, i, j)
                                        .multiply(new BigDecimal(epsilon))
                                        .pow(2)
                                        .add(BigDecimal.ONE)
                                        .sqrt(DIGITS),
                                DIGITS);
            }
        }
        return matrix;
    }

    private static BigDecimal squares(BigDecimal[][] matrix) {
        return Stream.of(matrix).flatMap(Stream::of).map(x -> x.pow(2)).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Gauss-Jordan in place. No leading minor of this matrix vanishes, so it needs no pivoting. */
    private static BigDecimal[][] inverse(BigDecimal[][] matrix) {
        BigDecimal[][] a = Stream.of(matrix).map(BigDecimal[]::clone).toArray(BigDecimal[][]::new);
        for (int k = 0; k < a.length; k++) {
            BigDecimal pivot = a[k][k];
            BigDecimal[] top = a[k];
            top[k] = BigDecimal.ONE;
            Arrays.setAll(top, j -> top[j].divide(pivot, DIGITS));
            for (BigDecimal[] row : a) {
                if (row != top) {
                    BigDecimal factor = row[k];
                    row[k] = BigDecimal.ZERO;
                    Arrays.setAll(row, j -> row[j].subtract(factor.multiply(top[j]), DIGITS));
                }
            }
        }
        return a;
    }
}
