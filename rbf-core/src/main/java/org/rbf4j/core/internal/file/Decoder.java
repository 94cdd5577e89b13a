package org.rbf4j.core.internal.file;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.work.Parallel;

/** Reads what an {@link Encoder} wrote. No length is believed beyond the bytes that are left. */
public final class Decoder {
    private final DataInputStream in;
    private final int version;
    private long left;

    Decoder(DataInputStream in, long length, int version) {
        this.version = version;
        this.in = in;
        left = length;
    }

    /** Returns the version of the format in which the payload was written. */
    public int version() {
        return version;
    }

    /** Rejects a payload that contradicts itself. */
    public void require(boolean consistent) throws EOFException {
        if (!consistent) {
            throw new EOFException();
        }
    }

    private void take(long bytes) throws EOFException {
        require(bytes >= 0 && bytes <= left);
        left -= bytes;
    }

    public int integer() throws IOException {
        take(Integer.BYTES);
        return in.readInt();
    }

    public double number() throws IOException {
        take(Double.BYTES);
        return in.readDouble();
    }

    /** Reads the length of a list whose items take at least four bytes each. */
    public int count() throws IOException {
        int count = integer();
        require(count >= 0 && count <= left / Integer.BYTES);
        return count;
    }

    private ByteBuffer block(int width) throws IOException {
        Parallel.checkpoint();
        long bytes = (long) integer() * width;
        take(bytes);
        require(bytes <= Memory.LONGEST_ARRAY);
        byte[] block = new byte[(int) bytes];
        in.readFully(block);
        return ByteBuffer.wrap(block);
    }

    public String text() throws IOException {
        return StandardCharsets.UTF_8.decode(block(1)).toString();
    }

    public List<String> texts() throws IOException {
        List<String> texts = new ArrayList<>();
        for (int i = count(); i > 0; i--) {
            texts.add(text());
        }
        return List.copyOf(texts);
    }

    public int[] integers() throws IOException {
        ByteBuffer block = block(Integer.BYTES);
        int[] values = new int[block.remaining() / Integer.BYTES];
        block.asIntBuffer().get(values);
        return values;
    }

    public double[] numbers() throws IOException {
        ByteBuffer block = block(Double.BYTES);
        double[] values = new double[block.remaining() / Double.BYTES];
        block.asDoubleBuffer().get(values);
        return values;
    }

    /** Reads an array that must have this length. */
    public double[] numbers(int length) throws IOException {
        double[] values = numbers();
        require(values.length == length);
        return values;
    }

    public float[] floats() throws IOException {
        ByteBuffer block = block(Float.BYTES);
        float[] values = new float[block.remaining() / Float.BYTES];
        block.asFloatBuffer().get(values);
        return values;
    }
}
