package org.rbf4j.experiments.output;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.xml.XmlEscapers;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.TiffDirectory;
import org.rbf4j.core.internal.support.TiffDirectory.TagType;

/**
 * Streams a grid as a GeoTIFF of doubles, with NaN for no data. Uncompressed rows have known places, so the directory
 * goes first and rows may come from the south.
 */
public final class GeoTiff {
    private final OutputStream out;

    /** Takes the ticks on each axis, and the centres of the first and the last cell. */
    public GeoTiff(OutputStream out, int[] shape, double[][] bounds, List<String> bands, @Nullable Crs crs)
            throws IOException {
        this.out = out;
        double[] cell = IntStream.range(0, 2)
                .mapToDouble(axis -> (bounds[1][axis] - bounds[0][axis]) / (shape[axis] - 1))
                .toArray();
        checkArgument(Doubles.min(cell) > 0, "The grid covers no area, so its cells have no size. Give --bounds.");
        TiffDirectory directory = new TiffDirectory(shape[0], shape[1], bands.size(), Double.SIZE, 3);
        // No compression, and black at zero.
        directory.put(TiffDirectory.COMPRESSION, TagType.SHORT, 1);
        directory.put(TiffDirectory.PHOTOMETRIC, TagType.SHORT, 1);
        directory.put(TiffDirectory.EXTRA_SAMPLES, TagType.SHORT, new double[bands.size() - 1]);
        directory.put(TiffDirectory.PIXEL_SCALE, TagType.DOUBLE, cell[0], cell[1], 0);
        directory.put(
                TiffDirectory.TIE_POINTS,
                TagType.DOUBLE,
                0,
                0,
                0,
                bounds[0][0] - cell[0] / 2,
                bounds[1][1] + cell[1] / 2,
                0);
        if (crs != null) {
            double[] version = {1, 1, 0, 3};
            double[] model = {1024, 0, 1, crs.geographic() ? 2 : 1};
            double[] pixelIsArea = {1025, 0, 1, 1};
            double[] system = {crs.geographic() ? 2048 : 3072, 0, 1, crs.code()};
            directory.put(TiffDirectory.GEO_KEYS, TagType.SHORT, Doubles.concat(version, model, pixelIsArea, system));
        }
        // GDAL unescapes its names twice.
        directory.put(
                TiffDirectory.GDAL_METADATA,
                IntStream.range(0, bands.size())
                        .mapToObj(band -> "<Item name=\"DESCRIPTION\" sample=\"" + band + "\" role=\"description\">"
                                + escaped(escaped(bands.get(band))) + "</Item>")
                        .collect(Collectors.joining("", "<GDALMetadata>", "</GDALMetadata>")));
        directory.put(TiffDirectory.NO_DATA, "nan");
        double[] lengths = new double[shape[1]];
        Arrays.fill(lengths, (double) Double.BYTES * shape[0] * bands.size());
        out.write(directory.head(1, lengths, true));
    }

    private static String escaped(String text) {
        return XmlEscapers.xmlContentEscaper().escape(text);
    }

    /** Appends the next cells, which run east and then north. */
    public void write(Field part) throws IOException {
        ByteBuffer cell = ByteBuffer.allocate(8 * part.columns()).order(ByteOrder.LITTLE_ENDIAN);
        BufferedOutputStream buffered = new BufferedOutputStream(out, 1 << 16);
        for (int i = 0; i < part.points().size(); i++) {
            for (int band = 0; band < part.columns(); band++) {
                cell.putDouble(8 * band, part.column(band)[i]);
            }
            buffered.write(cell.array());
        }
        buffered.flush();
    }
}
