package org.rbf4j.imaging.internal.warp;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.imaging.internal.pixels.Pixels;

/**
 * Where each pixel of a result comes from, kept on a lattice and linear in between. The lattice's step grows with the
 * root of the image's size, which holds the error of that near a thousandth of a pixel. NaN means no source.
 */
public final class SourceMap {
    /** Of the lattice, while a function is at work on it. */
    private static final double BYTES_PER_POINT = 160;

    public final int sourceWidth;
    public final int sourceHeight;
    public final int width;
    public final int height;
    private final int step;
    private final int columns;
    private final double[][] sources;

    /** Takes a function from points to their two source coordinates. */
    public SourceMap(int width, int height, Function<Points, double[][]> function) {
        this(width, height, width, height, usualStep(width, height), function);
    }

    SourceMap(
            int sourceWidth, int sourceHeight, int width, int height, int step, Function<Points, double[][]> function) {
        checkArgument(
                Ints.min(sourceWidth, sourceHeight, width, height) >= 2,
                "A warp needs an image of at least 2x2 pixels, but this one is %sx%s.",
                Math.min(width, sourceWidth),
                Math.min(height, sourceHeight));
        Pixels.requireSize(
                width, height, step < usualStep(width, height) ? BYTES_PER_POINT / step / step : 0, "The frame");
        this.sourceWidth = sourceWidth;
        this.sourceHeight = sourceHeight;
        this.width = width;
        this.height = height;
        this.step = step;
        columns = ticks(width, step).length;
        sources = function.apply(Points.grid(ticks(width, step), ticks(height, step)));
    }

    static int usualStep(int width, int height) {
        return Math.max(1, (int) (Math.sqrt(Math.min(width, height)) / 10));
    }

    /** Returns every step-th pixel of a side, and its last. */
    static double[] ticks(int size, int step) {
        return IntStream.rangeClosed(0, (size + step - 2) / step)
                .mapToDouble(i -> Math.min(i * step, size - 1))
                .toArray();
    }

    /** Returns one coordinate of a pixel's source. */
    public double at(int axis, int x, int y) {
        int column = Math.min(x, width - 2) / step;
        int row = Math.min(y, height - 2) / step;
        double across = (double) (x - column * step) / Math.min(step, width - 1 - column * step);
        double down = (double) (y - row * step) / Math.min(step, height - 1 - row * step);
        double[] values = sources[axis];
        int at = row * columns + column;
        return (1 - down) * ((1 - across) * values[at] + across * values[at + 1])
                + down * ((1 - across) * values[at + columns] + across * values[at + columns + 1]);
    }

    /** Writes the same for a run of pixels, a cell of the lattice at a time. */
    void run(int axis, int left, int y, int count, double[] into, int offset) {
        for (int x = left; x < left + count; ) {
            int end = Math.min(left + count, (x / step + 1) * step);
            double first = at(axis, x, y);
            double slope = end - x > 1 ? (at(axis, end - 1, y) - first) / (end - 1 - x) : 0;
            for (int i = 0; x < end; x++, i++) {
                into[offset + x - left] = first + i * slope;
            }
        }
    }

    /** Returns whether a place is on the source: within the centres of its edge pixels, or within their squares. */
    public boolean isOnSource(double x, double y, boolean withinCentres) {
        double margin = withinCentres ? 1e-6 : 0.5;
        return x >= -margin && y >= -margin && x <= sourceWidth - 1 + margin && y <= sourceHeight - 1 + margin;
    }

    /** Returns whether the map turns over anywhere that it has a source. */
    boolean folds() {
        return turning(-1).findAny().isPresent();
    }

    /** Returns the corners of the lattice's cells that have a source and keep (1) or reverse (-1) their sense. */
    Stream<Point> turning(int sense) {
        double[] x = sources[0];
        double[] y = sources[1];
        return IntStream.range(0, x.length - columns)
                .filter(at -> at % columns < columns - 1
                        && isOnSource(x[at], y[at], false)
                        && sense
                                        * ((x[at + 1] - x[at]) * (y[at + columns] - y[at])
                                                - (y[at + 1] - y[at]) * (x[at + columns] - x[at]))
                                >= 0)
                .mapToObj(at -> Point.of(at % columns * step, Math.floorDiv(at, columns) * step));
    }
}
