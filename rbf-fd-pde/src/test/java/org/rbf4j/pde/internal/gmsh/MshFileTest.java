package org.rbf4j.pde.internal.gmsh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rbf4j.pde.internal.testing.Checks.refuses;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.testing.Meshes;

class MshFileTest {
    @TempDir
    Path folder;

    private Path file(String lines) throws IOException {
        return Files.writeString(folder.resolve("a.msh"), lines.replace('|', '\n'));
    }

    private static final String OLD =
            "$MeshFormat|2.2 0 8|$EndMeshFormat|$PhysicalNames|2|1 5 \"cold edge\"|2 6 \"steel\"|$EndPhysicalNames|"
                    + "$Comments|a b|$EndComments|$Nodes|5|1 0 0 0|2 2 0 0|3 2 1 0|4 0 1 0|9 3 0 0|$EndNodes|"
                    + "$Elements|3|1 1 2 5 1 1 4|2 3 2 6 1 1 4 3 2|3 2 0 2 9 3|$EndElements|";

    private static final String NEW =
            "$MeshFormat|4.1 0 8|$EndMeshFormat|$PhysicalNames|2|1 5 \"cold edge\"|2 6 \"steel\"|$EndPhysicalNames|"
                    + "$Entities|1 1 2 0|1 0 0 0 0|1 0 0 0 0 1 0 1 5 2 1 -1|"
                    + "1 0 0 0 2 1 0 1 -6 1 1|2 2 0 0 3 1 0 0 0|$EndEntities|"
                    + "$Nodes|2 5 1 9|2 1 0 4|1|2|3|4|0 0 0|2 0 0|2 1 0|0 1 0|2 2 1 1|9|3 0 0 0.5 0.5|$EndNodes|"
                    + "$Elements|3 3 1 3|1 1 1 1|1 1 4|2 1 3 1|2 1 4 3 2|2 2 2 1|3 2 9 3|$EndElements|";

    @ParameterizedTest
    @ValueSource(strings = {OLD, NEW})
    void bothVersionsGiveTheSameCellsAndGroups(String text) throws IOException {
        Gmsh mesh = new Gmsh(file(text));
        Cells cells = mesh.nodes.cells().orElseThrow();
        assertThat(cells.points().coordinates()).containsExactly(0, 0, 2, 0, 2, 1, 0, 1, 3, 0);
        assertThat(Meshes.volume(cells, material -> material == 6)).isCloseTo(2, within(1e-14));
        assertThat(Meshes.volume(cells, material -> material == 0)).isCloseTo(0.5, within(1e-14));
        assertThat(Meshes.area(cells, WallNode.named("cold edge"))).isCloseTo(1, within(1e-14));
        assertThat(mesh.boundaries.names())
                .isEqualTo(Map.of("unnamed", "unnamed", "cold edge", "cold edge", "5", "cold edge"));
        assertThat(mesh.materials.names()).containsOnlyKeys("unnamed", "steel", "6");
        assertThat(mesh.nodes.materials().apply(6)).isEqualTo(Set.of(WallNode.named("steel")));
    }

    @ParameterizedTest
    @CsvSource({
        "$MeshFormat|, Point(1), no Gmsh mesh",
        "2.2 0 8, 3.0 0 8, format '3.0 0 8'",
        "2.2 0 8, 2.2 1 4, format '2.2 1 4'",
        "$EndComments, '', ends before $EndComments",
        "$Nodes|5, $Nodes|4, holds more in $Nodes",
        "$Nodes|5, $Nodes|5000, announces 5000",
        "9 3 0 0, 4 3 0 0, 'line 18, lists node 4 twice'",
        "9 3 0 0, 9 NaN 0 0, puts node 9 at NaN",
        "9 3 0 0, 9 x 0 0, where a number belongs",
        "9 3 0 0, 9 2 1 0, not joined",
        "9 3 0 0, 9 3 0 1, do not lie in a plane",
        "2 9 3|, 2 8 3|, uses node 8",
        "2 9 3|, 2 3 3|, lists a node twice",
        "3 2 0 2, 3 99 0 2, type 99",
        "1 5 \", 1 \", quoted name",
        "2 9 3|$EndElements|, 2, ends too soon",
        "$Comments, $PartitionedEntities, is partitioned",
        "2 9 3|, 2 9 3000000000|, 2 billion"
    })
    void eachFaultIsNamed(String sound, String faulty, String words) throws IOException {
        Path file = file(OLD.replace(sound, faulty));
        refuses(words, () -> new Gmsh(file));
    }

    /** Gmsh wrote these: a quarter of a pipe between radii 0.05 and 0.1. */
    @ParameterizedTest
    @CsvSource({
        "triangles-2-41-binary, 1",
        "quadrangles-2-22-binary, 1",
        "hexahedra-2-41-binary, 0.012",
        "prisms-2-41-binary, 0.012"
    })
    void secondOrderElementsFollowTheirCurvedWalls(String name, double depth) throws IOException {
        Cells cells = new Gmsh(Path.of("src/test/resources/gmsh", name + ".msh"))
                .nodes
                .cells()
                .orElseThrow();
        assertThat(Meshes.volume(cells, any -> true)).isCloseTo(depth * Math.PI * 0.0075 / 4, withinPercentage(2e-3));
        assertThat(Meshes.area(cells, WallNode.named("bore")))
                .isCloseTo(depth * Math.PI * 0.025, withinPercentage(2e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "HEXAHEDRON, 000 100 110 010 001 101 111 011, 6",
        "PRISM, 000 100 010 001 101 011, 3",
        "PYRAMID, 000 100 110 010 001, 2"
    })
    void simplicesFillTheirElementHoweverItIsNumbered(ElementKind kind, String places, int sixths) {
        for (int turn = 0; turn < kind.corners; turn++) {
            int[] nodes = IntStream.range(0, kind.corners).toArray();
            Ints.rotate(nodes, turn);
            double sum = 0;
            for (int[] simplex : kind.simplices(nodes, Comparator.naturalOrder())) {
                double[][] x = Arrays.stream(simplex)
                        .mapToObj(node -> places.split(" ", -1)[Ints.indexOf(nodes, node)]
                                .chars()
                                .mapToDouble(digit -> digit - '0')
                                .toArray())
                        .toArray(double[][]::new);
                sum -= Cells.cofactors(
                        Stream.of(x)
                                .skip(1)
                                .map(each -> Vectors.plus(each, -1, x[0]))
                                .toArray(double[][]::new),
                        new double[3][3],
                        0);
            }
            assertThat(sum).isEqualTo(sixths);
        }
    }
}
