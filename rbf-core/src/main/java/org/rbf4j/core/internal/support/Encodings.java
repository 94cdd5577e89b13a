package org.rbf4j.core.internal.support;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Opens bytes as text, by their byte-order mark or, without one, by what they look like. */
public final class Encodings {
    private static final int SAMPLE = 1 << 16;

    private Encodings() {}

    public static Reader open(InputStream source, String name) throws IOException {
        byte[] start = source.readNBytes(SAMPLE);
        checkArgument(
                !startsWith(start, 'P', 'K', 3, 4) && !startsWith(start, 0xD0, 0xCF, 0x11, 0xE0),
                "%s is a workbook or an archive, not text. Save the sheet as CSV.",
                name);
        checkArgument(!startsWith(start, 0x1F, 0x8B), "%s is compressed. Unpack it first.", name);
        Charset charset = detect(start);
        checkArgument(new String(start, charset).indexOf(0) < 0, "%s is not a text file. Save the table as CSV.", name);
        return new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(start), source), charset);
    }

    private static Charset detect(byte[] start) {
        if (startsWith(start, 0xFF, 0xFE, 0, 0) || startsWith(start, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(start, 0xFF, 0xFE) || startsWith(start, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < Math.min(start.length, 1000); i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (4 * Math.abs(zeros[0] - zeros[1]) > Math.min(start.length, 1000)) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        // Digits are the same in every legacy code page, so a wrong guess here can garble a name but never a number.
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
                .isError();
        return malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
