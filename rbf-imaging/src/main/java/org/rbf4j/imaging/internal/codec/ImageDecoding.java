package org.rbf4j.imaging.internal.codec;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.Directory;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.icc.IccDirectory;
import com.drew.metadata.jfif.JfifDirectory;
import com.drew.metadata.jpeg.JpegDirectory;
import com.drew.metadata.png.PngDirectory;
import com.google.common.base.Throwables;
import com.google.common.io.MoreFiles;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.internal.ImagingNotices;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.raster.ImagePixels;
import org.rbf4j.imaging.internal.raster.ImagePlace;
import org.rbf4j.imaging.internal.raster.Palettes;
import org.rbf4j.imaging.internal.raster.SampleType;
import org.rbf4j.imaging.internal.tiff.TiffSamples;
import org.rbf4j.imaging.internal.tiff.TiffTags;

/** Reads an image file, and turns every way in which a decoder fails into one plain error. */
public final class ImageDecoding {
    /**
     * A JPEG decoder only warns of these, and fills the rest of the image with grey. ImageIO gives a warning as text
     * alone, with no code, and harmless ones come the same way. So here a message has to be read.
     */
    private static final Pattern DAMAGE = Pattern.compile(
            "truncated|premature|missing eoi|corrupt jpeg data: (?!\\d+ extraneous)|\\beof\\b",
            Pattern.CASE_INSENSITIVE);

    /** JPEG's processes before this one are the usual ones, and those after it are hierarchical or arithmetic. */
    private static final int LOSSLESS_JPEG = 3;

    private ImageDecoding() {}

