package org.rbf4j.shape.internal.scan;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.stencil.Systems;

/**
 * How a scan's points lie, from a sample of them with their neighbours. Medians keep sharp edges from passing for
 * noise.
 *
 * @param spacing the usual distance between neighbours
 * @param offset the deviation of a point from the surface
 * @param tilt that of a component of a normal
 * @param turning the mean square of the change in the true normal, per length
 */
public record Scatter(double spacing, double offset, double tilt, double turning) {
    private static final int SAMPLE = 3000;
    private static final int NEIGHBORS = 10;

    /** Normals within 60 degrees are taken to be of one sheet. */
    static final double ALIKE = 0.5;

    /** The median size of a normal deviate. */
    private static final double MEDIAN = 0.6745;

    /** Takes distinct points whose values are their unit normals. */
    public static Scatter of(Cloud scan, int threads) {
        KdTree tree = new KdTree(scan, threads);
        Cloud sorted = tree.cloud();
        Search search = tree.search(Math.min(scan.size(), NEIGHBORS + 1));
        DoubleStream.Builder spacings = DoubleStream.builder();
        DoubleStream.Builder offsets = DoubleStream.builder().add(0);
        DoubleStream.Builder tilts = DoubleStream.builder().add(0);
        DoubleSummaryStatistics changes = new DoubleSummaryStatistics();
        for (int at : sorted.sample(SAMPLE)) {
            double[] x = sorted.point(at);
            double[] normal = Systems.read(sorted.values(), at);
            int[] near = Arrays.copyOf(search.nearest(x), Math.min(scan.size(), NEIGHBORS + 1));
            spacings.add(Math.sqrt(Math.PI
                    / (near.length - 1)
                    * IntStream.of(near)
                            .mapToDouble(other -> sorted.squaredDistance(other, x))
                            .max()
                            .orElseThrow()));
            int[] alike = IntStream.of(near)
                    .filter(other -> Vectors.dot(normal, Systems.read(sorted.values(), other)) > ALIKE)
                    .toArray();
            for (int other : near) {
                double[] change = Vectors.plus(Systems.read(sorted.values(), other), -1, normal);
                changes.accept(Vectors.dot(change, change));
            }
            IntStream.of(alike)
                    .filter(other -> other != at)
                    .forEach(other -> offsets.add(
                            Math.abs(height(sorted.offset(other, x), normal, Systems.read(sorted.values(), other)))));
            if (alike.length > NEIGHBORS / 2) {
                tilts.add(misfit(sorted, alike, x, normal));
            }
        }
        double spacing = Statistics.quantile(spacings.build().toArray(), 0.5);
        double tilt = Statistics.quantile(tilts.build().toArray(), 0.5);
        // Noise adds four variances to each squared change. At least a tenth is put down to the shape.
        double turning = Math.max(changes.getAverage() / 10, changes.getAverage() - 4 * tilt * tilt) / spacing;
        return new Scatter(
                spacing, Statistics.quantile(offsets.build().toArray(), 0.5) / MEDIAN / Math.sqrt(2), tilt, turning);
    }

    /** Returns a chord along the mean of its ends' normals. On a smooth surface that is zero to the third order. */
    static double height(double[] chord, double[] normal, double[] other) {
        return (Vectors.dot(chord, normal) + Vectors.dot(chord, other)) / 2;
    }

    /** Returns the deviation of some normals from a linear function on the tangent plane. */
    private static double misfit(Cloud scan, int[] near, double[] x, double[] normal) {
        List<double[]> basis = new ArrayList<>();
        // The axis that is nearest to the normal is left out, and the other two serve as coordinates in the plane.
        int steepest = Doubles.indexOf(Arrays.stream(normal).map(Math::abs).toArray(), Vectors.largest(normal));
        for (int axis = 0; axis < 3; axis++) {
            int own = axis;
            double[] column = rest(
                    IntStream.of(near)
                            .mapToDouble(other -> own == steepest ? 1 : scan.coordinate(other, own) - x[own])
                            .toArray(),
                    basis);
            Vectors.scale(column, 1 / Math.max(Vectors.norm(column), Double.MIN_NORMAL), 0, near.length);
            basis.add(column);
        }
        double sum = 0;
        for (double[] component : scan.values()) {
            double[] left = rest(
                    IntStream.of(near).mapToDouble(other -> component[other]).toArray(), basis);
            sum += Vectors.dot(left, left);
        }
        return Math.sqrt(sum / (2 * (near.length - 3)));
    }

    private static double[] rest(double[] column, List<double[]> basis) {
        basis.forEach(unit -> Vectors.subtract(column, Vectors.dot(column, unit), unit, 0, column.length));
        return column;
    }
}
