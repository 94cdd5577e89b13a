package org.rbf4j.imaging.internal.area;

import java.util.stream.IntStream;

/**
 * The 16 ways to view a patch: mirrored, flipped, with its axes exchanged, and as a negative. A pose has a bit for
 * each.
 *
 * <p>In its standard pose a patch has its gradient between 0 and 45 degrees, and its centre below its surroundings. A
 * network that sees only those need learn a sixteenth of the cases, and a turned picture gives it the same ones.
 */
final class Poses {
    static final int COUNT = 16;

    private static final int MIRRORED = 1;
    private static final int FLIPPED = 2;
    private static final int EXCHANGED = 4;
    private static final int NEGATIVE = 8;

    /** Sets of poses, with a bit for each pose. */
    private static final int ALL = (1 << COUNT) - 1;

    private static final int NEGATIVES = having(NEGATIVE);
    private static final int EXCHANGES = having(EXCHANGED);
    private static final int REVERSING_ACROSS = having(MIRRORED) ^ NEGATIVES;
    private static final int REVERSING_DOWN = having(FLIPPED) ^ NEGATIVES;

    private Poses() {}

    private static int having(int bit) {
        return IntStream.range(0, COUNT)
                .filter(pose -> (pose & bit) != 0)
                .map(pose -> 1 << pose)
                .sum();
    }

    /**
     * Returns the set of poses that are standard for a patch. There are several where its gradient or its bend is
     * within a tolerance of a border between them.
     */
    static int standard(double across, double down, double bend, double tolerance) {
        return makingPositive(across, REVERSING_ACROSS, tolerance)
                & makingPositive(down, REVERSING_DOWN, tolerance)
                & makingPositive(Math.abs(across) - Math.abs(down), EXCHANGES, tolerance)
                & makingPositive(bend, NEGATIVES, tolerance);
    }

    /** The sign of a value in a picture is as good as random, so this takes its sign bits in place of branching. */
    private static int makingPositive(double value, int reversing, double tolerance) {
        int negative = (int) (Double.doubleToRawLongBits(value + tolerance) >> 63);
        int positive = (int) (Double.doubleToRawLongBits(tolerance - value) >> 63);
        return ALL & ~(positive & reversing) & ~(negative & ~reversing);
    }

    /** Returns how far a place in a posed patch stands from its centre in the picture, whose rows have a stride. */
    static int offset(int pose, int first, int second, int stride) {
        return across(pose) * (isExchanged(pose) ? second : first)
                + down(pose) * (isExchanged(pose) ? first : second) * stride;
    }

    static boolean isExchanged(int pose) {
        return (pose & EXCHANGED) != 0;
    }

    /** Returns -1 if a pose runs against the picture's rows, and else 1. */
    static int across(int pose) {
        return sign(pose, MIRRORED);
    }

    static int down(int pose) {
        return sign(pose, FLIPPED);
    }

    /** Returns -1 for a negative, and else 1. */
    static int polarity(int pose) {
        return sign(pose, NEGATIVE);
    }

    private static int sign(int pose, int bit) {
        return 1 - 2 * (pose & bit) / bit;
    }
}
