package org.rbf4j.experiments.console;

import java.util.List;
import java.util.stream.Collectors;

/** A fact that lists some things, of which a notice names only the first few. */
public record Shortlist(List<?> items, int most, String separator, String ending) {
    /** So many lines show where to look, without filling the screen. */
    public static final int MOST_LINES = 5;

    public static Shortlist ofLines(List<Integer> lines) {
        return new Shortlist(List.copyOf(lines), MOST_LINES, ", ", " and others");
    }

    @Override
    public String toString() {
        return items.stream()
                .limit(most)
                .map(String::valueOf)
                .collect(Collectors.joining(separator, "", items.size() > most ? ending : ""));
    }
}
