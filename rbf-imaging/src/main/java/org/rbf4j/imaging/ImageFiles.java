package org.rbf4j.imaging;

import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.imaging.internal.codec.FormatConversion;
import org.rbf4j.imaging.internal.codec.ImageDecoding;
import org.rbf4j.imaging.internal.codec.ImageEncoding;
import org.rbf4j.imaging.internal.raster.Orientation;
import org.rbf4j.imaging.internal.tiff.GeoTiffHead;

/**
 * Reads and writes PNG, JPEG and TIFF so that a picture still looks as it did. Depth, sign, bands, alpha, colour
 * profiles, the code for no data, the physical size and a GeoTIFF's place travel with the image, and are kept where the
 * format can hold them. Whatever has to be converted is told to a listener. Other metadata, such as EXIF,
 * are not copied.
 */
public final class ImageFiles {
    private final Consumer<Notice> notices;

    private ImageFiles(Consumer<Notice> notices) {
        this.notices = notices;
    }

    /** Returns a reader and writer that tells a listener whatever it converts or leaves out. */
    public static ImageFiles withNotices(Consumer<Notice> notices) {
        return new ImageFiles(requireNonNull(notices));
    }

    private static ImageFiles withNotes(Consumer<String> notes) {
        return new ImageFiles(notice -> notes.accept(notice.text()));
    }

    /**
     * Reads an image, turned upright. A file that is damaged, cut or over 400 million pixels is refused as bad input.
     *
     * @throws DamagedFileException if the file is cut short, altered or of another kind
     */
    public BufferedImage read(Path file) throws IOException {
        return upright(readUnturned(file));
    }

    /** Does as {@link #read(Path)}, with notices as text. */
    public static BufferedImage read(Path file, Consumer<String> notes) throws IOException {
        return withNotes(notes).read(file);
    }

    /**
     * Reads an image in the frame of the camera's sensor, which is the frame of a calibration. The image remembers its
     * EXIF orientation through zooms and warps, until {@link #upright} or {@link #write} turns it.
     *
     * @throws DamagedFileException if the file is cut short, altered or of another kind
     */
    public BufferedImage readUnturned(Path file) throws IOException {
        return ImageDecoding.read(file, notices);
    }

    /** Does as {@link #readUnturned(Path)}, with notices as text. */
    public static BufferedImage readUnturned(Path file, Consumer<String> notes) throws IOException {
        return withNotes(notes).readUnturned(file);
    }

    /** Makes the turn that an image from {@link #readUnturned} is due, if any. */
    public BufferedImage upright(BufferedImage image) {
        return Orientation.upright(image, notices);
    }

    /** Does as {@link #upright(BufferedImage)}, with notices as text. */
    public static BufferedImage upright(BufferedImage image, Consumer<String> notes) {
        return withNotes(notes).upright(image);
    }

    /** Writes an image, whole or not at all, in the format that the extension names. JPEG has quality 95. */
    public void write(BufferedImage image, Path file) throws IOException {
        ImageEncoding.write(image, file, notices);
    }

    /** Does as {@link #write(BufferedImage, Path)}, with notices as text. */
    public static void write(BufferedImage image, Path file, Consumer<String> notes) throws IOException {
        withNotes(notes).write(image, file);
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
