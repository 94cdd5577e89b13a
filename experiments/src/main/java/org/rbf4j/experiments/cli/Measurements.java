package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;

/** The sites and values in a table, less the rows that lack a coordinate or every value. Other gaps are NaN. */
final class Measurements {
    private static final Set<Double> SENTINELS = Set.of(-999.0, -999.25, -9999.0, -99999.0, -32768.0);
    private static final Set<String> ROW_NUMBERS = Set.of("id", "index", "row_id", "fid", "objectid", "no", "nr");

    private static final Set<String> SUMMARIES = Set.of("total", "totals", "grand total", "sum", "mean", "average");

    final Points sites;
    final double[][] columns;
    /** Those of the coordinates, and then those of the values. */
    final List<String> names = new ArrayList<>();

    final List<String> report = new ArrayList<>();

    private final int[] coordinates;
    private final int[] values;

    /** Reads the table to its end. An empty list of columns leaves them to the default. */
    Measurements(Table table, List<String> coordinateFlags, List<String> valueFlags) throws IOException {
        int[] named = coordinateFlags.stream().mapToInt(table::column).toArray();
        int[] unclaimed = without(table.numericColumns(), named);
        checkArgument(
                !valueFlags.isEmpty() || unclaimed.length > 0,
                "%s has no column of numbers left for the values. Choose one with --values.",
                table.name());
        values = valueFlags.isEmpty()
                ? new int[] {unclaimed[unclaimed.length - 1]}
                : valueFlags.stream().mapToInt(table::column).toArray();
        coordinates = named.length > 0 ? named : without(unclaimed, values);
        checkArgument(
                coordinates.length > 0,
                "%s needs a column of coordinates and a column of values, but has only one of numbers.",
                table.name());
        int[] used = Ints.concat(coordinates, values);
        checkArgument(
                Arrays.stream(used).distinct().count() == used.length,
                "A column of %s is chosen twice. Name each once in --coords and --values.",
                table.name());
        for (int i = 0; i < used.length; i++) {
            names.add(
                    table.columnName(used[i]).isEmpty()
                            ? Queries.defaultName(i, coordinates.length, values.length)
                            : table.columnName(used[i]));
        }
        double[][] read = read(table, used);
        sites = Points.flat(coordinates.length, read[0]);
        columns = Arrays.copyOfRange(read, 1, read.length);
        describe(table, coordinateFlags.isEmpty());
    }

    private static int[] without(int[] columns, int[] taken) {
        return Arrays.stream(columns)
                .filter(column -> !Ints.contains(taken, column))
                .toArray();
    }

    /** Returns the coordinates, and then each column of values. */
    private double[][] read(Table table, int[] used) throws IOException {
        Numbers flat = new Numbers();
        Numbers[] columns = Stream.generate(Numbers::new).limit(values.length).toArray(Numbers[]::new);
        double[] row = new double[used.length];
        StringJoiner gaps = new StringJoiner(", ");
        int skipped = 0;
        int[] labels = textColumns(table);
        while (table.next()) {
            if (labels.length > 0 && SUMMARIES.contains(table.text(labels[0]).toLowerCase(Locale.ROOT))) {
                report.add("Note: Skipped line " + table.line() + ", which is labelled '" + table.text(labels[0])
                        + "' and so sums up the others.");
            } else if (readRow(table, used, row)) {
                for (int i = 0; i < row.length; i++) {
                    (i < coordinates.length ? flat : columns[i - coordinates.length]).add(row[i]);
                }
            } else if (skipped++ < 5) {
                gaps.add(String.valueOf(table.line()));
            }
        }
        checkArgument(
                flat.size() > 0,
                "No row of %s has a number in each of %s. Choose other columns with --coords and --values.",
                table.name(),
                String.join(", ", names));
        if (skipped > 0) {
            report.add("Note: Skipped " + Text.count(skipped, "row") + " with an empty or NaN cell, on line " + gaps
                    + (skipped > 5 ? " and others." : "."));
        }
        return Stream.concat(Stream.of(flat), Stream.of(columns))
                .map(Numbers::toArray)
                .toArray(double[][]::new);
    }

    private int[] textColumns(Table table) {
        return without(
                IntStream.range(0, table.width()).toArray(), Ints.concat(table.numericColumns(), coordinates, values));
    }

    /** Returns whether a row has all its coordinates and some value. */
    private boolean readRow(Table table, int[] used, double[] row) {
        boolean placed = true;
        boolean valued = false;
        for (int i = 0; i < used.length; i++) {
            row[i] = table.number(used[i]);
            placed &= i >= coordinates.length || !Double.isNaN(row[i]);
            valued |= i >= coordinates.length && !Double.isNaN(row[i]);
        }
        return placed && valued;
    }

    private void describe(Table table, boolean defaultCoordinates) {
        List<String> axes = names.subList(0, coordinates.length);
        report.add(
                0,
                "Data: " + Text.count(sites.size(), "row") + " of "
                        + String.join(", ", names.subList(coordinates.length, names.size())) + " over "
                        + String.join(", ", axes));
        String ignored = Arrays.stream(textColumns(table))
                .mapToObj(table::columnName)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.joining(", "));
        if (defaultCoordinates && !ignored.isEmpty()) {
            report.add("Note: Left out columns that do not hold numbers: " + ignored + ".");
        }
        for (String axis : axes) {
            if (defaultCoordinates && ROW_NUMBERS.contains(axis.toLowerCase(Locale.ROOT))) {
                report.add("Warning: The column " + axis
                        + " is used as a coordinate. If it only numbers the rows, name the coordinates with --coords.");
            }
        }
        for (int column = 0; column < columns.length; column++) {
            String name = names.get(coordinates.length + column);
            DoubleSummaryStatistics present = Arrays.stream(columns[column])
                    .filter(value -> !Double.isNaN(value))
                    .summaryStatistics();
            checkArgument(
                    present.getCount() > 0,
                    "The column %s of %s has no numbers. Leave it out of --values.",
                    name,
                    table.name());
            if (present.getCount() < sites.size()) {
                report.add("Note: " + name + " is empty in " + Text.count(sites.size() - present.getCount(), "row")
                        + ", and is fitted to the others.");
            }
            if (SENTINELS.contains(present.getMin())) {
                report.add("Warning: The least value is " + Text.exact(present.getMin())
                        + ", which often marks a missing one. If so, empty those cells.");
            }
        }
    }
}
