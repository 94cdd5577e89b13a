package org.rbf4j.experiments.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of one cell means. */
final class CellText {
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "<na>", "nan", "-nan", "null", "none", "nil", "nd", "missing", "-", "--", "\u2013",
            "\u2014", "?", ".", "\\n");
    private static final Set<String> SPREADSHEET_ERRORS =
            Set.of("n/a", "nv", "div/0!", "value!", "num!", "null!", "ref!");

    private CellText() {}

    /** The patterns are slow to compile, and a clean table never needs them. */
    private static final class Forms {
        static final Pattern SPACED =
                Pattern.compile("[-+]?\\d{1,3}([ '\u00A0\u2009\u202F\u2019]\\d{3}){1,6}([.,]\\d*)?");
        static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{2,3}){0,6},\\d{3}(\\.\\d*)?");
        static final Pattern POINT_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}(,\\d*)?");
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT))
                || isSpreadsheetError(cell.startsWith("#") ? cell.substring(1) : cell);
    }

    /** Returns whether a missing cell may stand for "not detected". */
    static boolean isUndetected(String cell) {
        return cell.equalsIgnoreCase("nd");
    }

    /** Takes the text after the hash. */
    static boolean isSpreadsheetError(String text) {
        return SPREADSHEET_ERRORS.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Reads a cell with a known mark, or returns NaN. */
    static double read(String cell, Decimal mark) {
        boolean comma = mark == Decimal.COMMA;
        String text = cell.replace('\u2212', '-').replace('D', 'E').replace('d', 'e');
        if (text.startsWith("=\"") && text.endsWith("\"") && text.length() > 2) {
            // A spreadsheet's way to keep a number as typed.
            text = text.substring(2, text.length() - 1);
        }
        if (text.chars().anyMatch(c -> c == ' ' || c == '\'' || c > 0x7F)
                && Forms.SPACED.matcher(text).matches()) {
            text = text.replaceAll("[^-+.,\\d]", "");
        }
        String group = comma ? "." : ",";
        if (text.contains(group)) {
            if (!(comma ? Forms.POINT_GROUPS : Forms.COMMA_GROUPS).matcher(text).matches()) {
                return Double.NaN;
            }
            text = text.replace(group, "");
        }
        return PlainNumber.parse(text.replace(',', '.'));
    }

    /** Returns the limit in a cell such as {@code <0.5}, or nothing. */
    static String limit(String cell) {
        return cell.length() < 40 && (cell.startsWith("<") || cell.startsWith("\u2264"))
                ? cell.substring(cell.startsWith("<=") ? 2 : 1).strip()
                : "";
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(PlainNumber.parse(cell))
                || (!limit(cell).isEmpty() && isNumber(limit(cell)))
                || !Double.isNaN(read(cell, Decimal.POINT))
                || !Double.isNaN(read(cell, Decimal.COMMA));
    }

    /** Returns the mark that a cell proves, if it can be read in only one way. */
    static Decimal evidence(String cell) {
        if (cell.indexOf(',') < 0 && cell.indexOf('.') < 0) {
            return Decimal.UNKNOWN;
        }
        if (cell.length() - cell.indexOf('.') != 4 && !Double.isNaN(PlainNumber.parse(cell))) {
            return Decimal.POINT;
        }
        boolean point = !Double.isNaN(read(cell, Decimal.POINT));
        boolean comma = !Double.isNaN(read(cell, Decimal.COMMA));
        return point == comma ? Decimal.UNKNOWN : point ? Decimal.POINT : Decimal.COMMA;
    }
}
