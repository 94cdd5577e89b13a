package org.rbf4j.imaging.internal.sampling;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.pixels.PixelSink;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;

/**
 * A source whose cells of no data are bridged, so that a fixed stencil beside them rests on the cells that remain.
 *
 * <p>A missing cell within reach of data is read as the RBF interpolant of the data nearest to it. It adds nothing of
 * its own: it only hands its weight in a stencil on to those cells. Planes are still exact. Cells farther in stay NaN.
 */
public final class Gaps implements Pixels {
    /** A bridge takes the data up to this much farther than the nearest, which is enough to give it a slope. */
    private static final double DEPTH = 1.5;

    private static final int MOST_PATTERNS = 20_000;

    private final Pixels source;
    private final int reach;
    /** By channel and row. */
    private final BitSet[][] missing;

    private final Bridged[][] bridged;

    /** The columns of a row that have been bridged, in order, and their values. */
    private record Bridged(ImmutableIntArray columns, ImmutableDoubleArray values) {}

    public Gaps(Pixels source, int reach, int threads) {
        this.source = source;
        this.reach = reach;
        missing = new BitSet[source.channels()][source.height()];
        bridged = new Bridged[source.channels()][source.height()];
        Parallel.ranges(height(), 64, threads, () -> (from, to) -> {
            double[][] row = new double[channels()][width()];
            for (int y = from; y < to; y++) {
                source.read(0, y, width(), row, 0);
                for (int c = 0; c < row.length; c++) {
                    missing[c][y] = new BitSet();
                    for (int x = 0; x < width(); x++) {
                        missing[c][y].set(x, Double.isNaN(row[c][x]));
                    }
                }
            }
        });
        Parallel.run(reach == 0 ? 0 : height(), threads, () -> new Builder()::bridge);
    }

    /** Returns whether the cell under a place has no data. A place on a border is under both cells. */
    public boolean isMissing(int channel, double x, double y) {
        for (int corner = 0; corner < 4; corner++) {
            int column = Ints.constrainToRange((int) Math.round(x + (corner % 2 - 0.5) * 1e-9), 0, width() - 1);
            int row = Ints.constrainToRange((int) Math.round(y + (corner < 2 ? -0.5 : 0.5) * 1e-9), 0, height() - 1);
            if (missing[channel][row].get(column)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the columns of a row that lie within a distance, along both axes, of no data in any channel. */
    public BitSet near(int y, int distance) {
        BitSet gaps = new BitSet();
        for (int row = Math.max(0, y - distance); row <= Math.min(height() - 1, y + distance); row++) {
            for (BitSet[] channel : missing) {
                gaps.or(channel[row]);
            }
        }
        BitSet near = new BitSet();
        for (int x = gaps.nextSetBit(0); x >= 0; x = gaps.nextSetBit(gaps.nextClearBit(x))) {
            near.set(Math.max(0, x - distance), gaps.nextClearBit(x) + distance);
        }
        return near;
    }

    /** One thread's bridges. The weights of a pattern of cells are kept, since a rim repeats a few patterns. */
    private final class Builder {
        private final Rbf method = Rbf.of(Kernels.polyharmonic(1.5)).withThreads(1);
        private final Map<Integer, Disc> discs = new HashMap<>();
        private final Map<List<Object>, double[]> known = new HashMap<>();
        private final double[][] cell = new double[channels()][1];

        void bridge(int y) {
            for (int c = 0; c < channels(); c++) {
                BitSet rim = new BitSet();
                for (int row = Math.max(0, y - reach); row <= Math.min(height() - 1, y + reach); row++) {
                    BitSet gaps = missing[c][row];
                    for (int x = gaps.nextClearBit(0); x < width() && !missing[c][y].isEmpty(); ) {
                        int end = gaps.nextSetBit(x) < 0 ? width() : gaps.nextSetBit(x);
                        rim.set(Math.max(0, x - reach), end + reach);
                        x = gaps.nextClearBit(end);
                    }
                }
                rim.and(missing[c][y]);
                int channel = c;
                bridged[c][y] = new Bridged(
                        ImmutableIntArray.copyOf(rim.stream()),
                        ImmutableDoubleArray.copyOf(rim.stream().mapToDouble(x -> valueAt(channel, x, y))));
            }
        }

        private boolean has(int channel, int x, int y) {
            return x >= 0 && y >= 0 && x < width() && y < height() && !missing[channel][y].get(x);
        }

        private double valueAt(int channel, int x, int y) {
            int nearest = Integer.MAX_VALUE;
            for (int dy = -reach; dy <= reach; dy++) {
                for (int dx = -reach; dx <= reach; dx++) {
                    nearest = dx * dx + dy * dy < nearest && has(channel, x + dx, y + dy) ? dx * dx + dy * dy : nearest;
                }
            }
            Disc disc = discs.computeIfAbsent((int) Math.pow(Math.sqrt(nearest) + DEPTH, 2), Disc::new);
            BitSet pattern = new BitSet();
            for (int k = 0; k < disc.size(); k++) {
                pattern.set(k, has(channel, x + disc.dx[k], y + disc.dy[k]));
            }
            if (known.size() > MOST_PATTERNS) {
                known.clear();
            }
            int[] cells = pattern.stream().toArray();
            double[] weights = known.computeIfAbsent(List.of(disc, pattern), key -> weights(disc, cells));
            double sum = 0;
            for (int i = 0; i < cells.length; i++) {
                source.read(x + disc.dx[cells[i]], y + disc.dy[cells[i]], 1, cell, 0);
                sum += weights[i] * cell[channel][0];
            }
            return sum;
        }

        private double[] weights(Disc disc, int[] cells) {
            if (cells.length == 1) {
                return new double[] {1};
            }
            int dx = disc.dx[cells[1]] - disc.dx[cells[0]];
            int dy = disc.dy[cells[1]] - disc.dy[cells[0]];
            boolean inLine = Arrays.stream(cells)
                    .allMatch(k -> (disc.dx[k] - disc.dx[cells[0]]) * dy == (disc.dy[k] - disc.dy[cells[0]]) * dx);
            return PixelPoints.dense(method.withDegree(inLine ? 0 : 1)
                    .weights(Operator.value(), disc.points().select(cells), Points.flat(2, new double[2])))[0];
        }
    }

    @Override
    public int width() {
        return source.width();
    }

    @Override
    public int height() {
        return source.height();
    }

    @Override
    public int channels() {
        return source.channels();
    }

    @Override
    public double range() {
        return source.range();
    }

    @Override
    public void read(int x, int y, int count, double[][] channels, int offset) {
        source.read(x, y, count, channels, offset);
        for (int c = 0; c < channels() && reach > 0; c++) {
            ImmutableIntArray columns = bridged[c][y].columns;
            int found = Collections.binarySearch(columns.asList(), x);
            for (int i = found < 0 ? -found - 1 : found; i < columns.length() && columns.get(i) < x + count; i++) {
                channels[c][offset + columns.get(i) - x] = bridged[c][y].values.get(i);
            }
        }
    }

    /** Returns a view of a resized result that blanks each pixel whose centre lies on no data. */
    public PixelSink masked(PixelSink target, ZoomAxis across, ZoomAxis down) {
        return (x, y, count, channels) -> {
            for (int c = 0; c < channels(); c++) {
                for (int i = 0; i < count; i++) {
                    channels[c][i] = isMissing(c, across.centre(x + i), down.centre(y)) ? Double.NaN : channels[c][i];
                }
            }
            target.write(x, y, count, channels);
        };
    }
}
