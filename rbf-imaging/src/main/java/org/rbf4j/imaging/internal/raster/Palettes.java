package org.rbf4j.imaging.internal.raster;

import static com.google.common.base.Preconditions.checkArgument;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.internal.ImagingNotices;
import org.rbf4j.imaging.internal.pixels.Pixels;

/** Colour models. Indices are turned into their colours, since an index between two others means nothing. */
public final class Palettes {
    private static final int LARGEST_PROFILE = 16 << 20;

    private Palettes() {}

    /** Returns an image without a palette. A palette of greys gives a grey image. */
    public static BufferedImage expanded(BufferedImage image) {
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
        return ImagePixels.like(image, model, raster, Map.of());
    }

    /** Returns an image of indices in which one is transparent. */
    public static BufferedImage without(BufferedImage image, IndexColorModel palette, double index) {
        int[] colours = new int[palette.getMapSize()];
        Arrays.setAll(colours, i -> i == index ? 0 : palette.getRGB(i));
        return ImagePixels.like(
                image,
                new IndexColorModel(
                        palette.getPixelSize(), colours.length, colours, 0, true, -1, palette.getTransferType()),
                image.getRaster(),
                Map.of());
    }

    /** Returns the space of a colour profile, or the plain one if the profile is of no use. */
    public static ColorSpace profiled(ColorSpace plain, InputStream profile, Consumer<Notice> notices) {
        try (profile) {
            ColorSpace space = new ICC_ColorSpace(ICC_Profile.getInstance(profile.readNBytes(LARGEST_PROFILE)));
            checkArgument(space.getNumComponents() == plain.getNumComponents());
            return space;
        } catch (IOException | RuntimeException e) {
            notices.accept(ImagingNotices.BAD_PROFILE.with());
            return plain;
        }
    }

    /** Returns an image's profile, unless it is plain sRGB or plain grey. */
    public static Optional<ICC_Profile> profile(BufferedImage image) {
        ColorSpace space = BandedColorSpace.visible(image.getColorModel().getColorSpace());
        return space instanceof ICC_ColorSpace own
                        && !space.isCS_sRGB()
                        && !space.equals(ColorSpace.getInstance(ColorSpace.CS_GRAY))
                ? Optional.of(own.getProfile())
                : Optional.empty();
    }

    public static ColorModel model(ColorSpace space, boolean alpha, int type) {
        return new ComponentColorModel(
                space, alpha, false, alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE, type);
    }
}
