package org.rbf4j.experiments.queries;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.table.Dates;

/** The points at which an interpolant is wanted, a part at a time, so that their number is unlimited. */
public interface Queries {
    int PART = 1 << 18;

    /** Some points, with the true value of each column if the table has it. A missing value is NaN. */
    record Part(Points points, List<double[]> truths) {
        public Part select(int[] rows) {
            return new Part(
                    points.select(rows),
                    truths.stream()
                            .map(column -> Arrays.stream(rows)
                                    .mapToDouble(row -> column[row])
                                    .toArray())
                            .toList());
        }
    }

    /** Returns the next part, which is empty at the end. */
    Part next() throws IOException;

    /** Returns the number of points if it is known, and otherwise 0. */
    long total();

    /** Returns the ticks on each axis of a grid, or nothing. */
    int[] shape();

    /** Returns how the coordinates that are dates are written. */
    Map<Integer, Dates> dates();
}
