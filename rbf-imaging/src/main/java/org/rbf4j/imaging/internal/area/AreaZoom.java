package org.rbf4j.imaging.internal.area;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.network.Mixer;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.PixelSink;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.sampling.Gaps;

/**
 * Enlarges by giving each new pixel the mean of the {@link PixelSurface} over its area. Tile by tile, each old pixel
 * gets a shape, then its modes, and these are spread over the new pixels.
 *
 * <p>A network gives the modes of a doubling. Any other factor has a second stage, which asks the doubling for each
 * tile that it needs, so no image but the source and the result is ever whole. A second doubling by the network would
 * gain only 0.02 dB, for four times the work.
 */
public final class AreaZoom {
    /** A tile's sides in new pixels, small enough for its source to stay in the cache. */
    private static final int TILE_WIDTH = 1024;

    private static final int TILE_HEIGHT = 128;

    private final Job job;

    /** The doubling whose result this stage enlarges, if not the source. */
    private final @Nullable AreaZoom doubling;

    private final Modes across;
    private final Modes down;
    private final int margin;
    private final @Nullable Mixer network;

    /** Null where the network serves every pixel. */
    private final @Nullable ModeFilters filters;

    /** What both stages share. */
    private record Job(Pixels source, @Nullable Gaps gaps, Rbf method, boolean followEdges, double range) {}

    private AreaZoom(Job job, @Nullable AreaZoom doubling, ZoomAxis across, ZoomAxis down, @Nullable Mixer network) {
        this.job = job;
        this.doubling = doubling;
        this.network = network;
        int scale = doubling == null ? 1 : 2;
        // Cubics are as good as the surface itself until a pixel is cut into many, and planes until it is cut.
        double finest = scale * Math.min(across.step(), down.step());
        int terms = finest < 0.3 ? 6 : finest < 1 ? 4 : 2;
        this.across = new Modes(across, scale, terms);
        this.down = new Modes(down, scale, terms);
        margin = marginOf(job.method);
        filters = network != null && job.gaps == null
                ? null
                : new ModeFilters(job.method, job.followEdges, this.across, this.down, terms);
    }

    /** Returns how far a new pixel looks from the old one under its centre. */
    public static int reach(Rbf method, boolean learned) {
        int margin = marginOf(method);
        // A second stage looks as many half pixels farther.
        return margin + 1 + (learned ? (margin + 1) / 2 : 0);
    }

    private static int marginOf(Rbf method) {
        return Math.max(ModeFilters.discOf(method).reach, EdgeShapes.REACH);
    }

    public static void apply(
            Pixels source, PixelSink target, ZoomAxis across, ZoomAxis down, Rbf method, boolean followEdges) {
        Job job = new Job(source, null, method, followEdges, followEdges ? source.range() : 0);
        new AreaZoom(job, null, across, down, null).writeTo(target);
    }

    /** Doubles with a network, and follows edges with the method near no data and for what is left of the factor. */
    public static void apply(
            Pixels source, PixelSink target, ZoomAxis across, ZoomAxis down, Rbf method, Mixer network) {
        network.requireFor(PixelPatches.FEATURES, PixelPatches.SAMPLES, PixelPatches.DETAILS);
        Job job = new Job(source, source instanceof Gaps gaps ? gaps : null, method, true, source.range());
        AreaZoom doubling = new AreaZoom(job, null, doubled(across), doubled(down), network);
        boolean done = across.equals(doubled(across)) && down.equals(doubled(down));
        (done ? doubling : new AreaZoom(job, doubling, across, down, null)).writeTo(target);
    }

    private static ZoomAxis doubled(ZoomAxis axis) {
        return new ZoomAxis(axis.source(), 2 * axis.source(), false);
    }

    private void writeTo(PixelSink target) {
        int width = across.firsts.length;
        // The tiles of a doubling may be twice as large as those that they become.
        int tileWidth = across.parts > 2 ? TILE_WIDTH / 2 : TILE_WIDTH;
        Meter meter = new Meter(job.method.progress(), "enlarging", down.firsts.length);
        Parallel.ranges(down.firsts.length, TILE_HEIGHT, job.method.threads(), () -> {
            Worker worker = new Worker(target, tileWidth, TILE_HEIGHT);
            return (top, bottom) -> {
                for (int left = 0; left < width; left += tileWidth) {
                    Parallel.checkpoint();
                    worker.tile(left, Math.min(width, left + tileWidth), top, bottom);
                }
                meter.add(bottom - top);
            };
        });
    }

