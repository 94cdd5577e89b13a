package org.rbf4j.experiments.scans;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;

/** Points with normals, from a table, a PLY file or an OBJ file. */
public record ScanFile(Points points, Points normals) {
    /** The most points in a file. */
    static final int MOST_POINTS = 50_000_000;

    static final List<String> COLUMNS = List.of("x", "y", "z", "nx", "ny", "nz");

    /** Takes the six numbers of one point after another. */
    static ScanFile of(double[] rows, Object name) {
        checkArgument(rows.length > 0, "%s holds no points.", name);
        double[][] halves = new double[2][rows.length / 2];
        for (int at = 0; at < rows.length; at++) {
            checkArgument(
                    Double.isFinite(rows[at]),
                    "%s has no finite %s for point %s, counting from 1. Give it one, or leave the point out.",
                    name,
                    COLUMNS.get(at % 6),
                    at / 6 + 1);
            halves[at % 6 / 3][at / 6 * 3 + at % 3] = rows[at];
        }
        return new ScanFile(Points.flat(3, halves[0]), Points.flat(3, halves[1]));
    }

    public static boolean isTable(Path file) {
        return !MoreFiles.getFileExtension(file).matches("(?i)ply|obj");
    }

    /** Reads a PLY or an OBJ file. */
    public static ScanFile read(Path file) throws IOException {
        return MoreFiles.getFileExtension(file).equalsIgnoreCase("ply") ? Ply.read(file) : Obj.read(file);
    }

    /** Takes the columns x, y, z, nx, ny and nz or, with no header, six columns in that order. */
    public static ScanFile read(Table table) throws IOException {
        int[] columns = table.hasHeader()
                ? COLUMNS.stream()
                        .mapToInt(name -> table.find(name).orElseThrow(() -> lacks(table.name(), name)))
                        .toArray()
                : table.numericColumns();
        checkArgument(
                columns.length == 6,
                "%s has no header, and not the six columns of points and normals. Name them x, y, z, nx, ny and nz.",
                table.name());
        Numbers rows = new Numbers();
        while (table.next()) {
            double[] row = Arrays.stream(columns).mapToDouble(table::required).toArray();
            if (row[3] == 0 && row[4] == 0 && row[5] == 0) {
                throw table.complaint(
                        columns[3], "starts a normal that is zero. Give its outward direction, or leave the row out");
            }
            Arrays.stream(row).forEach(rows::add);
        }
        return of(rows.toArray(), table.name());
    }

    static IllegalArgumentException lacks(Object name, String column) {
        return badInput(
                "%s has no %s. A surface needs x, y and z, and the outward normals nx, ny and nz.%s",
                name, column, column.startsWith("n") ? " MeshLab or CloudCompare can estimate normals." : "");
    }
}
