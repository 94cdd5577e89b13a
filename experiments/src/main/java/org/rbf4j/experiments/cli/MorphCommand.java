package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.points.ControlPoints;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.pde.Morph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Moves a mesh with some of its points. */
@Command(description = "Move a Gmsh mesh with its boundary, or with any points.")
final class MorphCommand extends Subcommand {
    @Parameters(paramLabel = "MESH", description = "A Gmsh mesh of order 1 or 2, in MSH 2.2 or 4.1.")
    private Path mesh = Path.of("");

    @Option(
            names = "--moves",
            required = true,
            paramLabel = "TABLE",
            description = "Points and their moves: x,y[,z],dx,dy[,dz].")
    private Path moves = Path.of("");

    @Option(names = "--hold", paramLabel = "PART", description = "Keep this physical group still. May be repeated.")
    private List<String> held = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "MESH", description = "The moved mesh, in the same format.")
    private Path out = Path.of("");

    @Mixin
    private TableFlags tables = new TableFlags();

    @Override
    void run(Console console) throws IOException {
        checkArgument(
                Ascii.toLowerCase(out.toString()).endsWith(".msh")
                        || AtomicFile.descriptorOf(out).isPresent(),
                "The result is a Gmsh mesh, so its name ends in .msh, but --out is %s.",
                out);
        requireOutput(out, mesh, moves);
        ControlPoints pairs;
        try (Table table = tables.open(moves, console)) {
            pairs = ControlPoints.moves(table);
        }
        console.report(pairs.notices());
        Morph before = Morph.read(mesh);
        Morph after = pairs.use((sites, targets) -> before.moved(sites, targets, held.toArray(String[]::new)));
        console.report(after.notices());
        after.write(out);
        console.report("Wrote " + out + ", with " + Text.count(after.nodes().size(), "node") + ".");
    }
}
