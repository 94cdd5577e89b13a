package org.rbf4j.shape.internal.scan;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.ZOrder;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.shape.internal.level.LongIndex;

/**
 * Averages the points of one sheet that lie within a distance of a leader. That evens out the density, joins repeats
 * and lessens noise. Each mean is put back on the curved surface, which a plain one would lie inside.
 */
public final class Thinning {
    /**
     * Within this share of the distance points are joined even across an edge, where both would contradict each other.
     */
    private static final double TOUCHING = 0.25;

    private Thinning() {}

    /** Takes and returns points whose values are their unit normals.  */
    public static Cloud of(Cloud unsorted, double distance) {
        Cloud scan = unsorted.select(ZOrder.of(unsorted));
        int[] groups = groups(scan, distance);
        int count = Ints.max(groups) + 1;
        double[] sizes = new double[count];
        double[][] normals = new double[count][3];
        double[][] centres = new double[count][3];
        for (int row = 0; row < groups.length; row++) {
            int group = groups[row];
            Vectors.subtract(centres[group], -1 / ++sizes[group], scan.offset(row, centres[group]), 0, 3);
            Vectors.subtract(normals[group], -1, Systems.read(scan.values(), row), 0, 3);
        }
        int[] kept = IntStream.range(0, count)
                .filter(group -> Vectors.norm(normals[group]) > sizes[group] / 10)
                .toArray();
        IntStream.of(kept).forEach(group -> Vectors.scale(normals[group], 1 / Vectors.norm(normals[group]), 0, 3));
        double[] heights = new double[count];
        for (int row = 0; row < groups.length; row++) {
            int group = groups[row];
            heights[group] +=
                    Scatter.height(scan.offset(row, centres[group]), normals[group], Systems.read(scan.values(), row))
                            / sizes[group];
        }
        double[][] components = new double[3][];
        Arrays.setAll(
                components,
                axis -> IntStream.of(kept)
                        .mapToDouble(group -> normals[group][axis])
                        .toArray());
        return new Cloud(
                3,
                IntStream.of(kept)
                        .mapToObj(group -> Vectors.plus(centres[group], heights[group], normals[group]))
                        .flatMapToDouble(DoubleStream::of)
                        .toArray(),
                components);
    }

    /** Leaders are filed in cubes of twice the distance, so eight cubes hold all that a point can join. */
    private static int[] groups(Cloud scan, double distance) {
        double[] origin = scan.bounds()[0];
        LongIndex cubes = new LongIndex();
        int[] groups = new int[scan.size()];
        int[] latest = new int[scan.size()];
        int[] earlier = new int[scan.size()];
        for (int row = 0, count = 0; row < groups.length; row++) {
            Parallel.checkpoint();
            double[] x = scan.point(row);
            double[] scaled = Vectors.scaled(scan.offset(row, origin), 0.5 / distance);
            double[] normal = Systems.read(scan.values(), row);
            int nearest = -1;
            double least = distance * distance;
            for (int bits = 0; bits < 8; bits++) {
                int cube = cubes.find(key(scaled, bits));
                for (int leader = cube < 0 ? -1 : latest[cube]; leader >= 0; leader = earlier[leader]) {
                    double square = scan.squaredDistance(leader, x);
                    if (square <= least
                            && (square < Math.pow(TOUCHING * distance, 2)
                                    || Vectors.dot(normal, Systems.read(scan.values(), leader)) > Scatter.ALIKE)) {
                        nearest = leader;
                        least = square;
                    }
                }
            }
            groups[row] = nearest < 0 ? count++ : groups[nearest];
            if (nearest < 0) {
                int known = cubes.size();
                int cube = cubes.add(key(scaled, 0));
                earlier[row] = cube == known ? -1 : latest[cube];
                latest[cube] = row;
            }
        }
        return groups;
    }

    /** Each bit steps along its axis to the nearer neighbour. Two cubes that share a key only cost a little time. */
    private static long key(double[] scaled, int bits) {
        long key = 0;
        for (int axis = 0; axis < 3; axis++) {
            key = 2_097_143 * key + (long) scaled[axis] + (bits >> axis & 1) * (scaled[axis] % 1 < 0.5 ? -1L : 1L);
        }
        return key;
    }
}
