package org.rbf4j.imaging;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.imaging.internal.Conversion;
import org.rbf4j.imaging.internal.Decoding;
import org.rbf4j.imaging.internal.Encoding;
import org.rbf4j.imaging.internal.Orientation;

/**
 * Reads and writes PNG, JPEG and TIFF so that a picture still looks as it did. Depth, sign, bands, alpha, colour
 * profiles, the code for no data, the physical size and a GeoTIFF's place travel with the image, and are kept where the
 * format can hold them. Whatever has to be converted is told to the listener for notes. Other metadata, such as EXIF,
 * are not copied.
 */
public final class ImageFiles {
    private ImageFiles() {}

    /**
     * Reads an image, turned upright. A file that is damaged, cut or over 400 million pixels is refused as bad input.
     *
     * @throws DamagedFileException if the file is cut short, altered or of another kind
     */
    public static BufferedImage read(Path file, Consumer<String> notes) throws IOException {
        return Orientation.upright(readUnturned(file, notes), notes);
    }

    /**
     * Reads an image in the frame of the camera's sensor, which is the frame of a calibration. The image remembers its
     * EXIF orientation through zooms and warps, until {@link #upright} or {@link #write} turns it.
     *
     * @throws DamagedFileException if the file is cut short, altered or of another kind
     */
    public static BufferedImage readUnturned(Path file, Consumer<String> notes) throws IOException {
        return Decoding.read(file, notes);
    }

    /** Makes the turn that an image from {@link #readUnturned} is due, if any. */
    public static BufferedImage upright(BufferedImage image, Consumer<String> notes) {
        return Orientation.upright(image, notes);
    }

    /** Writes an image, whole or not at all, in the format that the extension names. JPEG has quality 95. */
    public static void write(BufferedImage image, Path file, Consumer<String> notes) throws IOException {
        Encoding.write(image, file, notes);
    }

    /** Refuses a name whose extension is no format that {@link #write} knows. Call it before long work. */
    public static void requireFormat(Path file) {
        Encoding.formatOf(file);
    }

    /** Returns the image with an alpha channel, which is opaque if it had none. */
    public static BufferedImage withAlpha(BufferedImage image) {
        return Conversion.withAlpha(image);
    }
}
