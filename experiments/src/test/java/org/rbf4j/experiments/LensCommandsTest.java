package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LensCommandsTest {
    /** A JPEG segment with the one EXIF tag that asks for a quarter turn clockwise. */
    private static final byte[] QUARTER_TURN = HexFormat.ofDelimiter(" ")
            .parseHex("ff e1 00 22 45 78 69 66 00 00 4d 4d 00 2a 00 00 00 08 "
                    + "00 01 01 12 00 03 00 00 00 01 00 06 00 00 00 00 00 00");

    @TempDir
    Path folder;

    private Path plain;
    private Path tagged;

    @BeforeEach
    void photograph() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(ImageIO.read(Run.sample("chart.png").toFile()), "jpg", out);
        byte[] jpeg = out.toByteArray();
        int header = 20;
        plain = Files.write(folder.resolve("plain.jpg"), jpeg);
        tagged = Files.write(
                folder.resolve("tagged.jpg"),
                Bytes.concat(Arrays.copyOf(jpeg, header), QUARTER_TURN, Arrays.copyOfRange(jpeg, header, jpeg.length)));
    }

    private Path calibration(int width, int height, String coefficients) throws IOException {
        return Files.writeString(
                folder.resolve("lens.json"),
                "{\"image_width\": " + width + ", \"image_height\": " + height + ", \"K\": [260, 0, " + (width / 2 - 9)
                        + ", 0, 250, " + (height / 2 + 4) + ", 0, 0, 1], \"D\": [" + coefficients + "]}");
    }

    private BufferedImage corrected(Path image, Path lens) throws IOException {
        Path out = folder.resolve("out.png");
        Run.of("undistort", image, out, "--calibration", lens).succeeds();
        return ImageIO.read(out.toFile());
    }

    private static BufferedImage clockwise(BufferedImage image) {
        BufferedImage turned = new BufferedImage(image.getHeight(), image.getWidth(), image.getType());
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                turned.getRaster()
                        .setSample(
                                image.getHeight() - 1 - y,
                                x,
                                0,
                                image.getRaster().getSample(x, y, 0));
            }
        }
        return turned;
    }

    private static int[] samples(BufferedImage image) {
        return image.getRaster().getPixels(0, 0, image.getWidth(), image.getHeight(), (int[]) null);
    }

    @Test
    void aPhotographIsCorrectedInTheSensorsFrameAndThenTurned() throws IOException {
        Path lens = calibration(320, 240, "-0.25, 0.06, 0.01, 0, 0");
        assertThat(samples(corrected(tagged, lens))).isEqualTo(samples(clockwise(corrected(plain, lens))));
    }

    @Test
    void itIsTurnedFirstIfOnlyThenItHasTheCalibrationsSize() throws IOException {
        Path lens = calibration(240, 320, "-0.25, 0.06, 0.01, 0, 0");
        Path upright = folder.resolve("upright.png");
        ImageIO.write(clockwise(ImageIO.read(plain.toFile())), "png", upright.toFile());
        assertThat(samples(corrected(tagged, lens))).isEqualTo(samples(corrected(upright, lens)));
        Run.of("undistort", plain, folder.resolve("no.png"), "--calibration", lens)
                .isRefused("240x320", "320x240");
    }

    @EnabledOnOs(OS.LINUX)
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @Test
    void aCalibrationMayComeFromAPipe() throws Exception {
        Path lens = calibration(320, 240, "-0.25, 0.06, 0.01, 0, 0");
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Process writer = new ProcessBuilder("cp", lens.toString(), pipe.toString()).start();
        try {
            assertThat(samples(corrected(plain, pipe))).isEqualTo(samples(corrected(plain, lens)));
        } finally {
            writer.destroy();
        }
    }

    @Test
    void fourCoefficientsAreWarnedOfUntilTheModelIsNamed() throws IOException {
        Path lens = calibration(320, 240, "-0.1, 0.02, 0, 0");
        Path out = folder.resolve("out.png");
        assertThat(Run.of("undistort", plain, out, "--calibration", lens).reported("Warning:"))
                .contains("--lens-model fisheye");
        assertThat(Run.of("undistort", plain, out, "--lens-model standard --calibration", lens)
                        .succeeds()
                        .err())
                .doesNotContain("Warning");
    }

    @Test
    void doubtsAboutTheFitOfControlPointsReachTheUser() throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("x,y,x_distorted,y_distorted\n");
        for (int i = 0; i < 80; i++) {
            double x = 319 * random.nextDouble();
            double y = 239 * random.nextDouble();
            table.append(x + "," + y + "," + (x + random.nextGaussian()) + "," + (y + random.nextGaussian()) + "\n");
        }
        Path points = Files.writeString(folder.resolve("points.csv"), table);
        assertThat(Run.of(
                                "undistort",
                                plain,
                                folder.resolve("out.png"),
                                "--kernel gaussian --shape 0.002 --layout global --points",
                                points)
                        .succeeds()
                        .err())
                .containsPattern("(?m)^Warning: Some kernel matrices are singular");
    }
}
