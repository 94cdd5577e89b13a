package org.rbf4j.imaging.internal.grid;

import static com.google.common.base.Preconditions.checkArgument;

import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.imaging.internal.codec.ImageDecoding;
import org.rbf4j.imaging.internal.raster.ImagePlace;
import org.rbf4j.imaging.internal.raster.SampleType;

/** Reads the first band of a GeoTIFF. */
public final class TiffCells {
    private static final int RASTER_TYPE = 1025;
    private static final int PIXEL_IS_POINT = 2;

    private TiffCells() {}

    public static PlacedCells read(Path file) throws IOException {
        // What a decoder has to say is of colours and further pages, which a first band does not depend on.
        BufferedImage image = ImageDecoding.read(file, notice -> {});
        ImagePlace place = ImagePlace.of(image);
        SampleType type = SampleType.of(image);
        Raster raster = image.getRaster();
        double missing = type.noData().orElse(Double.NaN);
        double scale = item(place, "SCALE", 1);
        double offset = item(place, "OFFSET", 0);
        return new PlacedCells(file, raster.getWidth(), raster.getHeight(), toWorld(place, file), (column, row) -> {
            double sample = raster.getSampleDouble(column, row, 0);
            return sample == missing ? Double.NaN : offset + scale * sample;
        });
    }

    /** Returns a number that GDAL has kept for the first band. */
    private static double item(ImagePlace place, String name, double otherwise) {
        Matcher item = Pattern.compile("<Item name=\"" + name + "\" sample=\"0\"[^>]*>([^<]*)<")
                .matcher(place.texts().getOrDefault(ImagePlace.GDAL_METADATA, ""));
        return item.find() ? Text.number(item.group(1), "raster's " + name) : otherwise;
    }

    private static AffineTransform toWorld(ImagePlace place, Path file) {
        double[] matrix = place.numbers().getOrDefault(ImagePlace.TRANSFORMATION, new double[0]);
        double[] size = place.numbers().getOrDefault(ImagePlace.PIXEL_SCALE, new double[0]);
        double[] tie = place.numbers().getOrDefault(ImagePlace.TIE_POINTS, new double[0]);
        checkArgument(
                matrix.length == 16 || (size.length >= 2 && tie.length >= 6),
                "%s does not say where its cells lie. Give a GeoTIFF, or an ESRI grid as .asc.",
                file);
        AffineTransform toWorld = matrix.length == 16
                ? new AffineTransform(matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7])
                : new AffineTransform(size[0], 0, 0, -size[1], tie[3] - tie[0] * size[0], tie[4] + tie[1] * size[1]);
        double[] keys = place.numbers().getOrDefault(ImagePlace.GEO_KEYS, new double[0]);
        for (int at = 4; at + 3 < keys.length; at += 4) {
            if (keys[at] == RASTER_TYPE && keys[at + 3] == PIXEL_IS_POINT) {
                toWorld.translate(-0.5, -0.5);
            }
        }
        return toWorld;
    }
}
