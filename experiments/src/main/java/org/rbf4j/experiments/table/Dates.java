package org.rbf4j.experiments.table;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One way of writing dates or times, which as coordinates are days since the start of 1970. */
public final class Dates {
    private static final String UNIT = "days since 1970-01-01, written ";
    private static final double MILLISECONDS = 86_400_000;

    private static final Pattern CLOCK = Pattern.compile(
            "(\\d{1,2}):\\d\\d(:\\d\\d)?(\\.\\d{1,9})?( ?[AaPp][Mm])?( ?(?:Z|UTC|[-+]\\d\\d(?::?\\d\\d)?))?");
    private static final Pattern DAY = Pattern.compile(
            "(\\d{1,4}|\\p{Alpha}{3,9})([-/. ])(\\d{1,2}|\\p{Alpha}{3,9})(\\2|, )(\\d{1,4})(?:(, | at |[ T])(.+))?");

    /** What may adorn a date that names its month: the weekday, "th" or "of", and a point after a word or the day. */
    private static final Pattern ORNAMENTS =
            Pattern.compile("(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? |(?<=\\d)(?:st|nd|rd|th)\\b(?: of)?"
                    + "|(?<=[a-z]{3})\\.(?=,? )|(?<=\\d)\\.(?= [a-z])");

    /** As in 04MAR2024. */
    private static final Pattern UNSPACED = Pattern.compile("^(\\d{1,2})(\\p{Alpha}{3})(\\d{4})\\b");

    /** Which comes first where the year comes last. */
    public enum Order {
        DMY,
        MDY
    }

    private final String pattern;
    private final DateTimeFormatter writer;
    private final @Nullable Order order;

    private Dates(String pattern, @Nullable Order order) {
        this.pattern = pattern;
        this.order = order;
        writer = DateTimeFormatter.ofPattern(pattern, Locale.US);
    }

    /** Returns whether a cell is a date or a time in some order. */
    static boolean isOne(String cell) {
        return cell.length() >= 4
                && cell.length() < 64
                && Stream.of(Order.values()).anyMatch(order -> !Double.isNaN(read(cell, order)));
    }

    /** Returns the way that some cells are written, or nothing if their days and months could be swapped. */
    static Optional<Dates> of(List<String> cells, @Nullable Order stated) {
        // Points are the custom only where the day comes first.
        List<Order> orders = (stated != null ? Stream.of(stated) : Stream.of(Order.values()))
                .filter(order -> stated != null || cells.stream().allMatch(cell -> !Double.isNaN(read(cell, order))))
                .toList();
        String longest = Collections.max(cells, Comparator.comparingInt(String::length));
        boolean open = orders.size() != 1 && longest.matches("\\d{1,2}[-/ ]\\d.*");
        Order order = orders.isEmpty() ? Order.DMY : orders.get(0);
        return open ? Optional.empty() : Optional.of(new Dates(pattern(longest, order, cells), order));
    }

    private static Matcher day(String cell) {
        Matcher day = DAY.matcher(cell);
        return day.matches() && cell.indexOf('\u202F') < 0
                ? day
                : DAY.matcher(UNSPACED.matcher(
                                ORNAMENTS.matcher(cell.replace('\u202F', ' ')).replaceAll(""))
                        .replaceFirst("$1-$2-$3"));
    }

    private static String pattern(String cell, Order order, List<String> all) {
        Matcher day = day(cell);
        if (!day.matches()) {
            return clockPattern(cell);
        }
        String letters = letters(day, order);
        StringBuilder pattern = new StringBuilder();
        for (int k = 0; k < 3; k++) {
            int group = 1 + 2 * k;
            IntSummaryStatistics widths = all.stream()
                    .map(Dates::day)
                    .filter(Matcher::matches)
                    .map(each -> each.group(group))
                    .filter(part -> isName(part) == isName(day.group(group)))
                    .mapToInt(part -> part.equalsIgnoreCase("Sept") ? 3 : part.length())
                    .summaryStatistics();
            // In a pattern, three letters stand for a month's short name and four for its whole one.
            int width = isName(day.group(group)) ? Math.min(4, widths.getMax()) : widths.getMin();
            pattern.append(letters.substring(k, k + 1).repeat(width)).append(k < 2 ? day.group(group + 1) : "");
        }
        return pattern + (day.group(7) == null ? "" : "'" + day.group(6) + "'" + clockPattern(day.group(7)));
    }

    private static String letters(Matcher day, Order order) {
        if (isName(day.group(1))) {
            return "Mdu";
        }
        return day.group(1).length() == 4 ? "uMd" : isName(day.group(3)) || order == Order.DMY ? "dMu" : "Mdu";
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }

