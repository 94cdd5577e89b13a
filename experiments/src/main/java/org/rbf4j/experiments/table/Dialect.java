package org.rbf4j.experiments.table;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a table was saved, as far as its first lines show: delimiter, header, kinds of column and decimal marks. */
final class Dialect {
    private static final Set<String> UNITS = Set.of(
            "-", "m", "km", "cm", "mm", "ft", "s", "ms", "hz", "kg", "deg", "°", "°c", "k", "pa", "hpa", "db", "%",
            "ppm", "m/s", "mg/l", "mg/kg");

    final char delimiter;
    final int width;
    final int firstLine;
    /** Empty if there is no header. */
    final List<String> names = new ArrayList<>();
    /** Whether the names stood in a comment, and so may be mere words. */
    final boolean namesAreDoubtful;

    final int titleLines;
    final boolean[] numeric;
    /** The mark that the first lines prove, or that was stated. */
    final Decimal mark;

    /** For each column, how many of the first rows hold a number, and whether it holds angles or dates. */
    final long[] counts;

    final boolean[] angular;
    final Map<Integer, List<String>> dates = new HashMap<>();

    private Dialect(Preview preview, String name, @Nullable Decimal stated) {
        delimiter = preview.delimiter;
        List<Preview.Row> body = preview.body();
        int first = firstDataRow(preview, body);
        List<Preview.Row> data = preview.rows.subList(first, preview.rows.size()).stream()
                .filter(row -> !row.comment())
                .toList();
        List<Preview.Row> above = preview.rows.subList(0, first);
        Preview.Row header = header(above, preview.width, body);
        if (header != null) {
            // R leaves the column of row names out of the header.
            if (header.cells().size() == preview.width - 1
                    && body.stream().allMatch(row -> row.filled() == preview.width)) {
                names.add("");
            }
            header.cells().forEach(cell -> names.add(CsvWriter.unguarded(cell)));
        }
        width = Math.max(preview.width, header == null ? 0 : header.filled());
        while (header != null && names.size() < width) {
            names.add("");
        }
        namesAreDoubtful = header != null && header.comment();
        titleLines = (int) above.stream()
                .filter(row -> !row.comment() && !row.equals(header))
                .count();
        checkArgument(
                header != null || titleLines == 0 || !mayBeOneColumn(preview, above.get(first - 1), body),
                "%s, line %s: the commas may be decimal marks in one column, or may separate two. Use "
                        + "decimal points, or name both columns.",
                name,
                preview.rows.get(first).line());
        numeric = new boolean[width];
        counts = new long[width];
        angular = new boolean[width];
        for (int i = 0; i < width; i++) {
            int column = i;
            long numbers = preview.spelled
                    ? 0
                    : data.stream().filter(row -> row.numbers().get(column)).count();
            long words = data.stream()
                            .filter(row -> !CellText.isMissing(row.cell(column)))
                            .count()
                    - numbers;
            boolean mayFillLater =
                    !preview.complete && header != null && !names.get(column).isEmpty();
            numeric[column] = numbers > 0
                    ? numbers >= words
                    : words == 0
                            && (mayFillLater
                                    || data.stream()
                                            .anyMatch(row -> !row.cell(column).isEmpty()));
            counts[column] = numbers;
            if (words > 0) {
                classify(
                        column,
                        data.stream()
                                .map(row -> row.cell(column))
                                .filter(cell -> !CellText.isMissing(cell))
                                .toList());
            }
        }
        mark = stated != null
                ? stated
                : data.stream()
                        .flatMap(row -> IntStream.range(0, width)
                                .filter(column -> numeric[column])
                                .mapToObj(row::cell))
                        .map(CellText::evidence)
                        .filter(each -> each != Decimal.UNKNOWN)
                        .findFirst()
                        .orElse(Decimal.UNKNOWN);
        // Wells and samples are often named #1, #2 and so on.
        while (first > 0
                && isLabelled(
                        preview.rows.get(first - 1).comment(),
                        preview.rows.get(first - 1).cells())) {
            first--;
        }
        firstLine = preview.rows.get(first).line();
    }

    /** Returns whether a comment is really a row whose label starts with the mark of one. */
    boolean isLabelled(boolean comment, List<String> cells) {
        return comment && !numeric[0] && !dates.containsKey(0) && !cells.get(0).contains(" ") && looksLikeData(cells);
    }

    boolean looksLikeData(List<String> cells) {
        return cells.size() == width
                && IntStream.range(0, width).anyMatch(column -> numeric[column] && CellText.isNumber(cells.get(column)))
                && IntStream.range(0, width)
                        .allMatch(column -> !numeric[column]
                                || angular[column]
                                || CellText.isNumber(cells.get(column))
                                || CellText.isMissing(cells.get(column)));
    }

    private void classify(int column, List<String> cells) {
        String name = names.isEmpty() ? "" : names.get(column);
        boolean named = Degrees.namesLongitude(name) || Degrees.namesLatitude(name);
        angular[column] = 2
                        * cells.stream()
                                .filter(cell -> (named || (cell.contains("\u00B0") && cell.contains("'")))
                                        && !Double.isNaN(Degrees.read(cell)))
                                .count()
                > cells.size();
        numeric[column] |= angular[column];
        List<String> times = numeric[column]
                ? List.of()
                : cells.stream().filter(Dates::isOne).toList();
        if (2 * times.size() > cells.size()) {
            dates.put(column, times);
        }
    }

