package org.rbf4j.core.internal.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;

/** The convex hull of points in up to three dimensions, a little enlarged: its faces look in fixed directions. */
public final class Hull {
    /** Directions are those of the lattice points on a cube with this many steps from its centre to a face. */
    private static final int[] STEPS = {1, 6, 2};

    private static final int SAMPLE = 4000;

    /** A hull that fills less than about one part in this many of its box gets fewer draws than are asked for. */
    private static final int TRIES = 50;

    private final double[][] bounds;
    private final double[][] normals;
    private final double[] heights;

    public Hull(Cloud cloud) {
        bounds = cloud.bounds();
        int dimension = cloud.dimension();
        double[] ticks = Points.ticks(-1, 1, 2 * STEPS[dimension - 1] + 1);
        Points lattice = Points.grid(Collections.nCopies(dimension, ticks).toArray(double[][]::new));
        normals = IntStream.range(0, lattice.size())
                .mapToObj(i -> lattice.get(i).toArray())
                .filter(normal -> Vectors.largest(normal) == 1)
                .toArray(double[][]::new);
        for (double[] normal : normals) {
            Arrays.setAll(normal, axis -> normal[axis] / Math.max(bounds[1][axis] - bounds[0][axis], 1e-200));
        }
        heights = new double[normals.length];
        Arrays.fill(heights, Double.NEGATIVE_INFINITY);
        for (int i : cloud.sample(SAMPLE)) {
            double[] offset = cloud.offset(i, bounds[0]);
            for (int face = 0; face < heights.length; face++) {
                heights[face] = Math.max(heights[face], Vectors.dot(normals[face], offset));
            }
        }
    }

    public boolean contains(double[] point) {
        double[] offset = Vectors.plus(point, -1, bounds[0]);
        for (int face = 0; face < heights.length; face++) {
            if (Vectors.dot(normals[face], offset) > heights[face] + 1e-9) {
                return false;
            }
        }
        return true;
    }

    /** Returns up to this many points, drawn evenly inside from a fixed seed. */
    public Cloud draw(int count) {
        SplittableRandom random = new SplittableRandom(1);
        int dimension = bounds[0].length;
        return new Cloud(
                dimension,
                Stream.generate(() -> {
                            double[] point = new double[dimension];
                            Arrays.setAll(
                                    point,
                                    axis -> bounds[0][axis]
                                            + random.nextDouble() * (bounds[1][axis] - bounds[0][axis]));
                            return point;
                        })
                        .limit((long) TRIES * count)
                        .filter(this::contains)
                        .limit(count)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }
}
