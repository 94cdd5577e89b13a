package org.rbf4j.experiments.output;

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
        // No value may equal the code for no data.
        String missing =
                CsvWriter.shortest(Math.min(-9999, Math.floor(2 * field.range(0).getMin())));
        text.write("\ncellsize " + CsvWriter.shortest(cell) + "\nNODATA_value " + missing + "\n");
        for (int row = rows - 1; row >= 0; row--) {
            for (int column = 0; column < columns; column++) {
                double value = values[row * columns + column];
                text.write(Double.isNaN(value) ? missing : CsvWriter.shortest(value));
                text.write(column < columns - 1 ? ' ' : '\n');
            }
        }
        text.flush();
    }
}
