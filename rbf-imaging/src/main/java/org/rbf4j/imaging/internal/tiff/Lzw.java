package org.rbf4j.imaging.internal.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Unpacks TIFF's variant of LZW. The library's own decoder is not public. */
final class Lzw extends InputStream {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int WIDEST = 12;

    private final ByteBuffer packed;
    /** Files from before 1992 put low bits first, and widen their codes one later. */
    private final boolean old;

    private final int[] prefixes = new int[1 << WIDEST];
    private final byte[] suffixes = new byte[1 << WIDEST];
    /** The string that is being read, backwards. */
    private final byte[] stack = new byte[1 << WIDEST];

    private int pending;
    private int next = END + 1;
    private int previous = -1;
    private byte first;
    private int buffer;
    private int buffered;

    Lzw(byte[] packed) {
        this.packed = ByteBuffer.wrap(packed);
        old = packed.length > 1 && packed[0] == 0 && (packed[1] & 1) == 1;
    }

    @Override
    public int read() throws IOException {
        return pending > 0 || unpack() ? stack[--pending] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = 0;
        while (count < length && (pending > 0 || unpack())) {
            into[offset + count++] = stack[--pending];
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    private boolean unpack() throws IOException {
        int code = code();
        for (; code == CLEAR; code = code()) {
            next = END + 1;
            previous = -1;
        }
        if (code == END) {
            return false;
        }
        if (code > next || (previous < 0 && code > END)) {
            throw new IOException("an LZW code is not in its table");
        }
        int link = code;
        if (code == next) {
            stack[pending++] = first;
            link = previous;
        }
        for (; link > END; link = prefixes[link]) {
            stack[pending++] = suffixes[link];
        }
        first = (byte) link;
        stack[pending++] = first;
        if (previous >= 0 && next < prefixes.length) {
            prefixes[next] = previous;
            suffixes[next++] = first;
        }
        previous = code;
        return true;
    }

    private int code() {
        int width = Math.min(WIDEST, Integer.SIZE - Integer.numberOfLeadingZeros(old ? next : next + 1));
        for (; buffered < width; buffered += 8) {
            if (!packed.hasRemaining()) {
                return END;
            }
            buffer = old ? buffer | (packed.get() & 0xFF) << buffered : buffer << 8 | (packed.get() & 0xFF);
        }
        buffered -= width;
        int code = (old ? buffer : buffer >> buffered) & ((1 << width) - 1);
        buffer = old ? buffer >> width : buffer;
        return code;
    }
}
