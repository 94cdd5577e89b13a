package org.rbf4j.imaging.testing;

import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.Plane;

/** Images for tests, and their samples. */
public final class Images {
    private Images() {}

    public static Plane plane(int width, int height, DoubleBinaryOperator f) {
        return Plane.of(
                width,
                height,
                IntStream.range(0, width * height)
                        .mapToDouble(i -> f.applyAsDouble(i % width, i / width))
                        .toArray());
    }

    public static BufferedImage noise(int width, int height, int type) {
        BufferedImage image = new BufferedImage(width, height, type);
        Random random = new Random(type);
        for (int i = 0; i < width * height; i++) {
            image.setRGB(i % width, i / width, random.nextInt());
        }
        return image;
    }

    public static int[] samples(BufferedImage image) {
        return image.getRaster().getPixels(0, 0, image.getWidth(), image.getHeight(), (int[]) null);
    }

    public static BufferedImage mirrored(BufferedImage image) {
        WritableRaster raster = image.getRaster().createCompatibleWritableRaster();
        for (int x = 0; x < image.getWidth(); x++) {
            raster.setPixels(
                    image.getWidth() - 1 - x,
                    0,
                    1,
                    image.getHeight(),
                    image.getRaster().getPixels(x, 0, 1, image.getHeight(), (int[]) null));
        }
        return new BufferedImage(image.getColorModel(), raster, image.isAlphaPremultiplied(), null);
    }

    public static BufferedImage read(Path file) throws IOException {
        return ImageFiles.read(file, note -> {});
    }
}
