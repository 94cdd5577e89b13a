package org.rbf4j.imaging.internal.grid;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.CharMatcher;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StreamTokenizer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.rbf4j.core.internal.support.Memory;

/** Reads an ESRI ASCII grid: names with their numbers, and then the rows from north to south. */
public final class EsriCells {
    private static final double MOST_CELLS = 4e8;
    private static final Set<String> NAMES = Set.of(
            "ncols",
            "nrows",
            "xllcorner",
            "yllcorner",
            "xllcenter",
            "yllcenter",
            "cellsize",
            "dx",
            "dy",
            "nodata_value");

    private final Path file;
    private final StreamTokenizer words;
    private final Map<String, Double> header = new HashMap<>();

    private EsriCells(Path file, Reader reader) throws IOException {
        this.file = file;
        words = new StreamTokenizer(reader);
        words.resetSyntax();
        words.wordChars('!', 0xFF);
        words.whitespaceChars(0, ' ');
        while (words.nextToken() == StreamTokenizer.TT_WORD && NAMES.contains(bare(words.sval))) {
            header.put(bare(words.sval), number());
        }
        words.pushBack();
    }

    /** Drops a byte-order mark, and the case. */
    private static String bare(String word) {
        return CharMatcher.ascii().retainFrom(word).toLowerCase(Locale.ROOT);
    }

    public static boolean begins(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return bare(new String(in.readNBytes(32), StandardCharsets.ISO_8859_1))
                    .strip()
                    .matches("(?s)n(cols|rows)\\s.*");
        }
    }

    public static PlacedCells read(Path file) throws IOException {
        try (Reader reader = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            return new EsriCells(file, reader).cells();
        }
    }

    private PlacedCells cells() throws IOException {
        int columns = (int) entry("ncols");
        int rows = (int) entry("nrows");
        checkArgument(
                Math.min(columns, rows) > 0
                        && (double) columns * rows <= Math.min(MOST_CELLS, (double) Files.size(file)),
                "%s claims %s by %s cells. It must hold that many, and at most 400 million.",
                file,
                columns,
                rows);
        Memory.require(8.0 * columns * rows, "Reading " + file, "Crop or thin the raster");
        double width = entry(header.containsKey("dx") ? "dx" : "cellsize");
        double height = entry(header.containsKey("dy") ? "dy" : "cellsize");
        double missing = header.getOrDefault("nodata_value", Double.NaN);
        double[] values = new double[columns * rows];
        for (int i = 0; i < values.length; i++) {
            double value = number();
            // A code may be written with more digits in the header than in the rows.
            values[i] = (float) value == (float) missing ? Double.NaN : value;
        }
        checkArgument(
                words.nextToken() == StreamTokenizer.TT_EOF,
                "%s has more than its %s by %s cells, from line %s. Correct its header.",
                file,
                columns,
                rows,
                words.lineno());
        return new PlacedCells(
                file,
                columns,
                rows,
                new AffineTransform(width, 0, 0, -height, edge("x", width), edge("y", height) + rows * height),
                (column, row) -> values[row * columns + column]);
    }

    private double edge(String axis, double size) {
        return header.containsKey(axis + "llcenter") ? entry(axis + "llcenter") - size / 2 : entry(axis + "llcorner");
    }

    private double entry(String name) {
        double value = header.getOrDefault(name, Double.NaN);
        checkArgument(
                Double.isFinite(value), "The header of %s has no %s. Add it, or export the raster again.", file, name);
        return value;
    }

    /** Some programs write a decimal comma. */
    private double number() throws IOException {
        checkArgument(
                words.nextToken() == StreamTokenizer.TT_WORD,
                "%s ends on line %s, before its last cell. Export it again.",
                file,
                words.lineno());
        try {
            return words.sval.equalsIgnoreCase("nan") ? Double.NaN : Double.parseDouble(words.sval.replace(',', '.'));
        } catch (NumberFormatException e) {
            throw badInput(
                    "%s, line %d, has '%.40s' where a number belongs. Correct it.", file, words.lineno(), words.sval);
        }
    }
}
