package org.rbf4j.imaging.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.primitives.Ints;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.rbf4j.core.internal.support.AtomicFile;

/** Writes an image file, after converting, and noting, whatever its format cannot hold. */
public final class Encoding {
    private static final int LONGEST_JPEG_SIDE = 65_500;

    private Encoding() {}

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

    public static void write(BufferedImage given, Path file, Consumer<String> notes) throws IOException {
        String format = formatOf(file);
        checkArgument(
                !format.equals("jpeg") || Math.max(given.getWidth(), given.getHeight()) <= LONGEST_JPEG_SIDE,
                "A JPEG has at most %s pixels on a side. Write PNG or TIFF.",
                LONGEST_JPEG_SIDE);
        BufferedImage image = fitted(Palettes.expanded(given), format, notes);
        // The JDK's own writers handle every layout of samples, and embed profiles in JPEG and TIFF.
        ImageWriter writer = Lists.newArrayList(ImageIO.getImageWritersByFormatName(format)).stream()
                .filter(each -> each.getClass().getModule().equals(ImageIO.class.getModule()))
                .findFirst()
                .orElseThrow();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        IIOMetadata metadata =
                format.equals("png") ? writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings) : null;
        if (metadata != null) {
            Png.describe(image, metadata);
        } else {
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionType(format.equals("jpeg") ? "JPEG" : "ZLib");
            settings.setCompressionQuality(format.equals("jpeg") ? 0.95f : 0.5f);
        }
        AtomicFile.write(file, out -> {
            try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
                writer.setOutput(stream);
                writer.write(null, new IIOImage(image, null, metadata), settings);
            } finally {
                writer.dispose();
            }
        });
    }

    /** Returns an image's profile, unless it is plain sRGB or plain grey. */
    static Optional<ICC_Profile> profile(BufferedImage image) {
        ColorSpace space = image.getColorModel().getColorSpace();
        return space instanceof ICC_ColorSpace own
                        && !space.isCS_sRGB()
                        && !space.equals(ColorSpace.getInstance(ColorSpace.CS_GRAY))
                ? Optional.of(own.getProfile())
                : Optional.empty();
    }

    private static BufferedImage fitted(BufferedImage given, String format, Consumer<String> notes) {
        BufferedImage image = given;
        int kind = image.getColorModel().getColorSpace().getType();
        // The JPEG and TIFF writers take Java's own linear profile for granted, and would drop it.
        boolean linear = !format.equals("png")
                && profile(image)
                        .filter(own -> Arrays.equals(
                                own.getData(),
                                ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB)
                                        .getData()))
                        .isPresent();
        if (linear || (kind != ColorSpace.TYPE_GRAY && kind != ColorSpace.TYPE_RGB)) {
            notes.accept("Converted the colours to sRGB.");
            image = new ColorConvertOp(null)
                    .filter(
                            image,
                            new BufferedImage(
                                    image.getWidth(),
                                    image.getHeight(),
                                    image.getColorModel().hasAlpha()
                                            ? BufferedImage.TYPE_4BYTE_ABGR
                                            : BufferedImage.TYPE_3BYTE_BGR));
        }
        if (!format.equals("png")
                && profile(image).isEmpty()
                && image.getProperty(Png.COLOUR_CHUNKS) instanceof Png.Chunks chunks
                && !chunks.attributes().containsKey("sRGB")) {
            notes.accept("Only PNG can hold the source's gamma and chromaticities, so they are left out.");
        }
        ColorModel model = image.getColorModel();
        int bits = Ints.max(model.getComponentSize());
        int depth = Math.min(
                bits <= 8 ? 8 : bits <= 16 ? 16 : bits, format.equals("jpeg") ? 8 : format.equals("png") ? 16 : 64);
        boolean flatten = model.hasAlpha() && format.equals("jpeg");
        boolean signed = model.getTransferType() == DataBuffer.TYPE_SHORT && !format.equals("tiff");
        if (depth < bits || signed) {
            notes.accept(
                    "Rounded the samples to " + depth + " bits without sign, and clipped them to that range, since "
                            + format.toUpperCase(Locale.ROOT) + " holds no more.");
        }
        if (flatten) {
            notes.accept("JPEG has no transparency, so the image was laid over white.");
        }
        boolean asItIs = depth == bits && !flatten && !signed && !model.isAlphaPremultiplied();
        return asItIs || depth > 16 ? image : converted(image, depth, model.hasAlpha() && !flatten);
    }

    /** Returns the image with an alpha channel, which is opaque if it had none. */
    public static BufferedImage withAlpha(BufferedImage given) {
        BufferedImage image = Palettes.expanded(given);
        return image.getColorModel().hasAlpha()
                ? image
                : converted(image, Ints.max(image.getColorModel().getComponentSize()) <= 8 ? 8 : 16, true);
    }

    private static BufferedImage converted(BufferedImage image, int depth, boolean alpha) {
        boolean flatten = image.getColorModel().hasAlpha() && !alpha;
        ColorModel model = Palettes.model(
                image.getColorModel().getColorSpace(),
                alpha,
                depth == 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
        ImagePixels from = ImagePixels.of(image);
        ImagePixels to = ImagePixels.of(ImagePixels.like(
                image, model, model.createCompatibleWritableRaster(image.getWidth(), image.getHeight())));
        double[][] row = new double[Math.max(from.channels(), to.channels())][from.width()];
        for (int y = 0; y < from.height(); y++) {
            Arrays.fill(row[row.length - 1], 1);
            from.read(0, y, from.width(), row, 0);
            for (int c = 0; flatten && c < to.channels(); c++) {
                for (int x = 0; x < from.width(); x++) {
                    row[c][x] += 1 - row[to.channels()][x];
                }
            }
            to.write(0, y, from.width(), row);
        }
        return to.image();
    }
}
