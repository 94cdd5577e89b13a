package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.shape.Motion;

class MorphTest {
    /** A square of four triangles round node 50, with a section that nothing reads. */
    private static final String SQUARE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            1
            1 7 "floor"
            $EndPhysicalNames
            $Nodes
            5
            1 0 0 0
            2 2 0 0
            3 2 2 0
            4 0 2 0
            50 1 1 0
            $EndNodes
            $Elements
            5
            1 1 2 7 1 1 2
            2 2 2 9 1 1 2 50
            3 2 2 9 1 2 3 50
            4 2 2 9 1 3 4 50
            5 2 2 9 1 4 1 50
            $EndElements
            $Comments
            kept
            $EndComments
            """;

    @TempDir
    Path folder;

    private Morph read(String text) throws IOException {
        return Morph.read(Files.writeString(folder.resolve("in.msh"), text));
    }

    private static Points plane(double... coordinates) {
        return Points.flat(2, coordinates);
    }

    @Test
    void onlyTheCoordinatesThatMoveAreWrittenAnew() throws IOException {
        Morph moved = read(SQUARE).moved(plane(2, 2, 0, 2, 1e-7, 0), plane(2, 1, 0, 1, 1e-7, 0), "floor");
        assertThat(moved.worstVolumeRatio()).isCloseTo(0.5, within(1e-12));
        moved.write(folder.resolve("out.msh"));
        assertThat(Files.readString(folder.resolve("out.msh"))
                        .lines()
                        .filter(line -> !line.matches("(3|4|50) \\S+ \\S+ \\S+")))
                .containsExactlyElementsOf(SQUARE.lines()
                        .filter(line -> !line.matches("(3|4|50) \\S+ \\S+ \\S+"))
                        .toList());
        assertThat(Morph.read(folder.resolve("out.msh")).part("9").toFlatArray())
                .containsExactly(new double[] {0, 0, 0, 2, 0, 0, 2, 1, 0, 0, 1, 0, 1, 0.5, 0}, within(1e-12));
    }

    @Test
    void aFoldIsAWarningWithItsPlace() throws IOException {
        Morph moved = read(SQUARE).moved(plane(1, 1, 2, 2, 0, 2), plane(1, 2.5, 2, 2, 0, 2), "7");
        assertThat(moved.worstVolumeRatio()).isCloseTo(-0.5, within(1e-9));
        assertThat(moved.notices())
                .filteredOn(Notice::isWarning)
                .singleElement()
                .satisfies(fold ->
                        assertThat(fold.facts()).containsEntry("cells", 1).containsEntry("place", Point.of(2, 2)));
    }

    /** With its middle a fifth of the way along, an edge of order 2 starts backward: 4 / 5 - 1. */
    @Test
    void aMiddleNodeCanFoldACellWhoseCornersStandStill() throws IOException {
        Morph triangle = read("""
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $Nodes
                6
                1 0 0 0
                2 1 0 0
                3 0 1 0
                4 0.5 0 0
                5 0.5 0.5 0
                6 0 0.5 0
                $EndNodes
                $Elements
                1
                1 9 0 1 2 3 4 5 6
                $EndElements
                """);
        assertThat(triangle.moved(Motion.of(
                                plane(0, 0, 1, 0, 0, 1, 0, 0.5, 0.5, 0.5, 0.5, 0),
                                plane(0, 0, 1, 0, 0, 1, 0, 0.5, 0.5, 0.5, 0.2, 0)))
                        .worstVolumeRatio())
                .isCloseTo(-0.2, within(1e-9));
    }

    @Test
    void aFlatMeshThatIsTiltedHasOnlyAreas() throws IOException {
        Morph square = read(SQUARE);
        assertThat(square.moved(square.nodes(), Seeded.moved(square.nodes(), x ->
                                new double[] {-x[0], x[1], 0.75 * x[0]}))
                        .worstVolumeRatio())
                .isCloseTo(1.25, within(1e-12));
    }

    @Test
    void aMoveOfWhatIsHeldAndAnUnknownPartAreRefused() throws IOException {
        Morph square = read(SQUARE);
        assertThatThrownBy(() -> square.moved(plane(1, 1, 2.0001, 0), plane(1, 1, 2.1, 0), "floor"))
                .isInstanceOfSatisfying(
                        Motion.ConflictException.class,
                        conflict -> assertThat(conflict.rows()).containsExactly(1));
        assertThatThrownBy(() -> square.part("roof")).hasMessageContaining("[floor]");
        assertThatThrownBy(() -> square.moved(Points.onLine(0), Points.onLine(1)))
                .hasMessageContaining("more axes");
    }
}
