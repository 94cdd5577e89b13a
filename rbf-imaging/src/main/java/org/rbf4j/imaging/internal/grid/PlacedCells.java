package org.rbf4j.imaging.internal.grid;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Doubles;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.nio.file.Path;

/** The cells of a raster, with the map from the world to them. */
public final class PlacedCells {
    /** A point this many cells beyond the edge is on it, to the rounding of a header. */
    private static final double ROUNDING = 1e-6;

    /** A cell's value, or NaN. */
    @FunctionalInterface
    interface CellValues {
        double at(int column, int row);
    }

    private final int columns;
    private final int rows;
    private final AffineTransform toCells;
    private final CellValues values;

    /** Takes the map to the world from cells, counted so that the first has a corner at zero. */
    PlacedCells(Path file, int columns, int rows, AffineTransform toWorld, CellValues values) {
        this.columns = columns;
        this.rows = rows;
        this.values = values;
        try {
            toCells = toWorld.createInverse();
        } catch (NoninvertibleTransformException e) {
            throw badInput("The cells of %s have no size. Export the raster again.", file);
        }
    }

    /** Neighbours that have no data are left out, so a coast keeps its last cell. */
    public double at(double x, double y) {
        Point2D place = toCells.transform(new Point2D.Double(x, y), null);
        if (!(Math.abs(place.getX() - columns / 2.0) <= columns / 2.0 + ROUNDING
                && Math.abs(place.getY() - rows / 2.0) <= rows / 2.0 + ROUNDING)) {
            return Double.NaN;
        }
        double u = Doubles.constrainToRange(place.getX() - 0.5, 0, columns - 1);
        double v = Doubles.constrainToRange(place.getY() - 0.5, 0, rows - 1);
        double sum = 0;
        double total = 0;
        for (int row = (int) v; row < v + 1; row++) {
            for (int column = (int) u; column < u + 1; column++) {
                double value = values.at(Math.min(column, columns - 1), Math.min(row, rows - 1));
                double weight = (1 - Math.abs(u - column)) * (1 - Math.abs(v - row));
                if (Double.isFinite(value)) {
                    sum += weight * value;
                    total += weight;
                }
            }
        }
        return Double.isFinite(values.at((int) Math.round(u), (int) Math.round(v))) ? sum / total : Double.NaN;
    }
}
