package org.rbf4j.imaging.internal.area;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.sampling.Disc;

/**
 * The weights that give a pixel's modes from its disc, for each shape.
 *
 * <p>A half turn keeps every shape. So a mode of odd degree weighs only the differences of opposite pixels, and one of
 * even degree only their sums, less twice the centre. That halves the work, and leaves a flat area exact.
 */
final class ModeFilters {
    private static final int MOST_NEIGHBORS = 200;

    final Disc disc;

    private final Modes across;
    private final Modes down;
    private final int modes;
    private final boolean followEdges;
    /** By pair of opposite pixels, by mode as a * down.count + b, and by shape. */
    private final double[][][] weights;

    ModeFilters(Rbf method, boolean followEdges, Modes across, Modes down, int terms) {
        this.across = across;
        this.down = down;
        disc = discOf(method);
        this.followEdges = followEdges;
        modes = across.count * down.count;
        weights = new double[disc.size() / 2][modes][EdgeShapes.ASPECTS * EdgeShapes.DIRECTIONS];
        MeanBasis round = followEdges ? MeanBasis.spread(method, disc) : MeanBasis.centred(method, disc);
        store(0, PixelSurface.of(round, disc, terms).symmetric());
        // The directions up to 45 degrees give the others as their mirror images.
        int directions = EdgeShapes.DIRECTIONS / 4 + 1;
        Parallel.run(
                followEdges ? directions * (EdgeShapes.ASPECTS - 1) : 0,
                method.threads(),
                () -> task -> addShape(method, task % directions, 1 + task / directions, terms));
    }

    static Disc discOf(Rbf method) {
        int wanted = method.neighbors().orElse(MOST_NEIGHBORS + 1);
        checkArgument(
                wanted <= MOST_NEIGHBORS && method.layout() == Layout.NEAREST,
                "Area means need the nearest layout, with up to %s neighbours. Set those, or treat pixels as points.",
                MOST_NEIGHBORS);
        return Disc.ofAtLeast(wanted);
    }

    private void addShape(Rbf method, int direction, int level, int terms) {
        PixelSurface surface = PixelSurface.of(
                MeanBasis.spread(method.withAxes(EdgeShapes.axes(direction, level)), disc), disc, terms);
        for (int image = 0; image < 4; image++) {
            boolean transposed = image % 2 == 1;
            boolean mirrored = image >= 2;
            int turned = transposed ? EdgeShapes.DIRECTIONS / 2 - direction : direction;
            store(
                    EdgeShapes.shape(
                            mirrored ? (EdgeShapes.DIRECTIONS - turned) % EdgeShapes.DIRECTIONS : turned, level),
                    surface.reflected(transposed, mirrored));
        }
    }

    private boolean isOdd(int mode) {
        return (mode / down.count + mode % down.count) % 2 == 1;
    }

    private void store(int shape, PixelSurface surface) {
        for (int mode = 1; mode < modes; mode++) {
            double[] whole = surface.weights(across, mode / down.count, down, mode % down.count);
            for (int k = 0; k < weights.length; k++) {
                weights[k][mode][shape] = (whole[k] + (isOdd(mode) ? -1 : 1) * whole[whole.length - 1 - k]) / 2;
            }
        }
    }

    /**
     * Applies the filters to one thread's window, a row at a time. Java vectorises only loops whose arrays share an
     * index, so samples and weights are first copied into line.
     */
    final class Pass {
        private final PaddedTile window;
        private final double[][] differences;
        private final double[][] sums;
        private final double[] line;

        Pass(PaddedTile window) {
            this.window = window;
            differences = new double[window.channels.length][window.stride];
            sums = new double[window.channels.length][window.stride];
            line = new double[window.stride];
        }

        /** Writes the modes of a row, by channel, mode and pixel. */
        void apply(int row, int[] shapes, double[][][] into) {
            int count = window.width();
            for (int c = 0; c < into.length; c++) {
                System.arraycopy(window.channels[c], window.index(0, row), into[c][0], 0, count);
                for (int mode = 1; mode < modes; mode++) {
                    Arrays.fill(into[c][mode], 0);
                }
            }
            for (int k = 0; k < weights.length; k++) {
                for (int c = 0; c < into.length; c++) {
                    System.arraycopy(
                            window.channels[c], window.index(disc.dx[k], row + disc.dy[k]), differences[c], 0, count);
                    System.arraycopy(
                            window.channels[c], window.index(-disc.dx[k], row - disc.dy[k]), sums[c], 0, count);
                    pair(differences[c], sums[c], into[c][0], count);
                }
                for (int mode = 1; mode < modes; mode++) {
                    spell(weights[k][mode], shapes, count);
                    for (int c = 0; c < into.length; c++) {
                        addProducts(into[c][mode], line, isOdd(mode) ? differences[c] : sums[c], count);
                    }
                }
            }
        }

        private void spell(double[] byShape, int[] shapes, int count) {
            if (!followEdges) {
                Arrays.fill(line, byShape[0]);
                return;
            }
            for (int x = 0; x < count; x++) {
                line[x] = byShape[shapes[x]];
            }
        }
    }

    /** Turns opposite pixels into their difference, and their sum less twice the centre. */
    private static void pair(double[] one, double[] opposite, double[] centre, int count) {
        for (int x = 0; x < count; x++) {
            double a = one[x];
            double b = opposite[x];
            one[x] = a - b;
            opposite[x] = a + b - 2 * centre[x];
        }
    }

    private static void addProducts(double[] sums, double[] weights, double[] samples, int count) {
        for (int x = 0; x < count; x++) {
            sums[x] += weights[x] * samples[x];
        }
    }
}
