package org.rbf4j.shape.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;

/** The mechanisms of a reconstruction, each on a unit sphere, whose normals are its points. */
class ScanTest {
    private static double[][] sphere(int count, long seed) {
        Random random = new Random(seed);
        return Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()})
                .map(x -> Vectors.scaled(x, 1 / Vectors.norm(x)))
                .limit(count)
                .toArray(double[][]::new);
    }

    private static Cloud scan(double[][] points, double[][] normals) {
        double[][] components = new double[3][];
        Arrays.setAll(
                components,
                axis -> Stream.of(normals).mapToDouble(normal -> normal[axis]).toArray());
        return Cloud.of(Points.of(points), components);
    }

    private static double[][] rough(double[][] points, double noise) {
        Random random = new Random(5);
        return Stream.of(points)
                .map(x -> Vectors.scaled(x, 1 + noise * random.nextGaussian()))
                .toArray(double[][]::new);
    }

    private static double offSphere(Cloud sites) {
        return Statistics.rms(IntStream.range(0, sites.size())
                .mapToDouble(row -> Vectors.norm(sites.point(row)) - 1)
                .toArray());
    }

    @Test
    void theScatterIsThatOfThePointsAndOfTheNormals() {
        double[][] ball = sphere(3000, 1);
        double spacing = Math.sqrt(4 * Math.PI / 3000);
        Scatter clean = Scatter.of(scan(ball, ball), 1);
        assertThat(clean.spacing()).isCloseTo(spacing, withinPercentage(4));
        assertThat(clean.offset()).isLessThan(1e-14);
        // The normal changes by the chord, whose mean square over a point and its ten nearest is 5 h² / pi.
        assertThat(clean.turning()).isCloseTo(5 * spacing / Math.PI, withinPercentage(8));
        assertThat(Scatter.of(scan(rough(ball, 0.005), ball), 1).offset()).isCloseTo(0.005, withinPercentage(6));
        Random random = new Random(2);
        double[][] shaken = Stream.of(ball)
                .map(x -> Arrays.stream(x)
                        .map(v -> v + 0.05 * random.nextGaussian())
                        .toArray())
                .map(x -> Vectors.scaled(x, 1 / Vectors.norm(x)))
                .toArray(double[][]::new);
        Scatter tilted = Scatter.of(scan(ball, shaken), 1);
        assertThat(tilted.tilt()).isCloseTo(0.05, withinPercentage(6));
        assertThat(tilted.turning()).isCloseTo(clean.turning(), withinPercentage(15));
    }

    /** Plain means over discs of radius r would lie r² / 4 inside, which is 0.01. */
    @Test
    void thinnedPointsStayOnTheCurvedSurfaceAndLoseNoise() {
        double[][] ball = sphere(4000, 2);
        Cloud thin = Thinning.of(scan(ball, ball), 0.2);
        // Discs of radius r cover the sphere, and those of r / 2 do not overlap.
        assertThat(thin.size()).isBetween(100, 400);
        assertThat(offSphere(thin)).isLessThan(1e-4);
        assertThat(offSphere(Thinning.of(scan(rough(ball, 0.01), ball), 0.2))).isLessThan(0.004);
    }

    @Test
    void thinningJoinsAcrossEveryBorderOfItsCubesButNotAcrossAThinPart() {
        Random random = new Random(3);
        double[] up = {0, 0, 1};
        for (double[] way : sphere(200, 4)) {
            double[] x = random.doubles(3, 2, 9).toArray();
            double[][] alike = {up, up, up};
            double[][] opposed = {up, up, {0, 0, -1}};
            double[][] near = {new double[3], x, Vectors.plus(x, 0.99, way)};
            assertThat(Thinning.of(scan(near, alike), 1).size()).isEqualTo(2);
            assertThat(Thinning.of(scan(near, opposed), 1).size()).isEqualTo(3);
            assertThat(Thinning.of(scan(near, alike), 0.98).size()).isEqualTo(3);
            // Normals that cancel where points touch tell nothing, so neither point is kept.
            assertThat(Thinning.of(scan(new double[][] {new double[3], x, Vectors.plus(x, 0.2, way)}, opposed), 1)
                            .size())
                    .isEqualTo(1);
        }
    }

    @Test
    void flippedNormalsLoseTheVoteAndTheFarSideOfAThinPlateDoesNot() {
        double[][] ball = sphere(500, 5);
        double[][] normals = ball.clone();
        IntStream.of(3, 77, 499).forEach(row -> normals[row] = Vectors.scaled(ball[row], -1));
        assertThat(NormalVotes.flipped(scan(ball, normals), 1)).containsExactly(3, 77, 499);
        Random random = new Random(6);
        double[][] plate = new double[800][];
        double[][] faces = new double[800][];
        Arrays.setAll(plate, row -> new double[] {random.nextDouble(), random.nextDouble(), row % 2 * 0.04});
        Arrays.setAll(faces, row -> new double[] {0, 0, row % 2 == 1 || row == 10 ? 1 : -1});
        assertThat(NormalVotes.flipped(scan(plate, faces), 1)).containsExactly(10);
    }

    @Test
    void lonePointsFarOutsideAreStraysAndASmallSecondObjectIsNot() {
        double[][] ball = sphere(1000, 7);
        assertThat(LonePoints.of(scan(ball, ball), 1)).isEmpty();
        double[][] points = ball.clone();
        IntStream.range(0, 10).forEach(row -> points[row] = Vectors.plus(new double[] {9, 0, 0}, 0.1, ball[row]));
        points[20] = new double[] {0, -4, 0};
        points[30] = new double[] {0, 0, 1e6};
        points[40] = new double[] {0, 1.2, 0};
        assertThat(LonePoints.of(scan(points, ball), 1)).containsExactly(20, 30);
    }

    @Test
    void theImpliedFunctionIsTheSignedDistanceAndRisesOnlyInGaps() {
        double[][] ball = sphere(200, 8);
        Cloud scan = scan(ball, ball);
        Implied implied = new Implied(scan, Scatter.of(scan, 1), 0.01, 1, Progress.none());
        Points probes = Points.of(new double[][] {{1, 0, 0}, {0, 1.05, 0}, {0, 0, -0.95}, {3, 0, 0}});
        double[] plain = implied.at(probes, 0);
        assertThat(Arrays.copyOf(plain, 3)).containsExactly(new double[] {0, 0.05, -0.05}, within(2e-3));
        // The last probe is 2 from the sites, and the rise starts two spacings of about 0.28 from them.
        assertThat(Vectors.plus(implied.at(probes, 0.5), -1, plain))
                .containsExactly(new double[] {0, 0, 0, 0.72}, within(0.03));
    }
}
