package org.rbf4j.imaging.internal.codec;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.primitives.Ints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.imaging.internal.raster.ImagePlace;
import org.rbf4j.imaging.internal.raster.Orientation;
import org.rbf4j.imaging.internal.tiff.TiffWriting;

/** Writes an image file in the format that its name gives. */
public final class ImageEncoding {
    private static final int LONGEST_JPEG_SIDE = 65_500;

    private ImageEncoding() {}

    /** Returns ImageIO's name for the format that an extension names. */
    public static String formatOf(Path file) {
        return switch (MoreFiles.getFileExtension(file).toLowerCase(Locale.ROOT)) {
            case "png" -> "png";
            case "jpg", "jpeg" -> "jpeg";
            case "tif", "tiff" -> "tiff";
            default ->
                throw badInput("The name %s does not say which format to write. End it in .png, .jpg or .tif.", file);
        };
    }

    public static void write(BufferedImage given, Path file, Consumer<Notice> notices) throws IOException {
        String format = formatOf(file);
        checkArgument(
                !format.equals("jpeg") || Math.max(given.getWidth(), given.getHeight()) <= LONGEST_JPEG_SIDE,
                "A JPEG has at most %s pixels on a side. Write PNG or TIFF.",
                LONGEST_JPEG_SIDE);
        BufferedImage image = FormatConversion.fitted(Orientation.upright(given, notices), format, notices);
        AtomicFile.write(file, out -> {
            if (format.equals("tiff")) {
                TiffWriting.write(image, out);
            } else {
                writePicture(image, format, out);
            }
        });
    }

    private static void writePicture(BufferedImage image, String format, OutputStream out) throws IOException {
        // The JDK's own writers handle every layout of samples, and embed profiles in JPEG.
        ImageWriter writer = Lists.newArrayList(ImageIO.getImageWritersByFormatName(format)).stream()
                .filter(each -> each.getClass().getModule().equals(ImageIO.class.getModule()))
                .findFirst()
                .orElseThrow();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageWriteParam settings = writer.getDefaultWriteParam();
            if (format.equals("jpeg")) {
                settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
                settings.setCompressionQuality(0.95f);
            }
            IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings);
            if (format.equals("png")) {
                Png.describe(image, metadata);
            } else if (ImagePlace.of(image).hasSize()) {
                setDensity(metadata, ImagePlace.of(image));
            }
            writer.setOutput(stream);
            writer.write(null, new IIOImage(image, null, metadata), settings);
        } finally {
            writer.dispose();
        }
    }

    private static void setDensity(IIOMetadata jpeg, ImagePlace placement) throws IOException {
        IIOMetadataNode root = (IIOMetadataNode) jpeg.getAsTree(jpeg.getNativeMetadataFormatName());
        IIOMetadataNode header =
                (IIOMetadataNode) root.getElementsByTagName("app0JFIF").item(0);
        header.setAttribute("resUnits", "1");
        header.setAttribute("Xdensity", density(placement.across()));
        header.setAttribute("Ydensity", density(placement.down()));
        jpeg.setFromTree(jpeg.getNativeMetadataFormatName(), root);
    }

    private static String density(double perInch) {
        return String.valueOf(Ints.constrainToRange((int) Math.rint(perInch), 1, 0xFFFF));
    }
}
