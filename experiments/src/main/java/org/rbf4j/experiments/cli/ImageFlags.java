package org.rbf4j.experiments.cli;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.output.Sidecars;
import org.rbf4j.imaging.ImageFiles;
import picocli.CommandLine.Parameters;

/** The two files of an image command. */
final class ImageFlags {
    @Parameters(index = "0", paramLabel = "IN", description = "A PNG, JPEG or TIFF image.")
    private Path in = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT", description = "The result, as .png, .jpg or .tif.")
    private Path out = Path.of("");

    BufferedImage read(Console console) throws IOException {
        requireOutput();
        return ImageFiles.withNotices(console::report).read(in);
    }

    BufferedImage readUnturned(Console console) throws IOException {
        requireOutput();
        return ImageFiles.withNotices(console::report).readUnturned(in);
    }

    /** Refuses an output that would destroy another input. */
    void requireKept(@Nullable Path input) throws IOException {
        Subcommand.requireOutput(out, input);
    }

    private void requireOutput() throws IOException {
        ImageFiles.requireFormat(out);
        Subcommand.requireOutput(out, in);
    }

    void write(BufferedImage unturned, Console console) throws IOException {
        ImageFiles files = ImageFiles.withNotices(console::report);
        BufferedImage image = files.upright(unturned);
        files.write(image, out);
        console.report(Sidecars.stale(out, false));
        console.report("Wrote " + out + ", " + image.getWidth() + "x" + image.getHeight() + ".");
    }
}
