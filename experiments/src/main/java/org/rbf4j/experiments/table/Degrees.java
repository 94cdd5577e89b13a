package org.rbf4j.experiments.table;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Longitudes and latitudes as people write them. */
public final class Degrees {
    private static final String PART = "(\\d{1,3}(?:[.,]\\d+)?)";

    private Degrees() {}

    /** The patterns are slow to compile, and most tables never need them. */
    private static final class Forms {
        static final Pattern ANGLE = Pattern.compile("([NSEW+\u2212-])?\\s*" + PART
                + "(?:(?:\\s*[\u00B0\u00BAd:]\\s*|\\s+)(?:" + PART + "(?:(?:\\s*['\u2032\u2019m:]\\s*|\\s+)(?:" + PART
                + "\\s*(?:\"|''|\u2033|\u201D|s)?)?)?)?)?\\s*([NSEW])?");
    }

    private static String word(String name) {
        return name.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^(decimal|gps|site|station)[ _.]?", "")
                .replaceFirst("[ _.]?([(\\[].*|deg|degrees|dd|dms|wgs84)$", "")
                .replaceFirst("[ _.][ensw]$", "");
    }

    public static boolean namesLongitude(String name) {
        return Set.of("lon", "long", "lng", "longitude").contains(word(name));
    }

    public static boolean namesLatitude(String name) {
        return Set.of("lat", "latitude").contains(word(name));
    }

    /** Returns whether a name says that its angles count toward the west or the south. */
    public static boolean namesWestOrSouth(String name) {
        return (namesLongitude(name) && name.matches("(?i).*[^a-z]w(est)?\\W?"))
                || (namesLatitude(name) && name.matches("(?i).*[^a-z]s(outh)?\\W?"));
    }

    /** Reads degrees with any minutes, seconds and hemisphere, or returns NaN. */
    static double read(String cell) {
        Matcher angle = Forms.ANGLE.matcher(cell);
        if (cell.length() > 40 || !angle.matches() || (angle.group(1) != null && angle.group(5) != null)) {
            return Double.NaN;
        }
        double degrees = 0;
        for (int part = 0; part < 3 && angle.group(2 + part) != null; part++) {
            double number = Double.parseDouble(angle.group(2 + part).replace(',', '.'));
            degrees += part > 0 && number > 60 ? Double.NaN : number / Math.pow(60, part);
        }
        return "SW-\u2212".contains(Objects.requireNonNullElse(angle.group(angle.group(1) == null ? 5 : 1), "+"))
                ? -degrees
                : degrees;
    }
}
