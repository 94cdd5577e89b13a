package org.rbf4j.experiments.points;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Transform;
import org.rbf4j.experiments.console.Shortlist;
import org.rbf4j.experiments.measurements.ColumnRequest;
import org.rbf4j.experiments.measurements.Measurements;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.shape.Motion;

/**
 * A table that pairs each place with a second place, or with a move.
 *
 * @param lines the line of each pair in the table
 */
public record ControlPoints(Points first, Points second, String table, List<Integer> lines, List<Notice> notices) {
    /** Reads x and y, and the same with a suffix. */
    public static ControlPoints inImage(Table table, String suffix) throws IOException {
        return read(table, List.of("x", "y", "x" + suffix, "y" + suffix));
    }

    /** Reads x, y and perhaps z, and then dx and the others. The second points are where those moves lead. */
    public static ControlPoints moves(Table table) throws IOException {
        boolean space = table.hasHeader()
                ? table.find("z").isPresent() || table.find("dz").isPresent()
                : table.width() > 4;
        ControlPoints read =
                read(table, space ? List.of("x", "y", "z", "dx", "dy", "dz") : List.of("x", "y", "dx", "dy"));
        double[] targets = read.second.toFlatArray();
        double[] sites = read.first.toFlatArray();
        Arrays.setAll(targets, at -> sites[at] + targets[at]);
        return new ControlPoints(
                read.first, Points.flat(read.first.dimension(), targets), read.table, read.lines, read.notices);
    }

    private static ControlPoints read(Table table, List<String> names) throws IOException {
        int width = names.size();
        checkArgument(
                table.hasHeader() || table.width() == width,
                "%s has no header, and so needs just the %s columns %s.",
                table.name(),
                width == 4 ? "four" : "six",
                String.join(",", names));
        List<String> columns = table.hasHeader()
                ? names
                : IntStream.rangeClosed(1, width).mapToObj(String::valueOf).toList();
        // All columns but one are read as coordinates, so that a row with any gap is skipped.
        Measurements rows = new Measurements(
                table,
                new ColumnRequest(
                        columns.subList(0, width - 1),
                        List.of(),
                        columns.subList(width - 1, width),
                        null,
                        null,
                        List.of(),
                        Transform.NONE),
                (name, others) -> false);
        return new ControlPoints(
                half(rows, 0, width / 2), half(rows, width / 2, width / 2), table.name(), rows.lines(), rows.notices());
    }

    private static Points half(Measurements rows, int from, int dimension) {
        double[] flat = new double[rows.sites().size() * dimension];
        Arrays.setAll(
                flat,
                at -> from + at % dimension < rows.sites().dimension()
                        ? rows.sites().coordinate(at / dimension, from + at % dimension)
                        : rows.columns()[0][at / dimension]);
        return Points.flat(dimension, flat);
    }

    /** Returns what is made of the pairs. If some conflict, the error names their lines. */
    public <T> T use(BiFunction<Points, Points, T> maker) {
        try {
            return maker.apply(first, second);
        } catch (Motion.ConflictException conflict) {
            throw new IllegalArgumentException(
                    table + (conflict.rows().length > 1 ? ", lines " : ", line ")
                            + Shortlist.ofLines(IntStream.of(conflict.rows())
                                    .mapToObj(lines::get)
                                    .toList()) + ": " + conflict.getMessage(),
                    conflict);
        }
    }
}
