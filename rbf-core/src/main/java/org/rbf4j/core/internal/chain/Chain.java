package org.rbf4j.core.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Description;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Systems;

/**
 * A fitted function, in the order in which a query passes through it: map the coordinates, evaluate the parts, and map
 * the values back. Results are indexed by the user's column and then by point.
 *
 * @param running a recipe of which only the threads and the listener count
 * @param names those of the coordinates and then of the columns, or none
 * @param units a text for each coordinate, or none
 */
public record Chain(
        CoordinateMap coordinates, Parts parts, ValueMap values, Rbf running, List<String> names, List<String> units) {

    public Chain(CoordinateMap coordinates, Parts parts, ValueMap values) {
        this(coordinates, parts, values, parts.all().get(0).method(), List.of(), List.of());
    }

    public int columns() {
        return parts.columns() / values.width();
    }

    public int dimension() {
        CoordinateMap.Spherical sphere = coordinates.sphere();
        return sphere == null ? parts.dimension() : sphere.sites().dimension();
    }

    /** Returns the sites in the user's coordinates. */
    public Cloud sites() {
        CoordinateMap.Spherical sphere = coordinates.sphere();
        return sphere == null ? parts.sites() : sphere.sites();
    }

    public Description description(int column) {
        return descriptionOf(parts.serving(values.width() * Objects.checkIndex(column, columns())));
    }

    Description descriptionOf(Part part) {
        return new ColumnDescription(
                part.runningAs(running), coordinates.sphere() != null, values.transform(), values.low(), values.high());
    }

    public double[][] valuesAt(Cloud points) {
        return values(fittedAt(coordinates.map(points)));
    }

    /** Maps the fitted columns back to the user's. */
    double[][] values(double[][] fitted) {
        return values.equals(ValueMap.PLAIN)
                ? fitted
                : table(fitted[0].length, (column, point) -> values.value(own(fitted, column, point)));
    }

    /** Does the same for their deviations. */
    double[][] deviations(double[][] fitted, double[][] deviations) {
        return table(
                fitted[0].length,
                (column, point) -> values.deviation(own(fitted, column, point), own(deviations, column, point)));
    }

    /** Returns a function from one point to each column's value, for one thread. It reuses its array. */
    public UnaryOperator<double[]> probe() {
        UnaryOperator<double[]> fittedAt = parts.probe(running);
        double[] results = new double[columns()];
        double[] own = new double[values.width()];
        return point -> {
            double[] fitted = fittedAt.apply(coordinates.map(point));
            for (int column = 0; column < results.length; column++) {
                System.arraycopy(fitted, column * own.length, own, 0, own.length);
                results[column] = values.value(own);
            }
            return results;
        };
    }

    /** Applies the chain rule to the same three steps. */
    public double[][][] gradientsAt(Cloud points) {
        Cloud mapped = coordinates.map(points);
        double[][][] results = parts.gathered(part -> part.evaluate(mapped, true, running), double[][][]::new);
        double[][] fitted = Stream.of(results).map(result -> result[0]).toArray(double[][]::new);
        double[][][] gradients = new double[columns()][points.size()][];
        for (int column = 0; column < gradients.length; column++) {
            for (int point = 0; point < points.size(); point++) {
                double[] slopes = values.slopes(own(fitted, column, point));
                double[] sum = new double[mapped.dimension()];
                for (int k = 0; k < slopes.length; k++) {
                    for (int axis = 0; axis < sum.length; axis++) {
                        sum[axis] += slopes[k] * results[slopes.length * column + k][1 + axis][point];
                    }
                }
                gradients[column][point] = coordinates.pullBack(points, point, sum);
            }
        }
        return gradients;
    }

    public double[][] deviationsAt(Cloud points) {
        return deviationsAtMapped(coordinates.map(points));
    }

    double[][] deviationsAtMapped(Cloud mapped) {
        double[][] deviations = parts.gathered(part -> part.deviations(mapped, running), double[][]::new);
        return values.equals(ValueMap.PLAIN) ? deviations : deviations(fittedAt(mapped), deviations);
    }

    public int[] farOutside(Cloud points) {
        return parts.farOutside(coordinates.map(points));
    }

    private double[][] fittedAt(Cloud mapped) {
        return Stream.of(parts.gathered(part -> part.evaluate(mapped, false, running), double[][][]::new))
                .map(result -> result[0])
                .toArray(double[][]::new);
    }

    /** Returns the fitted numbers that make one of the user's. */
    double[] own(double[][] fitted, int column, int point) {
        return Systems.read(Arrays.copyOfRange(fitted, values.width() * column, values.width() * (column + 1)), point);
    }

    /** A result for one column at one point. */
    @FunctionalInterface
    private interface Entry {
        double at(int column, int point);
    }

    private double[][] table(int points, Entry entry) {
        return IntStream.range(0, columns())
                .mapToObj(column -> IntStream.range(0, points)
                        .mapToDouble(point -> entry.at(column, point))
                        .toArray())
                .toArray(double[][]::new);
    }
}