    /** An offset from UTC goes into the pattern as fixed text. */
    private static String clockPattern(String cell) {
        Matcher clock = CLOCK.matcher(cell);
        return !clock.matches()
                ? "HH:mm"
                : (clock.group(4) == null ? "H" : "h").repeat(clock.group(1).length()) + ":mm"
                        + (clock.group(2) == null ? "" : ":ss")
                        + (clock.group(3) == null
                                ? ""
                                : "." + "S".repeat(clock.group(3).length() - 1))
                        + (clock.group(4) == null ? "" : clock.group(4).startsWith(" ") ? " a" : "a")
                        + (clock.group(5) == null ? "" : "'" + clock.group(5) + "'");
    }

    /** Returns days, or NaN. */
    public double read(String cell) {
        return read(cell, Objects.requireNonNullElse(order, Order.DMY));
    }

    private static double read(String cell, Order order) {
        Matcher day = day(cell);
        try {
            if (!day.matches()) {
                return clock(cell);
            }
            String letters = letters(day, order);
            IntFunction<String> part = letter -> day.group(1 + 2 * letters.indexOf(letter));
            String month = part.apply('M').toUpperCase(Locale.ROOT);
            String year = part.apply('u');
            // Versions such as 1.2.10 are no dates.
            if (year.length() != 4 && (year.length() != 2 || (day.group(2).equals(".") && cell.length() < 8))) {
                return Double.NaN;
            }
            int number = Integer.parseInt(year);
            return LocalDate.of(
                                    year.length() == 4 ? number : number + (number < 70 ? 2000 : 1900),
                                    Stream.of(Month.values())
                                            .filter(each -> each.name().startsWith(month))
                                            .findFirst()
                                            .map(Month::getValue)
                                            .orElseGet(() -> Integer.parseInt(month)),
                                    Integer.parseInt(part.apply('d')))
                            .toEpochDay()
                    + (day.group(7) == null ? 0 : clock(day.group(7)));
        } catch (DateTimeException | NumberFormatException noDate) {
            return Double.NaN;
        }
    }

    private static double clock(String cell) {
        Matcher clock = CLOCK.matcher(cell);
        if (!clock.matches()) {
            return Double.NaN;
        }
        int hour = Integer.parseInt(clock.group(1));
        hour = clock.group(4) == null
                ? hour
                : hour % 12 + (clock.group(4).strip().equalsIgnoreCase("pm") ? 12 : 0);
        int minute = Integer.parseInt(cell.substring(clock.end(1) + 1, clock.end(1) + 3));
        double seconds = clock.group(2) == null
                ? 0
                : Double.parseDouble(clock.group(2).substring(1) + Objects.requireNonNullElse(clock.group(3), ""));
        return hour > 24 || minute > 59 || seconds > 61
                ? Double.NaN
                : (3600 * hour + 60 * minute + seconds - offset(clock.group(5))) / 86_400;
    }

    private static int offset(@Nullable String zone) {
        return zone == null || zone.endsWith("UTC")
                ? 0
                : ZoneOffset.of(zone.strip()).getTotalSeconds();
    }

    /** Writes days in this way, with the time of day, its seconds or their fraction added if that would lose them. */
    public String write(double days) {
        int quote = pattern.lastIndexOf('\'', pattern.length() - 2);
        LocalDateTime time = LocalDateTime.ofInstant(
                Instant.ofEpochMilli(Math.round(days * MILLISECONDS)),
                ZoneOffset.ofTotalSeconds(
                        offset(pattern.endsWith("'") ? pattern.substring(quote + 1, pattern.length() - 1) : null)));
        String finer = pattern;
        if (!finer.contains(":mm") && !time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            finer += " HH:mm:ss";
        }
        if (!finer.contains(":ss") && (time.getSecond() > 0 || time.getNano() > 0)) {
            finer = finer.replace(":mm", ":mm:ss");
        }
        int milliseconds = time.getNano() / 1_000_000;
        String fraction = milliseconds % 10 > 0 ? "SSS" : milliseconds % 100 > 0 ? "SS" : "S";
        if (milliseconds > 0 && !finer.contains(fraction)) {
            finer = finer.replaceFirst(":ss(\\.S+)?", ":ss." + fraction);
        }
        return (finer.equals(pattern) ? writer : DateTimeFormatter.ofPattern(finer, Locale.US)).format(time);
    }

    /** Returns the text by which an interpolant remembers this. */
    public String unit() {
        return UNIT + pattern;
    }

    public static Optional<Dates> ofUnit(String unit) {
        String pattern = unit.substring(Math.min(unit.length(), UNIT.length()));
        return unit.startsWith(UNIT)
                ? Optional.of(new Dates(pattern, pattern.startsWith("M") ? Order.MDY : Order.DMY))
                : Optional.empty();
    }
}
