package org.rbf4j.experiments.table;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/**
 * Splits text into records of trimmed fields. It is written by hand because Commons CSV makes a string of every cell,
 * which takes longer than the interpolation, and does not split on runs of blanks.
 */
final class Records {
    /** As a delimiter, a space stands for any run of blanks. */
    static final char BLANKS = ' ';

    static final int LONGEST = 1 << 20;
    private static final int END = -1;

    private final Reader source;
    private final String name;
    private final char delimiter;
    private final char[] buffer = new char[1 << 16];
    private int at;
    private int filled;
    private int current;
    private int nextLine = 1;

    private char[] text = new char[256];
    private int[] bounds = new int[32];
    private int length;
    private int fields;
    private int line;
    private boolean comment;

    Records(Reader source, String name, char delimiter) throws IOException {
        this.source = source;
        this.name = name;
        this.delimiter = delimiter;
        advance();
    }

    /** Moves to the next record that has any text, and returns false at the end. */
    boolean next() throws IOException {
        while (current != END) {
            line = nextLine;
            length = 0;
            fields = 0;
            comment = false;
            do {
                field();
            } while (separator());
            if (length > 0) {
                return true;
            }
        }
        return false;
    }

    private void field() throws IOException {
        skipBlanks();
        int start = length;
        if (fields == 0 && (current == '#' || current == '%' || current == '/')) {
            marker();
        }
        if (current == '"' && !comment) {
            quoted();
        }
        while (!atLineEnd() && current != delimiter && !(delimiter == BLANKS && isBlank(current))) {
            plain();
        }
        while (length > start && isBlank(text[length - 1])) {
            length--;
        }
        if (2 * fields + 2 > bounds.length) {
            checkArgument(
                    fields < LONGEST, "%s, line %s, has over a million columns. Check its line ends.", name, line);
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * fields] = start;
        bounds[2 * fields++ + 1] = length;
        if (fields == 1 && comment && length > 0 && CellText.isSpreadsheetError(string(0))) {
            comment = false;
        }
    }

    /** Takes the current character, and then at once every one after it that can be neither blank nor delimiter. */
    private void plain() throws IOException {
        append((char) current);
        int end = at;
        while (end < filled && buffer[end] > ',' && buffer[end] < ';') {
            end++;
        }
        if (length + end - at <= text.length) {
            System.arraycopy(buffer, at, text, length, end - at);
            length += end - at;
            at = end;
        }
        advance();
    }

    /** Drops the marks that start a comment, which may hold the header. */
    private void marker() throws IOException {
        comment = true;
        while (current == '#' || current == '%' || current == '/') {
            advance();
        }
        skipBlanks();
    }

    private void quoted() throws IOException {
        advance();
        while (true) {
            checkArgument(
                    current != END, "%s, line %s, opens a quote that is never closed. Close or remove it.", name, line);
            if (current == '"' && advance() != '"') {
                return;
            }
            nextLine += current == '\n' ? 1 : 0;
            append((char) current);
            advance();
        }
    }

    /** Passes a delimiter and returns true, or passes the end of the line and returns false. */
    private boolean separator() throws IOException {
        skipBlanks();
        if (!atLineEnd()) {
            if (current == delimiter) {
                advance();
            }
            return true;
        }
        int ending = current;
        if (advance() == '\n' && ending == '\r') {
            advance();
        }
        nextLine++;
        return false;
    }

    private void skipBlanks() throws IOException {
        while (isBlank(current) && (current != delimiter || delimiter == BLANKS)) {
            advance();
        }
    }

    private boolean atLineEnd() {
        return current == '\n' || current == '\r' || current == END;
    }

    /** Includes the byte-order mark, and the end-of-file mark of old editors. */
    private static boolean isBlank(int c) {
        return c == ' ' || c == '\t' || c == 0x1A || (c > 0x7F && (c == 0xA0 || c == 0xFEFF || c == 0x200B));
    }

    private void append(char c) {
        if (length == text.length) {
            checkArgument(
                    length < LONGEST,
                    "%s, line %s, is over a million characters long. Check its line ends and quotes.",
                    name,
                    line);
            text = Arrays.copyOf(text, 2 * length);
        }
        text[length++] = c;
    }

    private int advance() throws IOException {
        if (at >= filled && filled != END) {
            filled = source.read(buffer);
            at = 0;
        }
        current = filled == END ? END : buffer[at++];
        return current;
    }

    int line() {
        return line;
    }

    int fields() {
        return fields;
    }

    boolean isComment() {
        return comment;
    }

    String string(int field) {
        return new String(text, bounds[2 * field], bounds[2 * field + 1] - bounds[2 * field]).strip();
    }

    /** Returns a field that is a plain number with a decimal point, or NaN for any other. */
    double plainNumber(int field) {
        return PlainNumber.parse(text, bounds[2 * field], bounds[2 * field + 1]);
    }

    boolean isWhole(int field) {
        int at = bounds[2 * field];
        while (at < bounds[2 * field + 1] && text[at] != '.') {
            at++;
        }
        return at == bounds[2 * field + 1];
    }
}
