package org.rbf4j.imaging.internal.area;

import java.util.Arrays;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.pixels.PixelSink;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;

/**
 * Enlarges by giving each new pixel the mean of the {@link PixelSurface} over its area. Tile by tile, each old pixel
 * gets a shape, then its modes, and these are spread over the new pixels.
 */
public final class AreaZoom {
    /** A tile's sides in new pixels, small enough for its source to stay in the cache. */
    private static final int TILE_WIDTH = 1024;

    private static final int TILE_HEIGHT = 128;

    private final Pixels source;
    private final PixelSink target;
    private final Modes across;
    private final Modes down;
    private final ModeFilters filters;
    private final boolean followEdges;
    private final double range;

    private AreaZoom(Pixels source, PixelSink target, ZoomAxis across, ZoomAxis down, Rbf method, boolean followEdges) {
        this.source = source;
        this.target = target;
        this.followEdges = followEdges;
        // Cubics are as good as the surface itself until a pixel is cut into many.
        int terms = Math.min(across.step(), down.step()) < 0.3 ? 6 : 4;
        this.across = new Modes(across, terms);
        this.down = new Modes(down, terms);
        filters = new ModeFilters(method, followEdges, this.across, this.down, terms);
        range = followEdges ? source.range() : 0;
    }

    /** Returns how far a new pixel looks from the old one under its centre. */
    public static int reach(Rbf method) {
        return Math.max(ModeFilters.discOf(method).reach, EdgeShapes.REACH) + 1;
    }

    public static void apply(
            Pixels source, PixelSink target, ZoomAxis across, ZoomAxis down, Rbf method, boolean followEdges) {
        AreaZoom zoom = new AreaZoom(source, target, across, down, method, followEdges);
        Meter meter = new Meter(method.progress(), "enlarging", down.target());
        Parallel.ranges(down.target(), TILE_HEIGHT, method.threads(), () -> {
            Worker worker = zoom.new Worker();
            return (top, bottom) -> {
                for (int left = 0; left < across.target(); left += TILE_WIDTH) {
                    Parallel.checkpoint();
                    worker.tile(left, Math.min(across.target(), left + TILE_WIDTH), top, bottom);
                }
                meter.add(bottom - top);
            };
        });
    }

    /** One thread's scratch space. */
    private final class Worker {
        private final int widest =
                Math.min(source.width(), (int) ((long) TILE_WIDTH * source.width() / across.firsts.length) + 3) + 1;
        private final int tallest =
                Math.min(source.height(), (int) ((long) TILE_HEIGHT * source.height() / down.firsts.length) + 3) + 1;
        private final PaddedTile window =
                new PaddedTile(source, widest, tallest, Math.max(filters.disc.reach, EdgeShapes.REACH), followEdges);
        private final EdgeShapes edges = new EdgeShapes(range, source.channels(), window.stride);
        private final ModeFilters.Pass pass = filters.new Pass(window);
        private final int[] shapes = new int[widest];
        /** The modes of the last two old rows, by channel. */
        private final double[][][][] modes = new double[2][source.channels()][across.count * down.count][widest];

        private final double[][] lines = new double[across.count][widest];
        private final double[][] result = new double[source.channels()][TILE_WIDTH];

        void tile(int left, int right, int top, int bottom) {
            int firstColumn = across.firsts[left];
            int firstRow = down.firsts[top];
            window.load(
                    firstColumn,
                    firstRow,
                    across.firsts[right - 1] + 2 - firstColumn,
                    down.firsts[bottom - 1] + 2 - firstRow);
            int ready = 0;
            for (int y = top; y < bottom; y++) {
                int row = down.firsts[y] - firstRow;
                for (; ready < row + 2; ready++) {
                    analyse(ready);
                }
                for (int c = 0; c < result.length; c++) {
                    for (int a = 0; a < across.count; a++) {
                        averageDown(c, a, row, y);
                    }
                    across.spread(lines, left, right, result[c]);
                }
                target.write(left, y, right - left, result);
            }
        }

        private void analyse(int row) {
            if (followEdges) {
                edges.choose(window, row, shapes);
            }
            pass.apply(row, shapes, modes[row % 2]);
        }

        /** Fills a line with mode a across, averaged down the new row y. */
        private void averageDown(int channel, int a, int row, int y) {
            double[] line = lines[a];
            Arrays.fill(line, 0);
            for (int b = 0; b < down.count; b++) {
                for (int part = 0; part < 2; part++) {
                    double share = down.shares[b][part][y];
                    if (share != 0) {
                        Vectors.subtract(
                                line, -share, modes[(row + part) % 2][channel][a * down.count + b], 0, window.width());
                    }
                }
            }
        }
    }
}
