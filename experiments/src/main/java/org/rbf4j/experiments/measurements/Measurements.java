package org.rbf4j.experiments.measurements;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Slopes;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Shortlist;
import org.rbf4j.experiments.coordinates.Earth;
import org.rbf4j.experiments.coordinates.Geometry;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.table.Dates;
import org.rbf4j.experiments.table.Degrees;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.shape.CrossValidation;
import org.rbf4j.shape.Tuner;

/** The sites and values in a table, less the rows that lack a coordinate or every value. Other gaps are NaN. */
public final class Measurements {
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "grand total", "sum", "mean", "average");

    final ColumnChoice choice;
    final Points sites;
    final double[][] columns;

    /** The derivatives along each coordinate, or none. */
    private final double[][] slopes;

    /** Each row's standard deviation, or none. */
    private final double[] deviations;

    final double[] lines;

    /** Each row's label, or none. */
    final List<String> labels = new ArrayList<>();

    /** For each coordinate, how its dates are written, or nothing. */
    private final List<String> units;

    private final List<Notice> notices = new ArrayList<>();
    private final ColumnRequest request;
    private final int dimension;
    private long coded;

    /**
     * Reads the table to its end.
     *
     * @param wantsDates whether the queries have a place for a column of dates, given its name and the number of
     *     other coordinates
     */
    public Measurements(Table table, ColumnRequest request, BiPredicate<String, Integer> wantsDates)
            throws IOException {
        choice = new ColumnChoice(table, request, wantsDates);
        this.request = request;
        dimension = choice.coordinates.length;
        units = Arrays.stream(choice.coordinates)
                .mapToObj(column -> table.dates(column).map(Dates::unit).orElse(""))
                .toList();
        double[][] read = read(table, choice.used());
        sites = Points.flat(dimension, read[0]);
        lines = read[1];
        columns = Arrays.copyOfRange(read, 2, 2 + choice.values.length);
        slopes = Arrays.copyOfRange(read, 2 + columns.length, 2 + columns.length + choice.slopes.length);
        deviations = choice.noise.length == 0 ? new double[0] : read[read.length - 1];
        describe(table);
    }

    /** Returns the coordinates, the lines, and then each other column. */
    private double[][] read(Table table, int[] used) throws IOException {
        Numbers[] read = Stream.generate(Numbers::new)
                .limit(2L + used.length - dimension)
                .toArray(Numbers[]::new);
        double[] row = new double[used.length];
        List<Integer> gaps = new ArrayList<>();
        Interner<String> distinct = Interners.newStrongInterner();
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
                if (choice.group.length > 0) {
                    labels.add(distinct.intern(label(table)));
                }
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
        int end = dimension + choice.values.length + choice.slopes.length;
        for (int i = 0; i < end; i++) {
            row[i] = table.number(used[i]);
            // A code such as 0 or 99 is too likely to be a real coordinate.
            if ((i >= dimension || row[i] <= -9999) && table.isCode(used[i], row[i], request.missing())) {
                row[i] = Double.NaN;
                coded++;
            }
            if (i >= dimension
                    && i < dimension + choice.values.length
                    && request.transform() == Transform.LOG
                    && row[i] <= 0) {
                throw table.complaint(
                        used[i],
                        "has no logarithm. Write it as below a limit, as in <0.5, with --below-limit half; or "
                                + "name it in --nodata");
            }
            placed &= i >= dimension || !Double.isNaN(row[i]);
            valued |= i >= dimension && !Double.isNaN(row[i]);
        }
        if (placed && valued && end < used.length) {
            row[end] =
                    choice.slopes.length > 0 && Double.isNaN(row[dimension]) ? Double.NaN : table.required(used[end]);
            if (row[end] < 0) {
                throw table.complaint(used[end], "is a standard deviation, and cannot be negative. Correct it");
            }
        }
        return placed && valued;
    }

    private String label(Table table) {
        String label = table.text(choice.group[0]).strip();
        if (label.isEmpty()) {
            throw table.complaint(choice.group[0], "names no group. Give the row a label, of its own if need be");
        }
        return label;
    }

    /** Returns a tuner that knows each row's noise and group. */
    public Tuner informed(Tuner tuner) {
        Tuner weighed =
                tuner.withMissingValues().withTransform(request.transform()).withNoise(deviations);
        return labels.isEmpty() ? weighed : weighed.withGroups(labels);
    }

    private Slopes slopes() {
        return Slopes.of(
                sites,
                IntStream.range(0, sites.size())
                        .mapToObj(row -> Stream.of(slopes)
                                .mapToDouble(column -> column[row])
                                .toArray())
                        .toArray(double[][]::new));
    }

    public Interpolant fit(Tuner tuner) {
        return slopes.length == 0 ? tuner.fit(sites, columns) : tuner.fit(sites, columns[0], slopes());
    }

    public CrossValidation crossValidate(Tuner tuner) {
        return slopes.length == 0
                ? tuner.crossValidate(sites, columns)
                : tuner.crossValidate(sites, columns[0], slopes());
    }

    /** Returns the name of the coordinate that a column of the table has become. */
    public String axisName(String column) {
        return choice.axisName(column);
    }

    public Points sites() {
        return sites;
    }

    public double[][] columns() {
        return columns;
    }

    /** Returns the line of each row in the table. */
    public List<Integer> lines() {
        return Arrays.stream(lines).mapToObj(line -> (int) line).toList();
    }

    public double[] deviations() {
        return deviations;
    }

    public List<Notice> notices() {
        return notices;
    }

    /** Returns the sentences that an error about columns ends with. */
    public String aboutColumns() {
        return choice.toString();
    }

    /**
     * Returns the axes that are on the sphere, if any are. It may add to the notices.
     *
     * @param geometry what the user has said, or null to go by the names
     * @param pinnedInUnits whether a flag has fixed a length, which would change its meaning on the sphere
     */
    public Optional<Earth> sphere(@Nullable Geometry geometry, boolean pinnedInUnits) {
        List<String> axes = choice.names.subList(0, dimension);
        Optional<Earth> named = Earth.of(axes);
        axes.stream()
                .filter(Degrees::namesWestOrSouth)
                .forEach(name -> notices.add(AppNotices.WEST_OR_SOUTH.with(name)));
        if (geometry == Geometry.FLAT) {
            return Optional.empty();
        }
        if (geometry == Geometry.SPHERE) {
            checkArgument(dimension >= 2, "--geometry sphere needs a longitude and a latitude. %s", choice);
            return Optional.of(named.orElse(new Earth(0, 1)));
        }
        if (named.isEmpty() || (named.get().suits(sites) && !pinnedInUnits)) {
            return named;
        }
        notices.add((named.get().suits(sites) ? AppNotices.FLAT_FOR_FLAG : AppNotices.FLAT_FOR_VALUES).with());
        return Optional.empty();
    }

    public Space space(boolean spherical) {
        return new Space(sites, choice.names, units, spherical);
    }

    public boolean isNeverNegative(int column) {
        return Arrays.stream(columns[column]).noneMatch(value -> value < 0);
    }

    String name(int column) {
        return choice.names.get(dimension + column);
    }

    /** Returns the line that starts a report. */
    public String summary() {
        return "Data: " + Text.count(sites.size(), "row") + " of "
                + String.join(", ", choice.names.subList(dimension, choice.names.size()))
                + (slopes.length == 0 ? "" : ", with " + Text.count(slopes().size(), "slope") + ",") + " over "
                + String.join(", ", choice.names.subList(0, dimension));
    }

    private void describe(Table table) {
        notices.addAll(choice.notices);
        notices.addAll(table.notices());
        if (!request.missing().isEmpty()) {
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
            if (present < sites.size() && slopes.length == 0) {
                notices.add(AppNotices.EMPTY_CELLS.with(name(column), sites.size() - present));
            }
        }
    }
}
