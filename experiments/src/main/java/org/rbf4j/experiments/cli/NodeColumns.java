package org.rbf4j.experiments.cli;

import java.util.stream.IntStream;
import org.rbf4j.experiments.table.Table;

/** The columns x, y and z of tables that list nodes. */
final class NodeColumns {
    private NodeColumns() {}

    static int[] coordinates(Table table) {
        int dimension = table.find("z").isPresent() ? 3 : table.find("y").isPresent() ? 2 : 1;
        return named(table, "", dimension);
    }

    /** Returns the columns such as nx and ny, all of which must be there. */
    static int[] named(Table table, String prefix, int dimension) {
        return IntStream.range(0, dimension)
                .mapToObj(axis -> prefix + Queries.axisName(axis, dimension))
                .mapToInt(name -> table.find(name).orElseThrow(() -> table.missing(name)))
                .toArray();
    }
}
