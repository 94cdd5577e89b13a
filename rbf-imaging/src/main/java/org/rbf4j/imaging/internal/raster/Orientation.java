package org.rbf4j.imaging.internal.raster;

import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.util.Map;
import java.util.function.Consumer;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.internal.ImagingNotices;

/** Applies the EXIF orientation, which ImageIO ignores. */
public final class Orientation {
    private Orientation() {}

    /** Makes the turn that is still due, if there is one. */
    public static BufferedImage upright(BufferedImage given, Consumer<Notice> notices) {
        ImagePlace placement = ImagePlace.of(given);
        int code = placement.orientation();
        if (code < 2 || code > 8) {
            return given;
        }
        notices.accept(ImagingNotices.TURNED.with(code));
        // Codes 5 to 8 exchange rows and columns.
        boolean transposed = code > 4;
        boolean backwardsAcross = code == 2 || code == 3 || code == 7 || code == 8;
        boolean backwardsDown = code == 3 || code == 4 || code == 6 || code == 7;
        int width = given.getWidth();
        int height = given.getHeight();
        WritableRaster turned = given.getRaster()
                .createCompatibleWritableRaster(transposed ? height : width, transposed ? width : height);
        Object pixel = null;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int u = backwardsAcross ? width - 1 - x : x;
                int v = backwardsDown ? height - 1 - y : y;
                pixel = given.getRaster().getDataElements(x, y, pixel);
                turned.setDataElements(transposed ? v : u, transposed ? u : v, pixel);
            }
        }
        BufferedImage image = ImagePixels.like(given, given.getColorModel(), turned, Map.of());
        return ImagePlace.onPaper(
                        image,
                        transposed ? placement.down() : placement.across(),
                        transposed ? placement.across() : placement.down(),
                        1)
                .attachedTo(image);
    }
}
