package org.rbf4j.imaging.testing;

import com.google.common.base.Strings;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Big-endian TIFF files of one strip, made and taken apart bit by bit, with none of the product's code. */
public final class Tiffs {
    private Tiffs() {}

    /** The samples' depth and format, as TIFF numbers it, the count of colours, and the kinds of the extra bands. */
    public record Form(int bits, int format, int colours, List<Integer> extras) {
        public int bands() {
            return colours + extras.size();
        }
    }

    /** Further entries are text, shorts or doubles. */
    public static Path write(Path file, Form form, int width, double[] samples, Map<Integer, Object> more)
            throws IOException {
        int perRow = width * form.bands();
        StringBuilder bits = new StringBuilder();
        for (int i = 0; i < samples.length; i++) {
            long word = form.format < 3
                    ? (long) samples[i]
                    : form.bits == 32 ? Float.floatToIntBits((float) samples[i]) : Double.doubleToLongBits(samples[i]);
            bits.append(Strings.padStart(Long.toBinaryString(word), 64, '0').substring(64 - form.bits));
            bits.append((i + 1) % perRow == 0 ? "0".repeat(-bits.length() & 7) : "");
        }
        int length = bits.length() / 8;
        Map<Integer, Object> entries = new TreeMap<>(Map.of(
                256, new int[] {width},
                257, new int[] {samples.length / perRow},
                258, IntStream.generate(form::bits).limit(form.bands()).toArray(),
                259, new int[] {1},
                262, new int[] {form.colours == 3 ? 2 : 1},
                273, new int[] {8},
                277, new int[] {form.bands()},
                279, new int[] {length},
                339, IntStream.generate(form::format).limit(form.bands()).toArray()));
        if (!form.extras.isEmpty()) {
            entries.put(338, Ints.toArray(form.extras));
        }
        entries.putAll(more);
        int directory = 8 + length + length % 2;
        ByteBuffer out =
                ByteBuffer.allocate(directory + 2000).putInt(0x4D4D002A).putInt(directory);
        IntStream.range(0, length).forEach(i -> out.put((byte) Integer.parseInt(bits, 8 * i, 8 * i + 8, 2)));
        out.position(directory).putShort((short) entries.size());
        ByteBuffer spill = out.duplicate().position(directory + 400);
        entries.forEach((tag, value) -> {
            ByteBuffer bytes = ByteBuffer.allocate(400);
            int type = value instanceof String ? 2 : value instanceof int[] ? 3 : 12;
            if (value instanceof String text) {
                bytes.put(text.getBytes(StandardCharsets.UTF_8)).put((byte) 0);
            } else if (value instanceof int[] shorts) {
                IntStream.of(shorts).forEach(each -> bytes.putShort((short) each));
            } else {
                DoubleStream.of((double[]) value).forEach(bytes::putDouble);
            }
            out.putShort(tag.shortValue())
                    .putShort((short) type)
                    .putInt(type == 2 ? bytes.position() : Array.getLength(value));
            out.putInt(bytes.position() <= 4 ? bytes.getInt(0) : spill.position());
            spill.put(bytes.flip());
        });
        return Files.write(file, out.array());
    }

    private static Directory directory(Path file) throws IOException {
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            return new TIFFReader().read(in);
        }
    }

    public static String text(Path file, int tag) throws IOException {
        return directory(file).getEntryById(tag).getValueAsString();
    }

    public static double[] numbers(Path file, int tag) throws IOException {
        Object value = directory(file).getEntryById(tag) == null
                ? new int[0]
                : directory(file).getEntryById(tag).getValue();
        return value instanceof Number one
                ? new double[] {one.doubleValue()}
                : IntStream.range(0, Array.getLength(value))
                        .mapToDouble(i -> ((Number) Array.get(value, i)).doubleValue())
                        .toArray();
    }

    public static Form form(Path file) throws IOException {
        return new Form(
                (int) numbers(file, 258)[0],
                (int) numbers(file, 339)[0],
                numbers(file, 262)[0] == 2 ? 3 : 1,
                DoubleStream.of(numbers(file, 338)).mapToObj(kind -> (int) kind).toList());
    }

    /** Reads the one deflated, little-endian strip of a small file that the product wrote. */
    public static double[] samples(Path file) throws IOException {
        Form form = form(file);
        byte[] all = Files.readAllBytes(file);
        byte[] strip = new InflaterInputStream(new ByteArrayInputStream(all, (int) numbers(file, 273)[0], all.length))
                .readAllBytes();
        for (int at = 0; form.bits % 8 == 0 && at < strip.length; at += form.bits / 8) {
            Bytes.reverse(strip, at, at + form.bits / 8);
        }
        String bits = Strings.padStart(new BigInteger(1, strip).toString(2), 8 * strip.length, '0');
        int perRow = (int) numbers(file, 256)[0] * form.bands();
        int rows = (int) numbers(file, 257)[0];
        return IntStream.range(0, perRow * rows)
                .mapToDouble(i -> {
                    int at = i / perRow * (bits.length() / rows) + i % perRow * form.bits;
                    long word = Long.parseUnsignedLong(bits, at, at + form.bits, 2);
                    if (form.format == 3) {
                        return form.bits == 32 ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word);
                    }
                    return form.format == 2 && bits.charAt(at) == '1' ? word - (1L << form.bits) : word;
                })
                .toArray();
    }
}
