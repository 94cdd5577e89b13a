package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.output.Format;

/** An even grid, with the first axis varying fastest or, after a swap, the second. */
final class GridQueries implements Queries {
    private static final long MOST_POINTS = 2_000_000_000L;
    static final int MOST_TICKS = 10_000_000;

    private final int[] shape;
    private final double[][] ticks;
    private final long total;
    private final boolean swap;
    final double[][] bounds;
    private long done;

    /** Spans the bounds: the least coordinate on each axis, and then the greatest. */
    GridQueries(int[] shape, double[][] bounds, boolean swap) {
        this.swap = swap;
        this.bounds = bounds;
        this.shape = shape;
        total = Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b);
        ticks = new double[shape.length][];
        Arrays.setAll(
                ticks,
                axis -> shape[axis] == 1
                        ? new double[] {(bounds[0][axis] + bounds[1][axis]) / 2}
                        : Points.ticks(bounds[0][axis], bounds[1][axis], shape[axis]));
    }

    /** Reads whole numbers with an x between them, as in 200x150. */
    static int[] parseSize(String text, String flag) {
        return Splitter.onPattern("[xX\u00D7]")
                .splitToStream(text)
                .mapToInt(part -> Text.integer(part, "size in " + flag + ", as in 200x150,"))
                .toArray();
    }

    static int[] parseShape(String text, int dimension, Format format) {
        int[] shape = parseSize(text, "--grid");
        checkArgument(
                shape.length == dimension,
                "--grid %s needs a size for each of the data's %s, as in %s.",
                text,
                Text.count(dimension, "coordinate"),
                String.join("x", Collections.nCopies(dimension, "50")));
        int least = format == Format.CSV ? 1 : 2;
        checkArgument(
                Ints.min(shape) >= least && Ints.max(shape) <= MOST_TICKS,
                "Each size in --grid must be from %s to %s, but it is %s.",
                least,
                MOST_TICKS,
                text);
        double points = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        checkArgument(
                points <= MOST_POINTS,
                "--grid %s has more than the limit of two billion points. Use a coarser grid.",
                text);
        if (format != Format.CSV && format != Format.TIF) {
            checkArgument(
                    points <= 100_000_000,
                    "--grid %s has more than the limit of 100 million points for a %s file. Use a coarser"
                            + " grid, or write CSV.",
                    text,
                    format);
            Memory.require(
                    points * 40 * (dimension + 1),
                    "A " + format + " file of that grid",
                    "Use a coarser grid or write CSV");
        }
        return shape;
    }

    /**
     * Widens the bounds about their middle until cells are square, as an ESRI grid needs. Returns whether they moved.
     */
    static boolean makeSquare(int[] shape, double[][] bounds) {
        double[] steps = IntStream.range(0, 2)
                .mapToDouble(axis -> (bounds[1][axis] - bounds[0][axis]) / (shape[axis] - 1))
                .toArray();
        checkArgument(
                Doubles.max(steps) > 0, "The sites cover no area, so an ESRI grid has no cell size. Give --bounds.");
        int axis = steps[0] < steps[1] ? 0 : 1;
        double extra = (steps[1 - axis] - steps[axis]) * (shape[axis] - 1) / 2;
        bounds[0][axis] -= extra;
        bounds[1][axis] += extra;
        return extra > 1e-9 * steps[axis];
    }

    @Override
    public Part next() {
        int count = (int) Math.min(PART, total - done);
        double[] flat = new double[count * shape.length];
        for (int i = 0; i < count; i++) {
            long rest = done++;
            for (int k = 0; k < shape.length; k++) {
                int axis = swap && k < 2 ? 1 - k : k;
                flat[i * shape.length + axis] = ticks[axis][(int) (rest % shape[axis])];
                rest /= shape[axis];
            }
        }
        return new Part(Points.flat(shape.length, flat), List.of());
    }

    @Override
    public long total() {
        return total;
    }

    @Override
    public int[] shape() {
        return shape;
    }
}
