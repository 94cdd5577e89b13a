package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.output.MeshFormat;
import org.rbf4j.experiments.scans.ScanFile;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.shape.Reconstruction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reconstructs a surface from a scan. */
@Command(
        description = {
            "Make a closed surface through points with outward normals.",
            "Example: surface scan.ply --out part.stl"
        })
final class SurfaceCommand extends Subcommand {
    @Parameters(paramLabel = "POINTS", description = "A table x,y,z,nx,ny,nz, or a .ply or .obj file with normals.")
    private Path points = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "MESH", description = "An .obj, .ply or .stl file.")
    private Path out = Path.of("");

    @Option(
            names = "--cell",
            paramLabel = "SIZE",
            description = "The size of the triangles. By default it suits the points.")
    private @Nullable Double cell;

    @Mixin
    private TableFlags tables = new TableFlags();

    @Override
    void run(Console console) throws IOException {
        MeshFormat format = MeshFormat.of(out)
                .orElseThrow(() -> badInput("--out needs an .obj, .ply or .stl file, but is %s.", out));
        checkArgument(cell == null || cell > 0, "--cell takes a positive size, but is %s.", cell);
        requireOutput(out, points);
        ScanFile scan;
        if (ScanFile.isTable(points)) {
            try (Table table = tables.open(points, console)) {
                scan = ScanFile.read(table);
                console.report(table.notices());
            }
        } else {
            scan = ScanFile.read(points);
        }
        console.report("Data: " + Text.count(scan.points().size(), "point"));
        Reconstruction found = Reconstruction.of(scan.points(), scan.normals(), cell == null ? 0 : cell, console);
        console.write(out, stream -> format.write(Map.of(0.0, found.surface()), stream));
        console.report(found.toString());
    }
}
