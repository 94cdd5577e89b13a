package org.rbf4j.imaging.internal.tiff;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.xml.XmlEscapers;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.imaging.internal.raster.ImagePlace;
import org.rbf4j.imaging.internal.tiff.TiffDirectory.TagType;

/**
 * The head of a GeoTIFF of doubles that is streamed. Uncompressed rows have known places, so the directory goes first
 * and rows may come from the south.
 */
public final class GeoTiffHead {
    /** GeoTIFF keeps this code and those above it for systems of the user's own. */
    private static final int USER_DEFINED = 32_767;

    private GeoTiffHead() {}

    public static byte[] of(
            int columns, int rows, Point first, Point last, List<String> bands, int epsg, boolean geographic) {
        checkArgument(
                Math.min(columns, rows) > 1 && last.x() > first.x() && last.y() > first.y(),
                "A grid of %sx%s cells from %s to %s covers no area. Give at least 2x2, from south-west to north-east.",
                columns,
                rows,
                first,
                last);
        checkArgument(!bands.isEmpty(), "A GeoTIFF needs a band. Name one.");
        checkArgument(
                epsg >= 0 && epsg < USER_DEFINED, "A GeoTIFF cannot name EPSG:%s. Give a code such as 4326.", epsg);
        double width = (last.x() - first.x()) / (columns - 1);
        double height = (last.y() - first.y()) / (rows - 1);
        TiffDirectory directory = new TiffDirectory(columns, rows, bands.size(), Double.SIZE, 3);
        // No compression, and black at zero.
        directory.put(TIFF.TAG_COMPRESSION, TagType.SHORT, 1);
        directory.put(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, TagType.SHORT, 1);
        directory.put(TIFF.TAG_EXTRA_SAMPLES, TagType.SHORT, new double[bands.size() - 1]);
        directory.put(ImagePlace.PIXEL_SCALE, TagType.DOUBLE, width, height, 0);
        directory.put(ImagePlace.TIE_POINTS, TagType.DOUBLE, 0, 0, 0, first.x() - width / 2, last.y() + height / 2, 0);
        if (epsg > 0) {
            double[] version = {1, 1, 0, 3};
            double[] model = {1024, 0, 1, geographic ? 2 : 1};
            double[] pixelIsArea = {1025, 0, 1, 1};
            double[] system = {geographic ? 2048 : 3072, 0, 1, epsg};
            directory.put(ImagePlace.GEO_KEYS, TagType.SHORT, Doubles.concat(version, model, pixelIsArea, system));
        }
        // GDAL unescapes its names twice.
        directory.put(
                ImagePlace.GDAL_METADATA,
                IntStream.range(0, bands.size())
                        .mapToObj(band -> "<Item name=\"DESCRIPTION\" sample=\"" + band + "\" role=\"description\">"
                                + escaped(escaped(bands.get(band))) + "</Item>")
                        .collect(Collectors.joining("", "<GDALMetadata>", "</GDALMetadata>")));
        directory.put(TiffDirectory.NO_DATA, "nan");
        return directory.head(1, TiffDirectory.each(rows, (double) Double.BYTES * columns * bands.size()), true);
    }

    private static String escaped(String text) {
        return XmlEscapers.xmlContentEscaper().escape(text);
    }
}
