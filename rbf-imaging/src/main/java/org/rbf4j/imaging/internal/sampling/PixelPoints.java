package org.rbf4j.imaging.internal.sampling;

import java.util.stream.IntStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.Weights;

/** Pixels as points. */
public final class PixelPoints {
    private PixelPoints() {}

    /** Returns the centres of an image's pixels, row by row. */
    public static Points centres(int width, int height) {
        return Points.grid(
                IntStream.range(0, width).asDoubleStream().toArray(),
                IntStream.range(0, height).asDoubleStream().toArray());
    }

    /** Returns weights as a full matrix. */
    public static double[][] dense(Weights weights) {
        double[][] matrix = new double[weights.rows()][weights.columns()];
        for (int row = 0; row < matrix.length; row++) {
            int[] indices = weights.indices(row);
            double[] entries = weights.row(row);
            for (int k = 0; k < indices.length; k++) {
                matrix[row][indices[k]] = entries[k];
            }
        }
        return matrix;
    }
}
