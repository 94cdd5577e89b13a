package org.rbf4j.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.imaging.testing.Images;
import org.rbf4j.imaging.testing.Tiffs;
import org.rbf4j.imaging.testing.Tiffs.Form;

class RastersTest {
    private static final Form HEIGHTS = new Form(16, 2, 1, List.of());

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private Path through(Path file, UnaryOperator<BufferedImage> change, String name) throws IOException {
        ImageFiles.write(change.apply(ImageFiles.read(file, notes::add)), folder.resolve(name), notes::add);
        return folder.resolve(name);
    }

    private Path write(Form form, int width, double[] samples, Map<Integer, Object> more) throws IOException {
        return Tiffs.write(folder.resolve("in.tif"), form, width, samples, more);
    }

    static Stream<Form> forms() {
        Stream<int[]> types = Stream.concat(
                IntStream.rangeClosed(2, 32)
                        .boxed()
                        .flatMap(bits -> Stream.of(new int[] {bits, 1}, new int[] {bits, 2})),
                Stream.of(new int[] {32, 3}, new int[] {64, 3}));
        List<List<Integer>> extras =
                List.of(List.of(), List.of(0), List.of(1), List.of(2), List.of(0, 2), List.of(2, 0, 0));
        return types.flatMap(type -> Stream.of(1, 3)
                .flatMap(colours -> extras.stream().map(more -> new Form(type[0], type[1], colours, more))));
    }

    @Test
    @Tag("sweep")
    void everyDepthSignBandAndAlphaPassesThrough() throws IOException {
        Random random = new Random(1);
        Zoom zoom = Zoom.by(0.6);
        for (Form form : forms().toList()) {
            double top = form.format() == 3 ? 1e6 : Math.pow(2, form.bits() - form.format() + 1) - 1;
            int alpha = form.colours()
                    + Math.max(form.extras().indexOf(1), form.extras().indexOf(2));
            boolean hasAlpha = alpha >= form.colours();
            double[] samples = IntStream.range(0, 35 * form.bands())
                    // Premultiplied colours never exceed their alpha.
                    .mapToDouble(i -> hasAlpha && i % form.bands() == alpha
                            ? Math.ceil(0.9 * top)
                            : Math.rint(top
                                    * random.nextDouble(
                                            form.format() == 1 ? 0 : -1,
                                            form.extras().contains(1) ? 0.85 : 1)))
                    .toArray();
            Path copy = through(write(form, 7, samples, Map.of()), Zoom.by(1)::apply, "out.tif");
            assertThat(Tiffs.form(copy)).isEqualTo(form);
            assertThat(Tiffs.samples(copy)).as("%s", form).containsExactly(samples, within(top * 1e-15));
            double[] flat = IntStream.range(0, samples.length)
                    .mapToDouble(i -> samples[i % form.bands()])
                    .toArray();
            assertThat(Tiffs.samples(through(write(form, 7, flat, Map.of()), zoom::apply, "out.tif")))
                    .as("%s", form)
                    .containsExactly(Arrays.copyOf(flat, 12 * form.bands()), within(top * 1e-12));
        }
        assertThat(notes).isEmpty();
    }

    private static double slope(double x, double y) {
        return 1000 + 48 * x - 24 * y;
    }

    private static boolean isHole(double x, double y) {
        return Math.hypot(Math.round(x) - 12, Math.round(y) - 9) < 6
                || (Math.round(x) * 7 + Math.round(y) * 11) % 23 == 0;
    }

