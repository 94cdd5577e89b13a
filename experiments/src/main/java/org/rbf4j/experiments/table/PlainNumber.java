package org.rbf4j.experiments.table;

/**
 * Parses digits with an optional sign, point and exponent, correctly rounded, in one pass that also rejects what else
 * {@link Double#parseDouble} would take, such as "1f". That method needs big integers for 17 digits, and is ten times
 * as slow.
 */
final class PlainNumber {
    /** The powers of ten that are exact doubles. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    /** Digits up to this can take one more without overflow. */
    private static final long ROOM = 900_000_000_000_000_000L;

    private PlainNumber() {}

    static double parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    /** Returns NaN if the text is not such a number. */
    static double parse(char[] text, int from, int to) {
        int start = from < to && (text[from] == '-' || text[from] == '+') ? from + 1 : from;
        int at = start;
        int point = -1;
        long digits = 0;
        int dropped = 0;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                dropped += digits < ROOM ? 0 : 1;
                digits = digits < ROOM ? 10 * digits + digit : digits;
            } else if (text[at] == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        double exponent = at == to ? 0 : exponent(text, at, to);
        if (at - start == (point < 0 ? 0 : 1) || Double.isNaN(exponent)) {
            return Double.NaN;
        }
        double size = scaled(digits, exponent + dropped - (point < 0 ? 0 : at - point - 1), dropped > 0);
        if (Double.isNaN(size)) {
            return Double.parseDouble(new String(text, from, to - from));
        }
        return text[from] == '-' ? -size : size;
    }

    private static double exponent(char[] text, int from, int to) {
        int start = from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
        double size = start < to && (text[from] == 'e' || text[from] == 'E') ? 0 : Double.NaN;
        for (int at = start; at < to; at++) {
            size = text[at] >= '0' && text[at] <= '9' ? 10 * size + (text[at] - '0') : Double.NaN;
        }
        return text[start - 1] == '-' ? -size : size;
    }

    /** Returns digits × 10^exponent, or NaN unless twice the precision of a double settles how it rounds. */
    private static double scaled(long digits, double exponent, boolean truncated) {
        if (Math.abs(exponent) >= POWERS.length) {
            return Double.NaN;
        }
        double power = POWERS[(int) Math.abs(exponent)];
        double high = (double) digits;
        double low = (double) (digits - (long) high);
        double rough = exponent < 0 ? high / power : high * power;
        double rest = exponent < 0
                ? (Math.fma(-rough, power, high) + low) / power
                : Math.fma(high, power, -rough) + low * power;
        double doubt = rough * (truncated ? 2e-18 : 1e-30);
        double result = rough + (rest - doubt);
        return result == rough + (rest + doubt) ? result : Double.NaN;
    }
}
