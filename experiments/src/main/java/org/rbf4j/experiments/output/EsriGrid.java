package org.rbf4j.experiments.output;

import com.google.common.primitives.Doubles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.table.CsvWriter;

/** The ESRI ASCII grid: a header, and then rows of square cells from north to south. */
final class EsriGrid {
    private EsriGrid() {}

    static void write(Field field, OutputStream out) throws IOException {
        int columns = field.ticks(0);
        int rows = field.ticks(1);
        Points points = field.points();
        double[] values = field.column(0);
        double cell = (points.coordinate(columns - 1, 0) - points.coordinate(0, 0)) / (columns - 1);
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
        text.write("ncols " + columns + "\nnrows " + rows);
        text.write("\nxllcenter " + CsvWriter.shortest(points.coordinate(0, 0)) + "\nyllcenter "
                + CsvWriter.shortest(points.coordinate(0, 1)));
        // Every cell has a value. Readers assume -9999 for a missing one unless told of another, which no value may
        // equal.
        text.write("\ncellsize " + CsvWriter.shortest(cell) + "\nNODATA_value "
                + CsvWriter.shortest(Math.min(-9999, Math.floor(2 * Doubles.min(values)))) + "\n");
        for (int row = rows - 1; row >= 0; row--) {
            for (int column = 0; column < columns; column++) {
                text.write(CsvWriter.shortest(values[row * columns + column]));
                text.write(column < columns - 1 ? ' ' : '\n');
            }
        }
        text.flush();
    }
}
