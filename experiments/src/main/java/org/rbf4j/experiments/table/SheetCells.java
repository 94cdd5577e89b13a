package org.rbf4j.experiments.table;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.Splitter;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The filled cells of a sheet, with each merged cell's value in every one of its rows. */
final class SheetCells {
    // The format's own limits
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;

    /** A range takes a few bytes to state, so the work that ranges cause needs a limit: 16 full columns. */
    private static final int MOST_COPIES = 16 * MOST_ROWS;

    /** Day 0 of a workbook, unless it counts from 1904. */
    static final LocalDate ORIGIN = LocalDate.of(1899, 12, 30);

    private static final int DAYS_TO_1904 = 1462;

    /** Workbooks count a 29 February 1900, which never was, as this day. */
    private static final int FALSE_LEAP_DAY = 60;

    /**
     * A text, or a number with what it would be as a date.
     *
     * @param text a number's digits as saved
     * @param number NaN for a text
     * @param day counted from {@link #ORIGIN}
     */
    record Cell(int column, String text, double number, double day, Shown shown) {
        static Cell ofText(int column, String text) {
            return new Cell(column, text, Double.NaN, Double.NaN, Shown.NUMBER);
        }
    }

    /** Rows count from 1 and columns from 0. Only rows that hold something are here, each from left to right. */
    final NavigableMap<Integer, List<Cell>> rows = new TreeMap<>();

    private final List<String> strings;
    private final List<Shown> styles;
    private final boolean from1904;
    private int formulas;
    private int zeroFormulas;
    private int copies;

    SheetCells(XmlPart xml, List<String> strings, List<Shown> styles, boolean from1904) throws XMLStreamException {
        this.strings = strings;
        this.styles = styles;
        this.from1904 = from1904;
        int row = 0;
        while (xml.next()) {
            if (xml.tag().equals("row")) {
                // A row or a cell that does not say where it is follows the one before.
                row = xml.attribute("r").isEmpty() ? row + 1 : row(xml.attribute("r"));
                readRow(xml, row);
            } else if (xml.tag().equals("mergeCell")) {
                List<String> corners = Splitter.on(':').splitToList(xml.attribute("ref"));
                merge(corners.get(0), corners.get(corners.size() - 1));
            }
        }
    }

    boolean formulasAreAllZero() {
        return formulas > 0 && zeroFormulas == formulas;
    }

    private void readRow(XmlPart xml, int row) throws XMLStreamException {
        int column = -1;
        List<Cell> cells = new ArrayList<>();
        while (xml.nextIn("row")) {
            if (xml.tag().equals("c")) {
                int stated = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
                if (stated <= column || stated >= MOST_COLUMNS) {
                    throw new XMLStreamException("the cells of row " + row + " are out of order");
                }
                column = stated;
                Cell cell = cell(xml, row, column);
                if (cell != null) {
                    cells.add(cell);
                }
            }
        }
        if (!cells.isEmpty() && rows.put(row, cells) != null) {
            throw new XMLStreamException("row " + row + " comes twice");
        }
    }

    private @Nullable Cell cell(XmlPart xml, int row, int column) throws XMLStreamException {
        String type = xml.attribute("t");
        int style = xml.attribute("s").isEmpty() ? 0 : index(xml.attribute("s"));
        boolean formula = false;
        String value = null;
        while (xml.nextIn("c")) {
            switch (xml.tag()) {
                case "f" -> formula = true;
                case "v" -> value = xml.text();
                case "is" -> value = xml.richText();
                default -> {}
            }
        }
        if (value == null || value.isBlank()) {
            // The empty text is a result, but the empty number is not.
            if (formula && (value == null || type.isEmpty() || type.equals("n"))) {
                throw badInput(
                        "The formula in cell %s has no saved result. Open the workbook in a spreadsheet"
                                + " program, and save it.",
                        letters(column) + row);
            }
            return null;
        }
        formulas += formula ? 1 : 0;
        zeroFormulas += formula && value.equals("0") ? 1 : 0;
        return switch (type) {
            case "", "n" -> number(column, value.strip(), style < styles.size() ? styles.get(style) : Shown.NUMBER);
            case "d" -> date(column, value.strip());
            case "b" -> Cell.ofText(column, Boolean.toString(!value.equals("0") && !value.equals("false")));
            case "s" -> shared(column, index(value));
            default -> Cell.ofText(column, value);
        };
    }

