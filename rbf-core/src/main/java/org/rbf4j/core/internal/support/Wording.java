package org.rbf4j.core.internal.support;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns the facts of a notice into sentences. A fact is filled in once, so braces in a user's text stay text.
 *
 * <table>
 *   <caption>The places for facts</caption>
 *   <tr><td><code>{size}</code><td>A real number to four digits, a list with commas, and anything else as it prints
 *   <tr><td><code>{size:exact}</code><td>A real number in full
 *   <tr><td><code>{size:%.1f}</code><td>A real number as {@link java.util.Formatter} writes it
 *   <tr><td><code>{count:row}</code><td>A whole number with a noun: "1 row" or "2 rows"
 * </table>
 */
public final class Wording {
    private static final Pattern PLACE = Pattern.compile("\\{(\\w+)(?::(%[,+]?(?:\\.\\d)?[efg](?:%%)?|[\\w -]+))?}");

    private Wording() {}

    /** Returns the names of the facts, each once. */
    public static List<String> names(String wording) {
        return PLACE.matcher(wording)
                .results()
                .map(place -> place.group(1))
                .distinct()
                .toList();
    }

    public static String fill(String wording, Map<String, Object> facts) {
        return PLACE.matcher(wording)
                .replaceAll(place ->
                        Matcher.quoteReplacement(word(requireNonNull(facts.get(place.group(1))), place.group(2))));
    }

    private static String word(Object fact, @Nullable String style) {
        if (fact instanceof List<?> items) {
            return items.stream().map(item -> word(item, style)).collect(Collectors.joining(", "));
        }
        if (style == null || !(fact instanceof Number number)) {
            return fact instanceof Double real ? Text.brief(real) : fact.toString();
        }
        if (style.startsWith("%")) {
            return String.format(Locale.ROOT, style, number.doubleValue());
        }
        return style.equals("exact") ? Text.exact(number.doubleValue()) : Text.count(number.longValue(), style);
    }
}
