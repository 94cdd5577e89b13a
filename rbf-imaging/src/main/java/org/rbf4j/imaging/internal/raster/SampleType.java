package org.rbf4j.imaging.internal.raster;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rbf4j.imaging.internal.pixels.Pixels;

/**
 * How an image's samples are stored in its file, where a colour model cannot say so. It travels as a property.
 *
 * @param alphaBand the file's band for alpha, which in memory is always the last, or -1
 * @param noData the sample that stands for no data, as it is held in memory
 * @param inverted whether the file has white at zero
 */
public record SampleType(Coding kind, int bits, int alphaBand, OptionalDouble noData, boolean inverted) {
    public static final String PROPERTY = "rbf4j.storage";

    /** What kind of number a sample is. */
    public enum Coding {
        UNSIGNED,
        SIGNED,
        FLOATING
    }

    public static SampleType of(BufferedImage image) {
        if (image.getProperty(PROPERTY) instanceof SampleType stated) {
            return stated;
        }
        ColorModel model = image.getColorModel();
        Coding kind =
                switch (model.getTransferType()) {
                    case DataBuffer.TYPE_FLOAT, DataBuffer.TYPE_DOUBLE -> Coding.FLOATING;
                    case DataBuffer.TYPE_SHORT -> Coding.SIGNED;
                    default -> Coding.UNSIGNED;
                };
        int alphaBand = model.hasAlpha() ? model.getNumComponents() - 1 : -1;
        return new SampleType(kind, Ints.max(model.getComponentSize()), alphaBand, OptionalDouble.empty(), false);
    }

    public SampleType withNoData(OptionalDouble code) {
        return new SampleType(kind, bits, alphaBand, code, inverted);
    }

    /** Returns the sample that stands for full intensity. */
    public double largest() {
        return kind == Coding.FLOATING ? 1 : Math.scalb(1.0, kind == Coding.SIGNED ? bits - 1 : bits) - 1;
    }

    public double least() {
        return kind == Coding.SIGNED ? -largest() - 1 : 0;
    }

    /** Returns the band in memory that holds one of the file's. */
    public int bandInMemory(int band, int bands) {
        return alphaBand < 0 || band < alphaBand ? band : band == alphaBand ? bands - 1 : band - 1;
    }

    /** Takes a colour sample from the file's sense to that in memory, or back. */
    public double upright(double sample) {
        return inverted && kind == Coding.UNSIGNED ? largest() - sample : sample;
    }

    /** Returns TIFF's number for the kind. */
    public int sampleFormat() {
        return kind == Coding.FLOATING ? 3 : kind == Coding.SIGNED ? 2 : 1;
    }

    int dataType() {
        if (kind == Coding.FLOATING) {
            return bits == 64 ? DataBuffer.TYPE_DOUBLE : DataBuffer.TYPE_FLOAT;
        }
        if (bits > 16) {
            return DataBuffer.TYPE_INT;
        }
        return kind == Coding.SIGNED ? DataBuffer.TYPE_SHORT : bits > 8 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE;
    }

    /** Returns a blank image of such samples, with these further properties. */
    public BufferedImage image(
            int width, int height, ColorSpace space, boolean premultiplied, Map<String, Object> more) {
        boolean alpha = alphaBand >= 0;
        int[] sizes = new int[space.getNumComponents() + (alpha ? 1 : 0)];
        Pixels.requireSize(width, height, sizes.length * DataBuffer.getDataTypeSize(dataType()) / 8.0, "The image");
        Pixels.requireSamples(width, height, sizes.length);
        Arrays.fill(sizes, bits);
        ColorModel model = new ComponentColorModel(
                space, sizes, alpha, premultiplied, alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE, dataType());
        // With its bytes in reverse, an ordinary picture has one of Java's standard types.
        int[] order = IntStream.range(0, sizes.length)
                .map(band -> space.isCS_sRGB() ? sizes.length - 1 - band : band)
                .toArray();
        SampleModel layout =
                new PixelInterleavedSampleModel(dataType(), width, height, sizes.length, width * sizes.length, order);
        Map<String, Object> properties = new HashMap<>(more);
        properties.put(PROPERTY, this);
        return ImagePixels.create(model, Raster.createWritableRaster(layout, null), properties);
    }

    @Override
    public String toString() {
        return bits + "-bit " + (kind == Coding.FLOATING ? "floating-point" : Ascii.toLowerCase(kind.name()));
    }
}
