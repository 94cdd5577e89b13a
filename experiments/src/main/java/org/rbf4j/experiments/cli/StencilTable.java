package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;

/** Stencils from a table with a row per node. The rows of a stencil share its label, and need not be together. */
final class StencilTable {
    private final Map<String, List<Integer>> rows = new LinkedHashMap<>();
    private final Cloud cloud;

    StencilTable(Table table) throws IOException {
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
                flat.add(table.required(axis));
            }
            double number = value < 0 ? Double.NaN : table.number(value);
            hasValues &= !Double.isNaN(number);
            values.add(number);
        }
        cloud = hasValues
                ? new Cloud(axes.length, flat.toArray(), values.toArray())
                : new Cloud(axes.length, flat.toArray());
        double[] lineOf = lines.toArray();
        rows.forEach((name, members) -> {
            checkArgument(
                    members.size() > 1,
                    "%s, line %s: stencil '%s' has one node, and epsilon needs at least two.",
                    table.name(),
                    (int) lineOf[members.get(0)],
                    name);
            int[] firsts = Repeats.firsts(cloud.select(Ints.toArray(members)));
            for (int k = 0; k < firsts.length; k++) {
                checkArgument(
                        firsts[k] == k,
                        "%s, line %s, repeats the node of line %s in stencil '%s', which makes its matrix"
                                + " singular. Remove one of them.",
                        table.name(),
                        (int) lineOf[members.get(k)],
                        (int) lineOf[members.get(firsts[k])],
                        name);
            }
        });
    }

    Cloud cloud() {
        return cloud;
    }

    List<String> labels() {
        return List.copyOf(rows.keySet());
    }

    List<int[]> members() {
        return rows.values().stream().map(Ints::toArray).toList();
    }
}