    private @Nullable Cell shared(int column, int index) throws XMLStreamException {
        if (index >= strings.size()) {
            throw new XMLStreamException("it lacks text number " + index);
        }
        return strings.get(index).isBlank() ? null : Cell.ofText(column, strings.get(index));
    }

    private Cell number(int column, String digits, Shown shown) {
        double number = PlainNumber.parse(digits);
        double day = number + (from1904 ? DAYS_TO_1904 : number >= 1 && number < FALSE_LEAP_DAY ? 1 : 0);
        return new Cell(column, digits, number, day, shown);
    }

    /** Takes a day, a time or both in the form of ISO 8601. Any other text stays text. */
    private static Cell date(int column, String iso) {
        // Excel writes more digits of a second than there are in a nanosecond.
        String text = iso.replaceFirst("(\\.\\d{9})\\d+", "$1");
        int split = text.contains(":") ? text.indexOf('T') : text.length();
        try {
            double day =
                    split <= 0 ? 0 : LocalDate.parse(text.substring(0, split)).toEpochDay() - ORIGIN.toEpochDay();
            if (split < text.length()) {
                TemporalAccessor time = DateTimeFormatter.ISO_TIME.parse(text.substring(split + 1));
                int offset = time.isSupported(ChronoField.OFFSET_SECONDS) ? time.get(ChronoField.OFFSET_SECONDS) : 0;
                day += (LocalTime.from(time).toNanoOfDay() / 1e9 - offset) / 86_400;
            }
            return new Cell(column, Double.toString(day), day, day, split <= 0 ? Shown.TIME : Shown.DAY);
        } catch (DateTimeException noDate) {
            return Cell.ofText(column, iso);
        }
    }

    /** The value stays in its first column, so that a title across a table does not pass for its header. */
    private void merge(String first, String last) throws XMLStreamException {
        int top = row(first);
        int left = column(first);
        int right = column(last);
        if (left < 0 || right < left || right >= MOST_COLUMNS || row(last) < top) {
            throw new XMLStreamException("there is no range " + first + ":" + last);
        }
        Cell value = rows.getOrDefault(top, List.of()).stream()
                .filter(cell -> cell.column == left)
                .findFirst()
                .orElse(null);
        for (List<Cell> cells : rows.subMap(top, true, row(last), true).values()) {
            copies++;
            if (copies > MOST_COPIES) {
                throw new XMLStreamException("its merged cells cover over " + MOST_COPIES + " cells");
            }
            // Some programs keep the values that a merged cell hides.
            cells.removeIf(cell -> cell.column >= left && cell.column <= right);
            if (value != null) {
                cells.add(
                        (int) cells.stream().filter(cell -> cell.column < left).count(), value);
            }
        }
    }

    private static int row(String address) throws XMLStreamException {
        int start = 0;
        while (start < address.length() && address.charAt(start) >= 'A') {
            start++;
        }
        int row = index(address.substring(start));
        if (row < 1 || row > MOST_ROWS) {
            throw new XMLStreamException("there is no row " + row);
        }
        return row;
    }

    private static int column(String address) {
        int column = 0;
        for (int i = 0; i < address.length() && address.charAt(i) >= 'A' && column <= MOST_COLUMNS; i++) {
            column = 26 * column + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
        }
        return column - 1;
    }

    private static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    private static int index(String digits) throws XMLStreamException {
        double number = PlainNumber.parse(digits.strip());
        if (!(number >= 0 && number == (int) number)) {
            throw new XMLStreamException("'" + digits + "' is no index");
        }
        return (int) number;
    }
}
