package org.rbf4j.shape.internal.motion;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.space.Cloud;

/** The mean of some points and their principal axes, from the longest. */
final class Pose {
    final double[] mean;
    final double[][] axes;

    /** The points along each axis. */
    final double[][] coordinates;

    /** The RMS of those. They are measured, since the eigenvalue of a thin axis has lost half its digits. */
    final double[] spreads;

    Pose(Cloud points) {
        int dimension = points.dimension();
        mean = Stream.of(points.byAxis()).mapToDouble(Statistics::mean).toArray();
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(
                points.covariance(IntStream.range(0, points.size()).toArray(), points.size())));
        axes = IntStream.range(0, dimension)
                .mapToObj(k -> eigen.getEigenvector(k).toArray())
                .toArray(double[][]::new);
        coordinates = local(points).byAxis();
        spreads = Stream.of(coordinates).mapToDouble(Statistics::rms).toArray();
    }

    /** Returns points as seen from the mean, along the axes. */
    Cloud local(Cloud points) {
        return Affine.mapped(points, mean, axes, new double[mean.length]);
    }
}
