package org.rbf4j.experiments.points;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;

/** The columns x, y and z of tables that list nodes. */
public final class NodeColumns {
    private NodeColumns() {}

    public static int[] coordinates(Table table) {
        int dimension = table.find("z").isPresent() ? 3 : table.find("y").isPresent() ? 2 : 1;
        return named(table, "", dimension);
    }

    /** Takes the columns of these names or, from a table with no header, the first ones. */
    public static Points points(Table table, List<String> names) throws IOException {
        int dimension = names.size();
        checkArgument(
                table.hasHeader() || table.numericColumns().length == dimension,
                "%s has no header, and not the %s columns of the coordinates. Name them x, y and z.",
                table.name(),
                dimension);
        int[] columns = table.hasHeader() ? find(table, names.stream()) : table.numericColumns();
        Numbers flat = new Numbers();
        while (table.next()) {
            Arrays.stream(columns).mapToDouble(table::required).forEach(flat::add);
        }
        checkArgument(flat.size() > 0, "%s holds no points.", table.name());
        return Points.flat(dimension, flat.toArray());
    }

    /** Returns the columns such as nx and ny, all of which must be there. */
    public static int[] named(Table table, String prefix, int dimension) {
        return find(table, IntStream.range(0, dimension).mapToObj(axis -> prefix + Space.axisName(axis, dimension)));
    }

    private static int[] find(Table table, Stream<String> names) {
        return names.mapToInt(name -> table.find(name).orElseThrow(() -> table.missing(name)))
                .toArray();
    }
}
