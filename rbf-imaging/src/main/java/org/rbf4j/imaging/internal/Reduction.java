package org.rbf4j.imaging.internal;

import java.util.Arrays;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.Meter;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.Vectors;

/**
 * Shrinks an image without aliasing. The cardinal function of interpolation passes the frequencies that its nodes can
 * hold and stops the rest, so stretched to the result's spacing it is the right filter.
 */
final class Reduction {
    private Reduction() {}

    /** The weights of each target pixel on a run of source pixels. */
    private static final class Filter {
        private final int[] firsts;
        private final double[][] weights;

        Filter(Axis axis, Cardinal cardinal) {
            firsts = new int[axis.target()];
            weights = new double[axis.target()][];
            double reach = axis.source() == axis.target() ? 0 : axis.step() * Cardinal.TAPS / 2;
            for (int pixel = 0; pixel < firsts.length; pixel++) {
                int from = (int) Math.ceil(axis.centre(pixel) - reach);
                int to = (int) Math.floor(axis.centre(pixel) + reach);
                firsts[pixel] = Math.max(0, from - 1);
                double[] run = new double[Math.min(axis.source(), to + 2) - firsts[pixel]];
                for (int i = from; i <= to; i++) {
                    run[axis.mirrored(i) - firsts[pixel]] += cardinal.at((i - axis.centre(pixel)) / axis.step());
                }
                Vectors.scale(run, 1 / Arrays.stream(run).sum(), 0, run.length);
                weights[pixel] = run;
            }
        }
    }

    static void apply(Pixels source, Pixels target, Axis across, Axis down, int threads, Progress progress) {
        Cardinal cardinal = new Cardinal(Cardinal.TAPS);
        Filter columns = new Filter(across, cardinal);
        Filter rows = new Filter(down, cardinal);
        Meter meter = new Meter(progress, "reducing", target.height());
        Parallel.ranges(target.height(), 8, threads, () -> (from, to) -> {
            double[][] line = new double[source.channels()][source.width()];
            double[][][] sums = new double[to - from][source.channels()][source.width()];
            for (int y = rows.firsts[from]; y < rows.firsts[to - 1] + rows.weights[to - 1].length; y++) {
                source.read(0, y, source.width(), line, 0);
                for (int row = from; row < to; row++) {
                    int k = y - rows.firsts[row];
                    for (int c = 0; c < line.length && k >= 0 && k < rows.weights[row].length; c++) {
                        Vectors.subtract(sums[row - from][c], -rows.weights[row][k], line[c], 0, source.width());
                    }
                }
            }
            for (int row = from; row < to; row++) {
                for (int c = 0; c < line.length; c++) {
                    narrow(sums[row - from][c], columns, line[c]);
                }
                target.write(0, row, target.width(), line);
            }
            meter.add(to - from);
        });
    }

    private static void narrow(double[] wide, Filter columns, double[] result) {
        for (int x = 0; x < columns.firsts.length; x++) {
            double[] weights = columns.weights[x];
            double sum = 0;
            for (int k = 0; k < weights.length; k++) {
                sum += weights[k] * wide[columns.firsts[x] + k];
            }
            result[x] = sum;
        }
    }
}
