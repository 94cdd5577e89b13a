package org.rbf4j.imaging.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.Meter;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.Vectors;

/**
 * Enlarges by giving each new pixel the mean of the {@link PixelSurface} over its area. For a row of the result, the
 * surface's coefficients across are first filtered out of the source in vectorised passes, and then combined per pixel.
 */
final class AreaZoom {
    private static final int ROWS_PER_TASK = 64;

    private final Pixels source;
    private final Axis across;
    private final Axis down;
    private final PixelSurface surface;
    /** The footprints across. For each degree, the factors on the first source pixel and on the second. */
    private final double[][][] factors;

    private final int[] firsts;

    /** A new pixel covers parts of at most two old ones. It has the mean of each Legendre polynomial over each part. */
    private static final class Footprint {
        private final int first;
        private final double[][] means;

        Footprint(Axis axis, int pixel, int terms) {
            double from = axis.centre(pixel) - axis.step() / 2;
            first = Math.max(0, Math.min(axis.source() - 1, (int) Math.floor(from + 0.5 + 1e-9)));
            means = new double[2][terms];
            for (int part = 0; part < 2; part++) {
                double low = Math.max(-0.5, from - first - part);
                double high = Math.max(low, Math.min(0.5, from + axis.step() - first - part));
                for (int degree = 0; degree < terms; degree++) {
                    double mean = PixelSurface.integral(degree, low, high) / axis.step();
                    means[part][degree] = Math.abs(mean) < 1e-11 ? 0 : mean;
                }
            }
        }
    }

    private AreaZoom(Pixels source, Axis across, Axis down, Rbf method) {
        this.source = source;
        this.across = across;
        this.down = down;
        // Cubics are as good as the surface itself until a pixel is cut into many.
        surface = new PixelSurface(method, Math.min(across.step(), down.step()) < 0.3 ? 6 : 4);
        firsts = new int[across.target()];
        factors = new double[surface.terms][2][across.target()];
        for (int x = 0; x < firsts.length; x++) {
            Footprint footprint = new Footprint(across, x, surface.terms);
            firsts[x] = footprint.first;
            for (int i = 0; i < 2 * surface.terms; i++) {
                factors[i / 2][i % 2][x] = footprint.means[i % 2][i / 2];
            }
        }
    }

    static void apply(Pixels source, Pixels target, Axis across, Axis down, Rbf method) {
        AreaZoom zoom = new AreaZoom(source, across, down, method);
        Meter meter = new Meter(method.progress(), "enlarging", target.height());
        Parallel.ranges(target.height(), ROWS_PER_TASK, method.threads(), () -> {
            Worker worker = zoom.new Worker();
            return (from, to) -> {
                for (int y = from; y < to; y++) {
                    target.write(0, y, target.width(), worker.row(y));
                }
                meter.add(to - from);
            };
        });
    }

    /** One thread's window on the source. */
    private final class Worker {
        private final int reach = surface.reach;
        private final int side = 2 * reach + 1;
        private final int width = source.width();
        private final int[] degrees = IntStream.range(0, surface.terms)
                .filter(a -> Vectors.largest(factors[a][0]) + Vectors.largest(factors[a][1]) > 0)
                .toArray();
        /**
         * Source rows by slot, channel and shift. Java vectorises only loops whose arrays share an index, hence the
         * copies.
         */
        private final double[][][][] shifted = new double[side + 1][source.channels()][side][width];

        private final int[] held =
                IntStream.generate(() -> Integer.MIN_VALUE).limit(side + 1).toArray();
        private final double[][] padded = new double[source.channels()][width + 2 * reach];
        private final double[] coefficients = new double[width + 1];
        private final double[][] result = new double[source.channels()][across.target()];

        double[][] row(int y) {
            Footprint footprint = new Footprint(down, y, surface.terms);
            for (double[] channel : result) {
                Arrays.fill(channel, 0);
            }
            for (int a : degrees) {
                double[] filter = filter(footprint, a);
                int[] taps = IntStream.range(0, filter.length)
                        .filter(tap -> filter[tap] != 0)
                        .toArray();
                for (int c = 0; c < result.length; c++) {
                    Arrays.fill(coefficients, 0);
                    for (int k = 0; k < taps.length; k += 4) {
                        addFour(filter, taps, k, footprint.first - reach, c);
                    }
                    spread(factors[a][0], factors[a][1], result[c]);
                }
            }
            return result;
        }

        /**
         * Returns the weights of degree a across, averaged down the footprint, on a window one row taller than the
         * disc.
         */
        private double[] filter(Footprint footprint, int a) {
            double[] filter = new double[(side + 1) * side];
            for (int i = 0; i < 2 * surface.terms; i++) {
                for (int k = 0; k < surface.dx.length; k++) {
                    filter[(surface.dy[k] + reach + i % 2) * side + surface.dx[k] + reach] +=
                            footprint.means[i % 2][i / 2] * surface.weights[a][i / 2][k];
                }
            }
            return filter;
        }

        private void addFour(double[] filter, int[] taps, int k, int top, int channel) {
            double[] weights = new double[4];
            double[][] lines = new double[4][];
            for (int i = 0; i < 4; i++) {
                int tap = taps[Math.min(k + i, taps.length - 1)];
                weights[i] = k + i < taps.length ? -filter[tap] : 0;
                lines[i] = rows(top + tap / side)[channel][tap % side];
            }
            Vectors.subtractFour(coefficients, weights[0], weights[1], weights[2], weights[3], lines, 0, 0, width);
        }

        private void spread(double[] onFirst, double[] onSecond, double[] into) {
            for (int x = 0; x < into.length; x++) {
                into[x] += onFirst[x] * coefficients[firsts[x]] + onSecond[x] * coefficients[firsts[x] + 1];
            }
        }

        private double[][][] rows(int y) {
            int slot = Math.floorMod(y, held.length);
            if (held[slot] != y) {
                held[slot] = y;
                source.read(0, down.mirrored(y), width, padded, reach);
                for (int c = 0; c < padded.length; c++) {
                    for (int i = 1; i <= reach; i++) {
                        padded[c][reach - i] = padded[c][reach + across.mirrored(-i)];
                        padded[c][reach + width - 1 + i] = padded[c][reach + across.mirrored(width - 1 + i)];
                    }
                    for (int shift = 0; shift < side; shift++) {
                        System.arraycopy(padded[c], shift, shifted[slot][c][shift], 0, width);
                    }
                }
            }
            return shifted[slot];
        }
    }
}
