package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.awt.image.BufferedImage;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.imaging.Lens;
import org.rbf4j.imaging.Warp;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Gives an image a lens's distortion. */
@Command(description = "Apply barrel or pincushion distortion to an image.")
final class DistortCommand extends Subcommand {
    @Mixin
    private ImageFlags files = new ImageFlags();

    @Mixin
    private WarpFlags flags = new WarpFlags();

    @Mixin
    private SamplingFlags sampling = new SamplingFlags();

    @Option(names = "--threads", paramLabel = "N", description = "By default, one per core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--preset", paramLabel = "paper", description = "The same as --bilinear.")
    private @Nullable String preset;

    @Override
    void run(Console console) throws IOException {
        checkArgument(flags.lenses() == 1, "Give either --k, as in --k 0.3, or --calibration.");
        Lens lens = flags.lens();
        BufferedImage image = flags.read(files, console);
        files.write(
                sampling.apply(
                        Warp.distortion(lens, image.getWidth(), image.getHeight())
                                .withThreads(threads),
                        image,
                        MethodFlags.isPaper(preset),
                        console),
                console);
    }
}
