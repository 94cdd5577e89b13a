package org.rbf4j.experiments.cli;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.rbf4j.imaging.ImageFiles;
import picocli.CommandLine.Parameters;

/** The two files of an image command. */
final class ImageFlags {
    @Parameters(index = "0", paramLabel = "IN", description = "A PNG, JPEG or TIFF image.")
    private Path in = Path.of("");

    @Parameters(index = "1", paramLabel = "OUT", description = "The result, as .png, .jpg or .tif.")
    private Path out = Path.of("");

    BufferedImage read(Console console) throws IOException {
        ImageFiles.requireFormat(out);
        Job.requireOutput(out, in);
        return ImageFiles.read(in, note -> console.report("Note: " + note));
    }

    void write(BufferedImage image, Console console) throws IOException {
        ImageFiles.write(image, out, note -> console.report("Note: " + note));
        console.report("Wrote " + out + ", " + image.getWidth() + "x" + image.getHeight() + ".");
    }
}
