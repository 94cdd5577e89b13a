package org.rbf4j.imaging;

import java.io.IOException;
import java.nio.file.Path;
import org.rbf4j.imaging.internal.grid.EsriCells;
import org.rbf4j.imaging.internal.grid.PlacedCells;
import org.rbf4j.imaging.internal.grid.TiffCells;

/**
 * A raster that has a place on a map, such as an elevation model. It gives a covariate its value at any point:
 *
 * <pre>{@code
 * GeoGrid heights = GeoGrid.read(Path.of("elevation.tif"));
 * double rain = fit.at(x, y, heights.at(x, y));
 * }</pre>
 */
public final class GeoGrid {
    private final PlacedCells cells;

    private GeoGrid(PlacedCells cells) {
        this.cells = cells;
    }

    /**
     * Reads the first band of a GeoTIFF, with its scale and offset, or an ESRI ASCII grid. Either may have up to 400
     * million cells.
     *
     * @throws IllegalArgumentException if the file is neither, is damaged, or does not say where it lies
     */
    public static GeoGrid read(Path file) throws IOException {
        return new GeoGrid(EsriCells.begins(file) ? EsriCells.read(file) : TiffCells.read(file));
    }

    /**
     * Returns the value at a point in the raster's own coordinates, bilinear between the centres of cells. It is NaN
     * outside the raster, and in a cell that has no data.
     */
    public double at(double x, double y) {
        return cells.at(x, y);
    }
}
