package org.rbf4j.imaging.internal.tiff;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.internal.ImagingNotices;
import org.rbf4j.imaging.internal.raster.ImagePlace;
import org.rbf4j.imaging.internal.raster.SampleType;
import org.rbf4j.imaging.internal.raster.SampleType.Coding;

/** What the directory of a TIFF file says of its first image. */
public final class TiffTags {
    private static final Set<Integer> LOSSLESS = Set.of(1, 5, 8, 32773, 32946);
    /** CCITT's three, and JPEG's two. */
    private static final Set<Integer> FOR_PICTURES = Set.of(2, 3, 4, 6, 7);

    private static final int RGB = 2;
    private static final int SATELLITE_MODEL = 50844;

    private final CompoundDirectory file;
    private final Directory first;

    public TiffTags(ImageInputStream in) throws IOException {
        file = (CompoundDirectory) new TIFFReader().read(in);
        in.seek(0);
        first = file.getDirectory(0);
        if (Math.min(bands(), Math.min(width(), height())) < 1) {
            throw new IOException("it states no size");
        }
    }

    public static boolean begins(byte[] start) {
        return new String(start, StandardCharsets.ISO_8859_1).matches("II[*+]\0|MM\0[*+]");
    }

    /** Returns an entry's numbers, or none if it is not there. */
    double[] numbers(int tag) {
        return numbers(first, tag);
    }

    private static double[] numbers(Directory directory, int tag) {
        Entry entry = directory.getEntryById(tag);
        Object value = entry == null ? null : entry.getValue();
        if (value instanceof Number number) {
            return new double[] {number.doubleValue()};
        }
        return value == null || !value.getClass().isArray() || value instanceof String[]
                ? new double[0]
                : IntStream.range(0, Array.getLength(value))
                        .mapToDouble(i -> ((Number) Array.get(value, i)).doubleValue())
                        .toArray();
    }

    int integer(int tag, int otherwise) {
        return (int) Arrays.stream(numbers(tag)).findFirst().orElse(otherwise);
    }

    private Optional<String> text(int tag) {
        return Optional.ofNullable(first.getEntryById(tag)).map(Entry::getValueAsString);
    }

    public int width() {
        return integer(TIFF.TAG_IMAGE_WIDTH, 0);
    }

    public int height() {
        return integer(TIFF.TAG_IMAGE_HEIGHT, 0);
    }

    int compression() {
        return integer(TIFF.TAG_COMPRESSION, 1);
    }

