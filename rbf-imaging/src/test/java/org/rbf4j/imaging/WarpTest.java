package org.rbf4j.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.core.internal.testing.Shared;
import org.rbf4j.imaging.testing.Images;

class WarpTest {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 480;
    private static final String CALIBRATION = """
            %YAML:1.0
            ---
            image_width: 640
            image_height: 480
            camera_matrix: !!opencv-matrix
               rows: 3
               cols: 3
               dt: d
               data: [ 500., 0., 330., 0., 510., 235., 0., 0., 1. ]
            distortion_coefficients: !!opencv-matrix
               rows: 12
               cols: 1
               dt: d
               data: [ -0.2, 0.05, 2e-3, -1e-3, 0.01, 0.03, 0.02, 0.01, 1e-3, 2e-3, -1e-3, 3e-3 ]
            """;

    /** Inverts x (1 + 0.3 r²) by Newton's method. */
    private static double[] inverse(double[] pixel) {
        double u = 2 * pixel[0] / (WIDTH - 1) - 1;
        double v = 2 * pixel[1] / (HEIGHT - 1) - 1;
        double c = 0.3 * (u * u + v * v);
        double f = 1;
        for (int i = 0; i < 20; i++) {
            f -= (f + c * f * f * f - 1) / (1 + 3 * c * f * f);
        }
        return new double[] {(1 + f * u) * (WIDTH - 1) / 2, (1 + f * v) * (HEIGHT - 1) / 2};
    }

    private static double error(Warp warp) {
        return Statistics.rms(IntStream.iterate(0, i -> i < WIDTH * HEIGHT, i -> i + 37)
                .mapToDouble(i -> Vectors.norm(Vectors.plus(
                        warp.sourceOf(i % WIDTH, i / WIDTH).orElseThrow().toArray(),
                        -1,
                        inverse(new double[] {i % WIDTH, i / WIDTH}))))
                .toArray());
    }

    @Test
    @Tag("sweep")
    void correctionsMatchTheExactInverse() {
        assertThat(error(Warp.correction(Lens.radial(0.3), WIDTH, HEIGHT))).isLessThan(2e-3);
        Points ideal = Points.grid(Points.ticks(0, WIDTH - 1, 21), Points.ticks(0, HEIGHT - 1, 21));
        assertThat(error(Warp.correction(ideal, Seeded.moved(ideal, WarpTest::inverse), WIDTH, HEIGHT)))
                .isLessThan(2e-3);
        Random random = new Random(1);
        assertThat(error(Warp.correction(
                        ideal,
                        Seeded.moved(
                                ideal,
                                x -> Vectors.plus(
                                        inverse(x), 0.3, new double[] {random.nextGaussian(), random.nextGaussian()})),
                        WIDTH,
                        HEIGHT)))
                .isLessThan(0.16);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, -0.1, 0})
    void correctionUndoesDistortion(double k) {
        Plane scene = Images.plane(300, 200, (x, y) -> Math.sin(0.2 * x) * Math.cos(0.15 * y));
        Plane back = Warp.correction(Lens.radial(k), 300, 200)
                .apply(Warp.distortion(Lens.radial(k), 300, 200).apply(scene, 0), 0);
        for (int i = 30; i < 170; i++) {
            assertThat(back.at(i * 3 / 2, i)).isCloseTo(scene.at(i * 3 / 2, i), within(5e-3));
        }
    }

    @Test
    void fillsAndFoldsAreSeen() {
        BufferedImage image = Images.noise(60, 40, BufferedImage.TYPE_3BYTE_BGR);
        Warp barrel = Warp.distortion(Lens.radial(0.3), 60, 40);
        assertThat(barrel.withFill(new Color(0x123456)).apply(image).getRGB(0, 0))
                .isEqualTo(0xFF123456);
        assertThat(barrel.apply(Images.noise(60, 40, BufferedImage.TYPE_INT_ARGB))
                        .getRGB(0, 0))
                .isZero();
        assertThat(barrel.notes()).isEmpty();
        Warp folded = Warp.correction(Lens.radial(-0.4), 200, 200);
        assertThat(folded.notes()).anyMatch(note -> note.contains("folds"));
        assertThat(folded.sourceOf(0, 0)).isEmpty();
        assertThat(folded.sourceOf(100, 100)).isPresent();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> folded.apply(image))
                .withMessageContaining("200x200");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Warp.correction(Seeded.points(3, 2, 1), Seeded.points(3, 2, 1), 9, 9))
                .withMessageContaining("at least 6");
    }

    @Test
    void followsOpenCv(@TempDir Path folder) throws IOException {
        Lens lens = Lens.read(Files.writeString(folder.resolve("camera.yml"), CALIBRATION));
        Warp warp = Warp.correction(lens, WIDTH, HEIGHT);
        // From cv2.initUndistortRectifyMap of OpenCV 4.6, with the same camera matrix.
        assertThat(warp.sourceOf(0, 0).orElseThrow().toArray())
                .containsExactly(new double[] {44.279, 32.206}, within(0.005));
        assertThat(warp.sourceOf(601, 77).orElseThrow().toArray())
                .containsExactly(new double[] {577.813, 91.039}, within(0.005));
        assertThat(warp.sourceOf(213, 479).orElseThrow().toArray())
                .containsExactly(new double[] {220.077, 464.676}, within(0.005));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Warp.correction(lens, 1280, 960))
                .withMessageContainingAll("640x480", "1280x960");
    }

    @Test
    void aRealChessboardComesOutStraight() throws IOException {
        BufferedImage photo = Images.read(Shared.file("data/lens/left01.jpg"));
        Warp warp = Warp.correction(Lens.read(Shared.file("data/lens/left_intrinsics.yml")), WIDTH, HEIGHT);
        assertThat(bend(Plane.channelsOf(photo).get(0), 244, 94, 372, 88, 514, 87))
                .isGreaterThan(1);
        assertThat(bend(Plane.channelsOf(warp.apply(photo)).get(0), 242, 90, 372, 84, 524, 78))
                .isLessThan(0.3);
    }

    /**
     * Refines rough guesses at the two ends and the middle of a row of corners, and returns how far the middle is off
     * the line.
     */
    private static double bend(Plane plane, int... guesses) {
        double[][] c = new double[3][];
        Arrays.setAll(c, i -> corner(plane, guesses[2 * i], guesses[2 * i + 1]));
        return Math.abs((c[1][0] - c[0][0]) * (c[2][1] - c[0][1]) - (c[1][1] - c[0][1]) * (c[2][0] - c[0][0]))
                / Math.hypot(c[2][0] - c[0][0], c[2][1] - c[0][1]);
    }

    /** A corner is the point to which every nearby gradient is perpendicular. */
    private static double[] corner(Plane plane, int x0, int y0) {
        double[][] matrix = new double[2][2];
        double[] right = new double[2];
        for (int k = 0; k < 17 * 17; k++) {
            int x = x0 + k % 17 - 8;
            int y = y0 + k / 17 - 8;
            double[] g = {plane.at(x + 1, y) - plane.at(x - 1, y), plane.at(x, y + 1) - plane.at(x, y - 1)};
            for (int i = 0; i < 2; i++) {
                matrix[i] = Vectors.plus(matrix[i], g[i], g);
                right[i] += g[i] * (g[0] * x + g[1] * y);
            }
        }
        return new PivotedLu(matrix, 1).solve(right);
    }
}