    /** Returns the image as it is stored, with its {@link ImagePlace}. */
    public static BufferedImage read(Path file, Consumer<Notice> notices) throws IOException {
        checkArgument(!Files.isDirectory(file), "%s is a folder. Name an image.", file);
        noteSidecars(file, notices);
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(4);
        }
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            if (TiffTags.begins(start)) {
                return readTiff(in, file, notices);
            }
            Optional<Metadata> metadata = metadata(file);
            boolean hasProfile = metadata.filter(all -> all.containsDirectoryOfType(IccDirectory.class))
                    .isPresent();
            BufferedImage image;
            try {
                image = readPicture(in, file, hasProfile, notices);
            } catch (DamagedFileException e) {
                metadata.map(all -> all.getFirstDirectoryOfType(JpegDirectory.class))
                        .ifPresent(header -> refuseRareJpeg(header, file));
                throw e;
            }
            if (metadata.isEmpty()) {
                notices.accept(ImagingNotices.NO_METADATA.with());
            }
            return metadata.map(all -> placement(image, all).attachedTo(image)).orElse(image);
        }
    }

    /** A decoder fails on a sound file that is beyond it just as on a damaged one. The header tells them apart. */
    private static void refuseRareJpeg(JpegDirectory header, Path file) {
        int bits = Objects.requireNonNullElse(header.getInteger(JpegDirectory.TAG_DATA_PRECISION), Byte.SIZE);
        int process = Objects.requireNonNullElse(header.getInteger(JpegDirectory.TAG_COMPRESSION_TYPE), 0);
        checkArgument(
                process == LOSSLESS_JPEG || (process < LOSSLESS_JPEG && bits == Byte.SIZE),
                "%s is in a form that cannot be read (%s-bit JPEG: %s). Save it as a plain PNG, JPEG or TIFF.",
                file,
                bits,
                header.getDescription(JpegDirectory.TAG_COMPRESSION_TYPE));
    }

    private static void noteSidecars(Path file, Consumer<Notice> notices) throws IOException {
        for (String extension :
                List.of(".tfw", ".pgw", ".jgw", ".wld", "." + MoreFiles.getFileExtension(file) + ".aux.xml")) {
            Path beside = file.resolveSibling(MoreFiles.getNameWithoutExtension(file) + extension);
            if (Files.isRegularFile(beside) && (!extension.endsWith("xml") || statesPlaceOrGaps(beside))) {
                notices.accept(ImagingNotices.SIDECAR.with(beside));
            }
        }
    }

    private static boolean statesPlaceOrGaps(Path auxiliary) throws IOException {
        try (InputStream in = Files.newInputStream(auxiliary)) {
            return Pattern.compile("<(SRS|GeoTransform|NoDataValue)")
                    .matcher(new String(in.readNBytes(1 << 20), StandardCharsets.UTF_8))
                    .find();
        }
    }

    private static BufferedImage readTiff(ImageInputStream in, Path file, Consumer<Notice> notices) {
        TiffTags tags = attempt(file, () -> new TiffTags(in));
        attempt(file, tags::unreadableForm).ifPresent(form -> {
            throw badInput(
                    "%s is a TIFF with %s, which cannot be read. Convert it, as with gdal_translate -co"
                            + " COMPRESS=DEFLATE, and -ot Float64 for another type of sample.",
                    file, form);
        });
        tags.noteTheRest(notices);
        BufferedImage image;
        if (tags.isPlain()) {
            Pixels.requireSize(tags.width(), tags.height(), 0, file.toString());
            BufferedImage blank = TiffSamples.blank(tags, notices);
            image = attempt(file, () -> TiffSamples.read(tags, in, blank));
        } else {
            image = withCode(readPicture(in, file, tags.profile().isPresent(), notices), tags.noData());
        }
        if (image.getColorModel() instanceof IndexColorModel && tags.noData().isPresent()) {
            notices.accept(ImagingNotices.PALETTE_GAP.with());
        }
        return tags.placement(image).attachedTo(image);
    }

    /** Gives a picture a code for no data. In a palette, that index becomes transparent. */
    private static BufferedImage withCode(BufferedImage image, OptionalDouble code) {
        if (image.getColorModel() instanceof IndexColorModel palette) {
            return code.isPresent() ? Palettes.without(image, palette, code.getAsDouble()) : image;
        }
        SampleType coded = SampleType.of(image).withNoData(code);
        return ImagePixels.like(image, image.getColorModel(), image.getRaster(), Map.of(SampleType.PROPERTY, coded));
    }

    private static BufferedImage readPicture(
            ImageInputStream in, Path file, boolean hasProfile, Consumer<Notice> notices) {
        Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
        checkArgument(readers.hasNext(), "%s is not a PNG, JPEG or TIFF image. Save it as one.", file);
        ImageReader reader = readers.next();
        try {
            reader.setInput(in);
            double[] header = attempt(file, () -> new double[] {reader.getWidth(0), reader.getHeight(0)});
            Pixels.requireSize(header[0], header[1], 4, file.toString());
            return attempt(file, () -> decode(reader, file, hasProfile, notices));
        } finally {
            reader.dispose();
        }
    }

    private static <T> T attempt(Path file, Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            Throwable cause = Throwables.getRootCause(e);
            if (cause instanceof OutOfMemoryError full) {
                throw full;
            }
            if (cause instanceof CancellationException stopped) {
                throw stopped;
            }

            throw new DamagedFileException(file + " is damaged or cut short ("
                    + Objects.requireNonNullElse(cause.getMessage(), "it ends early")
                    + "). Copy or save it again.");
        }
    }

    private static BufferedImage decode(ImageReader reader, Path file, boolean hasProfile, Consumer<Notice> notices)
            throws IOException {
        Set<String> warnings = new LinkedHashSet<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        String format = reader.getFormatName().toLowerCase(Locale.ROOT);
        BufferedImage image = format.equals("png") ? Png.read(reader, file, notices) : reader.read(0);
        for (String warning : warnings) {
            if (DAMAGE.matcher(warning).find()) {
                throw new IOException(warning);
            }
            notices.accept(ImagingNotices.DECODER.with(warning));
        }

        if (format.equals("gif") && reader.getNumImages(true) > 1) {
            notices.accept(ImagingNotices.MORE_IMAGES.with(reader.getNumImages(true)));
        }
        ImageTypeSpecifier stored = format.equals("png") ? null : reader.getRawImageType(0);
        if (stored != null && image.getColorModel().getColorSpace().isCS_sRGB()) {
            if (stored.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_CMYK) {
                notices.accept(ImagingNotices.FROM_CMYK.with());
            } else if (hasProfile) {
                notices.accept(ImagingNotices.FROM_PROFILE.with());
            }
        }
        return image;
    }

    private static Optional<Metadata> metadata(Path file) {
        try {
            return Optional.of(ImageMetadataReader.readMetadata(file.toFile()));
        } catch (ImageProcessingException | IOException | RuntimeException unreadable) {
            return Optional.empty();
        }
    }

    /** Takes the resolution from PNG's chunk, or else from JPEG's header, or else from EXIF. */
    private static ImagePlace placement(BufferedImage image, Metadata metadata) {
        int orientation = (int) number(metadata, ExifIFD0Directory.class, ExifIFD0Directory.TAG_ORIENTATION);
        double[] perInch = new double[2];
        for (int axis = 0; axis < 2; axis++) {
            double png = number(metadata, PngDirectory.class, PngDirectory.TAG_PIXELS_PER_UNIT_X + axis)
                    * number(metadata, PngDirectory.class, PngDirectory.TAG_UNIT_SPECIFIER)
                    * Png.METRES_PER_INCH;
            double jpeg = number(
                            metadata, JfifDirectory.class, axis == 0 ? JfifDirectory.TAG_RESX : JfifDirectory.TAG_RESY)
                    / ImagePlace.inches(1 + (int) number(metadata, JfifDirectory.class, JfifDirectory.TAG_UNITS));
            double exif = number(metadata, ExifIFD0Directory.class, ExifIFD0Directory.TAG_X_RESOLUTION + axis)
                    / ImagePlace.inches(
                            (int) number(metadata, ExifIFD0Directory.class, ExifIFD0Directory.TAG_RESOLUTION_UNIT));
            perInch[axis] = png > 0 ? png : jpeg > 0 ? jpeg : exif;
        }
        return ImagePlace.onPaper(image, perInch[0], perInch[1], orientation);
    }

    /** Returns 0 if the entry is not there. */
    private static double number(Metadata metadata, Class<? extends Directory> kind, int tag) {
        return metadata.getDirectoriesOfType(kind).stream()
                .map(each -> each.getDoubleObject(tag))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(0.0);
    }
}