    private int photometric() {
        return integer(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
    }

    int bands() {
        return integer(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    }

    int colours() {
        return photometric() == RGB && bands() >= 3 ? 3 : 1;
    }

    private int bits() {
        return integer(TIFF.TAG_BITS_PER_SAMPLE, 1);
    }

    /** Samples of no stated format count as unsigned. */
    private int format() {
        return integer(TIFF.TAG_SAMPLE_FORMAT, 1) == 4 ? 1 : integer(TIFF.TAG_SAMPLE_FORMAT, 1);
    }

    /** Returns whether the file holds just its samples, rather than a picture in a palette, inks or a lossy code. */
    public boolean isPlain() {
        return LOSSLESS.contains(compression()) && photometric() <= RGB && (bits() > 1 || bands() > 1);
    }

    /** Returns the name of the form, if it cannot be read. */
    public Optional<String> unreadableForm() {
        int compression = compression();
        if (!LOSSLESS.contains(compression) && !FOR_PICTURES.contains(compression)) {
            return Optional.of(nameOf(compression) + " compression");
        }
        if (format() < 1 || format() > 3) {
            return Optional.of("complex samples");
        }
        if (Arrays.stream(numbers(TIFF.TAG_BITS_PER_SAMPLE)).distinct().count() > 1) {
            return Optional.of("bands of different depths");
        }
        if (photometric() > 10) {
            return Optional.of("a camera's raw or logarithmic colours");
        }
        boolean known = isPlain()
                ? format() == 3 ? Set.of(16, 32, 64).contains(bits()) : bits() >= 1 && bits() <= 32
                : format() == 1 && Set.of(1, 2, 4, 8, 16).contains(bits());
        if (!known) {
            return Optional.of(storage() + " samples" + (isPlain() ? "" : " in JPEG, Lab, inks or a palette"));
        }
        return !isPlain() && Arrays.stream(numbers(TIFF.TAG_EXTRA_SAMPLES)).anyMatch(kind -> kind == 0)
                ? Optional.of("bands beyond its colours in JPEG, inks or a palette")
                : Optional.empty();
    }

    private static String nameOf(int compression) {
        return switch (compression) {
            case 34676 -> "SGILog";
            case 34712 -> "JPEG 2000";
            case 34887 -> "LERC";
            case 34925 -> "LZMA";
            case 50000 -> "Zstandard (ZSTD)";
            case 50001 -> "WebP";
            case 50002, 52546 -> "JPEG XL";
            default -> "number " + compression;
        };
    }

    /** Returns the place among the extra samples of the first that is alpha, or -1. */
    private int extraAlpha() {
        double[] extras = numbers(TIFF.TAG_EXTRA_SAMPLES);
        return IntStream.range(Math.max(0, extras.length - bands() + colours()), extras.length)
                .filter(i -> extras[i] == 1 || extras[i] == 2)
                .findFirst()
                .orElse(-1);
    }

    boolean isPremultiplied() {
        return extraAlpha() >= 0 && numbers(TIFF.TAG_EXTRA_SAMPLES)[extraAlpha()] == 1;
    }

    SampleType storage() {
        int extras = numbers(TIFF.TAG_EXTRA_SAMPLES).length;
        // Old programs wrote RGBA without saying what the fourth band is.
        int alpha = extraAlpha() >= 0
                ? bands() - extras + extraAlpha()
                : extras == 0 && colours() == 3 && bands() == 4 ? 3 : -1;
        Coding kind = format() == 3 ? Coding.FLOATING : format() == 2 ? Coding.SIGNED : Coding.UNSIGNED;
        SampleType plain = new SampleType(kind, bits(), alpha, OptionalDouble.empty(), photometric() == 0);
        return plain.withNoData(noData().stream()
                .map(code -> format() == 3 && bits() < 64 ? (float) code : plain.upright(code))
                .findFirst());
    }

    public OptionalDouble noData() {
        return text(TiffDirectory.NO_DATA).stream()
                .map(text -> Ascii.toLowerCase(text.strip())
                        .replaceAll("^-?nan$", "NaN")
                        .replaceAll("inf(inity)?$", "Infinity"))
                .map(Doubles::tryParse)
                .filter(Objects::nonNull)
                .mapToDouble(code -> code)
                .findFirst();
    }

    public Optional<byte[]> profile() {
        return Optional.ofNullable(first.getEntryById(TIFF.TAG_ICC_PROFILE))
                .map(Entry::getValue)
                .filter(byte[].class::isInstance)
                .map(byte[].class::cast);
    }

    public ImagePlace placement(BufferedImage image) {
        Map<Integer, double[]> numbers = new HashMap<>();
        IntStream.of(
                        ImagePlace.PIXEL_SCALE,
                        ImagePlace.TIE_POINTS,
                        ImagePlace.TRANSFORMATION,
                        ImagePlace.GEO_KEYS,
                        ImagePlace.GEO_NUMBERS)
                .filter(tag -> numbers(tag).length > 0)
                .forEach(tag -> numbers.put(tag, numbers(tag)));
        Map<Integer, String> texts = new HashMap<>();
        text(ImagePlace.GEO_TEXT).ifPresent(text -> texts.put(ImagePlace.GEO_TEXT, text));
        // Statistics would be those of other samples.
        text(ImagePlace.GDAL_METADATA)
                .ifPresent(text -> texts.put(
                        ImagePlace.GDAL_METADATA, text.replaceAll("<Item name=\"STATISTICS_[^<]*</Item>", "")));
        double unit = ImagePlace.inches(integer(TIFF.TAG_RESOLUTION_UNIT, 2));
        return new ImagePlace(
                image.getWidth(),
                image.getHeight(),
                Arrays.stream(numbers(TIFF.TAG_X_RESOLUTION)).sum() / unit,
                Arrays.stream(numbers(TIFF.TAG_Y_RESOLUTION)).sum() / unit,
                // A GIS ignores the orientation.
                numbers.isEmpty() ? integer(TIFF.TAG_ORIENTATION, 1) : 1,
                numbers,
                texts);
    }

    /** Tells what the file holds that is not read. Overviews are copies, and go unsaid. */
    public void noteTheRest(Consumer<Notice> notices) {
        int[] kinds = IntStream.range(1, file.directoryCount())
                .map(i -> (int) Arrays.stream(numbers(file.getDirectory(i), TIFF.TAG_SUBFILE_TYPE))
                        .sum())
                .toArray();
        int pages =
                1 + (int) Arrays.stream(kinds).filter(kind -> (kind & 5) == 0).count();
        if (pages > 1) {
            notices.accept(ImagingNotices.MORE_IMAGES.with(pages));
        }
        if (Arrays.stream(kinds).anyMatch(kind -> (kind & 4) != 0)) {
            notices.accept(ImagingNotices.MASK.with());
        }
        if (numbers(SATELLITE_MODEL).length > 0) {
            notices.accept(ImagingNotices.SATELLITE_MODEL.with());
        }
    }
}
