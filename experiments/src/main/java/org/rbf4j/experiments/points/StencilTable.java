package org.rbf4j.experiments.points;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Shapes;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;

/** Stencils from a table with a row per node. The rows of a stencil share its label, and need not be together. */
public final class StencilTable {
    private final Map<String, List<Integer>> rows = new LinkedHashMap<>();
    private final Points nodes;
    private final double[][] columns;

    public StencilTable(Table table) throws IOException {
        checkArgument(
                table.hasHeader() || table.width() == 2 || table.width() == 5,
                "%s has no header, so its last column could be a coordinate or a value. Add one, such as stencil,x,y.",
                table.name());
        int label = table.hasHeader() ? table.find("stencil").orElseThrow(() -> table.missing("stencil")) : 0;
        int[] axes = table.hasHeader()
                ? NodeColumns.coordinates(table)
                : IntStream.range(1, Math.min(4, table.width())).toArray();
        int value = table.hasHeader() ? table.find("value").orElse(-1) : table.width() == 5 ? 4 : -1;
        Numbers flat = new Numbers();
        Numbers values = new Numbers();
        Numbers lines = new Numbers();
        boolean hasValues = value >= 0;
        while (table.next()) {
            if (table.text(label).isEmpty()) {
                throw table.complaint(label, "does not name a stencil. Give every row its label");
            }
            rows.computeIfAbsent(table.text(label), key -> new ArrayList<>()).add(lines.size());
            lines.add(table.line());
            for (int axis : axes) {
                // Adding zero turns -0.0 into 0.0.
                flat.add(table.required(axis) + 0.0);
            }
            double number = value < 0 ? Double.NaN : table.number(value);
            hasValues &= !Double.isNaN(number);
            values.add(number);
        }
        nodes = Points.flat(axes.length, flat.toArray());
        columns = hasValues ? new double[][] {values.toArray()} : new double[0][];
        double[] lineOf = lines.toArray();
        rows.forEach((name, members) -> {
            checkArgument(
                    members.size() > 1,
                    "%s, line %s: stencil '%s' has one node, and epsilon needs at least two.",
                    table.name(),
                    (int) lineOf[members.get(0)],
                    name);
            Map<Point, Integer> seen = new HashMap<>();
            for (int row : members) {
                int first = seen.computeIfAbsent(nodes.get(row), node -> row);
                checkArgument(
                        first == row,
                        "%s, line %s, repeats the node of line %s in stencil '%s', which makes its matrix"
                                + " singular. Remove one of them.",
                        table.name(),
                        (int) lineOf[row],
                        (int) lineOf[first],
                        name);
            }
        });
    }

    public List<String> labels() {
        return List.copyOf(rows.keySet());
    }

    public Shapes shapes(Rbf method) {
        return method.shapes(nodes, rows.values().stream().map(Ints::toArray).toList(), columns);
    }
}
