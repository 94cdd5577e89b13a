package org.rbf4j.imaging.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.awt.Color;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An image's own samples, scaled to the range 0 to 1 and multiplied by alpha. It goes through the raster, because
 * {@code getRGB} would change grey levels, lose depth and convert profiles.
 */
public final class ImagePixels implements Pixels {
    private final BufferedImage image;
    private final WritableRaster raster;
    private final int channels;
    /** Whether colours are to be multiplied by alpha on the way in, and divided on the way out. */
    private final boolean weighted;

    private final boolean whole;
    private final double[] largest;
    private final double least;

    private ImagePixels(BufferedImage image, boolean premultiply) {
        this.image = image;
        raster = image.getRaster();
        ColorModel model = image.getColorModel();
        channels = raster.getNumBands();
        weighted = premultiply && model.hasAlpha() && !model.isAlphaPremultiplied();
        int type = raster.getTransferType();
        whole = type != DataBuffer.TYPE_FLOAT && type != DataBuffer.TYPE_DOUBLE;
        checkArgument(
                !whole || Ints.max(model.getComponentSize()) <= 16,
                "Whole samples of over 16 bits are not supported. Save the image with 16 bits, or as floating point.");
        largest = new double[channels];
        Arrays.setAll(
                largest,
                c -> !whole
                        ? 1
                        : type == DataBuffer.TYPE_SHORT
                                ? Short.MAX_VALUE
                                : (1 << raster.getSampleModel().getSampleSize(c)) - 1);
        least = type == DataBuffer.TYPE_SHORT ? Short.MIN_VALUE : 0;
    }

    public static ImagePixels of(BufferedImage image) {
        return new ImagePixels(Palettes.expanded(image), true);
    }

    /** Leaves colours as they are stored, whatever their alpha. */
    public static ImagePixels straight(BufferedImage image) {
        return new ImagePixels(Palettes.expanded(image), false);
    }

    public BufferedImage image() {
        return image;
    }

    @Override
    public int width() {
        return image.getWidth();
    }

    @Override
    public int height() {
        return image.getHeight();
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public void read(int x, int y, int count, double[][] into, int offset) {
        int[] samples = whole ? raster.getPixels(x, y, count, 1, (int[]) null) : new int[0];
        for (int c = 0; c < channels; c++) {
            if (whole) {
                unpack(samples, c, into[c], offset, count);
            } else {
                System.arraycopy(
                        finite(raster.getSamples(x, y, count, 1, c, (double[]) null), y), 0, into[c], offset, count);
            }
        }
        for (int c = 0; weighted && c < channels - 1; c++) {
            for (int i = offset; i < offset + count; i++) {
                into[c][i] *= into[channels - 1][i];
            }
        }
    }

    private static double[] finite(double[] samples, int y) {
        checkArgument(
                Arrays.stream(samples).allMatch(Double::isFinite),
                "Row %s of the image has a sample that is NaN or infinite. Fill it in first.",
                y);
        return samples;
    }

    private void unpack(int[] samples, int c, double[] into, int offset, int count) {
        double scale = 1 / largest[c];
        for (int i = 0; i < count; i++) {
            into[offset + i] = scale * samples[i * channels + c];
        }
    }

    @Override
    public void write(int x, int y, int count, double[][] from) {
        double[] alpha = from[channels - 1];
        for (int c = 0; c < channels - 1 && image.getColorModel().hasAlpha(); c++) {
            for (int i = 0; i < count && weighted; i++) {
                from[c][i] = alpha[i] > 1e-9 ? from[c][i] / alpha[i] : 0;
            }
            for (int i = 0; i < count && image.isAlphaPremultiplied(); i++) {
                from[c][i] = Math.min(from[c][i], alpha[i]);
            }
        }
        int[] samples = new int[whole ? count * channels : 0];
        for (int c = 0; c < channels; c++) {
            if (whole) {
                pack(from[c], samples, c, count);
            } else {
                raster.setSamples(x, y, count, 1, c, from[c]);
            }
        }
        if (whole) {
            raster.setPixels(x, y, count, 1, samples);
        }
    }

    private void pack(double[] from, int[] samples, int c, int count) {
        double scale = largest[c];
        int low = (int) least;
        // The offset is a hair over a half, so that rounding in a sum cannot tip an exact half one way or the other.
        double offset = 0.5 + 1e-7 - least;
        for (int i = 0; i < count; i++) {
            samples[i * channels + c] =
                    low + Math.max(0, Math.min((int) scale - low, (int) (scale * from[i] + offset)));
        }
    }

    @Override
    public ImagePixels blank(int width, int height) {
        ColorModel model = image.getColorModel();
        // The source is still in the heap.
        Pixels.requireSize(
                width,
                height,
                Math.ceil(model.getPixelSize() / 8.0 + 0.25) * (1 + (double) width() * height() / width / height),
                "The result");
        return new ImagePixels(like(image, model, raster.createCompatibleWritableRaster(width, height)), weighted);
    }

    /** Returns a new image with the properties of another. */
    @SuppressWarnings("JdkObsolete") // BufferedImage takes no other kind of map.
    static BufferedImage like(
            BufferedImage original, ColorModel model, WritableRaster raster, Map<String, Object> more) {
        Hashtable<String, Object> properties = new Hashtable<>(more);
        for (String name : Objects.requireNonNullElse(original.getPropertyNames(), new String[0])) {
            properties.putIfAbsent(name, original.getProperty(name));
        }
        return new BufferedImage(model, raster, model.isAlphaPremultiplied(), properties);
    }

    static BufferedImage like(BufferedImage original, ColorModel model, WritableRaster raster) {
        return like(original, model, raster, Map.of());
    }

    /** Returns a colour as this image's samples. Without alpha in the image, the colour's own is ignored. */
    public double[] samplesOf(Color colour) {
        ColorSpace space = image.getColorModel().getColorSpace();
        float[] rgb = colour.getRGBColorComponents(null);
        float[] own = space.getType() == ColorSpace.TYPE_GRAY
                ? new float[] {0.299f * rgb[0] + 0.587f * rgb[1] + 0.114f * rgb[2]}
                : space.isCS_sRGB() ? rgb : space.fromRGB(rgb);
        double alpha = image.getColorModel().hasAlpha() ? colour.getAlpha() / 255.0 : 1;
        return IntStream.range(0, channels)
                .mapToDouble(c -> alpha * (c < own.length ? own[c] : 1))
                .toArray();
    }
}
