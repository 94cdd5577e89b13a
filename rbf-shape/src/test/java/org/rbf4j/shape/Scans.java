package org.rbf4j.shape;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;

/** Random points on a solid, which is given by its signed distance. */
record Scans(Points points, Points normals) {
    static final ToDoubleFunction<double[]> SPHERE = x -> Vectors.norm(x) - 1;
    static final ToDoubleFunction<double[]> TORUS = x -> ring(x[0], x[1], x[2], 0.35);
    static final ToDoubleFunction<double[]> LINKS =
            x -> Math.min(ring(x[0] + 0.5, x[1], x[2], 0.25), ring(x[0] - 0.5, x[2], x[1], 0.25));

    private static double ring(double x, double y, double z, double tube) {
        return Math.hypot(Math.hypot(x, y) - 1, z) - tube;
    }

    static ToDoubleFunction<double[]> box(double... halves) {
        return x -> IntStream.range(0, 3)
                .mapToDouble(axis -> Math.abs(x[axis]) - halves[axis])
                .max()
                .orElseThrow();
    }

    /** Points that fall in a thin shell are moved onto the surface, and then off it by the noise. */
    static Scans of(
            ToDoubleFunction<double[]> solid,
            int count,
            double noise,
            double tilt,
            Predicate<double[]> seen,
            long seed) {
        Random random = new Random(seed);
        List<double[]> points = new ArrayList<>();
        List<double[]> normals = new ArrayList<>();
        while (points.size() < count) {
            double[] x = {3.6 * random.nextDouble() - 1.8, 3 * random.nextDouble() - 1.5, 3 * random.nextDouble() - 1.5
            };
            double height = solid.applyAsDouble(x);
            if (Math.abs(height) < 0.01 && seen.test(x)) {
                double[] normal = new double[3];
                Arrays.setAll(normal, axis -> {
                    double[] moved = x.clone();
                    moved[axis] += 1e-8;
                    return (solid.applyAsDouble(moved) - height) / 1e-8;
                });
                points.add(Arrays.stream(Vectors.plus(x, -height, normal))
                        .map(each -> each + noise * random.nextGaussian())
                        .toArray());
                normals.add(Arrays.stream(normal)
                        .map(each -> each + tilt * random.nextGaussian())
                        .toArray());
            }
        }
        return new Scans(Points.of(points.toArray(double[][]::new)), Points.of(normals.toArray(double[][]::new)));
    }

    static Scans of(ToDoubleFunction<double[]> solid, int count, long seed) {
        return of(solid, count, 0, 0, any -> true, seed);
    }

    Reconstruction reconstructed() {
        return Reconstruction.of(points, normals);
    }

    /**
     * Returns the sum of the pieces' genera, once it is known that every edge has two triangles that run opposite ways.
     */
    static int genus(LevelSet surface) {
        long[] edges = IntStream.range(0, 3 * surface.size())
                .mapToLong(at -> (long) surface.corners(at / 3)[at % 3] << 32 | surface.corners(at / 3)[(at + 1) % 3])
                .sorted()
                .toArray();
        assertThat(IntStream.range(1, edges.length).noneMatch(i -> edges[i] == edges[i - 1]))
                .as("no edge is used twice")
                .isTrue();
        assertThat(LongStream.of(edges).allMatch(edge -> Arrays.binarySearch(edges, Long.rotateLeft(edge, 32)) >= 0))
                .as("each has a twin")
                .isTrue();
        return surface.pieces() - (surface.vertices().size() - surface.size() / 2) / 2;
    }
}
