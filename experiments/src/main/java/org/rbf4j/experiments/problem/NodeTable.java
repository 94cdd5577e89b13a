package org.rbf4j.experiments.problem;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.points.NodeColumns;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.pde.Heat;
import org.rbf4j.pde.Nodes;
import org.rbf4j.pde.Poisson;

/**
 * The nodes of a PDE and their data, from a table. An empty source is zero, and a node with no condition is interior.
 */
public final class NodeTable {
    private static final List<String> DATA = List.of("source", "dirichlet", "neumann", "initial");
    private static final int SOURCE = 0;
    private static final int DIRICHLET = 1;
    private static final int NEUMANN = 2;
    private static final int INITIAL = 3;

    private final Nodes nodes;
    private final List<String> names;
    private final List<Notice> notices = new ArrayList<>();

    private final double[][] data;
    private final Map<Point, Integer> rows = new HashMap<>();

    public NodeTable(Table table, boolean needsInitial) throws IOException {
        checkArgument(
                table.hasHeader(), "%s needs a header, such as x,y,source,dirichlet,neumann,nx,ny.", table.name());
        int[] axes = NodeColumns.coordinates(table);
        int[] columns =
                DATA.stream().mapToInt(name -> table.find(name).orElse(-1)).toArray();
        int[] normalColumns = table.find("nx").isPresent() ? NodeColumns.named(table, "n", axes.length) : new int[0];
        if (needsInitial && columns[INITIAL] < 0) {
            throw table.missing("initial");
        }
        names = Stream.concat(Arrays.stream(axes).mapToObj(table::columnName), Stream.of("u"))
                .toList();
        Arrays.stream(table.numericColumns())
                .filter(column -> !Ints.contains(Ints.concat(axes, columns, normalColumns), column))
                .forEach(column -> notices.add(AppNotices.UNUSED_COLUMN.with(table.columnName(column))));
        Numbers flat = new Numbers();
        Numbers normals = new Numbers();
        List<Numbers> cells = Stream.generate(Numbers::new).limit(DATA.size()).toList();
        List<Integer> lines = new ArrayList<>();
        while (table.next()) {
            // Adding zero turns -0.0 into 0.0.
            double[] x = Arrays.stream(axes)
                    .mapToDouble(axis -> table.required(axis) + 0.0)
                    .toArray();
            Integer twin = rows.putIfAbsent(Point.of(x), lines.size());
            if (twin != null) {
                throw badInput(
                        "%s, line %d, repeats the node %s of line %d. List each node once.",
                        table.name(), table.line(), Point.of(x), lines.get(twin));
            }
            lines.add(table.line());
            Arrays.stream(x).forEach(flat::add);
            double[] row = readData(table, columns, needsInitial);
            for (int i = 0; i < row.length; i++) {
                cells.get(i).add(row[i]);
            }
            Arrays.stream(readNormal(table, normalColumns, axes.length, row)).forEach(normals::add);
        }
        data = cells.stream().map(Numbers::toArray).toArray(double[][]::new);
        nodes = mark(Nodes.of(Points.flat(axes.length, flat.toArray())), Points.flat(axes.length, normals.toArray()));
        checkArgument(
                has(DIRICHLET) || has(NEUMANN),
                "No node of %s has a condition. Fill in dirichlet or neumann for the nodes on the boundary.",
                table.name());
        // The conservative form integrates the source up to the boundary, so one at a Dirichlet node counts too.
        long empty = Arrays.stream(data[SOURCE]).filter(Double::isNaN).count();
        if (columns[SOURCE] >= 0 && empty > 0) {
            notices.add(AppNotices.EMPTY_SOURCE.with(empty));
        }
    }

    public Nodes nodes() {
        return nodes;
    }

    /** Returns the names of the coordinates, and then that of the solution. */
    public List<String> names() {
        return names;
    }

    public List<Notice> notices() {
        return notices;
    }

    private static double[] readData(Table table, int[] columns, boolean needsInitial) {
        double[] row = Arrays.stream(columns)
                .mapToDouble(column -> column < 0 ? Double.NaN : table.number(column))
                .toArray();
        if (!Double.isNaN(row[DIRICHLET]) && !Double.isNaN(row[NEUMANN])) {
            throw table.complaint(
                    columns[NEUMANN],
                    "is a second condition on a node that has a Dirichlet value. Empty one of the two");
        }
        if (needsInitial && Double.isNaN(row[INITIAL])) {
            row[INITIAL] = Double.isNaN(row[DIRICHLET]) ? table.required(columns[INITIAL]) : row[DIRICHLET];
        }
        return row;
    }

    /** Returns zeros where there is no normal. */
    private static double[] readNormal(Table table, int[] columns, int dimension, double[] row) {
        double[] normal = Arrays.stream(columns).mapToDouble(table::number).toArray();
        boolean given = MathArrays.safeNorm(normal) > 0;
        checkArgument(
                given || Double.isNaN(row[NEUMANN]),
                "%s, line %s, has a Neumann condition but no normal. Give the outward normal in the "
                        + "columns nx, ny and nz, as many as there are coordinates.",
                table.name(),
                table.line());
        return given ? normal : new double[dimension];
    }

    private Nodes mark(Nodes plain, Points normals) {
        Nodes marked = plain;
        for (int kind : new int[] {DIRICHLET, NEUMANN}) {
            Map<Boolean, List<Integer>> byNormal = IntStream.range(0, plain.size())
                    .filter(i -> !Double.isNaN(data[kind][i]))
                    .boxed()
                    .collect(Collectors.partitioningBy(
                            i -> MathArrays.safeNorm(normals.get(i).toArray()) > 0));
            int[] with = Ints.toArray(requireNonNull(byNormal.get(true)));
            marked = marked.withBoundary(DATA.get(kind), with, normals.select(with))
                    .withBoundary(DATA.get(kind), Ints.toArray(requireNonNull(byNormal.get(false))));
        }
        return marked;
    }

    private boolean has(int kind) {
        return Arrays.stream(data[kind]).anyMatch(value -> !Double.isNaN(value));
    }

    private double value(int kind, Point node) {
        double value = data[kind][requireNonNull(rows.get(node))];
        return Double.isNaN(value) ? 0 : value;
    }

    public Poisson poisson() {
        Poisson problem = Poisson.on(nodes, node -> value(SOURCE, node));
        problem = has(DIRICHLET)
                ? problem.dirichlet(nodes.boundary("dirichlet"), node -> value(DIRICHLET, node))
                : problem;
        return has(NEUMANN) ? problem.neumann(nodes.boundary("neumann"), node -> value(NEUMANN, node)) : problem;
    }

    public Heat heat(double diffusivity) {
        Heat problem = Heat.on(nodes, diffusivity, node -> value(INITIAL, node))
                .withSource((node, time) -> value(SOURCE, node));
        problem = has(DIRICHLET)
                ? problem.dirichlet(nodes.boundary("dirichlet"), (node, time) -> value(DIRICHLET, node))
                : problem;
        return has(NEUMANN)
                ? problem.neumann(nodes.boundary("neumann"), (node, time) -> value(NEUMANN, node))
                : problem;
    }
}
