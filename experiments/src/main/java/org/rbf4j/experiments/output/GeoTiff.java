package org.rbf4j.experiments.output;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.xml.XmlEscapers;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Streams a grid as a GeoTIFF of doubles, with NaN for no data. It is written by hand because the TIFF libraries want
 * the whole raster in the heap. Uncompressed rows have known places, so the directory goes first and rows may come from
 * the south.
 */
public final class GeoTiff {
    private static final int TEXT = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int DOUBLE = 12;
    private static final int HUGE = 16;

    private final OutputStream out;
    private final SortedMap<Integer, Entry> entries = new TreeMap<>();

    /** Past 4 GB, offsets need BigTIFF's eight bytes. */
    private final boolean big;

    private record Entry(int type, int count, ByteBuffer bytes) {}

    private static byte[] whole(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.capacity()];
        buffer.get(0, bytes);
        return bytes;
    }

    /** Takes the ticks on each axis, and the centres of the first and the last cell. */
    public GeoTiff(OutputStream out, int[] shape, double[][] bounds, List<String> bands, @Nullable Crs crs)
            throws IOException {
        this.out = out;
        long rowBytes = 8L * shape[0] * bands.size();
        big = (rowBytes + 16) * shape[1] > 4e9;
        double[] cell = IntStream.range(0, 2)
                .mapToDouble(axis -> (bounds[1][axis] - bounds[0][axis]) / (shape[axis] - 1))
                .toArray();
        checkArgument(Doubles.min(cell) > 0, "The grid covers no area, so its cells have no size. Give --bounds.");
        put(256, LONG, shape[0]);
        put(257, LONG, shape[1]);
        put(258, SHORT, repeated(64, bands.size()));
        // No compression, black at zero, and a strip for each row with the bands interleaved.
        IntStream.of(259, 262, 278, 284).forEach(tag -> put(tag, SHORT, 1));
        put(273, big ? HUGE : LONG, repeated(0, shape[1]));
        put(277, SHORT, bands.size());
        put(279, big ? HUGE : LONG, repeated((double) rowBytes, shape[1]));
        if (bands.size() > 1) {
            put(338, SHORT, repeated(0, bands.size() - 1));
        }
        put(339, SHORT, repeated(3, bands.size()));
        put(33550, DOUBLE, cell[0], cell[1], 0);
        put(33922, DOUBLE, 0, 0, 0, bounds[0][0] - cell[0] / 2, bounds[1][1] + cell[1] / 2, 0);
        if (crs != null) {
            put(
                    34735,
                    SHORT,
                    1,
                    1,
                    0,
                    3,
                    1024,
                    0,
                    1,
                    crs.geographic() ? 2 : 1,
                    1025,
                    0,
                    1,
                    1,
                    crs.geographic() ? 2048 : 3072,
                    0,
                    1,
                    crs.code());
        }
        // GDAL unescapes its names twice.
        putText(
                42112,
                IntStream.range(0, bands.size())
                        .mapToObj(band -> "<Item name=\"DESCRIPTION\" sample=\"" + band + "\" role=\"description\">"
                                + escaped(escaped(bands.get(band))) + "</Item>")
                        .collect(Collectors.joining("", "<GDALMetadata>", "</GDALMetadata>")));
        putText(42113, "nan");
        long start = header().capacity();
        put(
                273,
                big ? HUGE : LONG,
                IntStream.range(0, shape[1])
                        .mapToDouble(row -> (double) (start + (shape[1] - 1 - row) * rowBytes))
                        .toArray());
        out.write(whole(header()));
    }

    private static String escaped(String text) {
        return XmlEscapers.xmlContentEscaper().escape(text);
    }

    private static double[] repeated(double value, int count) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void put(int tag, int type, double... values) {
        ByteBuffer bytes = buffer(values.length * (type == SHORT ? 2 : type == LONG ? 4 : 8));
        for (double value : values) {
            switch (type) {
                case SHORT -> bytes.putShort((short) (int) value);
                case LONG -> bytes.putInt((int) (long) value);
                case HUGE -> bytes.putLong((long) value);
                default -> bytes.putDouble(value);
            }
        }
        entries.put(tag, new Entry(type, values.length, bytes));
    }

    private void putText(int tag, String text) {
        byte[] bytes = (text + "\0").getBytes(StandardCharsets.UTF_8);
        entries.put(tag, new Entry(TEXT, bytes.length, ByteBuffer.wrap(bytes)));
    }

    private ByteBuffer header() {
        int word = big ? 8 : 4;
        int spill = 2 * word + (big ? 8 : 2) + entries.size() * (4 + 2 * word) + word;
        ByteBuffer header = buffer(spill
                + entries.values().stream()
                        .mapToInt(entry -> entry.bytes.capacity() + entry.bytes.capacity() % 2)
                        .sum());
        IntConsumer putWord = value -> header.putInt(value).position(header.position() + word - 4);
        header.putShort((short) 0x4949).putShort((short) (big ? 43 : 42));
        if (big) {
            header.putInt(8);
        }
        putWord.accept(2 * word);
        header.putShort((short) entries.size()).position(header.position() + (big ? 6 : 0));
        for (Map.Entry<Integer, Entry> each : entries.entrySet()) {
            byte[] bytes = whole(each.getValue().bytes);
            header.putShort(each.getKey().shortValue()).putShort((short) each.getValue().type);
            putWord.accept(each.getValue().count);
            if (bytes.length <= word) {
                header.put(Arrays.copyOf(bytes, word));
            } else {
                putWord.accept(spill);
                header.put(spill, bytes);
                spill += bytes.length + bytes.length % 2;
            }
        }
        return header;
    }

    /** Appends the next cells, which run east and then north. */
    public void write(Field part) throws IOException {
        ByteBuffer cell = ByteBuffer.allocate(8 * part.columns()).order(ByteOrder.LITTLE_ENDIAN);
        BufferedOutputStream buffered = new BufferedOutputStream(out, 1 << 16);
        for (int i = 0; i < part.points().size(); i++) {
            for (int band = 0; band < part.columns(); band++) {
                cell.putDouble(8 * band, part.column(band)[i]);
            }
            buffered.write(cell.array());
        }
        buffered.flush();
    }
}
