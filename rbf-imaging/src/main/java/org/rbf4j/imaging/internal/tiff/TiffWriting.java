package org.rbf4j.imaging.internal.tiff;

import com.google.common.primitives.Ints;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.raster.BandedColorSpace;
import org.rbf4j.imaging.internal.raster.ImagePlace;
import org.rbf4j.imaging.internal.raster.Palettes;
import org.rbf4j.imaging.internal.raster.SampleType;
import org.rbf4j.imaging.internal.tiff.TiffDirectory.TagType;

/** Writes an image as a deflated TIFF, with its samples, bands and place as they were stored. */
public final class TiffWriting {
    private static final int STRIP_BYTES = 1 << 18;
    private static final int DEFLATE = 8;

    private TiffWriting() {}

    public static void write(BufferedImage image, OutputStream out) throws IOException {
        SampleType storage = SampleType.of(image);
        Raster raster = image.getRaster();
        int rowBytes = Math.toIntExact(((long) raster.getWidth() * raster.getNumBands() * storage.bits() + 7) / 8);
        int rows = Ints.constrainToRange(STRIP_BYTES / rowBytes, 1, raster.getHeight());
        byte[][] strips = new byte[(raster.getHeight() + rows - 1) / rows][];
        Parallel.ranges(raster.getHeight(), rows, 1, () -> (from, to) -> {
            ByteBuffer strip = ByteBuffer.allocate((to - from) * rowBytes).order(ByteOrder.LITTLE_ENDIAN);
            for (int y = from; y < to; y++) {
                pack(raster, y, storage, strip);
            }
            strips[from / rows] = deflated(strip.flip());
        });
        out.write(directory(image, storage)
                .head(rows, Stream.of(strips).mapToDouble(strip -> strip.length).toArray(), false));
        for (byte[] strip : strips) {
            out.write(strip);
        }
    }

    private static void pack(Raster raster, int y, SampleType storage, ByteBuffer into) {
        int bands = raster.getNumBands();
        int bits = storage.bits();
        double[] samples = storage.kind() == SampleType.Coding.FLOATING
                ? raster.getPixels(0, y, raster.getWidth(), 1, (double[]) null)
                : null;
        int[] whole = samples == null ? raster.getPixels(0, y, raster.getWidth(), 1, (int[]) null) : new int[0];
        long buffer = 0;
        int held = 0;
        for (int pixel = 0; pixel < raster.getWidth() * bands; pixel += bands) {
            for (int band = 0; band < bands; band++) {
                int at = pixel + storage.bandInMemory(band, bands);
                long word = samples == null
                        ? band == storage.alphaBand() ? whole[at] : (long) storage.upright(whole[at])
                        : bits == 64 ? Double.doubleToLongBits(samples[at]) : Float.floatToIntBits((float) samples[at]);
                if (bits % 8 == 0) {
                    for (int shift = 0; shift < bits; shift += 8) {
                        into.put((byte) (word >> shift));
                    }
                } else {
                    // Odd depths run from the highest bit down, whatever the order of bytes.
                    buffer = buffer << bits | (word & ((1L << bits) - 1));
                    for (held += bits; held >= 8; held -= 8) {
                        into.put((byte) (buffer >> (held - 8)));
                    }
                }
            }
        }
        if (held > 0) {
            into.put((byte) (buffer << (8 - held)));
        }
    }

    private static byte[] deflated(ByteBuffer strip) {
        Deflater deflater = new Deflater(4);
        deflater.setInput(strip);
        deflater.finish();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] chunk = new byte[1 << 16];
        while (!deflater.finished()) {
            packed.write(chunk, 0, deflater.deflate(chunk));
        }
        deflater.end();
        return packed.toByteArray();
    }

    private static TiffDirectory directory(BufferedImage image, SampleType storage) {
        int bands = image.getRaster().getNumBands();
        int colours =
                BandedColorSpace.visible(image.getColorModel().getColorSpace()).getNumComponents();
        TiffDirectory directory =
                new TiffDirectory(image.getWidth(), image.getHeight(), bands, storage.bits(), storage.sampleFormat());
        directory.put(TIFF.TAG_COMPRESSION, TagType.SHORT, DEFLATE);
        directory.put(
                TIFF.TAG_PHOTOMETRIC_INTERPRETATION, TagType.SHORT, colours == 3 ? 2 : storage.inverted() ? 0 : 1);
        directory.put(
                TIFF.TAG_EXTRA_SAMPLES,
                TagType.SHORT,
                IntStream.range(colours, bands)
                        .mapToDouble(band -> band != storage.alphaBand() ? 0 : image.isAlphaPremultiplied() ? 1 : 2)
                        .toArray());
        Palettes.profile(image).ifPresent(profile -> directory.put(TIFF.TAG_ICC_PROFILE, profile.getData()));
        storage.noData().ifPresent(code -> directory.put(TiffDirectory.NO_DATA, text(storage.upright(code))));
        ImagePlace placement = ImagePlace.of(image);
        if (placement.hasSize()) {
            directory.put(TIFF.TAG_X_RESOLUTION, TagType.RATIONAL, placement.across());
            directory.put(TIFF.TAG_Y_RESOLUTION, TagType.RATIONAL, placement.down());
            directory.put(TIFF.TAG_RESOLUTION_UNIT, TagType.SHORT, 2);
        }
        placement
                .numbers()
                .forEach((tag, values) ->
                        directory.put(tag, tag == ImagePlace.GEO_KEYS ? TagType.SHORT : TagType.DOUBLE, values));
        placement.texts().forEach(directory::put);
        return directory;
    }

    private static String text(double code) {
        return Math.abs(code) < 1e15 && code == Math.rint(code)
                ? Long.toString((long) code)
                : Text.exact(code).replace("NaN", "nan").replace("Infinity", "inf");
    }
}
