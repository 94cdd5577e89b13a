package org.rbf4j.imaging;

import static com.google.common.base.Preconditions.checkArgument;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.raster.ImagePixels;

/** An immutable rectangle of finite numbers: one channel of an image, unrounded. */
public final class Plane {
    final int width;
    final int height;
    final double[] values;

    Plane(int width, int height, double[] values) {
        this.width = width;
        this.height = height;
        this.values = values;
    }

    /** Returns the plane with these values, row by row from the top. */
    public static Plane of(int width, int height, double[] values) {
        checkArgument(
                width > 0 && height > 0 && (long) width * height == values.length,
                "A plane of %sx%s cannot hold %s values.",
                width,
                height,
                values.length);
        Vectors.requireFinite(values, "");
        return new Plane(width, height, values.clone());
    }

    /**
     * Returns an image's channels, colours and then any alpha, with whole samples scaled so that the largest possible
     * is 1. A code for no data counts as a sample here, and NaN is refused.
     */
    public static List<Plane> channelsOf(BufferedImage image) {
        ImagePixels pixels = ImagePixels.literal(image);
        Memory.require(
                8.0 * pixels.channels() * pixels.width() * pixels.height(), "These planes", "Use a smaller image");
        return Stream.of(ArrayPixels.copyOf(pixels).planes())
                .map(values -> {
                    Vectors.requireFinite(values, " of the image");
                    return new Plane(pixels.width(), pixels.height(), values);
                })
                .toList();
    }

    static Plane of(ArrayPixels pixels) {
        return new Plane(pixels.width(), pixels.height(), pixels.planes()[0]);
    }

    Pixels pixels() {
        return new ArrayPixels(width, height, new double[][] {values});
    }

    /** Returns the number of columns. */
    public int width() {
        return width;
    }

    /** Returns the number of rows. */
    public int height() {
        return height;
    }

    /** Returns the value in a column and a row. */
    public double at(int x, int y) {
        return values[Objects.checkIndex(y, height) * width + Objects.checkIndex(x, width)];
    }

    /** Returns a copy of the values, row by row. */
    public double[] toArray() {
        return values.clone();
    }

    /** Returns an 8-bit grey image in which 0 and below are black, and 1 and above white. */
    public BufferedImage toImage() {
        ImagePixels image = ImagePixels.of(new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY));
        Pixels.copy(pixels(), image);
        return image.image();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Plane that && width == that.width && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * width + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return "Plane of " + width + "x" + height;
    }
}
