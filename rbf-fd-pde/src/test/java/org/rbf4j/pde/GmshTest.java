package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gmsh wrote these files; make.sh beside them says how. */
class GmshTest {
    private static final Path MESHES = Path.of("src/test/resources/gmsh");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "triangles-1-22, 1, 0.3",
        "triangles-2-41-binary, 1, 0.01",
        "quadrangles-2-22-binary, 1, 0.01",
        "hexahedra-2-41-binary, 0.012, 0.05",
        "prisms-2-41-binary, 0.012, 0.05"
    })
    void aLaggedPipeLosesWhatItsResistancesAllow(String name, double depth, double percent) throws IOException {
        Nodes mesh = Nodes.readGmsh(MESHES.resolve(name + ".msh"));
        assertThat(mesh.boundaryNames()).containsExactly("unnamed", "bore", "outer skin");
        Solution u = Poisson.on(mesh, p -> 0)
                .withConductivity(mesh.material("wool"), p -> 0.04)
                .withConductivity(mesh.material("3"), p -> 45)
                .dirichlet(mesh.boundary("bore"), p -> 150)
                .robin(mesh.boundary("2"), p -> 10, p -> 200)
                .insulatedElsewhere()
                .solve();
        double loss =
                depth * Math.PI / 2 * 130 / (Math.log(0.06 / 0.05) / 45 + Math.log(0.1 / 0.06) / 0.04 + 1 / (0.1 * 10));
        assertThat(u.flux(mesh.boundary("bore"))).isCloseTo(loss, withinPercentage(percent));
        assertThat(u.flux(mesh.boundary("outer skin"))).isCloseTo(-loss, withinPercentage(percent));
    }

    @Test
    void groupsWithoutNamesGoByNumber() throws IOException {
        Nodes rod = Nodes.readGmsh(MESHES.resolve("rod.msh"));
        assertThat(Poisson.on(rod, p -> 0)
                        .withSource(rod.material("8"), p -> -2)
                        .dirichlet(rod.boundary("7"), p -> 0)
                        .insulatedElsewhere()
                        .solve()
                        .at(0.55))
                .isCloseTo(0.55 * 1.45, within(1e-10));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> rod.boundary("end"))
                .withMessageContaining("[unnamed, 7]");
    }

    @Test
    void aDamagedFileIsReadOrRefusedByName() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path damaged = folder.resolve("damaged.msh");
        for (String name : List.of("rod", "triangles-1-22", "triangles-2-41-binary", "quadrangles-2-22-binary")) {
            byte[] whole = Files.readAllBytes(MESHES.resolve(name + ".msh"));
            for (int round = 0; round < 40; round++) {
                Files.write(damaged, Arrays.copyOf(whole, random.nextInt(whole.length - 2)));
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> Nodes.readGmsh(damaged))
                        .withMessageContaining("damaged.msh");
                byte[] flipped = whole.clone();
                flipped[random.nextInt(flipped.length)] ^= (byte) (1 << random.nextInt(8));
                Files.write(damaged, flipped);
                assertThat(catchThrowable(() -> Nodes.readGmsh(damaged)))
                        .satisfiesAnyOf(
                                thrown -> assertThat(thrown).isNull(),
                                thrown -> assertThat(thrown)
                                        .isInstanceOf(IllegalArgumentException.class)
                                        .hasMessageContaining("damaged.msh"));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'1 0 0 0|2 1 0 0|3 1 0 0|4 2 0 0', not joined",
        "'1 0 0 0|2 1 0 0|3 1 1 0|4 0 1 0', give the body one too"
    })
    void commonSlipsInGmshAreNamed(String nodes, String remedy) throws IOException {
        Path file = Files.writeString(
                folder.resolve("slip.msh"),
                ("$MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|4|" + nodes
                                + "|$EndNodes|$Elements|2|1 1 0 1 2|2 1 0 3 4|$EndElements|")
                        .replace("|", "\r\n"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Nodes.readGmsh(file))
                .withMessageContaining(remedy);
    }
}
