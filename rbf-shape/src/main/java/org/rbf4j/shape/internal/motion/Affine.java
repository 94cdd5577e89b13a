package org.rbf4j.shape.internal.motion;

import java.util.Arrays;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;

/**
 * The affine map that best takes some points to others. Across a line or a plane the points say nothing, or only what
 * their rounding suggests, and there the best rotation stands in.
 */
final class Affine {
    /** An axis that is thinner than this share of the longest holds only rounding. */
    private static final double ROUNDING = 1e-12;

    /** An axis is believed if its thickness, and its departure from the rotation, are this many times the misfit. */
    private static final double CONVINCING = 10;

    private final double[] origin;
    private final double[] image;
    private final double[][] matrix;
    final RealMatrix rotation;

    /**
     * The RMS distance by which the best affine map misses, and the best rigid one, as shares of the points' spread.
     */
    final double misfit;

    final double rigidMisfit;

    /** A similar map also scales what the rotation stands in for. */
    Affine(Pose from, Cloud to, boolean similar) {
        int dimension = to.dimension();
        origin = from.mean;
        double[][] rest = to.byAxis();
        image = Stream.of(rest).mapToDouble(Statistics::mean).toArray();
        Arrays.setAll(
                rest,
                axis -> Arrays.stream(rest[axis]).map(x -> x - image[axis]).toArray());
        RealMatrix axes = MatrixUtils.createRealMatrix(from.axes);
        RealMatrix moments = MatrixUtils.createRealMatrix(Stream.of(rest)
                        .map(own -> Vectors.times(from.coordinates, own))
                        .toArray(double[][]::new))
                .multiply(axes)
                .scalarMultiply(1.0 / to.size());
        rotation = rotation(moments);
        double size = Math.max(Vectors.norm(from.spreads), Double.MIN_NORMAL);
        double agreement = rotation.transposeMultiply(moments).getTrace();
        rigidMisfit = Math.sqrt(Math.max(0, size * size - 2 * agreement + Math.pow(rms(rest), 2))) / size;
        RealMatrix standIn = rotation.multiplyTransposed(axes)
                .scalarMultiply(similar && agreement > 0 ? agreement / size / size : 1);
        double[][] slopes = regress(from, rest);
        misfit = rms(rest) / size;
        for (int k = 0; k < dimension; k++) {
            double departure = standIn.getColumnVector(k)
                    .getDistance(MatrixUtils.createRealMatrix(slopes).getColumnVector(k));
            double belief = isRounding(from, k)
                    ? 0
                    : belief(from.spreads[k] / size) * belief(departure * from.spreads[k] / size);
            for (int axis = 0; axis < dimension; axis++) {
                slopes[axis][k] = belief * slopes[axis][k] + (1 - belief) * standIn.getEntry(axis, k);
            }
        }
        matrix = MatrixUtils.createRealMatrix(slopes).multiply(axes).getData();
    }

    private double belief(double length) {
        return length == 0 ? 0 : 1 / (1 + Math.pow(CONVINCING * misfit / length, 2));
    }

    private static boolean isRounding(Pose pose, int axis) {
        return pose.spreads[axis] <= ROUNDING * (pose.spreads[0] + Vectors.largest(pose.mean));
    }

    private static double rms(double[][] axes) {
        return Vectors.norm(Stream.of(axes).mapToDouble(Statistics::rms).toArray());
    }

    /** Takes each principal coordinate out of the rest in turn, twice, since thin ones are not quite orthogonal. */
    private static double[][] regress(Pose from, double[][] rest) {
        double[][] slopes = new double[rest.length][rest.length];
        for (int pass = 0; pass < 2 * rest.length; pass++) {
            double[] along = from.coordinates[pass % rest.length];
            for (int axis = 0; axis < rest.length && !isRounding(from, pass % rest.length); axis++) {
                double slope = Vectors.dot(rest[axis], along) / Vectors.dot(along, along);
                Vectors.subtract(rest[axis], slope, along, 0, along.length);
                slopes[axis][pass % rest.length] += slope;
            }
        }
        return slopes;
    }

    /** Kabsch's rotation. Where the points leave it free, as about their own line, it turns least. */
    private static RealMatrix rotation(RealMatrix moments) {
        SingularValueDecomposition parts = new SingularValueDecomposition(moments);
        double[] values = parts.getSingularValues();
        int last = values.length - 1;
        int free = Math.min(last, (int) Arrays.stream(values)
                .filter(value -> value > ROUNDING * values[0])
                .count());
        RealMatrix left = parts.getU().getSubMatrix(0, last, free, last);
        RealMatrix right = parts.getV().getSubMatrix(0, last, free, last);
        SingularValueDecomposition open = new SingularValueDecomposition(left.transposeMultiply(right));
        RealMatrix middle = MatrixUtils.createRealIdentityMatrix(values.length);
        RealMatrix turn = open.getU();
        double sign = Stream.of(parts.getU(), parts.getV(), turn, open.getV())
                .mapToDouble(each -> Math.signum(new LUDecomposition(each).getDeterminant()))
                .reduce(1, (a, b) -> a * b);
        turn.setColumnVector(last - free, turn.getColumnVector(last - free).mapMultiply(sign));
        middle.setSubMatrix(turn.multiply(open.getVT()).getData(), free, free);
        return parts.getU().multiply(middle).multiply(parts.getVT());
    }

    Cloud apply(Cloud points) {
        return mapped(points, origin, matrix, image);
    }

    /** Undoes the rigid part of the map. */
    Cloud turnedBack(Cloud points) {
        return mapped(points, image, rotation.transpose().getData(), origin);
    }

    /** Returns to + matrix (point - from) for each point. */
    static Cloud mapped(Cloud points, double[] from, double[][] matrix, double[] to) {
        int dimension = points.dimension();
        double[] flat = new double[points.coordinates().length];
        for (int i = 0; i < points.size(); i++) {
            double[] offset = points.offset(i, from);
            for (int axis = 0; axis < dimension; axis++) {
                flat[i * dimension + axis] = to[axis] + Vectors.dot(matrix[axis], offset);
            }
        }
        return new Cloud(dimension, flat);
    }
}
