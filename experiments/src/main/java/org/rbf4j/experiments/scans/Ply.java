package org.rbf4j.experiments.scans;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.Memory;

/**
 * Reads the vertices of a PLY file, as text or binary in either order. Other elements and properties are passed over.
 */
final class Ply {
    private static final int LONGEST_HEADER = 1 << 20;
    private static final int LONGEST_WORD = 100;

    /** The types by both their names, each with its bytes. */
    private enum Type {
        INT8("char", 1),
        UINT8("uchar", 1),
        INT16("short", 2),
        UINT16("ushort", 2),
        INT32("int", 4),
        UINT32("uint", 4),
        FLOAT32("float", 4),
        FLOAT64("double", 8);

        private final String older;
        private final int bytes;

        Type(String older, int bytes) {
            this.older = older;
            this.bytes = bytes;
        }
    }

    /** A list has the type of its count too. The column is -1 for a property that is not wanted. */
    private record Property(@Nullable Type count, Type type, int column) {}

    private record Element(String name, long size, List<Property> properties) {}

    private final Path file;
    private final InputStream in;
    private final List<Element> elements = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocate(8);
    private boolean text;
    private int headerBytes;

    private Ply(Path file, InputStream in) {
        this.file = file;
        this.in = in;
    }

    static ScanFile read(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
            Ply ply = new Ply(file, in);
            ply.readHeader();
            return ply.readBody();
        } catch (EOFException cut) {
            throw badInput("%s ends before the points that its header promises. Copy or export it again.", file);
        }
    }

    private int next() throws IOException {
        int next = in.read();
        if (next < 0) {
            throw new EOFException();
        }
        return next;
    }

    private List<String> line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = next(); next != '\n'; next = next()) {
            checkArgument(
                    headerBytes++ < LONGEST_HEADER,
                    "%s has no end to its header within 1 MB, so it is no PLY file.",
                    file);
            line.append(next < 128 ? (char) next : ' ');
        }
        return Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(line);
    }

    private void readHeader() throws IOException {
        checkArgument(
                Files.size(file) > 0 && line().equals(List.of("ply")),
                "%s does not start with 'ply', so it is no PLY file.",
                file);
        for (List<String> words = line(); !words.contains("end_header") || words.size() > 1; words = line()) {
            String key = words.isEmpty() ? "" : words.get(0);
            if (key.equals("format") && words.size() > 1) {
                text = words.get(1).equals("ascii");
                buffer.order(words.get(1).equals("binary_big_endian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            } else if (key.equals("element")) {
                Long size = words.size() == 3 ? Longs.tryParse(words.get(2)) : null;
                require(size != null && size >= 0, words);
                elements.add(new Element(words.get(1), requireNonNull(size), new ArrayList<>()));
            } else if (key.equals("property")) {
                boolean list = words.size() == 5 && words.get(1).equals("list");
                require(!elements.isEmpty() && (list || words.size() == 3), words);
                int column = ScanFile.COLUMNS.indexOf(
                        Ascii.toLowerCase(words.get(words.size() - 1)).replace("normal_", "n"));
                elements.get(elements.size() - 1)
                        .properties
                        .add(new Property(
                                list ? type(words, 2) : null, type(words, words.size() - 2), list ? -1 : column));
            }
        }
    }

    private Type type(List<String> words, int place) {
        Optional<Type> type = Stream.of(Type.values())
                .filter(each ->
                        each.older.equals(words.get(place)) || each.name().equalsIgnoreCase(words.get(place)))
                .findFirst();
        require(type.isPresent(), words);
        return type.orElseThrow();
    }

    private void require(boolean sound, List<String> words) {
        checkArgument(
                sound,
                "The header of %s has the unsound line '%s'. Export the file again.",
                file,
                Ascii.truncate(String.join(" ", words), 80, "..."));
    }

    private ScanFile readBody() throws IOException {
        for (Element element : elements) {
            if (element.name.equals("vertex")) {
                return readVertices(element);
            }
            for (long row = 0; row < element.size && !element.properties.isEmpty(); row++) {
                readRow(element, new double[6], 0);
            }
        }
        throw badInput("%s has no element 'vertex', and so no points.", file);
    }

    private ScanFile readVertices(Element vertices) throws IOException {
        for (int column = 0; column < 6; column++) {
            if (!Lists.transform(vertices.properties, Property::column).contains(column)) {
                throw ScanFile.lacks(file, ScanFile.COLUMNS.get(column));
            }
        }
        checkArgument(
                vertices.size <= ScanFile.MOST_POINTS,
                "%s has %s points, past the limit of 50 million. Thin it first.",
                file,
                vertices.size);
        if (6 * vertices.size > Files.size(file)) {
            throw new EOFException();
        }
        Memory.require(150.0 * vertices.size, "Reading " + file, "Use fewer points");
        double[] rows = new double[6 * (int) vertices.size];
        for (int first = 0; first < rows.length; first += 6) {
            readRow(vertices, rows, first);
        }
        return ScanFile.of(rows, file);
    }

    private void readRow(Element element, double[] into, int first) throws IOException {
        for (Property property : element.properties) {
            for (long left = property.count == null ? 1 : (long) number(property.count); left > 0; left--) {
                double number = number(property.type);
                if (property.column >= 0) {
                    into[first + property.column] = number;
                }
            }
        }
    }

    private double number(Type type) throws IOException {
        if (text) {
            return word();
        }
        if (in.readNBytes(buffer.array(), 0, type.bytes) < type.bytes) {
            throw new EOFException();
        }
        return switch (type) {
            case INT8 -> buffer.get(0);
            case UINT8 -> Byte.toUnsignedInt(buffer.get(0));
            case INT16 -> buffer.getShort(0);
            case UINT16 -> buffer.getChar(0);
            case INT32 -> buffer.getInt(0);
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(0));
            case FLOAT32 -> buffer.getFloat(0);
            case FLOAT64 -> buffer.getDouble(0);
        };
    }

    /** What is no number gives NaN, which is refused only where it is wanted. */
    private double word() throws IOException {
        int next = next();
        while (next <= ' ') {
            next = next();
        }
        StringBuilder word = new StringBuilder();
        for (; next > ' ' && word.length() < LONGEST_WORD; next = in.read()) {
            word.append((char) next);
        }
        try {
            return Double.parseDouble(word.toString());
        } catch (NumberFormatException noNumber) {
            return Double.NaN;
        }
    }
}
