package org.rbf4j.imaging.internal.raster;

import static com.google.common.base.Preconditions.checkArgument;

import java.awt.Color;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.imaging.internal.pixels.PixelSink;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;

/**
 * An image's own samples, scaled so that full intensity is 1, and multiplied by alpha. It goes through the raster,
 * because {@code getRGB} would change grey levels, lose depth and convert profiles.
 */
public final class ImagePixels implements Pixels, PixelSink {
    /** A hair over a half, so that rounding in a sum cannot tip an exact half one way or the other. */
    private static final double HALF = 0.5 + 1e-7;

    private final BufferedImage image;
    private final SampleType storage;
    private final RasterBand[] bands;
    /** Whether colours are to be multiplied by alpha on the way in, and divided on the way out. */
    private final boolean weighted;

    private ImagePixels(BufferedImage image, boolean premultiply, boolean decodeGaps) {
        this.image = image;
        storage = SampleType.of(image);
        ColorModel model = image.getColorModel();
        weighted = premultiply && model.hasAlpha() && !model.isAlphaPremultiplied();
        bands = new RasterBand[image.getRaster().getNumBands()];
        Arrays.setAll(
                bands,
                c -> new RasterBand(
                        c,
                        decodeGaps && c < model.getNumColorComponents()
                                ? storage.noData().orElse(Double.NaN)
                                : Double.NaN));
    }

    public static ImagePixels of(BufferedImage image) {
        return new ImagePixels(Palettes.expanded(image), true, true);
    }

    /** Leaves colours as they are stored, whatever their alpha. */
    public static ImagePixels straight(BufferedImage image) {
        return new ImagePixels(Palettes.expanded(image), false, true);
    }

    /** Leaves the code for no data as it is, too. */
    public static ImagePixels literal(BufferedImage image) {
        return new ImagePixels(Palettes.expanded(image), false, false);
    }

    /** One band of the raster. Bytes, which most pictures have, are reached in their array. */
    private final class RasterBand {
        private final WritableRaster raster = image.getRaster();
        private final int band;
        /** NaN if there is none, since that equals no sample. */
        private final double code;

        private final double largest;
        private final byte @Nullable [] bytes;
        private int origin;
        private int pixelStride;
        private int rowStride;

        RasterBand(int band, double code) {
            this.band = band;
            this.code = code;
            largest = image.getColorModel() instanceof ComponentColorModel
                    ? storage.largest()
                    : Math.scalb(1.0, raster.getSampleModel().getSampleSize(band)) - 1;
            if (raster.getSampleModel() instanceof ComponentSampleModel layout
                    && raster.getDataBuffer() instanceof DataBufferByte buffer
                    && Double.isNaN(code)) {
                int bank = layout.getBankIndices()[band];
                bytes = buffer.getData(bank);
                pixelStride = layout.getPixelStride();
                rowStride = layout.getScanlineStride();
                origin = buffer.getOffsets()[bank]
                        + layout.getOffset(
                                -raster.getSampleModelTranslateX(), -raster.getSampleModelTranslateY(), band);
            } else {
                bytes = null;
            }
        }

        void read(int x, int y, int count, double[] into, int offset) {
            double scale = 1 / largest;
            if (bytes != null) {
                for (int i = 0, at = origin + y * rowStride + x * pixelStride; i < count; i++, at += pixelStride) {
                    into[offset + i] = scale * (bytes[at] & 0xFF);
                }
            } else if (storage.kind() == SampleType.Coding.FLOATING) {
                double[] samples = raster.getSamples(x, y, count, 1, band, (double[]) null);
                for (int i = 0; i < count; i++) {
                    into[offset + i] = samples[i] == code ? Double.NaN : samples[i];
                    checkArgument(
                            !Double.isInfinite(into[offset + i]),
                            "Row %s of the image has an infinite sample. Make it NaN, which means no data.",
                            y);
                }
            } else {
                int[] samples = raster.getSamples(x, y, count, 1, band, (int[]) null);
                long mask = storage.kind() == SampleType.Coding.UNSIGNED ? 0xFFFFFFFFL : -1;
                for (int i = 0; i < count; i++) {
                    double sample = (double) (samples[i] & mask);
                    into[offset + i] = sample == code ? Double.NaN : scale * sample;
                }
            }
        }

        void write(int x, int y, int count, double[] from) {
            if (bytes != null) {
                int top = (int) largest;
                for (int i = 0, at = origin + y * rowStride + x * pixelStride; i < count; i++, at += pixelStride) {
                    bytes[at] = (byte) Math.max(0, Math.min(top, (int) (largest * from[i] + HALF)));
                }
            } else if (storage.kind() == SampleType.Coding.FLOATING) {
                for (int i = 0; i < count; i++) {
                    boolean clashes = (storage.bits() == 64 ? from[i] : (double) (float) from[i]) == code;
                    from[i] = Double.isNaN(from[i]) ? code : clashes ? Math.nextUp((float) code) : from[i];
                }
                raster.setSamples(x, y, count, 1, band, from);
            } else {
                int[] samples = new int[count];
                double least = storage.least();
                for (int i = 0; i < count; i++) {
                    samples[i] = (int) (long) rounded(largest * from[i], least);
                }
                raster.setSamples(x, y, count, 1, band, samples);
            }
        }

