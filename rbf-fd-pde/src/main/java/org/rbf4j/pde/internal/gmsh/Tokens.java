package org.rbf4j.pde.internal.gmsh;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Longs;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.work.Parallel;

/** The lines and numbers of an MSH file, which may turn binary after its header. */
final class Tokens {
    private static final int LONGEST_LINE = 10_000;

    private final String name;
    private final ByteBuffer bytes;
    private boolean binary;

    Tokens(String name, byte[] bytes) {
        this.name = name;
        this.bytes = ByteBuffer.wrap(bytes);
    }

    /** Reads the number 1, which shows the order of the bytes. */
    void turnBinary() {
        binary = true;
        bytes.order(bytes.getInt() == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the place of the next number. */
    int next() {
        if (!binary) {
            skipSpace();
        }
        return bytes.position();
    }

    int position() {
        return bytes.position();
    }

    void copy(int from, int to, OutputStream out) throws IOException {
        out.write(bytes.array(), from, Math.min(to, bytes.limit()) - from);
    }

    /** Writes numbers as this file holds them. */
    void write(double[] numbers, OutputStream out) throws IOException {
        if (binary) {
            ByteBuffer packed =
                    ByteBuffer.allocate(Double.BYTES * numbers.length).order(bytes.order());
            packed.asDoubleBuffer().put(numbers);
            out.write(packed.array());
        } else {
            out.write(Doubles.join(" ", numbers).getBytes(StandardCharsets.US_ASCII));
        }
    }

    boolean isBinary() {
        return binary;
    }

    /** Returns the next line that is not blank, or nothing at the end. */
    String line() {
        skipSpace();
        int start = bytes.position();
        while (bytes.hasRemaining() && bytes.get() != '\n' && bytes.position() - start < LONGEST_LINE) {
            Parallel.checkpoint();
        }
        return new String(bytes.array(), start, bytes.position() - start, StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .strip();
    }

    boolean hasMore() {
        skipSpace();
        return bytes.hasRemaining();
    }

    private void skipSpace() {
        while (bytes.hasRemaining() && Character.isWhitespace(bytes.get(bytes.position()))) {
            bytes.get();
        }
    }

    private String word() {
        if (!hasMore()) {
            throw new BufferUnderflowException();
        }
        int start = bytes.position();
        while (bytes.hasRemaining()
                && !Character.isWhitespace(bytes.get(bytes.position()))
                && bytes.position() - start < 60) {
            bytes.get();
        }
        return new String(bytes.array(), start, bytes.position() - start, StandardCharsets.ISO_8859_1);
    }

    int integer() {
        return binary ? bytes.getInt() : whole();
    }

    /** Reads a count or a tag of version 4, which is 8 bytes wide. */
    int size() {
        return binary ? fitted(bytes.getLong()) : whole();
    }

    /** Most of a file is short runs of digits, which need no string. */
    private int whole() {
        byte[] text = bytes.array();
        int start = bytes.position();
        while (start < text.length && (text[start] == ' ' || text[start] == '\n')) {
            start++;
        }
        long value = 0;
        int at = start;
        for (; at < text.length && value <= Integer.MAX_VALUE && text[at] >= '0' && text[at] <= '9'; at++) {
            value = 10 * value + text[at] - '0';
        }
        if (at == start || at == text.length || (text[at] != ' ' && text[at] != '\n')) {
            return parsed(word());
        }
        bytes.position(at);
        return fitted(value);
    }

    int parsed(String word) {
        Long value = Longs.tryParse(word);
        if (value == null) {
            throw complaint("has '" + Ascii.truncate(word, 30, "...") + "' where a whole number belongs");
        }
        return fitted(value);
    }

    private int fitted(long value) {
        if (value != (int) value) {
            throw complaint("has the number " + value + ", which is past the limit of 2 billion");
        }
        return (int) value;
    }

    /** Refuses a count of things that cannot all be in the rest of the file. */
    int count(int count) {
        if (count < 0 || count > bytes.remaining()) {
            throw complaint("announces " + count + " entries, more than it holds");
        }
        return count;
    }

    double real() {
        String word = binary ? "" : word();
        try {
            return binary ? bytes.getDouble() : Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw complaint("has '" + word + "' where a number belongs");
        }
    }

    IllegalArgumentException complaint(String what) {
        return complaint(what, "Save it again from Gmsh, as MSH 2.2 or 4.1");
    }

    IllegalArgumentException complaint(String what, String remedy) {
        long line = 1
                + IntStream.range(0, Math.max(0, bytes.position() - 1))
                        .filter(at -> bytes.get(at) == '\n')
                        .count();
        return badInput("%s, %s, %s. %s.", name, binary ? "byte " + bytes.position() : "line " + line, what, remedy);
    }
}
