package org.rbf4j.imaging.internal.warp;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.pixels.PixelSink;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.sampling.Gaps;
import org.rbf4j.imaging.internal.sampling.SplineTable;

/** Samples a source through a map, a tile at a time, so that no copy of the whole source is ever made. */
public final class Remap {
    private static final int TILE = 192;
    /** A tile that needs more source pixels than this is halved. */
    private static final int LARGEST_WINDOW = 1 << 18;

    private final Pixels source;
    private final PixelSink target;
    private final @Nullable Gaps gaps;
    private final SourceMap map;
    private final double[] fill;
    private final SplineTable across;
    private final SplineTable down;
    private final double[] weightsAcross = new double[SplineTable.TAPS];
    private final double[] weightsDown = new double[SplineTable.TAPS];
    private final double[][] places = new double[2][TILE * TILE];
    private final double[][] window;
    private final double[][] line;

    private Remap(
            Pixels source,
            @Nullable Gaps gaps,
            PixelSink target,
            SourceMap map,
            double[] fill,
            SplineTable across,
            SplineTable down) {
        this.source = gaps == null ? source : gaps;
        this.gaps = gaps;
        this.target = target;
        this.map = map;
        this.fill = fill;
        this.across = across;
        this.down = down;
        window = new double[source.channels()][Math.min(LARGEST_WINDOW, source.width() * source.height())];
        line = new double[source.channels()][TILE];
    }

    public static void apply(
            Pixels source, PixelSink target, SourceMap map, double[] fill, boolean bilinear, int threads) {
        checkArgument(
                source.width() == map.sourceWidth && source.height() == map.sourceHeight,
                "This warp is for images of %sx%s, but the image is %sx%s. Build one for that size.",
                map.sourceWidth,
                map.sourceHeight,
                source.width(),
                source.height());
        // At an edge of the image, all the taps lie to one side.
        Gaps gaps = source.hasGaps() ? new Gaps(source, SplineTable.TAPS - 1, threads) : null;
        SplineTable across = new SplineTable(Math.min(map.sourceWidth, bilinear ? 2 : SplineTable.TAPS));
        SplineTable down = new SplineTable(Math.min(map.sourceHeight, bilinear ? 2 : SplineTable.TAPS));
        Parallel.ranges(map.height, TILE, threads, () -> {
            Remap remap = new Remap(source, gaps, target, map, fill, across, down);
            return (top, bottom) -> {
                for (int left = 0; left < map.width; left += TILE) {
                    remap.tile(left, top, Math.min(TILE, map.width - left), bottom - top);
                }
            };
        });
    }

    private void tile(int left, int top, int width, int height) {
        int[] box = locate(left, top, width, height);
        int stride = box[2] - box[0];
        if (stride > 0 && (long) stride * (box[3] - box[1]) > LARGEST_WINDOW) {
            int narrow = width >= height ? width / 2 : 0;
            int low = width >= height ? 0 : height / 2;
            tile(left, top, narrow > 0 ? narrow : width, low > 0 ? low : height);
            tile(left + narrow, top + low, width - narrow, height - low);
            return;
        }
        for (int y = box[1]; y < box[3]; y++) {
            source.read(box[0], y, stride, window, (y - box[1]) * stride);
        }
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                sample(places[0][y * width + x], places[1][y * width + x], box, x);
            }
            target.write(left, top + y, width, line);
        }
    }

    /** Finds the tile's sources, and returns the left, top, right and bottom of the pixels that they need. */
    private int[] locate(int left, int top, int width, int height) {
        for (int y = 0; y < height; y++) {
            map.run(0, left, top + y, width, places[0], y * width);
            map.run(1, left, top + y, width, places[1], y * width);
        }
        double[] least = {map.sourceWidth, map.sourceHeight};
        double[] most = {-1, -1};
        for (int i = 0; i < width * height; i++) {
            for (int axis = 0; axis < 2 && map.isOnSource(places[0][i], places[1][i], across.taps == 2); axis++) {
                least[axis] = places[axis][i] < least[axis] ? places[axis][i] : least[axis];
                most[axis] = places[axis][i] > most[axis] ? places[axis][i] : most[axis];
            }
        }
        return most[0] < least[0]
                ? new int[4]
                : new int[] {
                    across.first(least[0], map.sourceWidth),
                    down.first(least[1], map.sourceHeight),
                    across.first(most[0], map.sourceWidth) + across.taps,
                    down.first(most[1], map.sourceHeight) + down.taps
                };
    }

    private void sample(double x, double y, int[] box, int at) {
        if (!map.isOnSource(x, y, across.taps == 2)) {
            for (int c = 0; c < line.length; c++) {
                line[c][at] = fill[c];
            }
            return;
        }
        int column = across.first(x, map.sourceWidth);
        int row = down.first(y, map.sourceHeight);
        across.weights(x - column, weightsAcross);
        down.weights(y - row, weightsDown);
        int stride = box[2] - box[0];
        for (int c = 0; c < line.length; c++) {
            double sum = sum(window[c], (row - box[1]) * stride + column - box[0], stride);
            line[c][at] = gaps != null && gaps.isMissing(c, x, y) ? Double.NaN : sum;
        }
    }

    private double sum(double[] samples, int first, int stride) {
        double[] w = weightsAcross;
        double sum = 0;
        for (int j = 0, at = first; j < down.taps; j++, at += stride) {
            double partial = 0;
            if (across.taps == SplineTable.TAPS) {
                // Spelt out, the usual case takes half the time of the loop.
                partial = (w[0] * samples[at] + w[1] * samples[at + 1])
                        + (w[2] * samples[at + 2] + w[3] * samples[at + 3])
                        + (w[4] * samples[at + 4] + w[5] * samples[at + 5]);
            } else {
                for (int i = 0; i < across.taps; i++) {
                    partial += w[i] * samples[at + i];
                }
            }
            sum += weightsDown[j] * partial;
        }
        return sum;
    }
}
