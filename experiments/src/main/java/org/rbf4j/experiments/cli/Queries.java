package org.rbf4j.experiments.cli;

import java.io.IOException;
import java.util.List;
import org.rbf4j.core.Points;

/** The points at which an interpolant is wanted, a part at a time, so that their number is unlimited. */
interface Queries {
    int PART = 1 << 18;

    /** Some points, with the true value of each column if the table has it. A missing value is NaN. */
    record Part(Points points, List<double[]> truths) {}

    /** Returns the next part, which is empty at the end. */
    Part next() throws IOException;

    /** Returns the number of points if it is known, and otherwise 0. */
    long total();

    /** Returns the ticks on each axis of a grid, or nothing. */
    int[] shape();

    /** Returns the name of a coordinate or, past those, of a value, where the data give none. */
    static String defaultName(int index, int dimension, int columns) {
        if (index < dimension) {
            return axisName(index, dimension);
        }
        return columns == 1 ? "value" : "value" + (index - dimension + 1);
    }

    static String axisName(int axis, int dimension) {
        return dimension <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
    }
}
