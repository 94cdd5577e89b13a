package org.rbf4j.imaging.internal.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.internal.raster.SampleType;
import org.rbf4j.imaging.testing.Images;
import org.rbf4j.imaging.testing.Tiffs;
import org.rbf4j.imaging.testing.Tiffs.Form;

class TiffSamplesTest {
    private static final Form BYTES = new Form(8, 1, 1, List.of());

    @TempDir
    Path folder;

    private final List<Notice> notices = new ArrayList<>();

    private Path file(Form form, int width, Map<Integer, Object> more, double... samples) throws IOException {
        return Tiffs.write(folder.resolve("in.tif"), form, width, samples, more);
    }

    private BufferedImage read(Path file) throws IOException {
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            TiffTags tags = new TiffTags(in);
            assertThat(tags.unreadableForm()).isEmpty();
            assertThat(tags.isPlain()).isTrue();
            tags.noteTheRest(notices::add);
            BufferedImage image = TiffSamples.read(tags, in, TiffSamples.blank(tags, notices::add));
            return tags.placement(image).attachedTo(image);
        }
    }

    private double[] samples(Path file) throws IOException {
        BufferedImage image = read(file);
        return image.getRaster().getPixels(0, 0, image.getWidth(), image.getHeight(), (double[]) null);
    }

    private Path copied(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("out.tif"))) {
            TiffWriting.write(read(file), out);
        }
        return folder.resolve("out.tif");
    }

    @ParameterizedTest
    @CsvSource({"3,1,7", "5,2,-16", "8,1,255", "12,1,4095", "16,2,-32768", "24,1,16777215", "32,3,-0.375", "64,3,1e300"
    })
    void samplesOfAnyTypeAreReadAndWrittenAsTheyAre(int bits, int format, double extreme) throws IOException {
        Form form = new Form(bits, format, 1, List.of());
        double[] samples = {1, extreme, 0, 2, 3, extreme};
        assertThat(samples(file(form, 3, Map.of(), samples))).containsExactly(samples);
        Path copy = copied(folder.resolve("in.tif"));
        assertThat(Tiffs.form(copy)).isEqualTo(form);
        assertThat(Tiffs.samples(copy)).containsExactly(samples);
        assertThat(samples(copy)).containsExactly(samples);
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void alphaIsLastInMemoryAndBackInItsPlaceInTheFile(int kind) throws IOException {
        Form form = new Form(8, 1, 3, List.of(0, kind, 0));
        Path file = file(form, 1, Map.of(), 1, 2, 3, 4, 50, 6);
        assertThat(samples(file)).containsExactly(1, 2, 3, 4, 6, 50);
        assertThat(read(file).isAlphaPremultiplied()).isEqualTo(kind == 1);
        assertThat(Tiffs.form(copied(file))).isEqualTo(form);
        assertThat(Tiffs.samples(copied(file))).containsExactly(1, 2, 3, 4, 50, 6);
    }

    @Test
    void whiteAtZeroIsTurnedOverBothWays() throws IOException {
        Path file = file(new Form(8, 1, 1, List.of(2)), 1, Map.of(262, new int[] {0}, 42113, "5"), 10, 20);
        assertThat(samples(file)).containsExactly(245, 20);
        assertThat(SampleType.of(read(file)).noData()).hasValue(250);
        assertThat(Tiffs.samples(copied(file))).containsExactly(10, 20);
        assertThat(Tiffs.text(copied(file), 42113)).isEqualTo("5");
    }

    @Test
    void halfFloatsAreWidened() throws IOException {
        Path file = file(
                new Form(16, 1, 1, List.of()),
                6,
                Map.of(339, new int[] {3}),
                0x3C00,
                0xC100,
                0x7BFF,
                1,
                0xFC00,
                0x7E00);
        assertThat(samples(file)).containsExactly(1, -2.5, 65504, 0x1p-24, Double.NEGATIVE_INFINITY, Double.NaN);
        assertThat(notices).extracting(Notice::kind).containsExactly("widened");
    }

    @Test
    void predictorsPlanesAndReversedBitsAreUndone() throws IOException {
        // In PackBits, n begins a run of n + 1 bytes.
        Map<Integer, Object> packed = Map.of(259, new int[] {32773}, 317, new int[] {2}, 256, new int[] {3});
        assertThat(samples(file(BYTES, 4, packed, 2, 250, 10, 1))).containsExactly(250, 4, 5);
        // The floats 1 and 2.5 are 3F800000 and 40200000.
        Map<Integer, Object> floats = Map.of(
                259, new int[] {32773}, 317, new int[] {3}, 256, new int[] {2}, 258, new int[] {32}, 339, new int[] {3
                });
        assertThat(samples(file(BYTES, 9, floats, 7, 0x3F, 1, 0x40, 0xA0, 0xE0, 0, 0, 0)))
                .containsExactly(1, 2.5);
        Map<Integer, Object> planes = Map.of(284, new int[] {2}, 273, new int[] {8, 10}, 279, new int[] {2, 2});
        assertThat(samples(file(new Form(8, 1, 1, List.of(0)), 2, planes, 1, 2, 3, 4)))
                .containsExactly(1, 3, 2, 4);
        assertThat(samples(file(BYTES, 2, Map.of(266, new int[] {2}), 1, 0xC8))).containsExactly(0x80, 0x13);
    }

    @Test
    void tilesAreCutAtTheEdgeAndOneThatIsLeftOutHasNoData() throws IOException {
        Map<Integer, Object> tiles = Map.of(
                256,
                new int[] {3},
                257,
                new int[] {3},
                322,
                new int[] {2},
                323,
                new int[] {2},
                324,
                new int[] {8, 12, 0, 8},
                325,
                new int[] {4, 4, 0, 4},
                42113,
                "99");
        assertThat(samples(file(BYTES, 8, tiles, 1, 2, 3, 4, 5, 6, 7, 8))).containsExactly(1, 2, 5, 3, 4, 7, 99, 99, 1);
        assertThatIOException()
                .isThrownBy(() -> read(file(BYTES, 1, Map.of(278, new int[] {1}), 1, 2)))
                .withMessageContaining("too few");
        assertThatIOException()
                .isThrownBy(() -> read(file(BYTES, 1, Map.of(322, new int[] {0}), 1, 2)))
                .withMessageContaining("impossible");
        assertThatIOException()
                .isThrownBy(() -> read(file(BYTES, 1, Map.of(256, new int[] {0}), 1, 2)))
                .withMessageContaining("no size");
    }

    @Test
    void aLargeImageIsWrittenInStripsThatTheJdkReads() throws IOException {
        BufferedImage image = Images.noise(500, 200, BufferedImage.TYPE_3BYTE_BGR);
        try (OutputStream out = Files.newOutputStream(folder.resolve("a.tif"))) {
            TiffWriting.write(image, out);
        }
        assertThat(Tiffs.numbers(folder.resolve("a.tif"), 273)).hasSize(2);
        assertThat(Images.samples(ImageIO.read(folder.resolve("a.tif").toFile())))
                .isEqualTo(Images.samples(image));
    }

    @Test
    void thePlaceTravelsButStatisticsAndTheSatelliteModelDoNot() throws IOException {
        Path copy = copied(file(
                new Form(32, 3, 1, List.of()),
                1,
                Map.of(
                        33550,
                        new double[] {30, 20, 0},
                        34735,
                        new int[] {1, 1, 0, 0},
                        34737,
                        "WGS 84|",
                        42113,
                        "-inf",
                        42112,
                        "<a><Item name=\"STATISTICS_MEAN\">3</Item></a>",
                        50844,
                        new double[] {1},
                        282,
                        new int[] {10},
                        283,
                        new int[] {20},
                        296,
                        new int[] {3}),
                1));
        assertThat(Doubles.concat(
                        Tiffs.numbers(copy, 33550),
                        Tiffs.numbers(copy, 34735),
                        Tiffs.numbers(copy, 282),
                        Tiffs.numbers(copy, 283),
                        Tiffs.numbers(copy, 296)))
                .containsExactly(new double[] {30, 20, 0, 1, 1, 0, 0, 25.4, 50.8, 2}, within(1e-6));
        assertThat(List.of(Tiffs.text(copy, 34737), Tiffs.text(copy, 42112), Tiffs.text(copy, 42113)))
                .containsExactly("WGS 84|", "<a></a>", "-inf");
        assertThat(notices).extracting(Notice::kind).containsExactly("satellite-model-left-out");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "259|9|number 9 compression",
                "339|5|complex samples",
                "258|33|33-bit unsigned samples",
                "262|11|a camera's raw or logarithmic colours",
                "262|5|bands beyond its colours in JPEG, inks or a palette"
            })
    void aFormThatCannotBeReadIsNamed(int tag, int value, String name) throws IOException {
        try (ImageInputStream in =
                new FileImageInputStream(file(new Form(8, 1, 1, List.of(0)), 1, Map.of(tag, new int[] {value}), 1, 2)
                        .toFile())) {
            assertThat(new TiffTags(in).unreadableForm()).hasValue(name);
        }
    }
}
