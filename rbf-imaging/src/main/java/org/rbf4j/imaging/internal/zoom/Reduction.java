package org.rbf4j.imaging.internal.zoom;

import java.util.Arrays;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.pixels.PixelSink;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.sampling.SplineTable;

/**
 * Shrinks an image without aliasing. The cardinal function of interpolation passes the frequencies that its nodes can
 * hold and stops the rest, so stretched to the result's spacing it is the right filter.
 */
final class Reduction {
    private static final int ROWS_PER_TASK = 64;

    private Reduction() {}

    /** The weights of each target pixel on a run of source pixels. */
    private static final class Filter {
        private final int[] firsts;
        private final double[][] weights;

        Filter(ZoomAxis axis, SplineTable cardinal) {
            firsts = new int[axis.target()];
            weights = new double[axis.target()][];
            double reach = axis.source() == axis.target() ? 0 : axis.step() * SplineTable.TAPS / 2;
            for (int pixel = 0; pixel < firsts.length; pixel++) {
                int from = (int) Math.ceil(axis.centre(pixel) - reach);
                int to = (int) Math.floor(axis.centre(pixel) + reach);
                firsts[pixel] = Math.max(0, from - 1);
                double[] run = new double[Math.min(axis.source(), to + 2) - firsts[pixel]];
                for (int i = from; i <= to; i++) {
                    run[ZoomAxis.mirrored(i, axis.source()) - firsts[pixel]] +=
                            cardinal.at((i - axis.centre(pixel)) / axis.step());
                }
                Vectors.scale(run, 1 / Arrays.stream(run).sum(), 0, run.length);
                weights[pixel] = run;
            }
        }
    }

    static void apply(Pixels source, PixelSink target, ZoomAxis across, ZoomAxis down, int threads, Progress progress) {
        SplineTable cardinal = new SplineTable(SplineTable.TAPS);
        Filter columns = new Filter(across, cardinal);
        Filter rows = new Filter(down, cardinal);
        boolean gaps = source.hasGaps();
        Meter meter = new Meter(progress, "reducing", down.target());
        Parallel.ranges(down.target(), ROWS_PER_TASK, threads, () -> {
            double[][] line = new double[source.channels()][source.width()];
            double[][] cells = new double[source.channels()][source.width()];
            // Only this many rows of the result are unfinished at once.
            double[][][] sums = new double[SplineTable.TAPS + 6][source.channels()][source.width()];
            return (from, to) -> {
                int done = from;
                for (int y = rows.firsts[from]; done < to; y++) {
                    source.read(0, y, source.width(), line, 0);
                    for (int row = done; row < to && rows.firsts[row] <= y; row++) {
                        double weight = rows.weights[row][y - rows.firsts[row]];
                        for (int c = 0; c < line.length; c++) {
                            Vectors.subtract(sums[row % sums.length][c], -weight, line[c], 0, source.width());
                        }
                    }
                    for (; done < to && y + 1 == rows.firsts[done] + rows.weights[done].length; done++) {
                        for (int c = 0; c < line.length; c++) {
                            narrow(sums[done % sums.length][c], columns, line[c]);
                            Arrays.fill(sums[done % sums.length][c], 0);
                        }
                        if (gaps) {
                            averageBesideGaps(source, across, down, done, cells, line);
                        }
                        target.write(0, done, across.target(), line);
                    }
                }
                meter.add(to - from);
            };
        });
    }

    /**
     * Where the filter met a gap, a pixel is the mean of the data under it, if they cover half of it. The filter's
     * negative lobes would make a mean of the cells that remain unstable.
     */
    private static void averageBesideGaps(
            Pixels source, ZoomAxis across, ZoomAxis down, int row, double[][] cells, double[][] line) {
        double[][][] sums = new double[2][line.length][across.target()];
        double[] areas = new double[across.target()];
        for (int y = down.firstUnder(row); y <= down.lastUnder(row); y++) {
            source.read(0, y, source.width(), cells, 0);
            for (int pixel = 0; pixel < areas.length; pixel++) {
                for (int x = across.firstUnder(pixel); x <= across.lastUnder(pixel); x++) {
                    double area = across.overlap(pixel, x) * down.overlap(row, y);
                    areas[pixel] += area;
                    for (int c = 0; c < line.length; c++) {
                        sums[0][c][pixel] += Double.isNaN(cells[c][x]) ? 0 : area * cells[c][x];
                        sums[1][c][pixel] += Double.isNaN(cells[c][x]) ? 0 : area;
                    }
                }
            }
        }
        for (int c = 0; c < line.length; c++) {
            for (int pixel = 0; pixel < areas.length; pixel++) {
                if (Double.isNaN(line[c][pixel]) && sums[1][c][pixel] > (0.5 - 1e-9) * areas[pixel]) {
                    line[c][pixel] = sums[0][c][pixel] / sums[1][c][pixel];
                }
            }
        }
    }

    private static void narrow(double[] wide, Filter columns, double[] result) {
        for (int x = 0; x < columns.firsts.length; x++) {
            double[] weights = columns.weights[x];
            int first = columns.firsts[x];
            // Two sums need not wait for each other.
            double even = 0;
            double odd = weights.length % 2 == 0 ? 0 : weights[weights.length - 1] * wide[first + weights.length - 1];
            for (int k = 0; k < weights.length - 1; k += 2) {
                even += weights[k] * wide[first + k];
                odd += weights[k + 1] * wide[first + k + 1];
            }
            result[x] = even + odd;
        }
    }
}
