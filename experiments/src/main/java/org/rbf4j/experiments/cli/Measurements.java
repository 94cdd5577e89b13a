package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Shortlist;
import org.rbf4j.experiments.table.Dates;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;

/** The sites and values in a table, less the rows that lack a coordinate or every value. Other gaps are NaN. */
final class Measurements {
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "grand total", "sum", "mean", "average");

    final ColumnChoice choice;
    final Points sites;
    final double[][] columns;

    /** Each row's standard deviation, or none. */
    final double[] deviations;

    final double[] lines;

    /** For each coordinate, how its dates are written, or nothing. */
    final List<String> units;

    final List<Notice> notices = new ArrayList<>();
    private final ValueFlags flags;
    private final int dimension;
    private long coded;

    /** Reads the table to its end. */
    Measurements(Table table, ColumnChoice choice, ValueFlags flags) throws IOException {
        this.choice = choice;
        this.flags = flags;
        dimension = choice.coordinates.length;
        units = Arrays.stream(choice.coordinates)
                .mapToObj(column -> table.dates(column).map(Dates::unit).orElse(""))
                .toList();
        double[][] read = read(table, choice.used());
        sites = Points.flat(dimension, read[0]);
        lines = read[1];
        columns = Arrays.copyOfRange(read, 2, 2 + choice.values.length);
        deviations = choice.noise.length == 0 ? new double[0] : read[read.length - 1];
        describe(table);
    }

    /** Reads some columns, with no other flags. */
    static Measurements of(Table table, List<String> coordinates, List<String> values) throws IOException {
        ValueFlags flags = new ValueFlags();
        flags.coordinates = coordinates;
        flags.values = values;
        return new Measurements(table, new ColumnChoice(table, flags, (name, others) -> false), flags);
    }

    /** Returns the coordinates, the lines, and then each other column. */
    private double[][] read(Table table, int[] used) throws IOException {
        Numbers[] read = Stream.generate(Numbers::new)
                .limit(2L + used.length - dimension)
                .toArray(Numbers[]::new);
        double[] row = new double[used.length];
        List<Integer> gaps = new ArrayList<>();
        int skipped = 0;
        int label = Arrays.stream(choice.unused())
                .filter(column -> !Ints.contains(table.numericColumns(), column))
                .findFirst()
                .orElse(-1);
        while (table.next()) {
            if (label >= 0 && SUMMARIES.contains(table.text(label).toLowerCase(Locale.ROOT))) {
                notices.add(AppNotices.SUMMARY_ROW.with(table.line(), table.text(label)));
            } else if (readRow(table, used, row)) {
                read[1].add(table.line());
                for (int i = 0; i < row.length; i++) {
                    read[i < dimension ? 0 : 2 + i - dimension].add(row[i]);
                }
            } else if (skipped++ <= Shortlist.MOST_LINES) {
                gaps.add(table.line());
            }
        }
        checkArgument(
                read[0].size() > 0,
                "No row of %s has a number in each of %s. %s",
                table.name(),
                String.join(", ", choice.names),
                choice);
        if (skipped > 0) {
            notices.add(AppNotices.SKIPPED_ROWS.with(skipped, Shortlist.ofLines(gaps)));
        }
        return Stream.of(read).map(Numbers::toArray).toArray(double[][]::new);
    }

    /** Returns whether a row has all its coordinates and some value. */
    private boolean readRow(Table table, int[] used, double[] row) {
        boolean placed = true;
        boolean valued = false;
        int end = dimension + choice.values.length;
        for (int i = 0; i < end; i++) {
            row[i] = table.number(used[i]);
            // A code such as 0 or 99 is too likely to be a real coordinate.
            if ((i >= dimension || row[i] <= -9999) && table.isCode(used[i], row[i], flags.missing)) {
                row[i] = Double.NaN;
                coded++;
            }
            if (i >= dimension && flags.transform == Transform.LOG && row[i] <= 0) {
                throw table.complaint(
                        used[i],
                        "has no logarithm. Write it as below a limit, as in <0.5, with --below-limit half; or "
                                + "name it in --nodata");
            }
            placed &= i >= dimension || !Double.isNaN(row[i]);
            valued |= i >= dimension && !Double.isNaN(row[i]);
        }
        if (placed && valued && end < used.length) {
            row[end] = table.required(used[end]);
            if (row[end] < 0) {
                throw table.complaint(used[end], "is a standard deviation, and cannot be negative. Correct it");
            }
        }
        return placed && valued;
    }

    String name(int column) {
        return choice.names.get(dimension + column);
    }

    /** Returns the line that starts a report. */
    String summary() {
        return "Data: " + Text.count(sites.size(), "row") + " of "
                + String.join(", ", choice.names.subList(dimension, choice.names.size())) + " over "
                + String.join(", ", choice.names.subList(0, dimension));
    }

    private void describe(Table table) {
        notices.addAll(choice.notices);
        notices.addAll(table.notices());
        if (!flags.missing.isEmpty()) {
            notices.add(AppNotices.CODED_CELLS.with(coded));
        }
        for (int column = 0; column < columns.length; column++) {
            long present = Arrays.stream(columns[column])
                    .filter(value -> !Double.isNaN(value))
                    .count();
            checkArgument(
                    present > 0,
                    "The column %s of %s has no number in any row that has every coordinate. Leave it out of"
                            + " --values, or check --coords. %s",
                    name(column),
                    table.name(),
                    choice);
            if (present < sites.size()) {
                notices.add(AppNotices.EMPTY_CELLS.with(name(column), sites.size() - present));
            }
        }
    }
}
