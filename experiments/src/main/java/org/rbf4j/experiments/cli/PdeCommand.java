package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.points.NodeColumns;
import org.rbf4j.experiments.problem.MeshProblem;
import org.rbf4j.experiments.problem.NodeTable;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.pde.Methods;
import org.rbf4j.pde.Nodes;
import org.rbf4j.pde.Solution;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the two PDE commands share: reading the nodes, and writing and reporting the solution. */
abstract class PdeCommand extends Subcommand {
    @Parameters(
            paramLabel = "NODES",
            description = "A Gmsh .msh file; or a table with the columns "
                    + "x[,y[,z]],source,dirichlet,neumann,nx[,ny[,nz]], "
                    + "and initial for heat, of which unused ones may be absent.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "CSV or, by extension, .png or .vtu, or a .pvd series for heat. By default CSV goes "
                    + "to standard output.")
    @Nullable
    Path out;

    @Option(
            names = "--at",
            paramLabel = "TABLE",
            description = "Give the solution at these points, in place of the nodes.")
    private @Nullable Path at;

    @Mixin
    private MeshFlags onMesh = new MeshFlags();

    @Mixin
    private TableFlags tables = new TableFlags();

    @Mixin
    private MethodFlags flags = new MethodFlags();

    private List<String> names = List.of();
    private @Nullable Points queries;

    abstract Solver solver(NodeTable table);

    abstract Solver solver(MeshProblem mesh);

    /** A problem that waits only for its method, which is null if the flags leave it open. */
    @FunctionalInterface
    interface Solver {
        Solution solve(@Nullable Rbf method, int threads, Format format, Console console) throws IOException;
    }

    final void run(boolean inTime, Console console) throws IOException {
        Format format = inTime
                ? Format.of(out, Format.CSV, Format.PNG, Format.VTU, Format.PVD)
                : Format.of(out, Format.CSV, Format.PNG, Format.VTU);
        requireOutput(out, file, at);
        checkArgument(
                !file.toString().endsWith(".geo"),
                "%s is a drawing. Mesh it with gmsh -2 or gmsh -3, and give the .msh file.",
                file);
        if (MeshProblem.isMesh(file)) {
            MeshProblem mesh = new MeshProblem(file, onMesh.terms(), inTime);
            Solver solver = solver(mesh);
            console.report(mesh.notices());
            names = Stream.concat(mesh.nodes().coordinateNames().stream(), Stream.of("u"))
                    .toList();
            Solution solution = solve(mesh.nodes(), solver, format, console);
            console.report(mesh.insulated(solution));
            if (solution.isConservative()) {
                mesh.fluxes(solution).forEach(console::report);
            }
        } else {
            checkArgument(
                    !onMesh.areGiven(),
                    "Conditions and coefficients as flags need a .msh file, but %s is a table. State them in "
                            + "its columns.",
                    file);
            NodeTable table;
            try (Table text = tables.open(file, console)) {
                table = new NodeTable(text, inTime);
                console.report(text.notices());
            }
            console.report(table.notices());
            names = table.names();
            solve(table.nodes(), solver(table), format, console);
        }
        flags.selectorFlags().finish(console);
    }

    private Solution solve(Nodes nodes, Solver solver, Format format, Console console) throws IOException {
        int dimension = nodes.points().dimension();
        if (at != null) {
            format.require(dimension, 1, false);
            try (Table table = tables.open(at, console, false)) {
                queries = NodeColumns.points(table, nodes.coordinateNames());
            }
        }
        Rbf method = flags.over(Methods.standard(nodes), dimension, console);
        Solution solution = solver.solve(flags.statesMethod() ? method : null, method.threads(), format, console);
        if (format != Format.PVD) {
            Field field = field(solution);
            format.require(solution.isConservative() ? Math.min(2, dimension) : dimension, 1, false);
            console.write(out, stream -> format.write(field, null, stream));
        }
        console.report(solution.toString());
        int[] outside = queries == null || !solution.isConservative()
                ? new int[0]
                : solution.elements().outside(queries);
        if (outside.length > 0) {
            console.report(AppNotices.OUTSIDE_BODY.with(
                    outside.length, outside[0] + 1, requireNonNull(queries).get(outside[0])));
        }
        return solution;
    }

    /** Returns what is written of a solution. */
    final Field field(Solution solution) {
        if (queries != null) {
            return new Field(queries, names, new double[][] {solution.at(queries)});
        }
        Field field = new Field(solution.nodes(), names, new double[][] {solution.values()});
        return solution.isConservative() ? field.on(solution.elements()) : field;
    }
}
