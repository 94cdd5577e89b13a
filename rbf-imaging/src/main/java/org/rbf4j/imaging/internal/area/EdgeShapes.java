package org.rbf4j.imaging.internal.area;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.Axes;

/**
 * Chooses each pixel's shape from the structure around it.
 *
 * <p>The structure tensor is the smoothed product of the gradient with itself, from the sum of the channels so that all
 * share one choice. With eigenvalues a ≥ b, distances along the edge are divided by ((a + 1) / (b + 1))^0.55, where 1
 * stands for the noise. That aspect and the direction are rounded to a small table of shapes. Shape 0 is round.
 */
final class EdgeShapes {
    /** The tensor looks this many pixels each way. */
    static final int REACH = 4;

    /** The smoothing covers this many corners each way. */
    private static final int SPAN = 3;

    static final int DIRECTIONS = 24;
    static final int ASPECTS = 8;

    private static final double LONGEST_ASPECT = 8;
    private static final double EXPONENT = 0.55;

    /** The gradient that counts as noise, as a share of the range of the samples in a pixel: two grey levels of 255. */
    private static final double NOISE = 2.0 / 255;

    /** A Gaussian with a deviation of 1.4 pixels, at 2.5, 1.5 and 0.5 pixels: gradients stand on pixels' corners. */
    private static final double FAR = 0.0594;

    private static final double MIDDLE = 0.1654;
    private static final double NEAR = 0.2752;

    /** The ratios (a + 1) / (b + 1) at which the aspect steps up. */
    private static final double[] STEPS = IntStream.range(1, ASPECTS)
            .mapToDouble(level -> Math.pow(aspect(level - 0.5), 1 / EXPONENT))
            .toArray();

    /** The tangents of twice the angle at which the direction steps on, within a quarter turn. */
    private static final double[] TURNS = IntStream.range(0, DIRECTIONS / 4)
            .mapToDouble(i -> Math.tan(2 * Math.PI * (i + 0.5) / DIRECTIONS))
            .toArray();

    private final double noise;
    /** The components xx, yy and xy on the last rows of corners. */
    private final double[][][] corners;

    private final double[][] columns;
    /** For the last four rows: the sum of the channels, between each two pixels, and its slope there. */
    private final double[][] levels;

    private final double[][] slopes;
    private final double[] sum;

    /** Takes the range of the samples, and the width of the widest window. */
    EdgeShapes(double range, int channels, int width) {
        // Alpha and further bands are left out of the count.
        noise = Math.pow(NOISE * range * (channels < 3 ? 1 : 3), 2);
        corners = new double[3][2 * SPAN][width];
        levels = new double[4][width];
        slopes = new double[4][width];
        sum = new double[width];
        columns = new double[3][width];
    }

    private static double aspect(double level) {
        return Math.pow(LONGEST_ASPECT, level / (ASPECTS - 1));
    }

    /** Returns the number of the shape whose gradient lies at a multiple of 7.5 degrees. */
    static int shape(int direction, int level) {
        return level == 0 ? 0 : level * DIRECTIONS + direction;
    }

    static Axes axes(int direction, int level) {
        return stretched(Math.PI * direction / DIRECTIONS, aspect(level));
    }

    /** Returns the axes that shorten distances along an edge whose gradient lies at an angle. */
    static Axes stretched(double angle, double aspect) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return Axes.of(new double[][] {{cos, sin}, {-sin / aspect, cos / aspect}});
    }

    /** Writes the shapes of a row of a window. Rows must come in order from the first. */
    void choose(PaddedTile window, int y, int[] shapes) {
        int count = window.width() + 2 * SPAN - 1;
        for (int row = y == 0 ? 0 : y + 2 * REACH; row <= y + 2 * REACH; row++) {
            differentiate(window, row, count);
            if (row >= 3) {
                multiply(row - 3, count);
            }
        }
        for (int part = 0; part < 3; part++) {
            smoothDown(corners[part], y, columns[part], count);
        }
        for (int x = 0; x < window.width(); x++) {
            shapes[x] = shapeOf(smoothAcross(columns[0], x), smoothAcross(columns[1], x), smoothAcross(columns[2], x));
        }
    }

    /** Takes a row counted from the farthest above. */
    private void differentiate(PaddedTile window, int row, int count) {
        int start = window.index(-REACH, row - REACH);
        System.arraycopy(window.channels[0], start, sum, 0, count + 3);
        for (int c = 1; c < window.channels.length; c++) {
            double[] samples = window.channels[c];
            for (int x = 0; x < count + 3; x++) {
                sum[x] += samples[start + x];
            }
        }
        double[] level = levels[row % 4];
        double[] slope = slopes[row % 4];
        for (int x = 0; x < count; x++) {
            level[x] = level(sum[x], sum[x + 1], sum[x + 2], sum[x + 3]);
            slope[x] = sum[x + 2] - sum[x + 1];
        }
    }

    /** Returns the value, midway, of the cubic with these four means. Two pixels alone would bias the direction. */
    private static double level(double a, double b, double c, double d) {
        return (7 * (b + c) - (a + d)) * (1.0 / 12);
    }

    /** Fills the products of the gradient on the corners in the middle of the four rows from one on. */
    private void multiply(int row, int count) {
        double[] xx = corners[0][row % (2 * SPAN)];
        double[] yy = corners[1][row % (2 * SPAN)];
        double[] xy = corners[2][row % (2 * SPAN)];
        double[][] s = {slopes[row % 4], slopes[(row + 1) % 4], slopes[(row + 2) % 4], slopes[(row + 3) % 4]};
        double[] above = levels[(row + 1) % 4];
        double[] below = levels[(row + 2) % 4];
        for (int x = 0; x < count; x++) {
            double across = level(s[0][x], s[1][x], s[2][x], s[3][x]);
            double down = below[x] - above[x];
            xx[x] = across * across;
            yy[x] = down * down;
            xy[x] = across * down;
        }
    }

    private static void smoothDown(double[][] ring, int y, double[] into, int count) {
        Arrays.fill(into, 0);
        for (int i = 0; i < SPAN; i++) {
            double weight = i == 0 ? FAR : i == 1 ? MIDDLE : NEAR;
            double[] above = ring[(y + i) % ring.length];
            double[] below = ring[(y + ring.length - 1 - i) % ring.length];
            for (int x = 0; x < count; x++) {
                into[x] += weight * (above[x] + below[x]);
            }
        }
    }

    private static double smoothAcross(double[] row, int x) {
        return FAR * (row[x] + row[x + 5]) + MIDDLE * (row[x + 1] + row[x + 4]) + NEAR * (row[x + 2] + row[x + 3]);
    }

    /** A tensor that is NaN, as it is far inside a gap, fails every comparison and so is round. */
    private int shapeOf(double xx, double yy, double xy) {
        double cosine = (xx - yy) / 2;
        double half = Math.sqrt(cosine * cosine + xy * xy);
        double mean = (xx + yy) / 2 + noise;
        int level = passed(STEPS, mean + half, mean - half);
        int turn = passed(TURNS, Math.abs(xy), Math.abs(cosine));
        int upper = cosine < 0 ? DIRECTIONS / 2 - turn : turn;
        return shape(xy < 0 ? (DIRECTIONS - upper) % DIRECTIONS : upper, level);
    }

    /** Counts the limits that a ratio exceeds. */
    private static int passed(double[] limits, double numerator, double denominator) {
        int count = 0;
        for (double limit : limits) {
            count += numerator > limit * denominator ? 1 : 0;
        }
        return count;
    }
}
