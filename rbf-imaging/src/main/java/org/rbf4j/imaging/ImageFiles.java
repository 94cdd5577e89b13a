package org.rbf4j.imaging;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Point;
import org.rbf4j.imaging.internal.codec.FormatConversion;
import org.rbf4j.imaging.internal.codec.ImageDecoding;
import org.rbf4j.imaging.internal.codec.ImageEncoding;
import org.rbf4j.imaging.internal.raster.Orientation;
import org.rbf4j.imaging.internal.tiff.GeoTiffHead;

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
        return ImageDecoding.read(file, notes);
    }

    /** Makes the turn that an image from {@link #readUnturned} is due, if any. */
    public static BufferedImage upright(BufferedImage image, Consumer<String> notes) {
        return Orientation.upright(image, notes);
    }

    /** Writes an image, whole or not at all, in the format that the extension names. JPEG has quality 95. */
    public static void write(BufferedImage image, Path file, Consumer<String> notes) throws IOException {
        ImageEncoding.write(image, file, notes);
    }

    /**
     * Returns the head of a GeoTIFF, for a grid that is streamed rather than held as an image. Follow it with each
     * cell's bands as little-endian doubles, running east and then north. NaN means no data.
     *
     * @param first the centre of the south-west cell
     * @param last the centre of the north-east cell
     * @param bands their names
     * @param epsg the code of the coordinate system, or 0 to name none
     * @param geographic whether that system is of longitude and latitude, rather than projected
     */
    public static byte[] geoTiffHead(
            int columns, int rows, Point first, Point last, List<String> bands, int epsg, boolean geographic) {
        return GeoTiffHead.of(columns, rows, first, last, bands, epsg, geographic);
    }

    /** Refuses a name whose extension is no format that {@link #write} knows. Call it before long work. */
    public static void requireFormat(Path file) {
        ImageEncoding.formatOf(file);
    }

    /** Returns the image with an alpha channel, which is opaque if it had none. */
    public static BufferedImage withAlpha(BufferedImage image) {
        return FormatConversion.withAlpha(image);
    }
}
