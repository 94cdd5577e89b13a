package org.rbf4j.experiments.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The first records of a table, split by one candidate delimiter. */
final class Preview {
    private static final int MOST_RECORDS = 300;

    final char delimiter;
    /** Whether dates and angles count as numbers, for a table that has no others. */
    final boolean spelled;

    final List<Row> rows = new ArrayList<>();
    /** Whether the rows are the whole table. */
    final boolean complete;
    /** The usual number of fields in a row that has numbers. */
    final int width;

    record Row(int line, boolean comment, List<String> cells, BitSet numbers) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** Returns the number of fields, but for empty ones at the end. */
        int filled() {
            int filled = cells.size();
            while (filled > 0 && cells.get(filled - 1).isEmpty()) {
                filled--;
            }
            return filled;
        }
    }

    Preview(String text, boolean wholeFile, char delimiter, boolean spelled) throws IOException {
        this.spelled = spelled;
        this.delimiter = delimiter;
        complete = read(new Records(new StringReader(text), "", delimiter)) && wholeFile;
        Map<Integer, Integer> widths = new TreeMap<>();
        for (Row row : rows) {
            if (!row.comment && !row.numbers.isEmpty()) {
                widths.put(row.cells.size(), widths.getOrDefault(row.cells.size(), 0) + row.numbers.cardinality());
            }
        }
        width = widths.isEmpty()
                ? 0
                : Collections.max(widths.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }

    private boolean read(Records records) throws IOException {
        try {
            for (int counted = 0; counted < MOST_RECORDS; counted += records.isComment() ? 0 : 1) {
                if (!records.next()) {
                    return true;
                }
                List<String> cells = new ArrayList<>();
                BitSet numbers = new BitSet();
                for (int field = 0; field < records.fields(); field++) {
                    cells.add(records.string(field));
                    String cell = cells.get(field);
                    numbers.set(
                            field,
                            spelled ? Dates.isOne(cell) || !Double.isNaN(Degrees.read(cell)) : CellText.isNumber(cell));
                }
                rows.add(new Row(records.line(), records.isComment(), cells, numbers));
            }
            return false;
        } catch (IllegalArgumentException cutInsideQuotes) {
            // If the quote is really left open, reading the table will say so.
            return false;
        }
    }

    /** Returns the rows that look like data: of the usual width, and with numbers. */
    List<Row> body() {
        return rows.stream()
                .filter(row -> !row.comment && row.cells.size() == width && !row.numbers.isEmpty())
                .toList();
    }

    /** Returns whether this delimiter finds more numbers than another's or, failing that, less else. */
    boolean beats(Preview other) {
        int numbers = numbers();
        return numbers > other.numbers() || (numbers == other.numbers() && width < other.width);
    }

    /** Returns whether this delimiter explains the table, so that blanks in it are only part of some text. */
    boolean isConvincing() {
        List<Row> body = body();
        return !body.isEmpty()
                && (numbers() >= 2 * body.size() || numbers() + dates() >= 2L * body.size())
                && body.size()
                        >= 0.9
                                * rows.stream()
                                        .filter(row -> !row.numbers.isEmpty())
                                        .count()
                && body.stream()
                        .allMatch(row -> IntStream.range(0, width)
                                .noneMatch(column -> !row.numbers.get(column) && isSeveralNumbers(row.cell(column))));
    }

    /** Returns whether each row is but one date that names its month, as "4 March 2024" does. */
    boolean splitsADate() {
        List<Row> body = body();
        return !body.isEmpty()
                && (delimiter == ',' || delimiter == Records.BLANKS)
                && body.stream()
                        .allMatch(row -> row.numbers.cardinality() < width
                                && Dates.isOne(String.join(delimiter == ',' ? ", " : " ", row.cells)));
    }

    private long dates() {
        return body().stream()
                .flatMap(row -> row.cells.stream())
                .filter(Dates::isOne)
                .count();
    }

    private static boolean isSeveralNumbers(String cell) {
        return !cell.isEmpty()
                && Splitter.on(CharMatcher.whitespace())
                        .omitEmptyStrings()
                        .splitToStream(cell)
                        .allMatch(CellText::isNumber);
    }

    private int numbers() {
        return body().stream().mapToInt(row -> row.numbers.cardinality()).sum();
    }
}
