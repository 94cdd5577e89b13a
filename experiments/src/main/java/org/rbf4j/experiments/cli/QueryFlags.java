package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.output.Format;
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

    @Option(names = "--bounds", paramLabel = "X0,X1,Y0,Y1", description = "Other bounds for the grid.")
    private @Nullable String bounds;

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
            description = "CSV or, by extension, .png, .asc or .vtu. By default CSV goes to standard output.")
    @Nullable
    Path out;

    boolean isGiven() {
        return at != null || grid != null;
    }

    /** Checks what can be checked before anything is read. */
    void check(boolean required) {
        checkArgument(at == null || grid == null, "Give --at or --grid, but not both.");
        checkArgument(
                isGiven() || (!required && out == null && !gradient && !uncertainty),
                "Say where to evaluate, with --at TABLE or with --grid, as in --grid 200x150.");
        checkArgument(bounds == null || grid != null, "--bounds needs --grid.");
    }

    Format outputFormat() {
        return Format.of(out, Format.CSV, Format.PNG, Format.ASC, Format.VTU);
    }

    Queries gridOver(Points sites, Console console) {
        int dimension = sites.dimension();
        int[] shape = GridQueries.parseShape(requireNonNull(grid), dimension, outputFormat());
        double[][] box = sites.bounds();
        if (bounds != null) {
            double[] ends = Text.numbers(bounds, "end in --bounds");
            checkArgument(
                    ends.length == 2 * dimension
                            && IntStream.range(0, dimension).allMatch(axis -> ends[2 * axis] <= ends[2 * axis + 1]),
                    "--bounds needs a low and a high end for each of %s, but is %s.",
                    Text.count(dimension, "coordinate"),
                    bounds);
            for (int i = 0; i < ends.length; i++) {
                box[i % 2][i / 2] = ends[i];
            }
        }
        if (outputFormat() == Format.ASC && GridQueries.makeSquare(shape, box)) {
            console.report("Note: An ESRI grid has square cells, so its bounds were widened to " + Point.of(box[0])
                    + " and " + Point.of(box[1]) + ".");
        }
        return new GridQueries(shape, box);
    }
}