    /** One thread's scratch space. */
    private final class Worker {
        private final PixelSink target;
        private final PaddedTile window;
        private final @Nullable Feed feed;
        private final EdgeShapes edges;
        private final ModeFilters.@Nullable Pass pass;
        private final @Nullable LearnedModes learned;
        private final int[] shapes;

        /** The modes of the last few old rows, by channel. */
        private final double[][][][] modes;

        private final double[][] lines;
        private final double[][] result;

        Worker(PixelSink target, int tileWidth, int tileHeight) {
            this.target = target;
            int channels = job.source.channels();
            int widest = across.mostUnder(tileWidth);
            int tallest = down.mostUnder(tileHeight);
            feed = doubling == null ? null : doubling.new Feed(widest + 2 * margin, tallest + 2 * margin);
            window = new PaddedTile(feed == null ? job.source : feed.tile, widest, tallest, margin, job.followEdges);
            edges = new EdgeShapes(job.range, channels, window.stride);
            pass = filters == null ? null : filters.new Pass(window);
            learned = network == null ? null : new LearnedModes(network, window, job.range);
            shapes = new int[widest];
            modes = new double[down.parts][channels][across.count * down.count][widest];
            lines = new double[across.count][widest];
            result = new double[channels][tileWidth];
        }

        void tile(int left, int right, int top, int bottom) {
            int firstRow = down.firsts[top];
            load(
                    across.firsts[left],
                    across.firsts[right - 1] + across.parts,
                    firstRow,
                    down.firsts[bottom - 1] + down.parts);
            int ready = 0;
            for (int y = top; y < bottom; y++) {
                int row = down.firsts[y] - firstRow;
                for (; ready < row + down.parts; ready++) {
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

        /** Takes a rectangle of old pixels. */
        private void load(int left, int right, int top, int bottom) {
            if (feed != null) {
                feed.fill(left - margin, right + margin, top - margin, bottom + margin);
            }
            window.load(left, top, right - left, bottom - top);
            if (learned != null) {
                learned.analyse(row -> nearGaps(left, right, top + row));
            }
        }

        private void analyse(int row) {
            if (pass != null) {
                if (job.followEdges) {
                    edges.choose(window, row, shapes);
                }
                pass.apply(row, shapes, modes[row % modes.length]);
            }
            if (learned != null) {
                learned.copy(row, modes[row % modes.length]);
            }
        }

        /** Fills a line with mode a across, averaged down the new row y. */
        private void averageDown(int channel, int a, int row, int y) {
            double[] line = lines[a];
            Arrays.fill(line, 0);
            for (int b = 0; b < down.count; b++) {
                for (int part = 0; part < down.parts; part++) {
                    double share = down.shares[b][part][y];
                    if (share != 0) {
                        Vectors.subtract(
                                line,
                                -share,
                                modes[(row + part) % modes.length][channel][a * down.count + b],
                                0,
                                window.width());
                    }
                }
            }
        }
    }

    /** Returns which of a run of old pixels have no data in their disc. A network has never seen a bridged cell. */
    private BitSet nearGaps(int left, int right, int y) {
        return job.gaps == null
                ? new BitSet()
                : job.gaps.near(y, PixelPatches.DISC.reach).get(left, right);
    }

    /** One thread's way to the tiles of a doubling, for the stage after it. */
    private final class Feed {
        private final MovingTile tile;
        private final Worker worker;

        Feed(int widest, int tallest) {
            // A rectangle grows by up to a pixel on each side, to hold whole old ones.
            int width = Math.min(across.firsts.length, widest + 2);
            int height = Math.min(down.firsts.length, tallest + 2);
            tile = new MovingTile(
                    across.firsts.length, down.firsts.length, ArrayPixels.blank(width, height, job.source.channels()));
            worker = new Worker(tile, width, height);
        }

        void fill(int left, int right, int top, int bottom) {
            int x = Math.max(0, left / 2 * 2);
            int y = Math.max(0, top / 2 * 2);
            tile.moveTo(x, y);
            worker.tile(x, Math.min(tile.width(), right + right % 2), y, Math.min(tile.height(), bottom));
        }
    }
}
