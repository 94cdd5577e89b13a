package org.rbf4j.core.internal.space;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;

/** Points as one flat array, with their value columns. The arrays are shared, and nobody writes to them. */
public final class Cloud {
    private final int dimension;
    private final double[] coordinates;
    private final double[][] values;

    /** Each point's variance of noise, as a multiple of the method's smoothing. Empty stands for all ones. */
    private final double[] noise;

    private final Grouping groups;

    public Cloud(int dimension, double[] coordinates, double[]... values) {
        this(dimension, coordinates, values, new double[0], Grouping.NONE);
    }

    private Cloud(int dimension, double[] coordinates, double[][] values, double[] noise, Grouping groups) {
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
        return new Cloud(dimension, coordinates, values, noise, groups);
    }

    public Cloud withValues(double[]... values) {
        return new Cloud(dimension, coordinates, values, noise, groups);
    }

    public Grouping groups() {
        return groups;
    }

    public Cloud withGroups(Grouping groups) {
        return new Cloud(dimension, coordinates, values, noise, groups);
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

    /** Returns the same data at other places. */
    public Cloud at(int dimension, double[] coordinates) {
        return new Cloud(dimension, coordinates, values, noise, groups);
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
        double[] chosen = new double[indices.length * dimension];
        for (int i = 0; i < indices.length; i++) {
            for (int axis = 0; axis < dimension; axis++) {
                chosen[i * dimension + axis] = coordinates[indices[i] * dimension + axis];
            }
        }
        return at(chosen, indices);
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
                groups.select(indices));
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
