package org.rbf4j.experiments.output;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.imaging.ImageFiles;

/** Streams a grid as a GeoTIFF of doubles, with NaN for no data. */
public final class GeoTiff {
    private final OutputStream out;

    /** Takes the ticks on each axis, and the centres of the first and the last cell. */
    public GeoTiff(OutputStream out, int[] shape, double[][] bounds, List<String> bands, @Nullable Crs crs)
            throws IOException {
        this.out = out;
        Point first = Point.of(bounds[0]);
        Point last = Point.of(bounds[1]);
        checkArgument(
                last.x() > first.x() && last.y() > first.y(),
                "The grid covers no area, so its cells have no size. Give --bounds.");
        int epsg = crs == null ? 0 : crs.code();
        out.write(
                ImageFiles.geoTiffHead(shape[0], shape[1], first, last, bands, epsg, crs != null && crs.geographic()));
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
