package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.CellAxis;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.table.Dates;
import org.rbf4j.experiments.table.Table;
import picocli.CommandLine.Option;

/** Where an interpolant is evaluated, and where the result goes. */
final class QueryFlags {
    @Option(
            names = "--at",
            paramLabel = "TABLE",
            description = "Evaluate at these points. If the table has the values too, the report gives the RMSE.")
    @Nullable
    Path at;

    @Option(names = "--grid", paramLabel = "200x150", description = "Evaluate on a grid over the data's bounds.")
    @Nullable
    String grid;

    @Option(names = "--cell", paramLabel = "SIZE", description = "Evaluate on a grid with cells of this size.")
    private @Nullable Double cell;

    @Option(names = "--bounds", paramLabel = "X0,X1,Y0,Y1", description = "Other bounds for the grid.")
    private @Nullable String bounds;

    @Option(
            names = "--mask",
            paramLabel = "hull|DISTANCE|FILE",
            description = "No data outside the sites' hull, beyond a distance from them, or outside a GeoJSON "
                    + "polygon. On the sphere a distance is in km.")
    @Nullable
    String mask;

    @Option(
            names = "--clamp",
            paramLabel = "LOW,HIGH",
            description = "Hold results in a range. Either end may be empty.")
    private @Nullable String clamp;

    @Option(
            names = "--crs",
            paramLabel = "EPSG:N",
            description = "The coordinate system, written into a .tif and beside an .asc. Longitude and latitude "
                    + "are EPSG:4326.")
    @Nullable
    String crs;

    @Option(names = "--gradient", description = "Add the derivative of each value along each axis.")
    boolean gradient;

    @Option(
            names = "--uncertainty",
            description = "Add NAME_sd, the standard deviation of a new measurement about each value. A picture "
                    + "gets a second panel.")
    boolean uncertainty;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "CSV or, by extension, .tif, .png, .asc or .vtu. By default CSV goes to standard output.")
    @Nullable
    Path out;

    boolean isGiven() {
        return at != null || grid != null || cell != null;
    }

    /** Checks what can be checked before anything is read. */
    void check(boolean required) {
        checkArgument(at == null || grid == null, "Give --at or --grid, but not both.");
        checkArgument(
                cell == null || (at == null && grid == null && cell > 0 && Double.isFinite(cell)),
                "--cell takes a positive size, in place of --grid or --at.");
        checkArgument(
                crs == null || outputFormat() == Format.TIF || outputFormat() == Format.ASC,
                "--crs needs --out with a .tif or .asc file.");
        limits();
        checkArgument(
                isGiven() || (!required && out == null && !gradient && !uncertainty && mask == null),
                "Say where to evaluate, with --at TABLE or with --grid, as in --grid 200x150.");
        checkArgument(bounds == null || grid != null || cell != null, "--bounds needs --grid or --cell.");
    }

    Format outputFormat() {
        return Format.of(out, Format.CSV, Format.TIF, Format.PNG, Format.ASC, Format.VTU);
    }

    @Nullable
    Path maskFile() {
        return mask == null || mask.equals("hull") || Doubles.tryParse(mask) != null ? null : Path.of(mask);
    }

    private double[] limits() {
        String[] ends = Objects.requireNonNullElse(clamp, ",").split(",", -1);
        checkArgument(ends.length == 2, "--clamp needs a low and a high end, as in 0,1 or 0, but is %s.", clamp);
        return IntStream.range(0, 2)
                .mapToDouble(end -> ends[end].isBlank()
                        ? (end - 0.5) * Double.POSITIVE_INFINITY
                        : Text.numbers(ends[end], "end in --clamp")[0])
                .toArray();
    }

    Interpolant limited(Interpolant fit) {
        return clamp == null ? fit : fit.withLimits(limits()[0], limits()[1]);
    }

    /** Returns whether the queries have a place for a column of dates, beside so many other coordinates. */
    boolean wantsDates(String name, int others, @Nullable Table table) {
        return table != null
                ? (table.hasHeader()
                        ? table.find(name).isPresent()
                        : IntStream.range(0, table.width()).anyMatch(table::holdsDates))
                : grid != null ? GridQueries.parseSize(grid, "--grid").length > others : cell == null;
    }

    /** With a swap, the second axis varies fastest. */
    GridQueries gridOver(Space space, boolean swap, Console console) {
        double[][] box = box(space);
        int[] shape = GridQueries.parseShape(
                grid != null ? grid : fitCells(box, requireNonNull(cell)), space.dimension(), outputFormat());
        boolean widened = outputFormat() == Format.ASC && GridQueries.makeSquare(shape, box);
        space.earth()
                .filter(any -> space.spherical() && bounds == null)
                .map(Earth::latitude)
                .ifPresent(axis -> {
                    checkArgument(
                            box[1][axis] - box[0][axis] <= 180 + 1e-9,
                            "That grid would reach past both poles. Give it fewer rows, or use a size of cell "
                                    + "that divides 90.");
                    double shift = Math.max(0, -90 - box[0][axis]) - Math.max(0, box[1][axis] - 90);
                    box[0][axis] = Math.max(-90, box[0][axis] + shift);
                    box[1][axis] = Math.min(90, box[1][axis] + shift);
                });
        if (widened) {
            console.report(AppNotices.WIDENED_GRID.with(Point.of(box[0]), Point.of(box[1])));
        }
        return new GridQueries(shape, box, swap);
    }

    private double[][] box(Space space) {
        double[][] box = space.bounds();
        if (bounds != null) {
            String[] texts = bounds.split(",", -1);
            Map<Integer, Dates> dates = space.dates();
            double[] ends = IntStream.range(0, texts.length)
                    .mapToDouble(i -> dates.containsKey(i / 2)
                            ? requireNonNull(dates.get(i / 2)).read(texts[i].strip())
                            : Text.numbers(texts[i], "end in --bounds")[0])
                    .toArray();
            space.earth()
                    .map(Earth::longitude)
                    .filter(axis ->
                            space.spherical() && 2 * axis + 1 < ends.length && ends[2 * axis + 1] < ends[2 * axis])
                    .ifPresent(axis -> ends[2 * axis + 1] += 360);
            checkArgument(
                    ends.length == 2 * space.dimension()
                            && IntStream.range(0, space.dimension())
                                    .allMatch(axis -> ends[2 * axis] <= ends[2 * axis + 1]),
                    "--bounds needs a low and a high end for each of %s, but is %s.",
                    Text.count(space.dimension(), "coordinate"),
                    bounds);
            for (int i = 0; i < ends.length; i++) {
                box[i % 2][i / 2] = ends[i];
            }
        }
        return box;
    }

    /** Moves a box to the centres of the cells that cover it, and returns their counts as --grid has them. */
    private String fitCells(double[][] box, double size) {
        StringJoiner shape = new StringJoiner("x");
        for (int axis = 0; axis < box[0].length; axis++) {
            CellAxis cells = bounds != null
                    ? CellAxis.from(box[0][axis], box[1][axis], size)
                    : CellAxis.covering(box[0][axis], box[1][axis], size);
            double count = cells.count();
            checkArgument(
                    count <= GridQueries.MOST_TICKS,
                    "--cell %s gives more than the limit of %s cells along an axis. Use larger cells.",
                    Text.exact(size),
                    GridQueries.MOST_TICKS);
            box[0][axis] = cells.centre(0);
            box[1][axis] = cells.centre(count - 1);
            shape.add(String.valueOf((int) count));
        }
        return shape.toString();
    }
}
