package org.rbf4j.imaging.internal.tiff;

import com.google.common.io.ByteStreams;
import com.google.common.primitives.Doubles;
import com.twelvemonkeys.imageio.metadata.tiff.Half;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.InflaterInputStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.ImagingNotices;
import org.rbf4j.imaging.internal.raster.BandedColorSpace;
import org.rbf4j.imaging.internal.raster.Palettes;
import org.rbf4j.imaging.internal.raster.SampleType;

/**
 * Reads the samples of a plain TIFF as they are stored. It is written by hand because image readers take samples for
 * colours: they clamp floating point, drop signs, misjudge odd depths and take any fourth band for alpha.
 */
public final class TiffSamples {
    private final TiffTags tags;
    private final ImageInputStream in;
    private final SampleType storage;
    private final WritableRaster raster;
    /** The sides of a strip or a tile, and the bands in it. */
    private final int blockWidth;

    private final int blockHeight;
    private final int together;
    private final int predictor;
    private final byte[] bytes;
    private final long[] words;

    private TiffSamples(TiffTags tags, ImageInputStream in, WritableRaster raster) throws IOException {
        this.tags = tags;
        this.in = in;
        this.raster = raster;
        storage = tags.storage();
        blockWidth = tags.integer(TIFF.TAG_TILE_WIDTH, raster.getWidth());
        blockHeight = Math.min(
                raster.getHeight(),
                tags.integer(TIFF.TAG_TILE_HEIGTH, tags.integer(TIFF.TAG_ROWS_PER_STRIP, raster.getHeight())));
        together = tags.integer(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2 ? 1 : tags.bands();
        predictor = tags.compression() == 1 ? 1 : tags.integer(TIFF.TAG_PREDICTOR, 1);
        if (blockWidth < 1 || blockHeight < 1 || blockWidth > raster.getWidth() + (1 << 14)) {
            throw new IOException("its strips or tiles have an impossible size");
        }
        words = new long[Math.multiplyExact(blockWidth, together)];
        bytes = new byte[Math.toIntExact(((long) words.length * storage.bits() + 7) / 8)];
    }

    /** Returns the blank image that the tags describe. */
    public static BufferedImage blank(TiffTags tags, Consumer<Notice> notices) {
        SampleType stored = tags.storage();
        SampleType held = stored;
        if (stored.kind() == SampleType.Coding.FLOATING && stored.bits() == 16) {
            notices.accept(ImagingNotices.WIDENED.with());
            held = new SampleType(stored.kind(), 32, stored.alphaBand(), stored.noData(), stored.inverted());
        }
        ColorSpace plain = ColorSpace.getInstance(tags.colours() == 3 ? ColorSpace.CS_sRGB : ColorSpace.CS_GRAY);
        ColorSpace visible = tags.profile()
                .map(data -> Palettes.profiled(plain, new ByteArrayInputStream(data), notices))
                .orElse(plain);
        return held.image(
                tags.width(),
                tags.height(),
                BandedColorSpace.of(visible, tags.bands() - (held.alphaBand() < 0 ? 0 : 1)),
                tags.isPremultiplied(),
                Map.of());
    }

    public static BufferedImage read(TiffTags tags, ImageInputStream in, BufferedImage blank) throws IOException {
        new TiffSamples(tags, in, blank.getRaster()).readBlocks();
        return blank;
    }

    private void readBlocks() throws IOException {
        double[] offsets = Doubles.concat(tags.numbers(TIFF.TAG_TILE_OFFSETS), tags.numbers(TIFF.TAG_STRIP_OFFSETS));
        double[] lengths =
                Doubles.concat(tags.numbers(TIFF.TAG_TILE_BYTE_COUNTS), tags.numbers(TIFF.TAG_STRIP_BYTE_COUNTS));
        int block = 0;
        for (int band = 0; band < tags.bands(); band += together) {
            for (int top = 0; top < raster.getHeight(); top += blockHeight) {
                for (int left = 0; left < raster.getWidth(); left += blockWidth, block++) {
                    if (block >= offsets.length) {
                        throw new IOException("it lists too few strips or tiles");
                    }
                    // GDAL leaves out a block that has no data.
                    long offset = (long) offsets[block];
                    try (InputStream rows = offset == 0
                            ? null
                            : open(offset, block < lengths.length ? (long) lengths[block] : Long.MAX_VALUE)) {
                        readBlock(rows, band, left, top);
                    }
                }
            }
        }
    }

    private InputStream open(long offset, long length) throws IOException {
        byte[] packed = new byte[Math.toIntExact(Math.max(0, Math.min(length, in.length() - offset)))];
        in.seek(offset);
        in.readFully(packed);
        boolean reversed = tags.integer(TIFF.TAG_FILL_ORDER, 1) == 2;
        for (int i = 0; reversed && i < packed.length; i++) {
            packed[i] = (byte) (Integer.reverse(packed[i]) >>> 24);
        }
        return switch (tags.compression()) {
            case 1 -> new ByteArrayInputStream(packed);
            case 5 -> new Lzw(packed);
            case 32773 -> new DecoderStream(new ByteArrayInputStream(packed), new PackBitsDecoder());
            default -> new InflaterInputStream(new ByteArrayInputStream(packed));
        };
    }

    private void readBlock(@Nullable InputStream rows, int firstBand, int left, int top) throws IOException {
        int count = Math.min(blockWidth, raster.getWidth() - left);
        double[] samples = new double[count];
        for (int y = top; y < Math.min(top + blockHeight, raster.getHeight()); y++) {
            Parallel.checkpoint();
            if (rows != null) {
                ByteStreams.readFully(rows, bytes);
                unpack();
            }
            for (int i = 0; i < together; i++) {
                boolean alpha = firstBand + i == storage.alphaBand();
                for (int x = 0; x < count; x++) {
                    double sample = valueOf(words[x * together + i]);
                    samples[x] = rows == null ? storage.noData().orElse(0) : alpha ? sample : storage.upright(sample);
                }
                store(samples, left, y, storage.bandInMemory(firstBand + i, tags.bands()));
            }
        }
        if (rows instanceof InflaterInputStream) {
            // Its checksum is met only on reading past the end.
            rows.readNBytes(1);
        }
    }

    private void store(double[] samples, int x, int y, int band) {
        if (storage.kind() == SampleType.Coding.FLOATING) {
            raster.setSamples(x, y, samples.length, 1, band, samples);
        } else {
            int[] whole = new int[samples.length];
            Arrays.setAll(whole, i -> (int) (long) samples[i]);
            raster.setSamples(x, y, samples.length, 1, band, whole);
        }
    }

    /** Turns a row's bytes into one word for each sample, and undoes the differences that help compression. */
    private void unpack() {
        int size = storage.bits() / 8;
        if (predictor == 3) {
            // The highest bytes of all samples come first, then the next, each as a difference.
            for (int i = together; i < bytes.length; i++) {
                bytes[i] += bytes[i - together];
            }
            gather(1, words.length, 0, size);
        } else if (storage.bits() % 8 == 0) {
            boolean little = in.getByteOrder() == ByteOrder.LITTLE_ENDIAN;
            gather(size, little ? -1 : 1, little ? size - 1 : 0, size);
        } else {
            long buffer = 0;
            for (int i = 0, at = 0, held = 0; i < words.length; i++) {
                for (; held < storage.bits(); held += 8) {
                    buffer = buffer << 8 | (bytes[at++] & 0xFF);
                }
                held -= storage.bits();
                words[i] = buffer >> held;
            }
        }
        for (int i = together; predictor == 2 && i < words.length; i++) {
            words[i] += words[i - together];
        }
    }

    private void gather(int sampleStep, int byteStep, int highest, int size) {
        for (int i = 0; i < words.length; i++) {
            long word = 0;
            for (int k = 0; k < size; k++) {
                word = word << 8 | (bytes[i * sampleStep + highest + k * byteStep] & 0xFF);
            }
            words[i] = word;
        }
    }

    /** Takes a word whose bits above the sample's are arbitrary. */
    private double valueOf(long word) {
        int spare = Long.SIZE - storage.bits();
        return switch (storage.kind()) {
            case UNSIGNED -> (double) (word << spare >>> spare);
            case SIGNED -> (double) (word << spare >> spare);
            case FLOATING ->
                storage.bits() == 64
                        ? Double.longBitsToDouble(word)
                        : storage.bits() == 32 ? Float.intBitsToFloat((int) word) : Half.shortBitsToFloat((short) word);
        };
    }
}
