package org.rbf4j.experiments.table;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;
import static org.rbf4j.experiments.table.ColumnMismatchException.requireMatch;

import com.google.common.primitives.Ints;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.support.Encodings;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Shortlist;

/** A table that is read one row at a time. Columns count from 0 here, and from 1 in messages. */
public final class Table implements Closeable {
    private static final int SNIFFED = 1 << 18;

    private final String name;
    private final Reader reader;
    private final Dialect dialect;
    private final Records records;
    private final Reading reading;
    private final List<Notice> notices = new ArrayList<>();
    private final Map<Integer, Dates> dates = new HashMap<>();
    private final List<Integer> commentedOut = new ArrayList<>();
    private long belowLimit;
    private long undetected;

    /** The decimal mark, once a cell has shown it or has been read with it. */
    private Decimal mark;

    private Table(InputStream source, String name, Reading reading) throws IOException {
        this.reading = reading;
        this.name = name;
        PushbackReader text =
                new PushbackReader(Encodings.open(Unpacked.of(source, name, reading.sheet(), notices), name), SNIFFED);
        char[] start = new char[SNIFFED];
        int length = 0;
        for (int read = 0; read >= 0 && length < SNIFFED; read = text.read(start, length, SNIFFED - length)) {
            length += read;
        }
        text.unread(start, 0, length);
        reader = text;
        dialect = Dialect.of(new String(start, 0, length), length < SNIFFED, name, reading.decimal());
        mark = dialect.mark;
        records = new Records(text, name, dialect.delimiter);
    }

