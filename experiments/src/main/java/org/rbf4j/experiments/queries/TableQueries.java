package org.rbf4j.experiments.queries;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.experiments.table.ColumnMismatchException.requireMatch;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.table.Dates;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;

/** Queries from a table, matched to the data's columns by name, or by position if either has no names. */
public final class TableQueries implements Queries {
    private final Table table;
    private final int[] coordinates;
    private final int[] truths;
    private final List<Double> codes;
    private final Map<Integer, Dates> dates;

    /** Takes the true values that mean missing. */
    public TableQueries(Table table, Space space, List<Double> codes) {
        this.codes = codes;
        this.table = table;
        int[] columns = match(table, space);
        coordinates = Arrays.copyOf(columns, space.dimension());
        truths = Arrays.copyOfRange(columns, space.dimension(), columns.length);
        dates = readDates(space.dates().keySet());
    }

    /** Returns the columns of the coordinates, and then of any true values, with -1 for one that is absent. */
    private static int[] match(Table table, Space space) {
        List<String> names = space.names();
        int dimension = space.dimension();
        int[] found =
                names.stream().mapToInt(name -> table.find(name).orElse(-1)).toArray();
        int absent = Ints.indexOf(Arrays.copyOf(found, dimension), -1);
        if (absent < 0) {
            return found;
        }
        if (table.hasHeader() && !table.headerIsDoubtful() && !space.hasDefaultNames()) {
            throw table.missing(names.get(absent));
        }
        int[] numeric = IntStream.concat(
                        IntStream.of(table.numericColumns()),
                        IntStream.range(0, space.dates().isEmpty() ? 0 : table.width())
                                .filter(table::holdsDates))
                .sorted()
                .toArray();
        requireMatch(
                numeric.length == dimension || numeric.length == names.size(),
                "%s has %s of numbers, but the data have %s. Give those, and the values too if you like, "
                        + "or add a header.",
                table.name(),
                Text.count(numeric.length, "column"),
                Text.count(dimension, "coordinate"));
        return numeric;
    }

    @Override
    public Part next() throws IOException {
        Numbers flat = new Numbers();
        List<Numbers> values =
                Stream.generate(Numbers::new).limit(truths.length).toList();
        for (int rows = 0; rows < PART && table.next(); rows++) {
            readRow(flat, values);
        }
        return new Part(
                Points.flat(coordinates.length, flat.toArray()),
                values.stream().map(Numbers::toArray).toList());
    }

    /** Returns how this table writes the coordinates that are dates in the data. */
    private Map<Integer, Dates> readDates(Set<Integer> axes) {
        Map<Integer, Dates> ways = new HashMap<>();
        for (int axis = 0; axis < coordinates.length; axis++) {
            checkArgument(
                    axes.contains(axis) == table.holdsDates(coordinates[axis]),
                    "Column %s of %s holds dates where the data have numbers, or the reverse. Write it as the data do.",
                    coordinates[axis] + 1,
                    table.name());
            int own = axis;
            table.dates(coordinates[axis]).ifPresent(way -> ways.put(own, way));
        }
        return ways;
    }

    @Override
    public Map<Integer, Dates> dates() {
        return dates;
    }

    private void readRow(Numbers flat, List<Numbers> values) {
        for (int column : coordinates) {
            flat.add(table.required(column));
        }
        for (int i = 0; i < truths.length; i++) {
            double truth = truths[i] < 0 ? Double.NaN : table.number(truths[i]);
            values.get(i).add(truths[i] >= 0 && table.isCode(truths[i], truth, codes) ? Double.NaN : truth);
        }
    }

    @Override
    public long total() {
        return 0;
    }

    @Override
    public int[] shape() {
        return new int[0];
    }
}
