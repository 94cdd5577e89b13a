package org.rbf4j.core.internal.support;

import java.util.Arrays;

/** The range outside which a coordinate is likely a slip or a code, such as a station at 0, 0 in a map's metres. */
public record Strays(double low, double high) {
    private static final int FEWEST = 20;

    /** At most one in this many can be a stray, at each end. */
    private static final int RARITY = 100;

    /** A stray is this many times the width of the others away from them. */
    private static final double FAR = 8;

    /** Takes one coordinate of all the sites, or of an even sample. */
    public static Strays among(double[] coordinates) {
        double[] sorted = Arrays.stream(coordinates).sorted().toArray();
        int trimmed = Math.max(1, sorted.length / RARITY);
        double width = sorted.length < FEWEST ? 0 : sorted[sorted.length - 1 - trimmed] - sorted[trimmed];
        return width > 0
                ? new Strays(sorted[trimmed] - FAR * width, sorted[sorted.length - 1 - trimmed] + FAR * width)
                : new Strays(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public boolean include(double coordinate) {
        return coordinate < low || coordinate > high;
    }
}