        /** Data that would round to the code for no data take the next sample instead. */
        private double rounded(double value, double least) {
            double sample = value < least ? least : value > largest ? largest : Math.floor(value + HALF);
            if (sample == code) {
                return code == largest || (value < code && code > least) ? code - 1 : code + 1;
            }
            return Double.isNaN(value) ? code : sample;
        }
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
        return bands.length;
    }

    @Override
    public boolean hasGaps() {
        return (storage.kind() == SampleType.Coding.FLOATING || storage.noData().isPresent()) && Pixels.super.hasGaps();
    }

    /** Deeper samples seldom fill their type, so only theirs is measured. */
    @Override
    public double range() {
        return storage.bits() <= 8 ? 1 : Pixels.super.range();
    }

    @Override
    public void read(int x, int y, int count, double[][] into, int offset) {
        for (int c = 0; c < bands.length; c++) {
            bands[c].read(x, y, count, into[c], offset);
        }
        for (int c = 0; weighted && c < bands.length - 1; c++) {
            for (int i = offset; i < offset + count; i++) {
                into[c][i] *= into[bands.length - 1][i];
            }
        }
    }

    @Override
    public void write(int x, int y, int count, double[][] from) {
        double[] alpha = from[bands.length - 1];
        boolean bounded = image.isAlphaPremultiplied() && storage.kind() != SampleType.Coding.FLOATING;
        for (int c = 0; c < bands.length - 1 && image.getColorModel().hasAlpha(); c++) {
            for (int i = 0; i < count && weighted; i++) {
                from[c][i] = alpha[i] > 1e-9 ? from[c][i] / alpha[i] : 0 * from[c][i];
            }
            for (int i = 0; i < count && bounded; i++) {
                from[c][i] = Math.min(from[c][i], alpha[i]);
            }
        }
        for (int c = 0; c < bands.length; c++) {
            bands[c].write(x, y, count, from[c]);
        }
    }

    /** Returns blank pixels of the same kind, that show the same place. */
    public ImagePixels blank(ZoomAxis across, ZoomAxis down) {
        return blank(across.target(), down.target(), ImagePlace.of(image).resized(across, down));
    }

    /** Returns blank pixels of the same kind and size on the map, that start at the same corner. */
    public ImagePixels blank(int width, int height) {
        return blank(width, height, ImagePlace.of(image));
    }

    private ImagePixels blank(int width, int height, ImagePlace place) {
        SampleModel layout = image.getSampleModel();
        double bytes = layout.getNumDataElements() * DataBuffer.getDataTypeSize(layout.getTransferType()) / 8.0;
        // The source is still in the heap.
        Pixels.requireSize(
                width, height, (bytes + 0.5) * (1 + (double) width() * height() / width / height), "The result");
        Pixels.requireSamples(width, height, layout.getNumDataElements());
        BufferedImage blank = like(
                image,
                image.getColorModel(),
                image.getRaster().createCompatibleWritableRaster(width, height),
                Map.of(ImagePlace.PROPERTY, place));
        return new ImagePixels(blank, weighted, true);
    }

    public static Map<String, Object> properties(BufferedImage image) {
        Map<String, Object> properties = new HashMap<>();
        for (String name : Objects.requireNonNullElse(image.getPropertyNames(), new String[0])) {
            properties.put(name, image.getProperty(name));
        }
        return properties;
    }

    @SuppressWarnings("JdkObsolete") // BufferedImage takes no other kind of map.
    static BufferedImage create(ColorModel model, WritableRaster raster, Map<String, Object> properties) {
        return new BufferedImage(model, raster, model.isAlphaPremultiplied(), new Hashtable<>(properties));
    }

    /** Returns a new image with the properties of another, and some that replace them. */
    public static BufferedImage like(
            BufferedImage original, ColorModel model, WritableRaster raster, Map<String, Object> more) {
        Map<String, Object> properties = properties(original);
        properties.putAll(more);
        return create(model, raster, properties);
    }

    /**
     * Returns a colour as this image's samples. Without alpha in the image, the colour's own is ignored, except that
     * transparent is no data where there is a code for that.
     */
    public double[] samplesOf(Color colour) {
        ColorModel model = image.getColorModel();
        ColorSpace space = BandedColorSpace.visible(model.getColorSpace());
        float[] rgb = colour.getRGBColorComponents(null);
        float[] own = space.getType() == ColorSpace.TYPE_GRAY
                ? new float[] {0.299f * rgb[0] + 0.587f * rgb[1] + 0.114f * rgb[2]}
                : space.isCS_sRGB() ? rgb : space.fromRGB(rgb);
        double alpha = model.hasAlpha() ? colour.getAlpha() / 255.0 : 1;
        boolean gap = colour.getAlpha() == 0 && (storage.noData().isPresent() || hasGaps());
        return IntStream.range(0, bands.length)
                .mapToDouble(c -> c >= model.getNumColorComponents()
                        ? alpha
                        : gap ? Double.NaN : alpha * own[Math.min(c, own.length - 1)])
                .toArray();
    }
}
