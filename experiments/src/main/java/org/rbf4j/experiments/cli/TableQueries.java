package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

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
import org.rbf4j.experiments.table.Dates;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;

/** Queries from a table, matched to the data's columns by name, or by position if either has no names. */
final class TableQueries implements Queries {
    private final Table table;
    private final int[] coordinates;
    private final int[] truths;
    private final List<Double> codes;

    /**
     * Matches the columns.
     *
     * @param invented whether the data's names are defaults, for want of a header
     * @param codes the true values that mean missing
     */
    TableQueries(Table table, List<String> names, int dimension, boolean invented, boolean dated, List<Double> codes) {
        this.codes = codes;
        this.table = table;
        int[] found =
                names.stream().mapToInt(name -> table.find(name).orElse(-1)).toArray();
        int absent = Ints.indexOf(Arrays.copyOf(found, dimension), -1);
        if (absent < 0) {
            coordinates = Arrays.copyOf(found, dimension);
            truths = Arrays.copyOfRange(found, dimension, found.length);
            return;
        }
        if (table.hasHeader() && !table.headerIsDoubtful() && !invented) {
            throw table.missing(names.get(absent));
        }
        int[] numeric = IntStream.concat(
                        IntStream.of(table.numericColumns()),
                        IntStream.range(0, dated ? table.width() : 0).filter(table::holdsDates))
                .sorted()
                .toArray();
        checkArgument(
                numeric.length == dimension || numeric.length == names.size(),
                "%s has %s of numbers, but the data have %s. Give those, and the values too if you like, "
                        + "or add a header.",
                table.name(),
                Text.count(numeric.length, "column"),
                Text.count(dimension, "coordinate"));
        coordinates = Arrays.copyOf(numeric, dimension);
        truths = Arrays.copyOfRange(numeric, dimension, numeric.length);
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
    Map<Integer, Dates> dates(Set<Integer> axes) {
        Map<Integer, Dates> dates = new HashMap<>();
        for (int axis = 0; axis < coordinates.length; axis++) {
            checkArgument(
                    axes.contains(axis) == table.holdsDates(coordinates[axis]),
                    "Column %s of %s holds dates where the data have numbers, or the reverse. Write it as the data do.",
                    coordinates[axis] + 1,
                    table.name());
            int own = axis;
            table.dates(coordinates[axis]).ifPresent(way -> dates.put(own, way));
        }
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
