package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.points.ControlPoints;
import org.rbf4j.experiments.queries.GridRequest;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.imaging.Warp;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Bends an image to landmarks. */
@Command(description = "Bend an image so that landmarks go to new places.")
final class WarpCommand extends Subcommand {
    @Mixin
    private ImageFlags files = new ImageFlags();

    @Option(
            names = "--points",
            required = true,
            paramLabel = "TABLE",
            description = "Landmarks x,y,x_new,y_new, in pixels from the centre of the top left one.")
    private Path points = Path.of("");

    @Option(names = "--size", paramLabel = "WxH", description = "Of the result. By default that of the source.")
    private @Nullable String size;

    @Mixin
    private SamplingFlags sampling = new SamplingFlags();

    @Mixin
    private TableFlags tables = new TableFlags();

    @Override
    void run(Console console) throws IOException {
        int[] sides = size == null ? new int[2] : GridRequest.parseSize(size, "--size");
        checkArgument(sides.length == 2, "--size is a width and a height, as in 800x600, but is '%s'.", size);
        ControlPoints pairs;
        try (Table table = tables.open(points, console)) {
            pairs = ControlPoints.inImage(table, "_new");
        }
        console.report(pairs.notices());
        BufferedImage image = files.read(console);
        Dimension source = new Dimension(image.getWidth(), image.getHeight());
        Warp warp = pairs.use((from, to) ->
                Warp.bending(from, to, source, size == null ? source : new Dimension(sides[0], sides[1])));
        files.write(sampling.apply(warp, image, false, console), console);
    }
}
