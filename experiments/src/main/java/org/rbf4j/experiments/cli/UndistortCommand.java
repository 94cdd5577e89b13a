package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.points.ControlPoints;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.imaging.Warp;
import org.rbf4j.shape.ShapeSelectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Removes a lens's distortion from an image. */
@Command(description = "Correct an image for lens distortion.")
final class UndistortCommand extends Subcommand {

    @Mixin
    private ImageFlags files = new ImageFlags();

    @Mixin
    private WarpFlags warpFlags = new WarpFlags();

    @Mixin
    private SamplingFlags sampling = new SamplingFlags();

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
            ControlPoints pairs;
            try (Table table = tables.open(points, console)) {
                pairs = ControlPoints.inImage(table, "_distorted");
            }
            console.report(pairs.notices());
            warp = flags.statesMethod()
                    ? Warp.correction(pairs.first(), pairs.second(), width, height, method)
                    : Warp.correction(pairs.first(), pairs.second(), width, height);
        }
        files.write(sampling.apply(warp.withThreads(method.threads()), image, flags.isPaper(), console), console);
        flags.selectorFlags().finish(console);
    }
}
