package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.imaging.Warp;
import org.rbf4j.shape.ShapeSelectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Removes a lens's distortion from an image. */
@Command(description = "Correct an image for lens distortion.")
final class UndistortCommand extends Subcommand {
    private static final List<String> COLUMNS = List.of("x", "y", "x_distorted", "y_distorted");

    @Mixin
    private ImageFlags files = new ImageFlags();

    @Mixin
    private WarpFlags warpFlags = new WarpFlags();

    @Option(
            names = "--points",
            paramLabel = "TABLE",
            description = "Control points x,y,x_distorted,y_distorted, in pixels from the centre of the top left one.")
    private @Nullable Path points;

    @Mixin
    private TableFlags tables = new TableFlags();

    @Mixin
    private MethodFlags flags = new MethodFlags();

    @Override
    void run(Console console) throws IOException {
        checkArgument(
                warpFlags.lenses() + (points == null ? 0 : 1) == 1, "Give one of --k, --calibration and --points.");
        Rbf method = flags.over(
                Rbf.of(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned())
                        .withDegree(3)
                        .withLayout(Layout.BLENDED)
                        .withNeighbors(48),
                2,
                console);
        BufferedImage image = warpFlags.read(files, console);
        int width = image.getWidth();
        int height = image.getHeight();
        Warp warp;
        if (points == null) {
            warp = flags.statesMethod()
                    ? Warp.correction(warpFlags.lens(), width, height, method)
                    : Warp.correction(warpFlags.lens(), width, height);
        } else {
            List<Points> pairs = controlPoints(points, console);
            warp = flags.statesMethod()
                    ? Warp.correction(pairs.get(0), pairs.get(1), width, height, method)
                    : Warp.correction(pairs.get(0), pairs.get(1), width, height);
        }
        files.write(warpFlags.apply(warp.withThreads(method.threads()), image, flags.isPaper(), console), console);
        flags.selectorFlags().finish(console);
    }

    private List<Points> controlPoints(Path file, Console console) throws IOException {
        try (Table table = tables.open(file, console)) {
            checkArgument(
                    table.hasHeader() || table.width() == COLUMNS.size(),
                    "%s has no header, and so needs just the four columns %s.",
                    table.name(),
                    String.join(",", COLUMNS));
            List<String> columns = table.hasHeader() ? COLUMNS : List.of("1", "2", "3", "4");
            Measurements pairs = Measurements.of(table, columns.subList(0, 3), columns.subList(3, 4));
            console.report(pairs.notices);
            // Three of the columns were read as coordinates, so that a row with any gap is skipped.
            Points read = pairs.sites;
            return Stream.of(0, 2)
                    .map(first -> Points.flat(
                            2,
                            IntStream.range(0, 2 * read.size())
                                    .mapToDouble(i -> first + i % 2 < 3
                                            ? read.coordinate(i / 2, first + i % 2)
                                            : pairs.columns[0][i / 2])
                                    .toArray()))
                    .toList();
        }
    }
}
