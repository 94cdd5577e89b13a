package org.rbf4j.experiments.table;

import com.google.common.base.CharMatcher;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.rbf4j.experiments.table.SheetCells.Cell;

/**
 * Spells a sheet as tab-separated text with a line for each row, so that messages give the rows' own numbers. Formats
 * only vote on whether a column holds numbers or times. Each cell then gives all that it holds, whatever it shows.
 */
final class SheetText {
    /** A time that shows no day is a duration up to ten years, and past that a moment, which is then after 1909. */
    private static final int LONGEST_DURATION = 3653;

    // The days with a year of four digits
    private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay() - SheetCells.ORIGIN.toEpochDay();
    private static final long END_DAY = LocalDate.of(10_000, 1, 1).toEpochDay() - SheetCells.ORIGIN.toEpochDay();

    /** Times are kept to the millisecond, as in a spreadsheet. Below it lies the rounding of their 15 digits. */
    private static final long MILLISECONDS = 86_400_000;

    private SheetText() {}

    /** The numbers of one column, or a lone one. */
    private static final class Vote {
        private int numbers;
        private int times;
        private boolean showsDay;
        private double least;
        private double most;
        private boolean begun;

        Vote add(Cell cell) {
            if (cell.shown() == Shown.NUMBER) {
                numbers++;
            } else {
                times++;
                showsDay |= cell.shown() == Shown.DAY;
                least = Math.min(least, cell.number());
                most = Math.max(most, cell.number());
            }
            return this;
        }

        /** Takes the cells from the top. Those above the first of the column's kind are titles, and speak alone. */
        String spell(Cell cell) {
            boolean temporal = times > numbers;
            begun |= temporal == (cell.shown() != Shown.NUMBER);
            if (!begun) {
                return new Vote().add(cell).spell(cell);
            }
            long milliseconds = Math.round(cell.number() * MILLISECONDS);
            if (temporal && least >= 0 && most < 1 && milliseconds >= 0 && milliseconds <= MILLISECONDS) {
                return milliseconds == MILLISECONDS
                        ? "24:00:00"
                        : clock(moment(cell.number()).toLocalTime());
            }
            if (temporal && (showsDay || most > LONGEST_DURATION) && cell.day() >= FIRST_DAY && cell.day() < END_DAY) {
                LocalDateTime moment = moment(cell.day());
                return moment.toLocalDate()
                        + (moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? "" : " " + clock(moment.toLocalTime()));
            }
            // With an exponent, 1.234 cannot be taken for a grouped thousand in a table whose text has decimal commas.
            String digits = cell.text();
            return digits.length() > 3 && digits.indexOf('.') == digits.length() - 4 && !digits.matches(".*[Ee].*")
                    ? digits + "E0"
                    : digits;
        }
    }

    /** Takes a check of the text's length so far, since a sparse sheet or a repeated text can make it vast. */
    static String of(SheetCells sheet, LongConsumer checkLength) {
        List<Vote> votes = new ArrayList<>();
        for (List<Cell> row : sheet.rows.values()) {
            for (Cell cell : row) {
                while (votes.size() <= cell.column()) {
                    votes.add(new Vote());
                }
                if (!Double.isNaN(cell.number())) {
                    votes.get(cell.column()).add(cell);
                }
            }
        }
        StringBuilder text = new StringBuilder();
        int line = 1;
        for (var row : sheet.rows.entrySet()) {
            text.append("\n".repeat(row.getKey() - line));
            line = row.getKey();
            int column = 0;
            for (Cell cell : row.getValue()) {
                text.append("\t".repeat(cell.column() - column));
                column = cell.column();
                text.append(
                        Double.isNaN(cell.number())
                                ? quoted(cell.text())
                                : votes.get(column).spell(cell));
                checkLength.accept(text.length());
            }
            text.append("\t".repeat(Math.max(0, votes.size() - 1 - column)));
        }
        return text.toString();
    }

    private static LocalDateTime moment(double day) {
        return SheetCells.ORIGIN.atStartOfDay().plus(Duration.ofMillis(Math.round(day * MILLISECONDS)));
    }

    private static String clock(LocalTime time) {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }

    private static String quoted(String text) {
        return '"' + CharMatcher.anyOf("\t\n\r\f").replaceFrom(text, ' ').replace("\"", "\"\"") + '"';
    }
}
