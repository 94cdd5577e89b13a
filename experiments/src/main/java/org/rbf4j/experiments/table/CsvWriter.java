package org.rbf4j.experiments.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.rbf4j.core.Points;

/** Writes CSV in UTF-8, with numbers that read back exactly in any locale. */
public final class CsvWriter {
    /** A spreadsheet runs a cell that starts with one of these. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final OutputStream out;
    private final StringBuilder pending = new StringBuilder();
    private boolean atRowStart = true;

    public CsvWriter(OutputStream out, List<String> header) throws IOException {
        this.out = out;
        header.forEach(this::text);
        endRow();
    }

    /** Returns the shortest text that reads back as the number. */
    public static String shortest(double number) {
        String text = NumberOutput.toString(number, true);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    public CsvWriter number(double number) {
        return Double.isNaN(number) ? cell("") : cell(shortest(number));
    }

    /** Appends a point's coordinates, with dates for some axes. */
    public void place(Points points, int index, Map<Integer, Dates> dates) {
        for (int axis = 0; axis < points.dimension(); axis++) {
            Dates way = dates.get(axis);
            if (way == null) {
                number(points.coordinate(index, axis));
            } else {
                text(way.write(points.coordinate(index, axis)));
            }
        }
    }

    public CsvWriter text(String text) {
        boolean formula =
                !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 && Doubles.tryParse(text) == null;
        String cell = formula ? "'" + text : text;
        boolean plain = cell.chars().noneMatch(c -> c == ',' || c == '"' || c == ';' || c < ' ')
                && !cell.startsWith("#")
                && !cell.startsWith("%")
                && !cell.startsWith("/");
        return cell(plain ? cell : '"' + cell.replace("\"", "\"\"") + '"');
    }

    /** Removes the apostrophe that kept a name from being a formula. */
    static String unguarded(String cell) {
        return cell.length() > 1 && cell.charAt(0) == '\'' && FORMULA_STARTS.indexOf(cell.charAt(1)) >= 0
                ? cell.substring(1)
                : cell;
    }

    private CsvWriter cell(String cell) {
        if (!atRowStart) {
            pending.append(',');
        }
        pending.append(cell);
        atRowStart = false;
        return this;
    }

    public void endRow() throws IOException {
        pending.append('\n');
        atRowStart = true;
        if (pending.length() > 1 << 15) {
            flush();
        }
    }

    public void flush() throws IOException {
        out.write(pending.toString().getBytes(StandardCharsets.UTF_8));
        pending.setLength(0);
    }
}
