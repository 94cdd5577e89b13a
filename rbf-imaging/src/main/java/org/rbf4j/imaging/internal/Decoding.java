package org.rbf4j.imaging.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.icc.IccDirectory;
import com.google.common.base.Throwables;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.rbf4j.core.DamagedFileException;

/** Reads an image file, and turns every way in which a decoder fails into one plain error. */
public final class Decoding {
    /** Decoders only warn of these, and fill the rest of the image with grey. */
    private static final Pattern DAMAGE = Pattern.compile(
            "truncated|premature|missing eoi|corrupt jpeg data: (?!\\d+ extraneous)|\\beof\\b",
            Pattern.CASE_INSENSITIVE);

    private Decoding() {}

    public static BufferedImage read(Path file, Consumer<String> notes) throws IOException {
        checkArgument(!Files.isDirectory(file), "%s is a folder. Name an image.", file);
        Files.newInputStream(file).close();
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            checkArgument(readers.hasNext(), "%s is not a PNG, JPEG or TIFF image. Save it as one.", file);
            ImageReader reader = readers.next();
            try {
                reader.setInput(in);
                double[] header = attempt(file, () -> new double[] {reader.getWidth(0), reader.getHeight(0)});
                Pixels.requireSize(header[0], header[1], 4, file.toString());
                return attempt(file, () -> decode(reader, file, notes));
            } finally {
                reader.dispose();
            }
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
            throw new DamagedFileException(file + " is damaged or cut short ("
                    + Objects.requireNonNullElse(cause.getMessage(), "it ends early")
                    + "). Copy or save it again.");
        }
    }

    private static BufferedImage decode(ImageReader reader, Path file, Consumer<String> notes) throws IOException {
        Set<String> warnings = new LinkedHashSet<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        String format = reader.getFormatName().toLowerCase(Locale.ROOT);
        BufferedImage image = format.equals("png") ? Png.read(reader, file, notes) : reader.read(0);
        for (String warning : warnings) {
            if (DAMAGE.matcher(warning).find()) {
                throw new IOException(warning);
            }
            notes.accept("The decoder says: " + warning);
        }

        if (!format.equals("png") && !format.equals("jpeg") && reader.getNumImages(true) > 1) {
            notes.accept("The file holds " + reader.getNumImages(true) + " images, and only the first is used.");
        }
        ImageTypeSpecifier stored = format.equals("png") ? null : reader.getRawImageType(0);
        if (stored != null
                && image.getColorModel().getColorSpace().isCS_sRGB()
                && (stored.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_CMYK || hasProfile(file))) {
            notes.accept("Converted the colours from "
                    + (stored.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_CMYK
                            ? "CMYK"
                            : "the embedded profile")
                    + " to sRGB.");
        }
        return image;
    }

    private static boolean hasProfile(Path file) {
        try {
            return ImageMetadataReader.readMetadata(file.toFile()).containsDirectoryOfType(IccDirectory.class);
        } catch (ImageProcessingException | IOException unreadable) {
            return false;
        }
    }
}
