package org.rbf4j.experiments.output;

import static org.rbf4j.core.internal.support.Text.format;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import com.google.common.io.LittleEndianDataOutputStream;
import com.google.common.io.MoreFiles;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.shape.LevelSet;

/** The kinds of file that hold triangles. */
public enum MeshFormat {
    /** Text, with an object for each level. */
    OBJ,

    /** Binary, in doubles, with each vertex's level. */
    PLY,

    /** Binary, in floats, which keep seven digits. */
    STL;

    public static Optional<MeshFormat> of(Path file) {
        return Stream.of(values())
                .filter(format -> format.name().equalsIgnoreCase(MoreFiles.getFileExtension(file)))
                .findFirst();
    }

    /** Writes surfaces by their levels. */
    public void write(Map<Double, LevelSet> levels, OutputStream stream) throws IOException {
        LittleEndianDataOutputStream out = new LittleEndianDataOutputStream(new BufferedOutputStream(stream, 1 << 16));
        Map<Double, LevelSet> filled = Maps.filterValues(levels, surface -> surface.size() > 0);
        switch (this) {
            case OBJ -> writeObj(filled, out);
            case PLY -> writePly(filled, out);
            case STL -> writeStl(filled.values(), out);
        }
        out.flush();
    }

    private static void text(String text, OutputStream out) throws IOException {
        out.write(text.getBytes(StandardCharsets.US_ASCII));
    }

    private static void writeObj(Map<Double, LevelSet> levels, OutputStream out) throws IOException {
        int first = 1;
        for (Map.Entry<Double, LevelSet> level : levels.entrySet()) {
            text("o level_" + Text.exact(level.getKey()) + "\n", out);
            double[] flat = level.getValue().vertices().toFlatArray();
            for (int at = 0; at < flat.length; at++) {
                text(
                        (at % 3 == 0 ? "v " : " ") + NumberOutput.toString(flat[at], true) + (at % 3 == 2 ? "\n" : ""),
                        out);
            }
            for (int triangle = 0; triangle < level.getValue().size(); triangle++) {
                int[] corners = level.getValue().corners(triangle);
                text("f " + (first + corners[0]) + " " + (first + corners[1]) + " " + (first + corners[2]) + "\n", out);
            }
            first += flat.length / 3;
        }
    }

    private static void writePly(Map<Double, LevelSet> levels, LittleEndianDataOutputStream out) throws IOException {
        text(
                format(
                        "ply\nformat binary_little_endian 1.0\nelement vertex %d\nproperty double "
                                + "x\nproperty double y\n"
                                + "property double z\nproperty double level\nelement face %d\n"
                                + "property list uchar int vertex_indices\nend_header\n",
                        levels.values().stream()
                                .mapToInt(surface -> surface.vertices().size())
                                .sum(),
                        levels.values().stream().mapToInt(LevelSet::size).sum()),
                out);
        for (Map.Entry<Double, LevelSet> level : levels.entrySet()) {
            double[] flat = level.getValue().vertices().toFlatArray();
            for (int at = 0; at < flat.length; at++) {
                out.writeDouble(flat[at]);
                if (at % 3 == 2) {
                    out.writeDouble(level.getKey());
                }
            }
        }
        int first = 0;
        for (LevelSet surface : levels.values()) {
            for (int triangle = 0; triangle < surface.size(); triangle++) {
                out.writeByte(3);
                for (int corner : surface.corners(triangle)) {
                    out.writeInt(first + corner);
                }
            }
            first += surface.vertices().size();
        }
    }

    private static void writeStl(Collection<LevelSet> surfaces, LittleEndianDataOutputStream out) throws IOException {
        text(Strings.padEnd("rbf4j", 80, ' '), out);
        out.writeInt(surfaces.stream().mapToInt(LevelSet::size).sum());
        for (LevelSet surface : surfaces) {
            Points vertices = surface.vertices();
            for (int triangle = 0; triangle < surface.size(); triangle++) {
                double[] x = vertices.select(surface.corners(triangle)).toFlatArray();
                double[] normal = new double[3];
                for (int axis = 0; axis < 3; axis++) {
                    int i = (axis + 1) % 3;
                    int j = (axis + 2) % 3;
                    normal[axis] = (x[3 + i] - x[i]) * (x[6 + j] - x[j]) - (x[3 + j] - x[j]) * (x[6 + i] - x[i]);
                }
                double length = Math.max(Double.MIN_NORMAL, Math.hypot(Math.hypot(normal[0], normal[1]), normal[2]));
                for (int at = 0; at < 12; at++) {
                    out.writeFloat((float) (at < 3 ? normal[at] / length : x[at - 3]));
                }
                out.writeShort(0);
            }
        }
    }
}
