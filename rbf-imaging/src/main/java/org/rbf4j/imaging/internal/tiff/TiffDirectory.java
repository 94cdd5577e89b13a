package org.rbf4j.imaging.internal.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;

/**
 * The head of a little-endian TIFF file of one image in strips. It is written by hand because the TIFF libraries want
 * the whole raster in the heap, a file that they can seek in, and samples that are colours.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is allocated here, and is its whole array.
final class TiffDirectory {
    /** GDAL's tag for the code for no data. */
    static final int NO_DATA = 42113;

    /** Past this, offsets need BigTIFF's eight bytes. It leaves room for the directory below 4 GiB. */
    private static final double LARGEST_CLASSIC = 4e9;

    private final SortedMap<Integer, TagValue> entries = new TreeMap<>();

    /** The types of entries, with their codes and sizes. */
    enum TagType {
        TEXT(2, 1),
        SHORT(3, 2),
        LONG(4, 4),
        RATIONAL(5, 8),
        BYTES(7, 1),
        DOUBLE(12, 8),
        HUGE(16, 8);

        private final int code;
        private final int size;

        TagType(int code, int size) {
            this.code = code;
            this.size = size;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record TagValue(TagType type, byte[] bytes) {}

    TiffDirectory(int width, int height, int bands, int bits, int sampleFormat) {
        put(TIFF.TAG_IMAGE_WIDTH, TagType.LONG, width);
        put(TIFF.TAG_IMAGE_HEIGHT, TagType.LONG, height);
        put(TIFF.TAG_SAMPLES_PER_PIXEL, TagType.SHORT, bands);
        put(TIFF.TAG_PLANAR_CONFIGURATION, TagType.SHORT, 1);
        put(TIFF.TAG_BITS_PER_SAMPLE, TagType.SHORT, each(bands, bits));
        put(TIFF.TAG_SAMPLE_FORMAT, TagType.SHORT, each(bands, sampleFormat));
    }

    static double[] each(int count, double value) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Sets an entry, unless there are no values. */
    void put(int tag, TagType type, double... values) {
        ByteBuffer bytes = buffer(values.length * type.size);
        for (double value : values) {
            switch (type) {
                case TEXT, BYTES -> bytes.put((byte) (int) value);
                case SHORT -> bytes.putShort((short) (int) value);
                case LONG -> bytes.putInt((int) (long) value);
                case RATIONAL -> {
                    int denominator = value == Math.rint(value) ? 1 : (int) Math.max(1, Math.min(1e6, 1e9 / value));
                    bytes.putInt((int) Math.round(value * denominator)).putInt(denominator);
                }
                case HUGE -> bytes.putLong((long) value);
                case DOUBLE -> bytes.putDouble(value);
            }
        }
        if (values.length > 0) {
            entries.put(tag, new TagValue(type, bytes.array()));
        }
    }

    void put(int tag, byte[] bytes) {
        entries.put(tag, new TagValue(TagType.BYTES, bytes));
    }

    void put(int tag, String text) {
        entries.put(tag, new TagValue(TagType.TEXT, (text + "\0").getBytes(StandardCharsets.UTF_8)));
    }

    /** Returns the bytes that go before the strips, which have these lengths and follow from the top or the bottom. */
    byte[] head(int rowsPerStrip, double[] lengths, boolean fromBottom) {
        boolean big = Arrays.stream(lengths).sum() + 16.0 * lengths.length > LARGEST_CLASSIC;
        TagType word = big ? TagType.HUGE : TagType.LONG;
        double[] offsets = new double[lengths.length];
        put(TIFF.TAG_ROWS_PER_STRIP, TagType.LONG, rowsPerStrip);
        put(TIFF.TAG_STRIP_BYTE_COUNTS, word, lengths);
        put(TIFF.TAG_STRIP_OFFSETS, word, offsets);
        double next = packed(big).length;
        for (int i = 0; i < lengths.length; i++) {
            int strip = fromBottom ? lengths.length - 1 - i : i;
            offsets[strip] = next;
            next += lengths[strip];
        }
        put(TIFF.TAG_STRIP_OFFSETS, word, offsets);
        return packed(big);
    }

    private byte[] packed(boolean big) {
        int word = big ? 8 : 4;
        int spill = 2 * word + (big ? 8 : 2) + entries.size() * (4 + 2 * word) + word;
        ByteBuffer head = buffer(spill
                + entries.values().stream()
                        .mapToInt(entry -> entry.bytes.length + entry.bytes.length % 2)
                        .sum());
        IntConsumer putWord = value -> head.putInt(value).position(head.position() + word - 4);
        head.putShort((short) 0x4949).putShort((short) (big ? 43 : 42));
        if (big) {
            head.putInt(8);
        }
        putWord.accept(2 * word);
        head.putShort((short) entries.size()).position(head.position() + (big ? 6 : 0));
        for (Map.Entry<Integer, TagValue> each : entries.entrySet()) {
            TagType type = each.getValue().type;
            byte[] bytes = each.getValue().bytes;
            head.putShort(each.getKey().shortValue()).putShort((short) type.code);
            putWord.accept(bytes.length / type.size);
            if (bytes.length <= word) {
                head.put(Arrays.copyOf(bytes, word));
            } else {
                putWord.accept(spill);
                head.put(spill, bytes);
                spill += bytes.length + bytes.length % 2;
            }
        }
        return head.array();
    }
}
