package org.rbf4j.core.internal.file;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.rbf4j.core.internal.work.Parallel;

/** Writes the values of a payload. Text and arrays are preceded by their length. */
public final class Encoder {
    private final DataOutputStream out;

    Encoder(DataOutputStream out) {
        this.out = out;
    }

    public void integer(int value) throws IOException {
        out.writeInt(value);
    }

    public void number(double value) throws IOException {
        out.writeDouble(value);
    }

    public void text(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public void texts(List<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            text(text);
        }
    }

    public void integers(int[] values) throws IOException {
        out.writeInt(values.length);
        for (int value : values) {
            out.writeInt(value);
        }
    }

    public void numbers(double[] values) throws IOException {
        Parallel.checkpoint();
        out.writeInt(values.length);
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    public void floats(float[] values) throws IOException {
        out.writeInt(values.length);
        for (float value : values) {
            out.writeFloat(value);
        }
    }
}
