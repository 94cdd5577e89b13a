package org.rbf4j.core.internal.support;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Numbers and messages as text, the same in every locale. */
public final class Text {
    private Text() {}

    @FormatMethod
    public static String format(String template, @Nullable Object... arguments) {
        return String.format(Locale.ROOT, template, arguments);
    }

    @FormatMethod
    public static IllegalArgumentException badInput(String template, Object... arguments) {
        return new IllegalArgumentException(format(template, arguments));
    }

    /** Returns text that reads back as the same number, with no ".0" on a whole one. */
    public static String exact(double number) {
        String text = Double.toString(number).replace(".0E", "E").replace('E', 'e');
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** Returns the numbers exactly, separated by commas. */
    public static String exact(double[] numbers) {
        StringJoiner text = new StringJoiner(",");
        for (double number : numbers) {
            text.add(exact(number));
        }
        return text.toString();
    }

    /** Returns the number to four significant digits, for people. */
    public static String brief(double number) {
        return exact(rounded(number, 4));
    }

    public static double rounded(double number, int digits) {
        return Double.isFinite(number)
                ? new BigDecimal(number).round(new MathContext(digits)).doubleValue()
                : number;
    }

    /** Returns text as one word of a shell command. */
    public static String shellWord(String text) {
        return text.matches("[\\w./:,+=-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** Returns "1 row" or "2 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static double number(String text, String what) {
        Double number = Doubles.tryParse(text.strip());
        if (number == null || !Double.isFinite(number)) {
            throw badInput("The %s must be a finite number, but is '%s'.", what, text);
        }
        return number;
    }

    /** Parses numbers that are separated by commas. */
    public static double[] numbers(String text, String what) {
        return Arrays.stream(text.split(",", -1))
                .mapToDouble(part -> number(part, what))
                .toArray();
    }

    public static int integer(String text, String what) {
        Integer number = Ints.tryParse(text.strip());
        if (number == null) {
            throw badInput("The %s must be a whole number, but is '%s'.", what, text);
        }
        return number;
    }
}
