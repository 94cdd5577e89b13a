package org.rbf4j.imaging.internal;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns indices into the colours that they stand for, since an index between two others means nothing. */
final class Palettes {
    private Palettes() {}

    /** Returns an image without a palette. A palette of greys gives a grey image. */
    static BufferedImage expanded(BufferedImage image) {
        if (!(image.getColorModel() instanceof IndexColorModel palette)) {
            return image;
        }
        boolean grey = IntStream.range(0, palette.getMapSize())
                .allMatch(i -> palette.getRed(i) == palette.getGreen(i) && palette.getRed(i) == palette.getBlue(i));
        ColorModel model = model(
                ColorSpace.getInstance(grey ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                palette.hasAlpha(),
                DataBuffer.TYPE_BYTE);
        Pixels.requireSize(image.getWidth(), image.getHeight(), 1 + model.getNumComponents(), "The image");
        WritableRaster raster = model.createCompatibleWritableRaster(image.getWidth(), image.getHeight());
        int bands = raster.getNumBands();
        int[] indices = new int[image.getWidth()];
        int[] samples = new int[bands * indices.length];
        for (int y = 0; y < image.getHeight(); y++) {
            image.getRaster().getSamples(0, y, indices.length, 1, 0, indices);
            Arrays.setAll(
                    samples,
                    i -> i % bands == model.getNumColorComponents()
                            ? palette.getAlpha(indices[i / bands])
                            : palette.getRGB(indices[i / bands]) >> (16 - 8 * (i % bands)) & 0xFF);
            raster.setPixels(0, y, indices.length, 1, samples);
        }
        return ImagePixels.like(image, model, raster);
    }

    static ColorModel model(ColorSpace space, boolean alpha, int type) {
        return new ComponentColorModel(
                space, alpha, false, alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE, type);
    }
}
