package org.rbf4j.imaging.internal.lens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.Lens;
import org.rbf4j.imaging.Warp;
import org.rbf4j.imaging.testing.Images;
import org.rbf4j.imaging.testing.Tiffs;

class CalibrationFileTest {
    private static final String MATRIX = "[400, 0, 330, 0, 410, 230, 0, 0, 1]";
    private static final String FIVE = "[-0.2, 0, 0, 0, 0]";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("camera"), text);
    }

    private static String binary(double... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(24 + 8 * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(String.format("%-24s", "1d").getBytes(StandardCharsets.US_ASCII));
        DoubleStream.of(numbers).forEach(bytes::putDouble);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    static Stream<String> spellings() {
        String matrix = binary(400, 0, 330, 0, 410, 230, 0, 0, 1);
        return Stream.of(
                "# made today\n%YAML:1.0\n---\npath: \"C:\\\\it\\'s\\\\\"\nK: " + MATRIX + " # here\nD: " + FIVE
                        + "\ncameraResolution: [640, 480]",
                "%YAML:1.0\nM1: !!opencv-matrix\n  data: !!binary |\n    " + matrix + "\nD1: " + FIVE
                        + "\nimageSize: [640, 480]",
                "// flags\n{\t\"url\": \"a//b\", /* x */ \"mtx\": [[400, 0, 330], [0, 410, 230], [0, 0,"
                        + " 1]],\n\"dist\": ["
                        + FIVE + "], \"image_size\": {\"height\": 480, \"width\": 640}}",
                "{\"camera_matrix\": {\"data\": \"$base64$" + matrix + "\"}, \"dist_coeffs\": " + FIVE
                        + ", \"img_size\": [640, 480]}",
                "<?xml version=\"1.0\"?><!-- a"
                        + " --><opencv_storage><image_Width>640</image_Width>"
                        + "<image_Height>480</image_Height>"
                        + "<Camera_Matrix><data>400 0 330 <!-- b --> 0 410 230 0 0 1</data></Camera_Matrix>"
                        + "<distCoeffs><_>-0.2</_><_>0</_><_>0</_><_>0</_><_>0</_></distCoeffs></opencv_storage>",
                "height: 480\nwidth: 640\ndistortion_model: plumb_bob\nd:\n- -0.2\n- 0\n- 0\n- 0\n- 0\nk: " + MATRIX
                        + "\nroi:\n  width: 0\n---\nheight: 4",
                "camera_model: C920\nserial: " + "ab1".repeat(15) + "\nresolution: 640x480\nK: " + MATRIX + "\nD: "
                        + FIVE,
                "cam0:\n  camera_model: pinhole\n  intrinsics: [400, 410, 330, 230]\n  distortion_model:"
                        + " radtan\n  distortion_coeffs: [-0.2, 0, 0, 0]\n  resolution: [640, 480]");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameLensAndSize(String text) throws IOException {
        Lens lens = Lens.read(file(text));
        Warp warp = Warp.correction(lens, 640, 480);
        // At (0.5, -0.5) in focal lengths, the factor is 1 - 0.2 / 2.
        assertThat(warp.sourceOf(530, 25).orElseThrow().toArray())
                .containsExactly(new double[] {510, 45.5}, within(0.005));
        assertThat(warp.notes()).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Warp.correction(lens, 700, 500))
                .withMessageContaining("640x480");
    }

    @Test
    void oneCameraOfAPairIsNamed() throws IOException {
        Path pair = file("M1: " + MATRIX + "\nD1: [0, 0, 0, 0, 0]\nM2: " + MATRIX + "\nD2: " + FIVE);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lens.read(pair))
                .withMessageContainingAll("1, 2", "--camera");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lens.read(pair, "left"))
                .withMessageContaining("1, 2");
        assertThat(Warp.correction(Lens.read(pair, "2"), 640, 480)
                        .sourceOf(530, 25)
                        .orElseThrow()
                        .x())
                .isCloseTo(510, within(0.005));
    }

    @Test
    void aFisheyeFollowsOpenCv() throws IOException {
        String four = "K: [280, 0, 320, 0, 280, 240, 0, 0, 1]\nD: [-0.04, 0.01, -0.003, 0.0005]\n";
        Lens unstated = Lens.read(file(four));
        assertThat(Warp.correction(unstated, 640, 480).notes()).anyMatch(note -> note.contains("--lens-model fisheye"));
        for (Lens lens : List.of(unstated.withFisheye(true), Lens.read(file(four + "distortion_model: equidistant")))) {
            Warp warp = Warp.correction(lens, 640, 480);
            assertThat(warp.notes()).isEmpty();
            // From cv2.fisheye.initUndistortRectifyMap of OpenCV 4.6.
            assertThat(warp.sourceOf(0, 0).orElseThrow().toArray())
                    .containsExactly(new double[] {111.474, 83.605}, within(0.005));
            assertThat(warp.sourceOf(451, 303).orElseThrow().toArray())
                    .containsExactly(new double[] {439.782, 297.605}, within(0.005));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "K: [400, 0, 0, 0, 400, 0, 330, 230, 1]|transposed",
                "K: [400, 0, 330, 0, 400, 230, 0, 0, 2]|0, 0, 1",
                "K: [400, 0, 330, 0, 400, 230, 0, 0, x]|'x'",
                "{K: [400, 400, 330, 230], camera_model: omni}|omni",
                "<!DOCTYPE a [<!ENTITY e SYSTEM \"other\">]><a>&e;</a>|DOCTYPE"
            })
    void aDoubtfulFileIsRefused(String text, String cause) {
        String whole = text.startsWith("K") ? text + "\nD: " + FIVE : text;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lens.read(file(whole)))
                .withMessageContaining(cause);
    }

    @Test
    void aPhotographIsCorrectedAndThenTurned() throws IOException {
        double[] samples = new Random(1).ints(40 * 30, 0, 256).asDoubleStream().toArray();
        Tiffs.Form grey = new Tiffs.Form(8, 1, 1, List.of());
        Warp warp = Warp.correction(Lens.read(file("K: [40, 0, 17, 0, 40, 13, 0, 0, 1]\nD: " + FIVE)), 40, 30);
        int[] level = Images.samples(
                warp.apply(Images.read(Tiffs.write(folder.resolve("a.tif"), grey, 40, samples, Map.of()))));
        Path onItsSide = Tiffs.write(folder.resolve("b.tif"), grey, 40, samples, Map.of(274, new int[] {6}));
        ImageFiles.write(
                warp.apply(ImageFiles.readUnturned(onItsSide, note -> {})), folder.resolve("c.png"), note -> {});
        assertThat(Images.samples(Images.read(folder.resolve("c.png"))))
                .isEqualTo(IntStream.range(0, 1200)
                        .map(i -> level[(29 - i % 30) * 40 + i / 30])
                        .toArray());
    }
}
