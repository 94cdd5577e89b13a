package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.pde.internal.testing.Checks.kinds;
import static org.rbf4j.pde.internal.testing.Checks.refuses;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.pde.internal.testing.Drawing;

/** Meshes mean what they mean in Gmsh. */
class GroupsAndShapesTest {
    private static Drawing bar(int dimension) {
        return new Drawing(Arrays.copyOf(new int[] {10, 5, 5}, dimension))
                .body("body", p -> true)
                .face("cold", p -> p.x() == 10);
    }

    private static Poisson cooled(Nodes mesh, double source) {
        return Poisson.on(mesh, p -> source)
                .dirichlet(mesh.boundary("cold"), p -> 0)
                .insulatedElsewhere();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aFilmInsideTakesAFluxAValueOrConvection(int dimension) {
        Nodes mesh = bar(dimension)
                .face("heater", p -> p.x() == 0 || p.x() == 5)
                .face("film", p -> p.x() == 5)
                .read();
        Boundary film = mesh.boundary("film");
        double area = Math.pow(5, dimension - 1);
        assertThat(mesh.boundaryNames()).contains("heater").doesNotContain("film");
        Solution heated =
                cooled(mesh, 0).neumann(mesh.boundary("heater"), p -> 2).solve();
        assertThat(heated.values())
                .containsExactly(mesh.points().map(p -> Math.min(30 - 2 * p.x(), 40 - 4 * p.x())), within(1e-8));
        assertThat(heated.flux(mesh.boundary("heater"))).isCloseTo(4 * area, within(1e-9));
        assertThat(heated.errorEstimate()).isLessThan(1e-7);
        assertThat(kinds(heated)).contains("inner-face");
        // Held at 10, the film passes 2 to the cold end. A coefficient of 0.2 doubles the resistance.
        assertThat(cooled(mesh, 0).dirichlet(film, p -> 10).solve().flux(film)).isCloseTo(2 * area, within(1e-8));
        assertThat(cooled(mesh, 0).robin(film, p -> 0.2, p -> 2).solve().flux(film))
                .isCloseTo(area, within(1e-8));
        Solution plain = cooled(mesh, -1).solve();
        assertThat(plain.flux(film)).isZero();
        assertThat(plain.values()).containsExactly(mesh.points().map(p -> 50 - p.x() * p.x() / 2), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aFilmThatEndsInsideKeepsItsPower(int dimension) {
        Nodes mesh = bar(dimension)
                .face("film", p -> p.x() == 5 && p.y() > 1 && p.y() < 4)
                .read();
        Solution u = cooled(mesh, 0).neumann(mesh.boundary("film"), p -> 1).solve();
        assertThat(u.flux(mesh.boundary("cold"))).isCloseTo(-3 * Math.pow(5, dimension - 2), within(1e-9));
        assertThat(u.at(Arrays.copyOf(new double[] {0, 2, 2}, dimension))).isCloseTo(3, within(0.03));
    }

    @Test
    void aGroupOffTheBodyIsRefusedByNameWhenUsedAndWarnedOfWhenNot() {
        Nodes mesh = new Drawing(8, 8)
                .body("body", p -> p.y() < 6)
                .face("cold", p -> p.y() == 0)
                .face("side", p -> p.x() == 0)
                .read();
        refuses("'side' lies off the body near (0, 6.5)", () -> mesh.boundary("3"));
        assertThat(mesh.boundaryNames()).containsExactly("unnamed", "cold");
        assertThat(kinds(cooled(mesh, 1).solve())).contains("stray-group");
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "2, 6", "3, 0", "3, 6"})
    void aCornerPushedInAddsNoVolume(int dimension, int corner) {
        // The inner diagonal of the dented cell is the longer one.
        double inward = corner == 0 ? 1 : -1;
        Nodes mesh = new Drawing(Arrays.copyOf(new int[] {6, 6, 3}, dimension))
                .body("body", p -> true)
                .face("cold", p -> p.x() == 6 - corner)
                .mapped(x -> x[0] == corner && x[1] == corner
                        ? new double[] {x[0] + 0.6 * inward, x[1] + 0.6 * inward, x[2]}
                        : x[0] == corner + inward && x[1] == corner + inward
                                ? new double[] {x[0] + 0.7 * inward, x[1] + 0.7 * inward, x[2]}
                                : x)
                .read();
        Solution u = cooled(mesh, -1).solve();
        assertThat(u.flux(mesh.boundary("cold"))).isCloseTo(-35.4 * (dimension == 2 ? 1 : 3), within(1e-9));
        assertThat(kinds(u)).doesNotContain("tangled-elements");
    }

    @Test
    void anElementThatCrossesItselfIsWarnedOf() {
        Nodes mesh = bar(2).mapped(x -> x[0] == 0 && x[1] < 2 ? new double[] {0, 1 - x[1], 0} : x)
                .read();
        assertThat(kinds(cooled(mesh, -1).solve())).contains("tangled-elements");
    }

    @Test
    void aNameBeatsANumber() {
        Nodes mesh = bar(2).face("", p -> p.y() == 0).face("3", p -> p.x() == 0).read();
        assertThat(mesh.boundaryNames()).containsExactly("unnamed", "cold", "#3", "3");
        for (Map.Entry<String, Integer> part : Map.of("3", 5, "#3", 10).entrySet()) {
            Solution u = cooled(mesh, 0)
                    .neumann(mesh.boundary(part.getKey()), p -> 1)
                    .solve();
            assertThat(u.flux(mesh.boundary("cold"))).isCloseTo(-part.getValue(), within(1e-9));
        }
    }

    @Test
    void aPlaneMeshMayStandUpright() {
        Nodes flat = bar(2).read();
        Nodes front = bar(2).mapped(x -> new double[] {x[0], 7, x[1]}).read();
        Nodes side = bar(2).mapped(x -> new double[] {-1, x[0], x[1]}).read();
        assertThat(front.coordinateNames()).containsExactly("x", "z");
        assertThat(side.coordinateNames()).containsExactly("y", "z");
        assertThat(side.points().toFlatArray())
                .isEqualTo(flat.points().toFlatArray())
                .isEqualTo(front.points().toFlatArray());
    }

    @Test
    void parametricNodesAreReadAndPeriodicPairsAndLostGroupsAreNamed() {
        String text = ("$MeshFormat|2.2 0 8|$EndMeshFormat|$PhysicalNames|1|1 1 \"cold\"|$EndPhysicalNames|"
                        + "$ParametricNodes|3|1 0 0 0 0 1|2 1 0 0 1 1 0.5|3 0 2 0 2 1 0.1 0.2|$EndParametricNodes|"
                        + "$Elements|1|1 2 2 0 1 1 2 3|$EndElements|")
                .replace('|', '\n');
        Nodes mesh = Drawing.read(text);
        assertThat(mesh.points().toFlatArray()).containsExactly(0, 0, 1, 0, 0, 2);
        refuses("-save_all", () -> mesh.boundary("cold"));
        Nodes paired = Drawing.read(bar(2).text() + "$Periodic\n1\n1 1 2\n0\n$EndPeriodic\n");
        assertThat(kinds(cooled(paired, 1).solve())).contains("periodic-mesh");
    }
}
