package org.rbf4j.experiments.queries;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.experiments.table.ColumnMismatchException.requireMatch;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.CellAxis;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.coordinates.Earth;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.table.Dates;

/**
 * A grid as the user asked for it.
 *
 * @param size the ticks on each axis, as in 200x150, or null if the cell is given
 * @param bounds a low and a high end for each axis, or null for those of the data
 */
public record GridRequest(
        @Nullable String size,
        @Nullable Double cell,
        @Nullable String bounds) {
    private static final long MOST_POINTS = 2_000_000_000L;

    /** For the formats that are built in memory. */
    private static final long MOST_HELD_POINTS = 100_000_000;

    private static final int MOST_TICKS = 10_000_000;

    /** Reads whole numbers with an x between them, as in 200x150. */
    public static int[] parseSize(String text, String flag) {
        return Splitter.onPattern("[xX\u00D7]")
                .splitToStream(text)
                .mapToInt(part -> Text.integer(part, "size in " + flag + ", as in 200x150,"))
                .toArray();
    }

    /** Lays the grid over some data. With a swap, the second axis varies fastest. */
    public GridQueries over(Space space, Format format, boolean swap, Consumer<Notice> notices) {
        double[][] box = bounds == null ? space.bounds() : parseBounds(bounds, space);
        int[] shape = size != null ? parseSize(size, "--grid") : fitCells(box, requireNonNull(cell));
        requireShape(shape, space.dimension(), format);
        boolean widened = format == Format.ASC && makeSquare(shape, box);
        if (space.spherical() && bounds == null) {
            space.earth().ifPresent(earth -> keepBetweenPoles(box, earth.latitude()));
        }
        if (widened) {
            notices.accept(AppNotices.WIDENED_GRID.with(Point.of(box[0]), Point.of(box[1])));
        }
        return new GridQueries(shape, box, swap, space.dates());
    }

    private static double[][] parseBounds(String bounds, Space space) {
        String[] texts = bounds.split(",", -1);
        Map<Integer, Dates> dates = space.dates();
        double[] ends = IntStream.range(0, texts.length)
                .mapToDouble(i -> dates.containsKey(i / 2)
                        ? requireNonNull(dates.get(i / 2)).read(texts[i].strip())
                        : Text.numbers(texts[i], "end in --bounds")[0])
                .toArray();
        space.earth()
                .map(Earth::longitude)
                .filter(axis -> space.spherical() && 2 * axis + 1 < ends.length && ends[2 * axis + 1] < ends[2 * axis])
                .ifPresent(axis -> ends[2 * axis + 1] += 360);
        requireMatch(
                ends.length == 2 * space.dimension()
                        && IntStream.range(0, space.dimension()).allMatch(axis -> ends[2 * axis] <= ends[2 * axis + 1]),
                "--bounds needs a low and a high end for each of %s, but is %s.",
                Text.count(space.dimension(), "coordinate"),
                bounds);
        double[][] box = new double[2][space.dimension()];
        for (int i = 0; i < ends.length; i++) {
            box[i % 2][i / 2] = ends[i];
        }
        return box;
    }

    /** Moves a box to the centres of the cells that cover it, and returns their counts. */
    private int[] fitCells(double[][] box, double side) {
        int[] shape = new int[box[0].length];
        for (int axis = 0; axis < shape.length; axis++) {
            CellAxis cells = bounds != null
                    ? CellAxis.from(box[0][axis], box[1][axis], side)
                    : CellAxis.covering(box[0][axis], box[1][axis], side);
            double count = cells.count();
            checkArgument(
                    count <= MOST_TICKS,
                    "--cell %s gives more than the limit of %s cells along an axis. Use larger cells.",
                    Text.exact(side),
                    MOST_TICKS);
            box[0][axis] = cells.centre(0);
            box[1][axis] = cells.centre(count - 1);
            shape[axis] = (int) count;
        }
        return shape;
    }

    private void requireShape(int[] shape, int dimension, Format format) {
        String text = size != null ? size : Ints.join("x", shape);
        requireMatch(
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
                    points <= MOST_HELD_POINTS,
                    "--grid %s has more than the limit of 100 million points for a %s file. Use a coarser"
                            + " grid, or write CSV.",
                    text,
                    format);
            Memory.require(
                    points * 40 * (dimension + 1),
                    "A " + format + " file of that grid",
                    "Use a coarser grid or write CSV");
        }
    }

    /**
     * Widens the bounds about their middle until cells are square, as an ESRI grid needs. Returns whether they moved.
     */
    private static boolean makeSquare(int[] shape, double[][] box) {
        double[] steps = IntStream.range(0, 2)
                .mapToDouble(axis -> (box[1][axis] - box[0][axis]) / (shape[axis] - 1))
                .toArray();
        checkArgument(
                Doubles.max(steps) > 0, "The sites cover no area, so an ESRI grid has no cell size. Give --bounds.");
        int axis = steps[0] < steps[1] ? 0 : 1;
        double extra = (steps[1 - axis] - steps[axis]) * (shape[axis] - 1) / 2;
        box[0][axis] -= extra;
        box[1][axis] += extra;
        return extra > 1e-9 * steps[axis];
    }

    private static void keepBetweenPoles(double[][] box, int axis) {
        checkArgument(
                box[1][axis] - box[0][axis] <= 180 + 1e-9,
                "That grid would reach past both poles. Give it fewer rows, or use a size of cell that divides 90.");
        double shift = Math.max(0, -90 - box[0][axis]) - Math.max(0, box[1][axis] - 90);
        box[0][axis] = Math.max(-90, box[0][axis] + shift);
        box[1][axis] = Math.min(90, box[1][axis] + shift);
    }
}
