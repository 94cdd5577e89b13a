package org.rbf4j.imaging.internal;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifIFD0Directory;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

/** Applies the EXIF orientation, which ImageIO ignores. */
public final class Orientation {
    private Orientation() {}

    public static BufferedImage upright(BufferedImage image, Path file, Consumer<String> notes) {
        int code = code(file, notes);
        if (code < 2 || code > 8) {
            return image;
        }
        notes.accept("Turned the image upright, as its EXIF orientation " + code + " asks.");
        // Codes 5 to 8 exchange rows and columns.
        boolean transposed = code > 4;
        boolean backwardsAcross = code == 2 || code == 3 || code == 7 || code == 8;
        boolean backwardsDown = code == 3 || code == 4 || code == 6 || code == 7;
        int width = image.getWidth();
        int height = image.getHeight();
        WritableRaster turned = image.getRaster()
                .createCompatibleWritableRaster(transposed ? height : width, transposed ? width : height);
        Object pixel = null;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int u = backwardsAcross ? width - 1 - x : x;
                int v = backwardsDown ? height - 1 - y : y;
                pixel = image.getRaster().getDataElements(x, y, pixel);
                turned.setDataElements(transposed ? v : u, transposed ? u : v, pixel);
            }
        }
        return ImagePixels.like(image, image.getColorModel(), turned);
    }

    private static int code(Path file, Consumer<String> notes) {
        try {
            ExifIFD0Directory exif =
                    ImageMetadataReader.readMetadata(file.toFile()).getFirstDirectoryOfType(ExifIFD0Directory.class);
            return exif == null ? 1 : Objects.requireNonNullElse(exif.getInteger(ExifIFD0Directory.TAG_ORIENTATION), 1);
        } catch (ImageProcessingException | IOException | RuntimeException e) {
            notes.accept("The metadata cannot be read, so the image is taken to be upright.");
            return 1;
        }
    }
}
