package org.rbf4j.experiments.measurements;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.table.Table;

/** Which of a table's columns are coordinates, values, noise and groups. */
final class ColumnChoice {
    private static final Set<String> ROW_NUMBERS = Set.of("id", "index", "row_id", "fid", "objectid", "no", "nr");

    final int[] coordinates;
    final int[] values;

    /** One for each coordinate, or none. */
    final int[] slopes;

    /** One column, or none. */
    final int[] noise;

    /** The same. */
    final int[] group;

    /** Those of the coordinates, and then those of the values. */
    final List<String> names = new ArrayList<>();

    final List<Notice> notices = new ArrayList<>();
    private final Table table;
    private final boolean stated;

    /** A column of dates is a coordinate by default if the queries want it, given its name and the number of others. */
    ColumnChoice(Table table, ColumnRequest request, BiPredicate<String, Integer> wantsDates) {
        this.table = table;
        stated = !request.coordinates().isEmpty();
        int[] named =
                request.coordinates().stream().flatMapToInt(table::columns).toArray();
        noise = Stream.ofNullable(request.noise()).mapToInt(table::column).toArray();
        group = Stream.ofNullable(request.group()).mapToInt(table::column).toArray();
        int[] covariates = request.covariates().stream().mapToInt(table::column).toArray();
        slopes = request.slopes().stream().flatMapToInt(table::columns).toArray();
        int[] claimed = Ints.concat(named, covariates, slopes, noise, group);
        int[] unclaimed = without(table.numericColumns(), claimed);
        if (slopes.length > 0 && named.length + unclaimed.length <= slopes.length) {
            // The first rows may all lack the value, whose column then shows no numbers.
            unclaimed = without(
                    IntStream.range(0, table.width())
                            .filter(column -> Ints.contains(table.numericColumns(), column)
                                    || column
                                            == lastOf(without(
                                                    IntStream.range(0, table.width())
                                                            .toArray(),
                                                    claimed)))
                            .toArray(),
                    claimed);
        }
        values = request.values().isEmpty()
                ? Arrays.copyOfRange(unclaimed, Math.max(0, unclaimed.length - 1), unclaimed.length)
                : request.values().stream().flatMapToInt(table::columns).toArray();
        int[] plain = Ints.concat(without(unclaimed, values), covariates);
        coordinates = stated
                ? Ints.concat(named, without(covariates, named))
                : IntStream.range(0, table.width())
                        .filter(column -> Ints.contains(plain, column)
                                || (table.holdsDates(column)
                                        && !Ints.contains(Ints.concat(values, group), column)
                                        && (plain.length == 0
                                                || (!table.holdsClock(column)
                                                        && wantsDates.test(table.columnName(column), plain.length)))))
                        .toArray();
        require(values.length > 0, "%s has no column of numbers left for the values. Choose one with --values.");
        require(
                coordinates.length > 0,
                "%s needs a column of coordinates and a column of values, but has only one of numbers.");
        require(
                Arrays.stream(Ints.concat(used(), group)).distinct().count() == used().length + group.length,
                "A column of %s is chosen twice. Name each once in --coords, --values, --slopes, --noise and --group.");
        require(
                slopes.length == 0 || (values.length == 1 && slopes.length == coordinates.length),
                "--slopes needs one column of %s for each coordinate, and a single column of values.");
        for (int i = 0; i < coordinates.length + values.length; i++) {
            names.add(
                    table.columnName(used()[i]).isEmpty()
                            ? Space.defaultName(i, coordinates.length, values.length)
                            : table.columnName(used()[i]));
        }
        describe(request.values().isEmpty());
    }

    /** Returns the name of the coordinate that a column of the table has become. */
    String axisName(String column) {
        return names.get(Ints.indexOf(coordinates, table.column(column)));
    }

    String groupName() {
        return table.columnName(group[0]).isEmpty() ? "group" : table.columnName(group[0]);
    }

    private void require(boolean sound, String complaint) {
        checkArgument(sound, "%s %s", complaint.replace("%s", table.name()), this);
    }

    /** Returns the columns that are read as numbers. */
    int[] used() {
        return Ints.concat(coordinates, values, slopes, noise);
    }

    int[] unused() {
        return without(IntStream.range(0, table.width()).toArray(), Ints.concat(used(), group));
    }

    private static int lastOf(int[] columns) {
        return columns.length == 0 ? -1 : columns[columns.length - 1];
    }

    private static int[] without(int[] columns, int[] taken) {
        Set<Integer> gone = new HashSet<>(Ints.asList(taken));
        return Arrays.stream(columns).filter(column -> !gone.contains(column)).toArray();
    }

    private String listed(IntStream columns) {
        List<String> all = columns.mapToObj(column ->
                        table.columnName(column).isEmpty() ? "column " + (column + 1) : table.columnName(column))
                .toList();
        return all.isEmpty()
                ? "none"
                : String.join(", ", Iterables.limit(all, 20))
                        + (all.size() > 20 ? " and " + (all.size() - 20) + " more" : "");
    }

    private void describe(boolean defaultValues) {
        int[] numeric = table.numericColumns();
        // A column of non-numbers to the right may be the one that was meant.
        for (int column : without(unused(), numeric)) {
            if (defaultValues && column > values[0] && table.holdsSomeNumbers(column)) {
                notices.add(AppNotices.TEXT_IN_LAST_COLUMN.with(
                        listed(IntStream.of(column)), listed(IntStream.of(values))));
            }
        }
        int[] numbers = Arrays.stream(unused())
                .filter(column -> table.holdsSomeNumbers(column) || table.holdsDates(column))
                .toArray();
        int[] texts = Arrays.stream(without(unused(), numbers))
                .filter(column -> !table.columnName(column).isEmpty())
                .toArray();
        if (numbers.length > 0) {
            notices.add(AppNotices.UNUSED_NUMBERS.with(listed(IntStream.of(numbers))));
        }
        if (!stated && texts.length > 0) {
            notices.add(AppNotices.UNUSED_TEXT.with(listed(IntStream.of(texts))));
        }
        rowNumber().ifPresent(name -> notices.add(AppNotices.ROW_NUMBERS.with(name)));
    }

    private Optional<String> rowNumber() {
        return names.stream()
                .limit(stated ? 0 : coordinates.length)
                .filter(axis -> ROW_NUMBERS.contains(axis.toLowerCase(Locale.ROOT)))
                .findFirst();
    }

    /** Returns a sentence for errors. */
    @Override
    public String toString() {
        return "Taken as coordinates: " + listed(IntStream.of(coordinates)) + "; as values: "
                + listed(IntStream.of(values)) + "; left out: " + listed(IntStream.of(unused())) + ". "
                + rowNumber()
                        .map(name -> "The column " + name + " may only number the rows. ")
                        .orElse("") + "Choose others with --coords and --values.";
    }
}
