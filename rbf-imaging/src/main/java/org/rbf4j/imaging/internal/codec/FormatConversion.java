package org.rbf4j.imaging.internal.codec;

import static org.rbf4j.core.internal.support.Text.badInput;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.base.Ascii;
import com.google.common.primitives.Ints;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.internal.ImagingNotices;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.raster.BandedColorSpace;
import org.rbf4j.imaging.internal.raster.ImagePixels;
import org.rbf4j.imaging.internal.raster.ImagePlace;
import org.rbf4j.imaging.internal.raster.Palettes;
import org.rbf4j.imaging.internal.raster.SampleType;

/** Converts whatever a format cannot hold, and says what it converted. */
public final class FormatConversion {
    private FormatConversion() {}

    /** Returns the image with an alpha channel, which is opaque if it had none. */
    public static BufferedImage withAlpha(BufferedImage given) {
        BufferedImage image = Palettes.expanded(given);
        ColorModel model = image.getColorModel();
        if (model.hasAlpha()) {
            return image;
        }
        SampleType old = SampleType.of(image);
        int bits = model instanceof ComponentColorModel ? old.bits() : Math.max(8, old.bits());
        return converted(
                image,
                new SampleType(old.kind(), bits, model.getNumComponents(), old.noData(), old.inverted()),
                model.getColorSpace());
    }

    static BufferedImage fitted(BufferedImage given, String format, Consumer<Notice> notices) {
        BufferedImage image = inGreyOrRgb(Palettes.expanded(given), format, notices);
        ColorModel model = image.getColorModel();
        if (!format.equals("png")
                && Palettes.profile(image).isEmpty()
                && image.getProperty(Png.COLOUR_CHUNKS) instanceof Png.Chunks chunks
                && !chunks.attributes().containsKey("sRGB")) {
            notices.accept(ImagingNotices.GAMMA_LEFT_OUT.with());
        }
        SampleType storage = SampleType.of(image);
        boolean even = Ints.min(model.getComponentSize()) == Ints.max(model.getComponentSize());
        if (format.equals("tiff") && even) {
            return image;
        }
        String name = Ascii.toUpperCase(format);
        if (ImagePlace.of(image).isOnEarth()) {
            notices.accept(ImagingNotices.PLACE_LEFT_OUT.with());
        }
        int depth = storage.bits() <= 8 || format.equals("jpeg") ? 8 : 16;
        boolean sameSamples = storage.kind() == SampleType.Coding.UNSIGNED && storage.bits() == depth;
        if (!sameSamples && even) {
            double clipped = percentClipped(image, name);
            notices.accept(
                    clipped == 0
                            ? ImagingNotices.SCALED.with(name, storage.toString(), storage.largest(), depth)
                            : ImagingNotices.CLIPPED.with(name, storage.toString(), storage.largest(), depth, clipped));
        }
        ColorSpace visible = BandedColorSpace.visible(model.getColorSpace());
        int extra = model.getNumColorComponents() - visible.getNumComponents();
        if (extra > 0) {
            notices.accept(ImagingNotices.BANDS_LEFT_OUT.with(name, extra));
        }
        boolean gaps = ImagePixels.of(image).hasGaps();
        if (gaps) {
            notices.accept(ImagingNotices.TRANSPARENT_GAPS.with(name));
        }
        boolean alpha = model.hasAlpha() || gaps;
        boolean flatten = alpha && format.equals("jpeg");
        if (flatten) {
            notices.accept(ImagingNotices.FLATTENED.with());
        }
        int alphaBand = alpha && !flatten ? visible.getNumComponents() : -1;
        return sameSamples && even && extra == 0 && !gaps && !flatten && !model.isAlphaPremultiplied()
                ? image
                : converted(
                        image,
                        new SampleType(SampleType.Coding.UNSIGNED, depth, alphaBand, OptionalDouble.empty(), false),
                        visible);
    }

    private static BufferedImage inGreyOrRgb(BufferedImage image, String format, Consumer<Notice> notices) {
        int kind =
                BandedColorSpace.visible(image.getColorModel().getColorSpace()).getType();
        // The JPEG writer takes Java's own linear profile for granted, and would drop it.
        boolean linear = format.equals("jpeg")
                && Palettes.profile(image)
                        .filter(own -> Arrays.equals(
                                own.getData(),
                                ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB)
                                        .getData()))
                        .isPresent();
        if (!linear && (kind == ColorSpace.TYPE_GRAY || kind == ColorSpace.TYPE_RGB)) {
            return image;
        }
        notices.accept(ImagingNotices.TO_SRGB.with());
        int type = image.getColorModel().hasAlpha() ? BufferedImage.TYPE_4BYTE_ABGR : BufferedImage.TYPE_3BYTE_BGR;
        return ImagePlace.of(image)
                .attachedTo(new ColorConvertOp(null)
                        .filter(image, new BufferedImage(image.getWidth(), image.getHeight(), type)));
    }

    /** Counts the samples that lie outside 0 to 1. If most do, they are measurements and the picture would be blank. */
    private static double percentClipped(BufferedImage image, String format) {
        long[] counts = new long[2];
        int colours =
                BandedColorSpace.visible(image.getColorModel().getColorSpace()).getNumComponents();
        Pixels.copy(ImagePixels.straight(image), (x, y, count, channels) -> {
            for (int i = 0; i < colours * count; i++) {
                double sample = channels[i / count][i % count];
                // The ringing beside an edge in a picture is not counted.
                counts[0] += sample < -1e-3 || sample > 1.2 ? 1 : 0;
                counts[1] += Double.isNaN(sample) ? 0 : 1;
            }
        });
        double share = 100.0 * counts[0] / Math.max(1, counts[1]);
        if (share > 90) {
            throw badInput(
                    "%.0f%% of the samples are outside the range from black to white, so a %s would be"
                            + " blank. Write .tif, which keeps them.",
                    share, format);
        }
        return share;
    }

    private static BufferedImage converted(BufferedImage image, SampleType storage, ColorSpace space) {
        ImagePixels from = ImagePixels.of(image);
        ImagePixels to =
                ImagePixels.of(storage.image(from.width(), from.height(), space, false, ImagePixels.properties(image)));
        int colours = space.getNumComponents();
        boolean keepsGaps = storage.noData().isPresent() || storage.kind() == SampleType.Coding.FLOATING;
        double[] alpha = new double[from.width()];
        Pixels.copy(from, (left, y, count, channels) -> {
            for (int x = 0; x < count; x++) {
                int gaps = 0;
                for (int c = 0; c < colours; c++) {
                    gaps += Double.isNaN(channels[c][x]) ? 1 : 0;
                }
                alpha[x] =
                        gaps == colours ? 0 : image.getColorModel().hasAlpha() ? channels[channels.length - 1][x] : 1;
                for (int c = 0; c < colours && !keepsGaps; c++) {
                    channels[c][x] = (Double.isNaN(channels[c][x]) ? 0 : channels[c][x])
                            + (storage.alphaBand() < 0 ? 1 - alpha[x] : 0);
                }
            }
            double[][] row = Arrays.copyOf(channels, colours + 1);
            row[colours] = alpha;
            to.write(0, y, count, row);
        });
        return to.image();
    }
}
