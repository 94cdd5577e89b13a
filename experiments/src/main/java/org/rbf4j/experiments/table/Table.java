package org.rbf4j.experiments.table;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Ints;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.Encodings;
import org.rbf4j.core.internal.support.Text;

/** A table that is read one row at a time. Columns count from 0 here, and from 1 in messages. */
public final class Table implements Closeable {
    private static final int SNIFFED = 1 << 18;

    private final String name;
    private final Reader reader;
    private final Dialect dialect;
    private final Records records;

    private Table(InputStream source, String name, @Nullable Decimal decimal) throws IOException {
        this.name = name;
        PushbackReader text = new PushbackReader(Encodings.open(source, name), SNIFFED);
        char[] start = new char[SNIFFED];
        int length = 0;
        for (int read = 0; read >= 0 && length < SNIFFED; read = text.read(start, length, SNIFFED - length)) {
            length += read;
        }
        text.unread(start, 0, length);
        reader = text;
        dialect = Dialect.of(new String(start, 0, length), length < SNIFFED, name, decimal);
        records = new Records(text, name, dialect.delimiter);
    }

    /** Opens a file, or standard input for "-". A decimal mark is needed only if the table does not show its own. */
    public static Table open(Path file, InputStream standardInput, @Nullable Decimal decimal) throws IOException {
        if (file.toString().equals("-")) {
            return new Table(standardInput, "standard input", decimal);
        }
        checkArgument(!Files.isDirectory(file), "%s is a folder. Name a table.", file);
        InputStream source = Files.newInputStream(file);
        try {
            return new Table(source, file.toString(), decimal);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    public String name() {
        return name;
    }

    public int width() {
        return dialect.width;
    }

    public boolean hasHeader() {
        return !dialect.names.isEmpty();
    }

    /** Returns whether the header stood in a comment, and so may not be one. */
    public boolean headerIsDoubtful() {
        return dialect.namesAreDoubtful;
    }

    /** Returns the number of lines above the data that were neither header nor comment. */
    public int titleLines() {
        return dialect.titleLines;
    }

    /** Returns a column's name, which is empty if it has none. */
    public String columnName(int column) {
        return hasHeader() ? dialect.names.get(column) : "";
    }

    /** Returns the columns that hold numbers, but for an unnamed first one, in which pandas and R number the rows. */
    public int[] numericColumns() {
        return IntStream.range(0, width())
                .filter(column -> dialect.numeric[column]
                        && !(column == 0 && hasHeader() && columnName(0).isEmpty()))
                .toArray();
    }

    /** Finds a column by name. Letter case matters only where two names differ in nothing else. */
    public OptionalInt find(String wanted) {
        int[] matches = IntStream.range(0, width())
                .filter(column -> hasHeader() && folded(columnName(column)).equals(folded(wanted)))
                .toArray();
        if (matches.length > 1) {
            matches = Arrays.stream(matches)
                    .filter(column -> columnName(column).equals(wanted))
                    .toArray();
            checkArgument(
                    matches.length == 1,
                    "%s has several columns named '%s'. Rename one, or choose by number.",
                    name,
                    wanted);
        }
        return Arrays.stream(matches).findFirst();
    }

    private static String folded(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** Finds a column by name, or else by its number from 1. */
    public int column(String wanted) {
        Integer number = Ints.tryParse(wanted.strip());
        return find(wanted).orElseGet(() -> {
            if (number == null || number < 1 || number > width()) {
                throw missing(wanted);
            }
            return number - 1;
        });
    }

    public IllegalArgumentException missing(String wanted) {
        String names = dialect.names.stream().limit(20).map(Table::shortened).collect(Collectors.joining(", "));
        return badInput(
                "%s has no column '%s'. %s",
                name,
                wanted,
                hasHeader()
                        ? "Its columns are: " + names + "."
                        : "It has no header, and " + Text.count(width(), "column") + ".");
    }

    /** Moves to the next row of data, and returns false at the end. */
    public boolean next() throws IOException {
        while (records.next()) {
            if (records.line() >= dialect.firstLine && !records.isComment()) {
                checkWidth();
                return true;
            }
        }
        return false;
    }

    private void checkWidth() {
        int fields = records.fields();
        while (fields > width() && records.string(fields - 1).isEmpty()) {
            fields--;
        }
        boolean onlyUnnamedAreAbsent = fields < width()
                && IntStream.range(fields, width())
                        .allMatch(column ->
                                !dialect.numeric[column] && columnName(column).isEmpty());
        if (fields != width() && !onlyUnnamedAreAbsent) {
            throw badInput(
                    "%s, line %d, has %s where the table has %d. Complete or remove the line, and quote "
                            + "any text or decimal comma that holds the separator.",
                    name, line(), Text.count(fields, "column"), width());
        }
    }

    public int line() {
        return records.line();
    }

    public String text(int column) {
        return column < records.fields() ? records.string(column) : "";
    }

    /** Returns a finite number, or NaN for a cell that is empty or marked as missing. */
    public double number(int column) {
        double number = dialect.marks[column] == Decimal.POINT && column < records.fields()
                ? records.plainNumber(column)
                : Double.NaN;
        return Double.isFinite(number) ? number : unusual(column);
    }

    /** Returns a finite number, which must be there. */
    public double required(int column) {
        double number = number(column);
        if (Double.isNaN(number)) {
            throw complaint(column, "is not a number, and one is needed here. Fill it in or remove the line");
        }
        return number;
    }

    private double unusual(int column) {
        String cell = text(column);
        if (Cells.isMissing(cell)) {
            return Double.NaN;
        }
        double point = Cells.read(cell, Decimal.POINT);
        double comma = Cells.read(cell, Decimal.COMMA);
        double number =
                Double.isNaN(point) || (dialect.marks[column] == Decimal.COMMA && !Double.isNaN(comma)) ? comma : point;
        if (!Double.isFinite(number)) {
            throw complaint(column, "is not a finite number. Correct it, or leave the cell empty");
        }
        if (dialect.marks[column] == Decimal.UNKNOWN && !Double.isNaN(comma) && comma != number) {
            throw complaint(
                    column,
                    "may be " + Text.exact(point) + " or " + Text.exact(comma)
                            + ". Say which with --decimal point or --decimal comma");
        }
        return number;
    }

    /** Returns the error for a cell of the current row. */
    public IllegalArgumentException complaint(int column, String problem) {
        String label = columnName(column).isEmpty() ? "" : " (" + shortened(columnName(column)) + ")";
        return badInput(
                "%s, line %d, column %d%s: '%s' %s.",
                name, line(), column + 1, label, shortened(text(column)), problem);
    }

    private static String shortened(String text) {
        return text.length() <= 40 ? text : text.substring(0, 40) + "...";
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
