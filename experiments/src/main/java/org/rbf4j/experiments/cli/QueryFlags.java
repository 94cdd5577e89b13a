package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.evaluation.Contouring;
import org.rbf4j.experiments.evaluation.Delivery;
import org.rbf4j.experiments.evaluation.Evaluation;
import org.rbf4j.experiments.evaluation.Request;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.queries.GridRequest;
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
            names = "--covariate",
            paramLabel = "COLUMN=RASTER",
            description = "Read this coordinate, at each query, from a GeoTIFF or .asc in the data's coordinates. May "
                    + "be repeated.")
    private List<String> covariates = new ArrayList<>();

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

    @Option(
            names = "--levels",
            split = ",",
            paramLabel = "V",
            description = "With a grid, write where the value equals each V: lines in .geojson, or in 3-D "
                    + "triangles in .obj, .ply or .stl.")
    private List<Double> levels = new ArrayList<>();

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
                levels.isEmpty() || ((grid != null || cell != null) && !gradient && !uncertainty),
                "--levels needs --grid or --cell, and gives no --gradient or --uncertainty.");
        checkArgument(
                crs == null || !levels.isEmpty() || outputFormat() == Format.TIF || outputFormat() == Format.ASC,
                "--crs needs --out with a .tif or .asc file, or --levels.");
        limits();
        checkArgument(
                isGiven()
                        || (!required
                                && out == null
                                && !gradient
                                && !uncertainty
                                && mask == null
                                && covariates.isEmpty()),
                "Say where to evaluate, with --at TABLE or with --grid, as in --grid 200x150.");
        checkArgument(bounds == null || grid != null || cell != null, "--bounds needs --grid or --cell.");
    }

    /** Returns each raster by its column. */
    Map<String, Path> covariates() {
        Map<String, Path> rasters = new LinkedHashMap<>();
        for (String flag : covariates) {
            List<String> parts =
                    Splitter.on('=').trimResults().omitEmptyStrings().limit(2).splitToList(flag);
            checkArgument(
                    parts.size() == 2 && rasters.put(parts.get(0), Path.of(parts.get(1))) == null,
                    "--covariate takes a column and its raster, as in elevation=dem.tif, and each column once, "
                            + "but is '%s'.",
                    flag);
        }
        return rasters;
    }

    /** Returns the files that the queries read, and some others. */
    @Nullable
    Path[] inputs(@Nullable Path... others) {
        return Stream.of(Stream.of(at, maskFile()), covariates().values().stream(), Stream.of(others))
                .flatMap(files -> files)
                .toArray(Path[]::new);
    }

    /** Takes the name of the coordinate that a column stands for. */
    Delivery open(UnaryOperator<String> names, Space space, @Nullable Table table, List<Double> codes, Console console)
            throws IOException {
        Map<String, Path> rasters = new LinkedHashMap<>();
        covariates().forEach((column, file) -> rasters.put(names.apply(column), file));
        Request request = new Request(
                new GridRequest(grid, cell, bounds),
                rasters,
                mask,
                gradient,
                uncertainty,
                out,
                levels.isEmpty() ? outputFormat() : Format.CSV,
                crs);
        return levels.isEmpty()
                ? new Evaluation(request, space, table, codes, console)
                : new Contouring(request, levels, space, console);
    }

    private Format outputFormat() {
        return Format.of(out, Format.CSV, Format.TIF, Format.PNG, Format.ASC, Format.VTU);
    }

    private @Nullable Path maskFile() {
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
                : grid != null
                        ? GridRequest.parseSize(grid, "--grid").length > others - covariates.size()
                        : cell == null;
    }
}
