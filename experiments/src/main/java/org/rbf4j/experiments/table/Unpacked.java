package org.rbf4j.experiments.table;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.io.CountingInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.support.Memory;

/** Opens gzip streams and workbooks as plain text. Either is known by its first bytes. */
final class Unpacked {
    private static final long MOST_GZIP = 100L << 30;
    private static final long MOST_WORKBOOK = 1L << 30;

    /**
     * Past this many bytes, content may be at most {@link #MOST_RATIO} times its packed size. Tables reach about 50.
     */
    private static final long FREE = 32 << 20;

    private static final int MOST_RATIO = 200;

    /** A cell of some 35 bytes of XML takes about 100 as an object, and then its share of the text. */
    private static final double HEAP_PER_BYTE = 4;

    private Unpacked() {}

    static InputStream of(InputStream source, String name, @Nullable String sheet, List<Notice> notices)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(source, 4);
        byte[] start = in.readNBytes(4);
        in.unread(start);
        String magic = new String(start, StandardCharsets.ISO_8859_1);
        if (magic.equals("PK\3\4")) {
            return workbook(in, name, sheet, notices);
        }
        checkArgument(sheet == null, "--sheet needs a workbook, but %s is none.", name);
        if (!magic.startsWith("\u001F\u008B")) {
            return in;
        }
        CountingInputStream packed = new CountingInputStream(in);
        return limited(new GZIPInputStream(packed, 1 << 16), name, packed::getCount, MOST_GZIP);
    }

    private static InputStream limited(InputStream content, String name, LongSupplier packed, long most) {
        CountingInputStream counted = new CountingInputStream(content);
        return new FilterInputStream(counted) {
            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                requireSize(counted.getCount(), name, packed.getAsLong(), most);
                try {
                    return super.read(bytes, from, length);
                } catch (EOFException | ZipException damaged) {
                    throw badInput("%s is cut short or damaged. Copy it again.", name);
                }
            }
        };
    }

    private static void requireSize(long size, String name, long packed, long most) {
        checkArgument(
                size <= Math.min(most, Math.max(FREE, MOST_RATIO * packed)),
                "%s expands past the limit of %s GB, or of %s times its own size. If it is a real table, save "
                        + "it as plain CSV.",
                name,
                most >> 30,
                MOST_RATIO);
    }

    private static InputStream workbook(InputStream in, String name, @Nullable String wanted, List<Notice> notices)
            throws IOException {
        byte[] file = in.readNBytes((int) (MOST_WORKBOOK / 4));
        checkArgument(in.read() < 0, "%s is past the limit of 256 MB for a workbook. Save it as CSV.", name);
        try (ZipFile parts = ZipFile.builder().setByteArray(file).get()) {
            long size = 0;
            // The sizes that an archive declares may be false, so the parts are expanded once without being kept.
            for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
                size += limited(parts.getInputStream(part), name, () -> file.length, MOST_WORKBOOK)
                        .transferTo(OutputStream.nullOutputStream());
                requireSize(size, name, file.length, MOST_WORKBOOK);
            }
            Memory.require(HEAP_PER_BYTE * size, "Reading " + name, "Save it as CSV");
            String text = SheetText.of(
                    new Workbook(parts, name).sheet(wanted, name, notices),
                    length -> requireSize(length, name, file.length, MOST_WORKBOOK));
            return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException | XMLStreamException e) {
            throw badInput(
                    "%s cannot be read as a workbook (%s). Save it again as .xlsx, or as CSV.",
                    name, String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }
}