    static Dialect of(String start, boolean wholeFile, String name, @Nullable Decimal stated) throws IOException {
        Preview best = null;
        for (char delimiter : new char[] {'\t', ';', ',', '|', Records.BLANKS}) {
            if (delimiter == Records.BLANKS ? best == null || !best.isConvincing() : start.indexOf(delimiter) >= 0) {
                Preview preview = new Preview(start, wholeFile, delimiter, false);
                best = best == null || preview.beats(best) ? preview : best;
            }
        }
        if (best != null && best.splitsADate()) {
            best = new Preview(start, wholeFile, '\t', true);
        } else if (best != null && best.width == 0) {
            // A list of places or times to ask about may hold no plain number.
            for (char delimiter : new char[] {'\t', ';', ',', '|'}) {
                Preview preview = new Preview(start, wholeFile, delimiter, true);
                best = best.width == 0 || (preview.width > 0 && preview.beats(best)) ? preview : best;
            }
        }
        if (best == null || best.width == 0) {
            throw badInput(
                    "%s has no rows of numbers%s. Give a table with a row per point, separated by commas,"
                            + " semicolons, tabs or spaces.",
                    name, wholeFile ? "" : " near its start");
        }
        return new Dialect(best, name, stated);
    }

    /**
     * A row is data if at least half of the columns that usually hold numbers do, so a typing error is not taken for a
     * header.
     */
    private static int firstDataRow(Preview preview, List<Preview.Row> body) {
        BitSet usual = new BitSet();
        for (int i = 0; i < preview.width; i++) {
            int column = i;
            usual.set(
                    column,
                    2 * body.stream().filter(row -> row.numbers().get(column)).count() >= body.size());
        }
        Predicate<Preview.Row> isData = row -> 2
                        * usual.stream()
                                .filter(column -> row.numbers().get(column) || CellText.isMissing(row.cell(column)))
                                .count()
                >= usual.cardinality();
        int first = preview.rows.indexOf(body.stream()
                .skip(body.size() > 1 && endsInNumberedNames(body.get(0), usual) ? 1 : 0)
                .filter(isData)
                .findFirst()
                .orElse(body.get(0)));
        // Short or empty rows just above are data too, and must be reported rather than pass for a title.
        while (first > 0
                && !preview.rows.get(first - 1).comment()
                && preview.rows.get(first - 1).cells().stream()
                        .allMatch(cell ->
                                CellText.isNumber(cell) || (CellText.isMissing(cell) && !UNITS.contains(cell)))) {
            first--;
        }
        return first;
    }

    /** Returns the last line above the data that has a name for each column, passing over a line of units. */
    private static Preview.@Nullable Row header(List<Preview.Row> above, int width, List<Preview.Row> body) {
        int filled = body.stream().mapToInt(Preview.Row::filled).max().orElseThrow();
        List<Preview.Row> fitting = above.stream()
                .filter(row -> row.filled()
                                >= filled
                                        - (width > 2
                                                        && !row.comment()
                                                        && row.cells().size() < width
                                                ? 1
                                                : 0)
                        && (row.filled() <= width || !row.comment()))
                .filter(row ->
                        row.cells().stream().anyMatch(cell -> cell.chars().anyMatch(Character::isLetter)))
                .toList();
        List<Preview.Row> plain = fitting.stream().filter(row -> !row.comment()).toList();
        List<Preview.Row> candidates = plain.isEmpty() ? fitting : plain;
        if (candidates.isEmpty()) {
            return null;
        }
        Preview.Row last = candidates.get(candidates.size() - 1);
        if (candidates.size() == 1) {
            return last;
        }
        // A name that is merged over both lines stands in each.
        Preview.Row before = candidates.get(candidates.size() - 2);
        boolean units = IntStream.range(0, last.cells().size())
                .filter(column -> !last.cell(column).equals(before.cell(column)))
                .mapToObj(last::cell)
                .allMatch(cell -> cell.isEmpty()
                        || cell.startsWith("[")
                        || cell.startsWith("(")
                        || UNITS.contains(cell.toLowerCase(Locale.ROOT)));
        return units ? before : last;
    }

    private static boolean mayBeOneColumn(Preview preview, Preview.Row title, List<Preview.Row> body) {
        return preview.delimiter == ','
                && preview.width == 2
                && title.cells().size() == 1
                && !title.cell(0).contains(" ")
                && body.stream()
                        .allMatch(row -> !row.cell(0).contains(".")
                                && row.cell(1).chars().allMatch(Character::isDigit));
    }

    /** Returns whether a row has names and then numbers, as a header of years or wavelengths does. */
    private static boolean endsInNumberedNames(Preview.Row row, BitSet usual) {
        int firstNumber = row.numbers().nextSetBit(0);
        return usual.nextSetBit(0) < firstNumber
                && row.numbers().nextClearBit(firstNumber) >= row.filled()
                && row.cells().stream()
                        .limit(firstNumber)
                        .allMatch(cell -> !CellText.isMissing(cell) && cell.matches("\\p{L}[\\p{L} _()/]*"));
    }
}
