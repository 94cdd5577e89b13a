package org.rbf4j.imaging.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.Parallel;

/**
 * The weights that give a pixel's modes from its disc, for each shape.
 *
 * <p>A half turn keeps every shape. So a mode of odd degree weighs only the differences of opposite pixels, and one of
 * even degree only their sums, less twice the centre. That halves the work, and leaves a flat area exact. Modes are
 * summed four at a time, two of each kind, which share the loads.
 */
final class Filters {
    private static final int MOST_NEIGHBORS = 200;
    private static final int GROUP = 4;

    final Disc disc;

    private final Modes across;
    private final Modes down;
    /** The modes in each group, as a * down.count + b. The spare places name a mode past the last. */
    private final int[] order;
    /** By shape, then by group: for each pair of opposite pixels, the weights of the four modes. */
    private final double[][][] weights = new double[Edges.ASPECTS * Edges.DIRECTIONS][][];

    Filters(Rbf method, boolean followEdges, Modes across, Modes down, int terms) {
        this.across = across;
        this.down = down;
        disc = discOf(method);
        int modes = across.count * down.count;
        int[][] kinds = new int[2][];
        Arrays.setAll(
                kinds,
                even -> IntStream.range(1, modes)
                        .filter(mode -> (mode / down.count + mode % down.count) % 2 != even)
                        .toArray());
        order = new int[(kinds[0].length + 1) / 2 * GROUP];
        for (int i = 0; i < order.length; i++) {
            int[] kind = kinds[i % GROUP / 2];
            int rank = i / GROUP * 2 + i % 2;
            order[i] = rank < kind.length ? kind[rank] : modes;
        }
        MeanBasis round = followEdges ? MeanBasis.spread(method, disc) : MeanBasis.centred(method, disc);
        weights[0] = packed(PixelSurface.of(round, disc, terms).symmetric());
        // The directions up to 45 degrees give the others as their mirror images.
        int directions = Edges.DIRECTIONS / 4 + 1;
        Parallel.run(
                followEdges ? directions * (Edges.ASPECTS - 1) : 0,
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
        PixelSurface surface =
                PixelSurface.of(MeanBasis.spread(method.withAxes(Edges.axes(direction, level)), disc), disc, terms);
        for (int image = 0; image < 4; image++) {
            boolean transposed = image % 2 == 1;
            boolean mirrored = image >= 2;
            int turned = transposed ? Edges.DIRECTIONS / 2 - direction : direction;
            weights[Edges.shape(mirrored ? (Edges.DIRECTIONS - turned) % Edges.DIRECTIONS : turned, level)] =
                    packed(surface.reflected(transposed, mirrored));
        }
    }

    private double[][] packed(PixelSurface surface) {
        int pairs = disc.size() / 2;
        double[][] groups = new double[order.length / GROUP][GROUP * pairs];
        for (int i = 0; i < order.length; i++) {
            if (order[i] < across.count * down.count) {
                double[] whole = surface.weights(across, order[i] / down.count, down, order[i] % down.count);
                for (int k = 0; k < pairs; k++) {
                    groups[i / GROUP][GROUP * k + i % GROUP] =
                            (whole[k] + (i % GROUP < 2 ? -1 : 1) * whole[2 * pairs - k]) / 2;
                }
            }
        }
        return groups;
    }

    /** Returns how far one of each pair of opposite pixels is from the centre, in rows of this length. */
    int[] offsets(int stride) {
        return IntStream.range(0, disc.size() / 2)
                .map(k -> disc.dy[k] * stride + disc.dx[k])
                .toArray();
    }

    /** Writes the modes of a run of pixels. The array of modes has a spare one at its end. */
    void apply(double[] samples, int start, int count, int[] offsets, int[] shapes, double[][] modes) {
        System.arraycopy(samples, start, modes[0], 0, count);
        for (int i = 0; i < order.length; i += GROUP) {
            double[] firstOdd = modes[order[i]];
            double[] secondOdd = modes[order[i + 1]];
            double[] firstEven = modes[order[i + 2]];
            double[] secondEven = modes[order[i + 3]];
            for (int x = 0; x < count; x++) {
                double[] w = weights[shapes[x]][i / GROUP];
                int at = start + x;
                double twice = 2 * samples[at];
                double a = 0;
                double b = 0;
                double c = 0;
                double d = 0;
                for (int k = 0; k < offsets.length; k++) {
                    double one = samples[at + offsets[k]];
                    double opposite = samples[at - offsets[k]];
                    double difference = one - opposite;
                    double sum = one + opposite - twice;
                    a += w[GROUP * k] * difference;
                    b += w[GROUP * k + 1] * difference;
                    c += w[GROUP * k + 2] * sum;
                    d += w[GROUP * k + 3] * sum;
                }
                firstOdd[x] = a;
                secondOdd[x] = b;
                firstEven[x] = c;
                secondEven[x] = d;
            }
        }
    }
}