    /** Opens a file, or standard input for "-".  */
    public static Table open(Path file, InputStream standardInput, Reading reading) throws IOException {
        if (file.toString().equals("-")) {
            return new Table(standardInput, "standard input", reading);
        }
        checkArgument(!Files.isDirectory(file), "%s is a folder. Name a table.", file);
        InputStream source = Files.newInputStream(file);
        try {
            return new Table(source, file.toString(), reading);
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

    /**
     * Finds a column by name. Letter case, and a space for an underscore, matter only where two names differ in nothing
     * else.
     */
    public OptionalInt find(String wanted) {
        int[] matches = IntStream.range(0, width())
                .filter(column -> hasHeader() && folded(columnName(column)).equals(folded(wanted)))
                .toArray();
        if (matches.length > 1) {
            matches = Arrays.stream(matches)
                    .filter(column -> columnName(column).equals(wanted))
                    .toArray();
            requireMatch(
                    matches.length == 1,
                    "%s has several columns named '%s'. Rename one, or choose by number.",
                    name,
                    wanted);
        }
        return Arrays.stream(matches).findFirst();
    }

    private static String folded(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replace(' ', '_');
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
        return new ColumnMismatchException(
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
            List<String> comment = records.isComment() && records.fields() == width()
                    ? IntStream.range(0, width()).mapToObj(records::string).toList()
                    : List.of("");
            if (records.line() >= dialect.firstLine && (!records.isComment() || dialect.isLabelled(true, comment))) {
                checkWidth();
                return true;
            }
            if (records.isComment() && dialect.looksLikeData(comment)) {
                commentedOut.add(records.line());
            }
        }
        return false;
    }

    /** Returns what was passed over or replaced in the rows read so far. */
    public List<Notice> notices() {
        List<Notice> all = new ArrayList<>(notices);
        if (!commentedOut.isEmpty()) {
            all.add(AppNotices.COMMENTED_ROWS.with(commentedOut.size(), name, Shortlist.ofLines(commentedOut)));
        }
        if (belowLimit > 0) {
            all.add(AppNotices.BELOW_LIMIT.with(belowLimit, name));
        }
        if (undetected > 0) {
            all.add(AppNotices.UNDETECTED.with(undetected, name));
        }
        return all;
    }

    /** Returns whether a column's first rows hold any number, though perhaps more text. */
    public boolean holdsSomeNumbers(int column) {
        return dialect.counts[column] > 0;
    }

    public boolean holdsDates(int column) {
        return dialect.dates.containsKey(column);
    }

    /** Returns whether a column holds times of day alone. */
    public boolean holdsClock(int column) {
        return holdsDates(column)
                && requireNonNull(dialect.dates.get(column)).get(0).matches("\\d+:.*");
    }

    /** Returns how a column's dates are written, if it holds any. */
    public Optional<Dates> dates(int column) {
        return Optional.ofNullable(dialect.dates.get(column))
                .map(cells -> dates.computeIfAbsent(
                        column,
                        key -> Dates.of(cells, reading.dates())
                                .orElseThrow(() -> badInput(
                                        "%s, column %d, has dates such as '%s', and does not show whether the "
                                                + "day or the month comes first. "
                                                + "Say which with --dates dmy or --dates mdy.",
                                        name, column + 1, cells.get(0)))));
    }

    /** Finds a column as {@link #column} does, or a range of them such as 4-503. */
    public IntStream columns(String wanted) {
        Matcher range = Pattern.compile("(\\d{1,7})-(\\d{1,7})").matcher(wanted.strip());
        if (find(wanted).isPresent() || !range.matches()) {
            return IntStream.of(column(wanted));
        }
        int first = Integer.parseInt(range.group(1));
        int last = Integer.parseInt(range.group(2));
        checkArgument(
                first >= 1 && first <= last && last <= width(),
                "%s has columns 1 to %s, and so no range %s.",
                name,
                width(),
                wanted);
        return IntStream.range(first - 1, last);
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
        double number = column < records.fields() ? records.plainNumber(column) : Double.NaN;
        return Double.isFinite(number) && (mark == Decimal.POINT || records.isWhole(column)) ? number : unusual(column);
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
        if (CellText.isMissing(cell)) {
            return CellText.isUndetected(cell) ? undetected(column) : Double.NaN;
        }
        if (holdsDates(column) || (dialect.angular[column] && !CellText.isNumber(cell))) {
            double number = dates(column).map(way -> way.read(cell)).orElseGet(() -> Degrees.read(cell));
            if (Double.isNaN(number)) {
                throw complaint(
                        column,
                        "is not " + (holdsDates(column) ? "a date" : "an angle")
                                + " like those above it. Correct it, or leave the cell empty");
            }
            return number;
        }
        if (CellText.limit(cell).isEmpty() || !CellText.isNumber(cell)) {
            return decimal(column, cell);
        }
        if (reading.belowLimit() == null) {
            throw complaint(
                    column, "is below a limit of detection. Say what it becomes with --below-limit half, zero or skip");
        }
        belowLimit++;
        return switch (reading.belowLimit()) {
            case HALF -> decimal(column, CellText.limit(cell)) / 2;
            case ZERO -> 0;
            case SKIP -> Double.NaN;
        };
    }

    private double undetected(int column) {
        if (reading.belowLimit() == Reading.BelowLimit.HALF) {
            throw complaint(column, "states no limit to halve. Write it as in <0.5, or leave the cell empty");
        }
        if (reading.belowLimit() == null) {
            undetected++;
        } else {
            belowLimit++;
        }
        return reading.belowLimit() == Reading.BelowLimit.ZERO ? 0 : Double.NaN;
    }

    /** Returns whether a cell's number is one of some codes, and does not just stand in for one below a limit. */
    public boolean isCode(int column, double number, List<Double> codes) {
        return !codes.isEmpty()
                && codes.contains(number + 0.0)
                && !CellText.isUndetected(text(column))
                && CellText.limit(text(column)).isEmpty();
    }

    private double decimal(int column, String cell) {
        double point = CellText.read(cell, Decimal.POINT);
        double comma = CellText.read(cell, Decimal.COMMA);
        if (!Double.isFinite(point) && !Double.isFinite(comma)) {
            throw complaint(column, "is not a finite number. Correct it, or leave the cell empty");
        }
        if (point == comma) {
            return point;
        }
        if (mark == Decimal.UNKNOWN) {
            // Only where semicolons are the custom is 1.234 likely to be a whole number.
            mark = Double.isNaN(point)
                    ? Decimal.COMMA
                    : Double.isNaN(comma) || (dialect.delimiter != ';' && !cell.contains(","))
                            ? Decimal.POINT
                            : Decimal.UNKNOWN;
        }
        if (mark == Decimal.UNKNOWN) {
            throw complaint(
                    column,
                    "may be " + Text.exact(point) + " or " + Text.exact(comma)
                            + ". Say which with --decimal point or --decimal comma");
        }
        double number = mark == Decimal.POINT ? point : comma;
        if (Double.isNaN(number)) {
            throw complaint(
                    column,
                    "contradicts the decimal " + mark.name().toLowerCase(Locale.ROOT)
                            + " of the rest of the file. Use one mark throughout");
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
