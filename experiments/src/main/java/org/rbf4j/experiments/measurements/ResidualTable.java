package org.rbf4j.experiments.measurements;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.table.CsvWriter;
import org.rbf4j.experiments.table.Dates;
import org.rbf4j.shape.CrossValidation;

/** Writes the rows that were fitted, each with what the others predict for it. */
public final class ResidualTable {
    private ResidualTable() {}

    public static void write(Measurements measured, CrossValidation checked, Path file, Console console)
            throws IOException {
        Space space = measured.space(false);
        List<String> header = new ArrayList<>(space.names().subList(0, space.dimension()));
        if (!measured.labels.isEmpty()) {
            header.add(measured.choice.groupName());
        }
        List<double[]> columns = new ArrayList<>();
        for (int column = 0; column < space.columns(); column++) {
            String name = measured.name(column);
            double[] predictions = checked.predictions(column);
            header.addAll(List.of(name, name + "_predicted", name + "_sd"));
            columns.addAll(List.of(measured.columns[column], predictions, checked.deviations(column)));
            long empty = Arrays.stream(predictions).filter(Double::isNaN).count();
            if (empty > 0) {
                console.report(AppNotices.UNPREDICTED.with(empty, name));
            }
        }
        Map<Integer, Dates> dates = space.dates();
        console.write(file, out -> {
            CsvWriter csv = new CsvWriter(out, header);
            for (int row = 0; row < measured.sites.size(); row++) {
                csv.place(measured.sites, row, dates);
                if (!measured.labels.isEmpty()) {
                    csv.text(measured.labels.get(row));
                }
                for (double[] column : columns) {
                    csv.number(column[row]);
                }
                csv.endRow();
            }
            csv.flush();
        });
    }
}
