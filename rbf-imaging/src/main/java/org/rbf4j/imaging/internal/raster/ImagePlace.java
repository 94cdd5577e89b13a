package org.rbf4j.imaging.internal.raster;

import java.awt.image.BufferedImage;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;

/**
 * Where an image lies, on paper and on the Earth. It travels as a property, and holds only for an image of its size,
 * since a part that is cut out keeps the properties of the whole.
 *
 * @param across pixels per inch, or 0 if they are not known
 * @param orientation the EXIF code of a turn that is still to be made, or 1
 * @param numbers GeoTIFF's entries, by tag
 * @param texts its text entries, and GDAL's names, units and scales of bands
 */
public record ImagePlace(
        int width,
        int height,
        double across,
        double down,
        int orientation,
        Map<Integer, double[]> numbers,
        Map<Integer, String> texts) {
    static final String PROPERTY = "rbf4j.placement";

    // The tags of GeoTIFF and of GDAL
    public static final int PIXEL_SCALE = 33550;
    public static final int TIE_POINTS = 33922;
    public static final int TRANSFORMATION = 34264;
    public static final int GEO_KEYS = 34735;
    public static final int GEO_NUMBERS = 34736;
    public static final int GEO_TEXT = 34737;
    public static final int GDAL_METADATA = 42112;

    private static final int RASTER_TYPE_KEY = 1025;
    private static final int PIXEL_IS_POINT = 2;

    public static ImagePlace of(BufferedImage image) {
        if (!(image.getProperty(PROPERTY) instanceof ImagePlace stated)) {
            return onPaper(image, 0, 0, 1);
        }
        return stated.width == image.getWidth() && stated.height == image.getHeight()
                ? stated
                : onPaper(image, stated.across, stated.down, stated.orientation);
    }

    public static ImagePlace onPaper(BufferedImage image, double across, double down, int orientation) {
        return new ImagePlace(image.getWidth(), image.getHeight(), across, down, orientation, Map.of(), Map.of());
    }

    /** Returns the length of a unit of resolution, as TIFF and EXIF number them. No unit is infinitely long. */
    public static double inches(int unit) {
        return unit == 2 ? 1 : unit == 3 ? 1 / 2.54 : Double.POSITIVE_INFINITY;
    }

    public BufferedImage attachedTo(BufferedImage image) {
        return ImagePixels.like(image, image.getColorModel(), image.getRaster(), Map.of(PROPERTY, this));
    }

    public boolean hasSize() {
        return across > 0 && down > 0 && Double.isFinite(across * down);
    }

    public boolean isOnEarth() {
        return numbers.containsKey(TIE_POINTS) || numbers.containsKey(TRANSFORMATION);
    }

    /** Returns the placement of a resized image that shows each thing where this one does. */
    ImagePlace resized(ZoomAxis columns, ZoomAxis rows) {
        Map<Integer, double[]> moved = new HashMap<>(numbers);
        moved.replaceAll((tag, values) -> values.clone());
        double[] scale = moved.getOrDefault(PIXEL_SCALE, new double[0]);
        double[] ties = moved.getOrDefault(TIE_POINTS, new double[0]);
        double[] matrix = moved.getOrDefault(TRANSFORMATION, new double[0]);
        for (int i = 0; i < 2; i++) {
            ZoomAxis axis = i == 0 ? columns : rows;
            // old = origin + step new, in raster coordinates, which count from a corner or from the first centre.
            double origin = axis.centre(0) + (countsFromCentre() ? 0 : 0.5 - axis.step() / 2);
            origin = Math.abs(origin) < 1e-12 ? 0 : origin;
            if (scale.length > i) {
                scale[i] *= axis.step();
            }
            for (int at = i; at < ties.length; at += 6) {
                ties[at] = (ties[at] - origin) / axis.step();
            }
            for (int row = 0; row + 3 < matrix.length; row += 4) {
                matrix[row + 3] += matrix[row + i] * origin;
                matrix[row + i] *= axis.step();
            }
        }
        return new ImagePlace(
                columns.target(),
                rows.target(),
                across / columns.step(),
                down / rows.step(),
                orientation,
                moved,
                texts);
    }

    private boolean countsFromCentre() {
        double[] keys = numbers.getOrDefault(GEO_KEYS, new double[0]);
        return IntStream.range(1, keys.length / 4)
                .anyMatch(i -> keys[4 * i] == RASTER_TYPE_KEY && keys[4 * i + 3] == PIXEL_IS_POINT);
    }
}
