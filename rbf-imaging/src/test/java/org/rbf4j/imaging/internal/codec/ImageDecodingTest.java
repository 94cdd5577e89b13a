package org.rbf4j.imaging.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.internal.raster.ImagePlace;
import org.rbf4j.imaging.testing.Images;
import org.rbf4j.imaging.testing.Tiffs;

class ImageDecodingTest {
    @TempDir
    Path folder;

    private final List<Notice> notices = new ArrayList<>();

    private BufferedImage read(String name, byte[] bytes) throws IOException {
        return ImageDecoding.read(Files.write(folder.resolve(name), bytes), notices::add);
    }

    private static byte[] chunk(String type, byte[] data) {
        byte[] body = Bytes.concat(type.getBytes(StandardCharsets.US_ASCII), data);
        return Bytes.concat(
                Ints.toByteArray(data.length),
                body,
                Ints.toByteArray(Hashing.crc32().hashBytes(body).asInt()));
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    /** Returns a PNG of the four greys of two bits, with further chunks. */
    private static byte[] png(byte[]... chunks) throws IOException {
        byte[] row = new DeflaterInputStream(new ByteArrayInputStream(hex("001b"))).readAllBytes();
        return Bytes.concat(
                hex("89504e470d0a1a0a"),
                chunk("IHDR", hex("00000004000000010200000000")),
                Bytes.concat(chunks),
                chunk("IDAT", row),
                chunk("IEND", new byte[0]));
    }

    private byte[] jpeg() throws IOException {
        ImageEncoding.write(
                Images.noise(40, 40, BufferedImage.TYPE_BYTE_GRAY), folder.resolve("sound.jpg"), notices::add);
        return Files.readAllBytes(folder.resolve("sound.jpg"));
    }

    @Test
    void aKeyMakesOneOfAFewGreysTransparent() throws IOException {
        assertThat(Images.samples(read("a.png", png()))).containsExactly(0, 85, 170, 255);
        assertThat(Images.samples(read("a.png", png(chunk("tRNS", hex("0002"))))))
                .containsExactly(0, 255, 85, 255, 170, 0, 255, 255);
    }

    @Test
    void gammaAndResolutionGoFromPngToPng() throws IOException {
        byte[] gamma = chunk("gAMA", Ints.toByteArray(55_000));
        byte[] resolution = chunk("pHYs", hex("000027100000138801"));
        BufferedImage image = read("a.png", png(gamma, resolution));
        assertThat(new double[] {
                    ImagePlace.of(image).across(), ImagePlace.of(image).down()
                })
                .containsExactly(new double[] {254, 127}, within(1e-12));
        ImageEncoding.write(image, folder.resolve("b.png"), notices::add);
        assertThat(Files.readAllBytes(folder.resolve("b.png")))
                .containsSequence(gamma)
                .containsSequence(resolution);
        assertThat(notices).isEmpty();
        ImageEncoding.write(image, folder.resolve("b.jpg"), notices::add);
        assertThat(ImagePlace.of(ImageDecoding.read(folder.resolve("b.jpg"), notices::add)))
                .isEqualTo(ImagePlace.onPaper(image, 254, 127, 0));
        assertThat(notices).extracting(Notice::kind).containsExactly("gamma-left-out");
    }

    @Test
    void aWrongChecksumIsDamage() throws IOException {
        byte[] bytes = png();
        bytes[bytes.length - 13] ^= 1;
        assertThatThrownBy(() -> read("a.png", bytes))
                .isInstanceOf(DamagedFileException.class)
                .hasMessageContaining("checksum");
    }

    @ParameterizedTest
    @CsvSource({"193,12,12-bit", "197,8,Differential"})
    void aRareJpegIsNamedAndNotCalledDamaged(int marker, byte bits, String name) throws IOException {
        byte[] bytes = jpeg();
        int frame = Bytes.indexOf(bytes, hex("ffc0"));
        bytes[frame + 1] = (byte) marker;
        bytes[frame + 4] = bits;
        assertThatThrownBy(() -> read("a.jpg", bytes))
                .isExactlyInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("cannot be read", name);
    }

    @Test
    void aJpegMayHaveBytesToSpareButNotLackAny() throws IOException {
        byte[] sound = jpeg();
        byte[] padded = Bytes.concat(Arrays.copyOf(sound, sound.length - 2), new byte[40], hex("ffd9"));
        assertThat(Images.samples(read("a.jpg", padded))).isEqualTo(Images.samples(read("a.jpg", sound)));
        assertThat(notices).extracting(Notice::kind).containsExactly("decoder");
        byte[] hollow = Bytes.concat(Arrays.copyOf(sound, sound.length - 300), hex("ffd9"));
        assertThatThrownBy(() -> read("a.jpg", hollow)).isInstanceOf(DamagedFileException.class);
    }

    @Test
    void onlySidecarsThatHoldAPlaceAreToldOf() throws IOException {
        Files.writeString(folder.resolve("a.png.aux.xml"), "<Histograms/>");
        read("a.png", png());
        assertThat(notices).isEmpty();
        List<Path> sidecars = List.of(
                Files.writeString(folder.resolve("a.pgw"), "1"),
                Files.writeString(folder.resolve("a.png.aux.xml"), "<SRS/>"));
        read("a.png", png());
        assertThat(notices).extracting(notice -> notice.facts().get("file")).isEqualTo(sidecars);
    }

    @Test
    void aPalettesCodeForNoDataBecomesTransparent() throws IOException {
        Map<Integer, Object> palette =
                Map.of(262, new int[] {3}, 320, new int[] {0, 65535, 0, 0, 0, 0, 65535, 0, 0, 0, 0, 65535}, 42113, "2");
        BufferedImage image = ImageDecoding.read(
                Tiffs.write(
                        folder.resolve("a.tif"),
                        new Tiffs.Form(2, 1, 1, List.of()),
                        3,
                        new double[] {1, 2, 3},
                        palette),
                notices::add);
        assertThat(image.getRGB(0, 0, 3, 1, null, 0, 3)).containsExactly(0xFFFF0000, 0, 0xFF0000FF);
        assertThat(notices).extracting(Notice::kind).containsExactly("transparent-gaps");
    }

    @Test
    void inksAreConvertedWithANotice() throws IOException {
        Map<Integer, Object> inks =
                Map.of(262, new int[] {5}, 277, new int[] {4}, 258, new int[] {8, 8, 8, 8}, 256, new int[] {1});
        Path file = Tiffs.write(folder.resolve("a.tif"), new Tiffs.Form(8, 1, 1, List.of()), 4, new double[4], inks);
        ImageEncoding.write(ImageDecoding.read(file, notices::add), folder.resolve("a.png"), notices::add);
        assertThat(Images.samples(Images.read(folder.resolve("a.png")))).containsExactly(255, 255, 255);
        assertThat(notices).extracting(Notice::kind).containsExactly("to-srgb");
    }
}
