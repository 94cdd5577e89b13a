package org.rbf4j.experiments.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Rbf;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.pde.Methods;
import org.rbf4j.pde.Solution;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the two PDE commands share: reading the nodes, and writing and reporting the solution. */
abstract class PdeCommand extends Job {
    @Parameters(
            paramLabel = "NODES",
            description = "Columns x[,y[,z]],source,dirichlet,neumann,nx[,ny[,nz]], and initial for heat. "
                    + "Unused ones may be absent.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "CSV or, by extension, .png or .vtu, or a .pvd series for heat. By default CSV goes "
                    + "to standard output.")
    @Nullable
    Path out;

    @Mixin
    private TableFlags tables = new TableFlags();

    @Mixin
    private MethodFlags flags = new MethodFlags();

    PdeCommand(Console console) {
        super(console);
    }

    abstract Solution solve(NodeTable table, Rbf method, Format format) throws IOException;

    final void run(boolean inTime) throws IOException {
        Format format = inTime
                ? Format.of(out, Format.CSV, Format.PNG, Format.VTU, Format.PVD)
                : Format.of(out, Format.CSV, Format.PNG, Format.VTU);
        requireOutput(out, file);
        NodeTable table;
        try (Table text = tables.open(file, console)) {
            table = new NodeTable(text, inTime);
        }
        format.require(table.names.size() - 1, 1, false);
        console.notes(table.notes);
        Solution solution = solve(
                table,
                flags.over(Methods.standard(table.nodes), table.nodes.points().dimension(), console),
                format);
        if (format != Format.PVD) {
            console.write(out, stream -> format.write(table.field(solution), null, stream));
        }
        console.report(solution.toString());
        flags.selectorFlags().finish(console);
    }
}
