package org.rbf4j.core.internal.space;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;

/**
 * Points as one flat array, with their value columns. The arrays are shared, and nobody writes to them.
 *
 * <p>A row is one datum: the value at its point or, if it has a direction d, the slope d·∇f there.
 */
public final class Cloud {
    private final int dimension;
    private final double[] coordinates;
    private final double[][] values;

    /** Each point's variance of noise, as a multiple of the method's smoothing. Empty stands for all ones. */
    private final double[] noise;

    private final Grouping groups;

    /** Laid out as the coordinates are, with zeros for a value. Empty stands for no slopes at all. */
    private final double[] directions;

    public Cloud(int dimension, double[] coordinates, double[]... values) {
        this(dimension, coordinates, values, new double[0], Grouping.NONE, new double[0]);
    }

    private Cloud(
            int dimension,
            double[] coordinates,
            double[][] values,
            double[] noise,
            Grouping groups,
            double[] directions) {
        this.directions = directions;
        this.groups = groups;
        this.noise = noise;
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.values = values;
    }

    /** Checks and copies a caller's data. */
    public static Cloud of(Points points, double[]... values) {
        checkArgument(points.size() > 0, "There are no points. Give at least one.");
        double[][] copies = new double[values.length][];
        for (int column = 0; column < values.length; column++) {
            copies[column] = values[column].clone();
            String where = values.length > 1 ? " in column " + column : "";
            checkArgument(
                    copies[column].length == points.size(),
                    "There are %s points but %s values%s. Give one value per point.",
                    points.size(),
                    copies[column].length,
                    where);
            Vectors.requireFinite(copies[column], where);
        }
        return new Cloud(points.dimension(), points.toFlatArray(), copies);
    }

    /** Does the same for data that are to be fitted. */
    public static Cloud toFit(Points points, double[][] values) {
        checkArgument(values.length > 0, "There are no values to fit. Give at least one column.");
        return of(points, values);
    }

    public int size() {
        return coordinates.length / dimension;
    }

    public int dimension() {
        return dimension;
    }

    public double[] coordinates() {
        return coordinates;
    }

    public double[][] values() {
        return values;
    }

    public double[] noise() {
        return noise;
    }

    public double noise(int index) {
        return noise.length == 0 ? 1 : noise[index];
    }

    public Cloud withNoise(double[] noise) {
        return new Cloud(dimension, coordinates, values, noise, groups, directions);
    }

    public Cloud withValues(double[]... values) {
        return new Cloud(dimension, coordinates, values, noise, groups, directions);
    }

    public Grouping groups() {
        return groups;
    }

    public Cloud withGroups(Grouping groups) {
        return new Cloud(dimension, coordinates, values, noise, groups, directions);
    }

    /** Returns whether the rows may be slopes. A selection from such rows says so even if it has none. */
    public boolean hasSlopes() {
        return directions.length > 0;
    }

    public double[] directions() {
        return directions;
    }

    /** Returns a row's direction, in a cloud that has slopes. */
    public double[] direction(int index) {
        return Arrays.copyOfRange(directions, index * dimension, (index + 1) * dimension);
    }

    /** Returns the squared length of a row's direction, which is zero for a value. */
    public double squaredStep(int index) {
        return hasSlopes() ? Vectors.dot(directions, directions, index * dimension, (index + 1) * dimension) : 0;
    }

    public boolean isSlope(int index) {
        return squaredStep(index) > 0;
    }

    public Cloud withDirections(double[] directions) {
        return new Cloud(dimension, coordinates, values, noise, groups, directions);
    }

    /** Returns the points alone. */
    public Cloud bare() {
        return new Cloud(dimension, coordinates);
    }

    /** Returns the rows that are values. */
    public int[] valueRows() {
        return IntStream.range(0, size()).filter(row -> !isSlope(row)).toArray();
    }

    /** Returns how much a column varies: the deviation of its values, together with the size of any slopes. */
    public double spread(int column) {
        if (!hasSlopes()) {
            return Statistics.deviation(values[column]);
        }
        double mean = Arrays.stream(valueRows())
                .mapToDouble(row -> values[column][row])
                .average()
                .orElse(0);
        return Statistics.rms(IntStream.range(0, size())
                .mapToDouble(row -> values[column][row] - (isSlope(row) ? 0 : mean))
                .toArray());
    }

    /** Returns the bare points on some of their axes. */
    public Cloud along(List<Integer> axes) {
        int[] kept = Ints.toArray(axes);
        checkArgument(
                Ints.max(kept) < dimension,
                "The offsets are shared along coordinate %s, counting from 1, but the points have %s.",
                Ints.max(kept) + 1,
                dimension);
        double[] flat = new double[size() * kept.length];
        Arrays.setAll(flat, at -> coordinate(at / kept.length, kept[at % kept.length]));
        return new Cloud(kept.length, flat);
    }

