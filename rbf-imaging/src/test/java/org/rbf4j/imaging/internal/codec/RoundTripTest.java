package org.rbf4j.imaging.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.testing.Shared;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.Measures;
import org.rbf4j.imaging.Plane;
import org.rbf4j.imaging.Zoom;
import org.rbf4j.imaging.testing.Images;

class RoundTripTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private BufferedImage through(BufferedImage image, String name) throws IOException {
        ImageFiles.write(image, folder.resolve(name), notes::add);
        return ImageFiles.read(folder.resolve(name), notes::add);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.png", "a.TIF"})
    void losslessFormatsKeepEverySample(String name) throws IOException {
        for (int type : new int[] {
            BufferedImage.TYPE_BYTE_GRAY,
            BufferedImage.TYPE_USHORT_GRAY,
            BufferedImage.TYPE_3BYTE_BGR,
            BufferedImage.TYPE_INT_ARGB
        }) {
            assertThat(Images.samples(through(Images.noise(9, 7, type), name)))
                    .isEqualTo(Images.samples(Images.noise(9, 7, type)));
        }
        assertThat(notes).isEmpty();
    }

    @Test
    void jpegKeepsGreyAndTellsWhatItLoses() throws IOException {
        BufferedImage deep = new BufferedImage(16, 16, BufferedImage.TYPE_USHORT_GRAY);
        deep.getRaster()
                .setSamples(
                        0,
                        0,
                        16,
                        16,
                        0,
                        IntStream.generate(() -> 60 * 257).limit(256).toArray());
        assertThat(Images.samples(through(deep, "a.jpg"))).containsOnly(60);
        assertThat(through(new BufferedImage(8, 8, BufferedImage.TYPE_INT_ARGB), "a.jpg")
                        .getRGB(0, 0))
                .isEqualTo(0xFFFFFFFF);
        assertThat(notes).anyMatch(note -> note.contains("8 bits")).anyMatch(note -> note.contains("transparency"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.png", "a.tif", "a.jpg"})
    void aProfileIsKeptOrConverted(String name) throws IOException {
        ColorModel linear = new ComponentColorModel(
                new ICC_ColorSpace(ICC_Profile.getInstance(
                        ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData())),
                false,
                false,
                1,
                DataBuffer.TYPE_BYTE);
        BufferedImage image = new BufferedImage(linear, linear.createCompatibleWritableRaster(16, 16), false, null);
        image.getRaster()
                .setPixels(0, 0, 16, 16, IntStream.generate(() -> 55).limit(768).toArray());
        // Linear 55 of 255 is 128 in sRGB.
        assertThat(through(Zoom.by(2).apply(through(image, name)), name).getRGB(3, 3) & 0xFF)
                .isBetween(125, 131);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.png", "a.tif", "a.jpg"})
    void aCutFileIsRefused(String name) throws IOException {
        through(Images.noise(90, 70, BufferedImage.TYPE_3BYTE_BGR), name);
        byte[] bytes = Files.readAllBytes(folder.resolve(name));
        for (int length : new int[] {0, 30, bytes.length / 2, bytes.length - 40}) {
            Files.write(folder.resolve(name), Arrays.copyOf(bytes, length));
            assertThatIllegalArgumentException()
                    .as("%d bytes", length)
                    .isThrownBy(() -> Images.read(folder.resolve(name)))
                    .withMessageContaining(name);
        }
    }

    @Test
    void aHugeHeaderIsRefusedUnread() throws IOException {
        through(Images.noise(4, 4, BufferedImage.TYPE_BYTE_GRAY), "a.png");
        Files.write(
                folder.resolve("a.png"),
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("a.png")))
                        .putInt(16, 90_000)
                        .putInt(20, 90_000)
                        .array());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Images.read(folder.resolve("a.png")))
                .withMessageContainingAll("90000x90000", "limit");
    }

    @Test
    void everyRealFileZoomsWithItsDepthAndBrightness() throws IOException {
        try (Stream<Path> files = Files.walk(Shared.file("data/image-formats"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*(png|tif|jpg)")
                            && !path.toString().matches(".*_[2-8].jpg"))
                    .toList()) {
                BufferedImage image = Images.read(file);
                BufferedImage large = through(Zoom.by(2).apply(image), image.getWidth() > 999 ? "a.jpg" : "a.png");
                assertThat(large.getColorModel().getComponentSize())
                        .as("%s", file)
                        .isEqualTo(image.getColorModel().getComponentSize());
                // Clipping the overshoot at hard edges moves the mean a little.
                int last = image.getRaster().getNumBands() - 1;
                assertThat(Statistics.mean(Plane.channelsOf(large).get(last).toArray()))
                        .as("%s", file)
                        .isCloseTo(
                                Statistics.mean(
                                        Plane.channelsOf(image).get(last).toArray()),
                                within(0.03));
            }
        }
        assertThat(Images.read(Shared.file("data/image-formats/pngsuite/tbbn0g04.png"))
                                .getRGB(0, 0)
                        >>> 24)
                .isZero();
    }

    @Test
    void allEightOrientationsComeOutUpright() throws IOException {
        Plane upright = Plane.channelsOf(Images.read(Shared.file("data/image-formats/exif/Landscape_1.jpg")))
                .get(1);
        for (int code = 2; code <= 8; code++) {
            // The pictures differ only in the digit that each shows.
            assertThat(Measures.psnr(
                            upright,
                            Plane.channelsOf(Images.read(
                                            Shared.file("data/image-formats/exif/Landscape_" + code + ".jpg")))
                                    .get(1)))
                    .isGreaterThan(24);
        }
    }
}
