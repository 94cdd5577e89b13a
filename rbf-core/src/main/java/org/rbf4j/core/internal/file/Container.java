package org.rbf4j.core.internal.file;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.io.ByteSource;
import com.google.common.io.CountingOutputStream;
import com.google.common.io.MoreFiles;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.work.Parallel;

/**
 * The frame of a binary file: the line "rbf4j KIND", a version, the payload, the count of bytes so far, and a CRC-32C
 * of all before it. Numbers are big-endian. The frame is the same in every version, so damage is told from novelty.
 */
public record Container(String kind, int version) {
    private static final int TRAILER = Long.BYTES + Integer.BYTES;
    private static final int PART = 1 << 18;

    /** Writes a payload. */
    @FunctionalInterface
    public interface Writer {
        void write(Encoder out) throws IOException;
    }

    /** Reads a payload. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(Decoder in) throws IOException;
    }

    private byte[] magic() {
        return ("rbf4j " + kind + "\n").getBytes(StandardCharsets.US_ASCII);
    }

    public void write(OutputStream target, Writer payload) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(target, new CRC32C());
        CountingOutputStream counted = new CountingOutputStream(new BufferedOutputStream(checked));
        DataOutputStream out = new DataOutputStream(counted);
        out.write(magic());
        out.writeInt(version);
        payload.write(new Encoder(out));
        out.writeLong(counted.getCount());
        out.flush();
        out.writeInt((int) checked.getChecksum().getValue());
        out.flush();
    }

    /** Checks the whole source before any of its payload is believed. The name is for messages. */
    public <T> T read(ByteSource source, String name, Reader<T> payload) throws IOException {
        long length = source.size() - TRAILER - magic().length - Integer.BYTES;
        verify(source, name, length);
        try (DataInputStream in = new DataInputStream(source.openBufferedStream())) {
            in.skipNBytes(magic().length);
            int found = in.readInt();
            checkArgument(
                    found <= version,
                    "%s is in version %s of the %s format, newer than this release reads (%s). Upgrade rbf4j.",
                    name,
                    found,
                    kind,
                    version);
            return payload.read(new Decoder(in, length, found));
        } catch (EOFException e) {
            throw new DamagedFileException(
                    format("%s does not hold a valid %s, though its checksum is right. Make it again.", name, kind));
        }
    }

    public <T> T read(Path file, Reader<T> payload) throws IOException {
        checkArgument(!Files.isDirectory(file), "%s is a folder. Name a saved %s.", file, kind);
        return read(MoreFiles.asByteSource(file), file.toString(), payload);
    }

    /** Reads a stream to its end, and leaves it open. Its bytes wait in memory until they have been checked. */
    public <T> T read(InputStream stream, Reader<T> payload) throws IOException {
        String name = "The stream";
        byte[] start = stream.readNBytes(magic().length);
        requireStart(start, name);
        List<ByteSource> parts = new ArrayList<>();
        for (byte[] part = start; part.length > 0; part = stream.readNBytes(PART)) {
            Parallel.checkpoint();
            // The bytes, and what is made from them.
            Memory.require(3.0 * PART * parts.size(), "The " + kind + " in this stream", "Load it from a file");
            parts.add(ByteSource.wrap(part));
        }
        return read(ByteSource.concat(parts), name, payload);
    }

    private void verify(ByteSource source, String name, long length) throws IOException {
        try (CheckedInputStream checked = new CheckedInputStream(source.openBufferedStream(), new CRC32C())) {
            DataInputStream in = new DataInputStream(checked);
            byte[] start = in.readNBytes(magic().length);
            requireStart(start, name);
            String cut = " is cut short, or has bytes added. Copy or make it again.";
            require(length >= 0, name + cut);
            in.skipNBytes(Integer.BYTES + length);
            require(in.readLong() == start.length + Integer.BYTES + length, name + cut);
            int checksum = (int) checked.getChecksum().getValue();
            require(
                    in.readInt() == checksum,
                    name + " has been altered: its checksum does not match. Copy or make it again.");
        }
    }

    private void requireStart(byte[] start, String name) {
        require(
                start.length > 0 && Arrays.equals(start, Arrays.copyOf(magic(), start.length)),
                name + " is not a saved rbf4j " + kind + ".");
    }

    private static void require(boolean sound, String complaint) {
        if (!sound) {
            throw new DamagedFileException(complaint);
        }
    }
}