    /** Returns the coordinates, indexed by axis and point. */
    public double[][] byAxis() {
        double[][] axes = new double[dimension][size()];
        for (int axis = 0; axis < dimension; axis++) {
            for (int i = 0; i < axes[axis].length; i++) {
                axes[axis][i] = coordinate(i, axis);
            }
        }
        return axes;
    }

    /** Returns the same data at other places. A map that turns or stretches must then set the directions too. */
    public Cloud at(int dimension, double[] coordinates) {
        return new Cloud(dimension, coordinates, values, noise, groups, directions);
    }

    public double coordinate(int index, int axis) {
        return coordinates[index * dimension + axis];
    }

    /** Copies one point into the array, and returns that. */
    public double[] read(int index, double[] point) {
        for (int axis = 0; axis < dimension; axis++) {
            point[axis] = coordinates[index * dimension + axis];
        }
        return point;
    }

    public double[] point(int index) {
        return read(index, new double[dimension]);
    }

    /** Returns the vector from an origin to a point of the cloud. */
    public double[] offset(int index, double[] origin) {
        double[] offset = point(index);
        Vectors.subtract(offset, 1, origin, 0, offset.length);
        return offset;
    }

    public double squaredDistance(int index, double[] point) {
        if (dimension == 2) {
            // A loop of two turns costs more than its body, and the plane is where most data lie.
            double x = coordinates[2 * index] - point[0];
            double y = coordinates[2 * index + 1] - point[1];
            return x * x + y * y;
        }
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double difference = coordinates[index * dimension + axis] - point[axis];
            sum += difference * difference;
        }
        return sum;
    }

    /** Returns those points with their values, in that order. */
    public Cloud select(int[] indices) {
        return at(rows(coordinates, indices), indices);
    }

    private double[] rows(double[] flat, int[] indices) {
        double[] chosen = new double[indices.length * dimension];
        for (int i = 0; i < indices.length; i++) {
            for (int axis = 0; axis < dimension; axis++) {
                chosen[i * dimension + axis] = flat[indices[i] * dimension + axis];
            }
        }
        return chosen;
    }

    /** Returns the data of those points, whose coordinates have been gathered already. */
    Cloud at(double[] gathered, int[] indices) {
        double[][] chosen = new double[values.length][indices.length];
        for (int column = 0; column < values.length; column++) {
            for (int i = 0; i < indices.length; i++) {
                chosen[column][i] = values[column][indices[i]];
            }
        }
        return new Cloud(
                dimension,
                gathered,
                chosen,
                noise.length == 0
                        ? noise
                        : Arrays.stream(indices).mapToDouble(i -> noise[i]).toArray(),
                groups.select(indices),
                hasSlopes() ? rows(directions, indices) : directions);
    }

    /** Returns the least coordinate on each axis, and then the greatest. */
    public double[][] bounds() {
        double[] low = point(0);
        double[] high = point(0);
        for (int axis = 0; axis < dimension; axis++) {
            for (int i = axis; i < coordinates.length; i += dimension) {
                if (coordinates[i] < low[axis]) {
                    low[axis] = coordinates[i];
                }
                if (coordinates[i] > high[axis]) {
                    high[axis] = coordinates[i];
                }
            }
        }
        return new double[][] {low, high};
    }

    /** Returns the covariance of the first {@code count} of some points. */
    public double[][] covariance(int[] indices, int count) {
        double[][] covariance = new double[dimension][dimension];
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b <= a; b++) {
                double originA = coordinate(indices[0], a);
                double originB = coordinate(indices[0], b);
                double sumA = 0;
                double sumB = 0;
                double product = 0;
                for (int i = 1; i < count; i++) {
                    double x = coordinate(indices[i], a) - originA;
                    double y = coordinate(indices[i], b) - originB;
                    sumA += x;
                    sumB += y;
                    product += x * y;
                }
                covariance[a][b] = (product - sumA * sumB / count) / count;
                covariance[b][a] = covariance[a][b];
            }
        }
        return covariance;
    }

    /** Returns up to {@code most} indices, ascending: one at a fixed random place in each of as many equal runs. */
    public int[] sample(int most) {
        int count = Math.min(most, size());
        SplittableRandom random = new SplittableRandom(1);
        int[] indices = new int[count];
        for (int i = 0; i < count; i++) {
            indices[i] = random.nextInt((int) ((long) i * size() / count), (int) ((i + 1L) * size() / count));
        }
        return indices;
    }

    public Points points() {
        return Points.flat(dimension, coordinates);
    }
}
