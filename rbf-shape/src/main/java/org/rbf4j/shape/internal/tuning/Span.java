package org.rbf4j.shape.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Spacings;

/** The line, plane or space that the sites really fill, and two ways to measure distance in it. */
final class Span {
    /** A direction is dropped if the data are this much thinner in it than their spacing. */
    private static final double FLAT = 0.01;

    private static final int SAMPLE = 1000;

    private final int dimension;
    private final double[] deviations;
    private final int[] varying;
    /** Orthonormal directions in standardised coordinates. */
    private final List<double[]> directions = new ArrayList<>();

    Span(Cloud data) {
        dimension = data.dimension();
        double[][] columns = new double[dimension][data.size()];
        deviations = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            deviations[axis] = standardise(data, axis, columns[axis]);
        }
        // Slopes tell of directions in which the sites do not spread, so with them none is dropped.
        double widest = Vectors.largest(deviations) > 0 ? Vectors.largest(deviations) : 1;
        Arrays.setAll(deviations, axis -> data.hasSlopes() && deviations[axis] == 0 ? widest : deviations[axis]);
        varying = IntStream.range(0, dimension)
                .filter(axis -> deviations[axis] > 0)
                .toArray();
        List<double[]> thick = varying.length < 2 || data.hasSlopes() ? List.of() : thickDirections(data, columns);
        if (!thick.isEmpty() && thick.size() < varying.length) {
            directions.addAll(thick);
        } else {
            double[][] identity = Axes.identity().matrix(dimension);
            Arrays.stream(varying).forEach(axis -> directions.add(identity[axis]));
        }
    }

    /** Fills in an axis with mean 0 and deviation 1, or with zeros if it varies by no more than rounding. */
    private static double standardise(Cloud data, int axis, double[] column) {
        Arrays.setAll(column, i -> data.coordinate(i, axis));
        double mean = Statistics.mean(column);
        double deviation = Statistics.deviation(column);
        boolean constant = deviation <= 2 * Math.ulp(mean);
        Arrays.setAll(column, i -> constant ? 0 : (column[i] - mean) / deviation);
        return constant ? 0 : deviation;
    }

    private List<double[]> thickDirections(Cloud data, double[][] columns) {
        double[][] correlation = new double[dimension][dimension];
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b <= a; b++) {
                correlation[a][b] = Vectors.dot(columns[a], columns[b]) / data.size();
                correlation[b][a] = correlation[a][b];
            }
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(correlation));
        double limit = Math.max(FLAT * spacing(data, columns), 1e-9);
        List<double[]> thick = new ArrayList<>();
        for (int k = 0; k < dimension; k++) {
            double[] direction = eigen.getEigenvector(k).toArray();
            boolean isThick = IntStream.range(0, data.size())
                    .anyMatch(i -> Math.abs(IntStream.range(0, dimension)
                                    .mapToDouble(a -> direction[a] * columns[a][i])
                                    .sum())
                            > limit);
            if (isThick) {
                thick.add(direction);
            }
        }
        return thick;
    }

    /** Returns a lower estimate of the usual distance between neighbours, in standardised coordinates. */
    private double spacing(Cloud data, double[][] columns) {
        int[] rows = data.sample(SAMPLE);
        double[] flat = new double[rows.length * dimension];
        Arrays.setAll(flat, at -> columns[at % dimension][rows[at / dimension]]);
        return Spacings.usual(new KdTree(new Cloud(dimension, flat), 1), 1) * rows.length / data.size();
    }

    int rank() {
        return directions.size();
    }

    /** Returns the largest ratio between the spreads of two axes that vary. */
    double disparity() {
        DoubleSummaryStatistics spreads =
                Arrays.stream(varying).mapToDouble(axis -> deviations[axis]).summaryStatistics();
        return varying.length == 0 ? 1 : spreads.getMax() / spreads.getMin();
    }

    /** Returns the axes that keep the data's own distances. */
    Axes asGiven() {
        if (rank() == dimension || rank() == 0) {
            return Axes.identity();
        }
        List<double[]> rows = new ArrayList<>();
        for (double[] direction : directions) {
            double[] row = new double[dimension];
            Arrays.setAll(row, axis -> direction[axis] * deviations[axis]);
            for (double[] earlier : rows) {
                double overlap = Vectors.dot(row, earlier);
                Arrays.setAll(row, axis -> row[axis] - overlap * earlier[axis]);
            }
            double length = Vectors.norm(row);
            rows.add(Arrays.stream(row).map(x -> x / length).toArray());
        }
        return Axes.of(rows.toArray(double[][]::new));
    }

    /** Returns the axes that give every coordinate the same spread, which is the geometric mean of those they have. */
    Axes standardised() {
        double unit = Math.exp(Arrays.stream(varying)
                .mapToDouble(axis -> Math.log(deviations[axis]))
                .average()
                .orElseThrow());
        return Stretch.tidy(directions.stream()
                .map(direction -> IntStream.range(0, dimension)
                        .mapToDouble(axis -> deviations[axis] > 0 ? direction[axis] * unit / deviations[axis] : 0)
                        .toArray())
                .toArray(double[][]::new));
    }

    void describe(List<Notice> notes) {
        if (rank() > 0 && varying.length < dimension) {
            List<Integer> constant = IntStream.rangeClosed(1, dimension)
                    .filter(axis -> deviations[axis - 1] == 0)
                    .boxed()
                    .toList();
            notes.add(TuningNotices.CONSTANT_COORDINATE.with(constant, dimension));
        }
        if (rank() < varying.length) {
            notes.add(
                    rank() == 1
                            ? TuningNotices.ON_LINE.with()
                            : rank() == 2 ? TuningNotices.IN_PLANE.with() : TuningNotices.IN_SUBSPACE.with(rank()));
        }
    }
}