    private static double[] holed(int width, int height, double step, double code) {
        return IntStream.range(0, width * height)
                .mapToDouble(i -> {
                    double x = (i % width + 0.5) * step - 0.5;
                    double y = (i / width + 0.5) * step - 0.5;
                    return isHole(x, y) ? code : slope(x, y);
                })
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"16,2,-32768,2", "16,1,0,3", "32,3,NaN,4", "32,3,-9999,2", "64,3,-1e300,3"})
    void aPlaneIsExactUpToItsGapsAndTheyStay(int bits, int format, double code, int factor) throws IOException {
        Path file = write(
                new Form(bits, format, 1, List.of()),
                30,
                holed(30, 24, 1, code),
                Double.isNaN(code) ? Map.of() : Map.of(42113, "" + code));
        for (Zoom zoom : List.of(
                Zoom.by(factor),
                Zoom.by(factor).withMethod(Rbf.of(Kernels.polyharmonic(3)).withNeighbors(20)))) {
            assertThat(Tiffs.samples(through(file, zoom::apply, "out.tif")))
                    .usingElementComparator((a, b) -> a.equals(b) || Math.abs(a - b) < 1e-3 ? 0 : 1)
                    .containsExactly(holed(30 * factor, 24 * factor, 1.0 / factor, code));
        }
    }

    @Test
    void gapsStayOutOfReductionsAndWarps() throws IOException {
        Path file = write(HEIGHTS, 30, holed(30, 24, 1, -32768), Map.of(42113, "-32768"));
        double[] small = Tiffs.samples(through(file, Zoom.by(1 / 3.0)::apply, "out.tif"));
        assertThat(Tiffs.text(folder.resolve("out.tif"), 42113)).isEqualTo("-32768");
        assertThat(small[3 * 10 + 4]).isEqualTo(-32768);
        assertThat(IntStream.range(0, 80).filter(i -> small[i] > -32768))
                .hasSizeBetween(64, 72)
                .allMatch(i -> Math.abs(small[i] - slope(i % 10 * 3 + 1, i / 10 * 3 + 1)) < 48);
        Warp warp = Warp.distortion(Lens.radial(0.1), 30, 24);
        double[] warped = Tiffs.samples(through(file, warp::apply, "out.tif"));
        for (int i = 0; i < warped.length; i++) {
            double expected = warp.sourceOf(i % 30, i / 30)
                    .filter(p -> !isHole(p.x(), p.y()))
                    .map(p -> slope(p.x(), p.y()))
                    .orElse(-32768.0);
            assertThat(warped[i]).isCloseTo(expected, within(0.51));
        }
    }

    @Test
    void overshootNeverBecomesTheCode() throws IOException {
        double[] step =
                IntStream.range(0, 100).mapToDouble(i -> i % 10 < 5 ? 1 : 250).toArray();
        Path file = write(new Form(8, 1, 1, List.of()), 10, step, Map.of(42113, "0"));
        assertThat(Doubles.min(Tiffs.samples(through(file, Zoom.by(3)::apply, "out.tif"))))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1,false,500000,4000000", "2,false,499992.5,4000007.5", "2,true,500000,4000000"})
    void thePlaceIsKept(int rasterType, boolean corners, double east, double north) throws IOException {
        int[] keys = {1, 1, 0, 2, 1025, 0, 1, rasterType, 3072, 0, 1, 32633};
        Path file = write(
                HEIGHTS,
                8,
                new double[64],
                Map.of(
                        33550,
                        new double[] {30, 30, 0},
                        33922,
                        new double[] {0, 0, 0, 500000, 4000000, 0},
                        34735,
                        keys));
        Path out = through(file, (corners ? Zoom.to(15, 15).withCornersAligned() : Zoom.by(2))::apply, "out.tif");
        double[] tie = Tiffs.numbers(out, 33922);
        assertThat(Tiffs.numbers(out, 33550)).containsExactly(15, 15, 0);
        assertThat(new double[] {tie[3] - 15 * tie[0], tie[4] + 15 * tie[1]}).containsExactly(east, north);
        assertThat(Tiffs.numbers(out, 34735))
                .containsExactly(IntStream.of(keys).asDoubleStream().toArray());
        assertThat(Tiffs.numbers(through(file, image -> image.getSubimage(2, 2, 4, 4), "out.tif"), 33922))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.tif", "a.png", "a.jpg"})
    void thePhysicalSizeIsKept(String name) throws IOException {
        Path file = write(
                new Form(8, 1, 3, List.of()), 8, new double[192], Map.of(282, new int[] {300}, 283, new int[] {150}));
        Path out = through(through(file, Zoom.by(2)::apply, name), Zoom.to(8, 48)::apply, "out.tif");
        assertThat(Doubles.concat(Tiffs.numbers(out, 282), Tiffs.numbers(out, 283)))
                .containsExactly(new double[] {300, 900}, within(0.05));
    }

    @Test
    void aPictureFormatSaysWhatItCannotHold() throws IOException {
        Path twelve = write(
                new Form(12, 1, 3, List.of(0)), 2, new double[] {4095, 0, 1365, 7, 9, 9, 9, 9}, Map.of(42113, "9"));
        assertThat(Images.samples(Images.read(through(twelve, image -> image, "a.png"))))
                .containsExactly(65535, 0, 21845, 65535, 0, 0, 0, 0);
        assertThat(String.join(" ", notes)).contains("12-bit", "1 further band", "no data");
        Path heights = write(new Form(32, 3, 1, List.of()), 2, new double[] {200, 800}, Map.of());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> through(heights, image -> image, "b.png"))
                .withMessageContaining("Write .tif");
        assertThat(Tiffs.samples(through(
                        write(HEIGHTS, 2, new double[] {-400, 200}, Map.of()), ImageFiles::withAlpha, "out.tif")))
                .containsExactly(-400, 32767, 200, 32767);
    }

    @ParameterizedTest
    @CsvSource({"259,50000,Zstandard", "259,34887,LERC", "339,6,complex", "258,64,64-bit signed", "262,32803,raw"})
    void anUnreadableFormIsNamed(int tag, int value, String name) throws IOException {
        Path file = write(HEIGHTS, 2, new double[4], Map.of(tag, new int[] {value}));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Images.read(file))
                .withMessageContaining(name)
                .withMessageNotContaining("damaged");
    }

    @ParameterizedTest
    @CsvSource({"LZW,false", "LZW,true", "PackBits,true", "Deflate,false"})
    void theJdksStripsAndTilesAreRead(String compression, boolean tiled) throws IOException {
        BufferedImage image = Images.noise(150, 90, BufferedImage.TYPE_3BYTE_BGR);
        image.createGraphics().fillOval(10, 10, 120, 60);
        ImageWriter writer = Streams.stream(ImageIO.getImageWritersByFormatName("tiff"))
                .filter(each -> each.getClass().getName().startsWith("com.sun"))
                .findFirst()
                .orElseThrow();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionType(compression);
        if (tiled) {
            settings.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setTiling(64, 48, 0, 0);
        }
        try (ImageOutputStream out =
                ImageIO.createImageOutputStream(folder.resolve("a.tif").toFile())) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), settings);
        }
        assertThat(Images.samples(Images.read(folder.resolve("a.tif")))).isEqualTo(Images.samples(image));
    }

    @Test
    void aMangledFileIsReadOrRefused() throws IOException {
        byte[] sound = Files.readAllBytes(
                through(write(HEIGHTS, 30, holed(30, 24, 1, -1), Map.of(42113, "-1")), image -> image, "a.tif"));
        Random random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            byte[] bytes = sound.clone();
            bytes[random.nextInt(240)] = (byte) random.nextInt();
            Throwable thrown = catchThrowable(() -> Images.read(Files.write(folder.resolve("b.tif"), bytes)));
            if (thrown != null) {
                refused++;
                assertThat(thrown)
                        .isInstanceOfAny(IllegalArgumentException.class, InsufficientMemoryException.class)
                        .hasMessageMatching("(?s).*(b\\.tif|billion|heap).*");
            }
        }
        assertThat(refused).isBetween(50, 350);
    }
}
