package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshCommandsTest {
    private static final Path SINK = Run.sample("sink.msh");
    private static final Path ROD = Path.of("../rbf-fd-pde/src/test/resources/gmsh/rod.msh");

    @TempDir
    Path folder;

    @Test
    @Tag("sweep")
    void aSinkGivesOffWhatItTakesInAndItsFileHoldsCells() throws IOException {
        Path out = folder.resolve("sink.vtu");
        Run run = Run.of(
                        "poisson",
                        SINK,
                        "--neumann base=5000 --convection fins=25:20 --conductivity copper=400 --conductivity "
                                + "200 --out",
                        out)
                .succeeds();
        assertThat(Double.parseDouble(run.reported("Heat in through fins:")))
                .isCloseTo(-5000 * 0.06 * 0.04, within(1e-5));
        assertThat(Files.readString(out)).contains("Name=\"material\"", "Name=\"heat_flux\"", "10 10 10 10 10 10");
    }

    @Test
    void formulasAndCoefficientsMeanWhatTheManualSays() throws IOException {
        Path at = Files.writeString(folder.resolve("at.csv"), "label,x\na,0.5\nb,1\nc,3\n");
        Run steady = Run.of(
                "poisson",
                ROD,
                "--dirichlet 7=min(1,2) --neumann unnamed=2*e --conductivity exp(x) --source 8=2*exp(x) --at",
                at);
        assertThat(steady.column(1)).containsExactly(new double[] {2, 3, 7}, within(1e-4));
        assertThat(steady.reported("Warning")).contains("1 of the points lie outside");
        for (String medium : List.of("--diffusivity 3 --source 2", "--conductivity 3 --capacity 2 --source 10")) {
            // The solution is x² + 8 t.
            assertThat(Run.of(
                                    "heat",
                                    ROD,
                                    medium,
                                    "--initial x^2 --dirichlet 7=8*t --convection unnamed=2:4+8*t --dt 0.1 "
                                            + "--until 1 --at",
                                    at)
                            .column(1))
                    .containsExactly(new double[] {8.25, 9, 17}, within(1e-4));
        }
    }

    @Test
    void slipsInFlagsAreNamed() {
        Run.of("poisson", ROD, "--dirichlet left=0").isRefused("'left'", "unnamed, 7");
        Run.of("poisson", SINK, "--dirichlet base=0 --conductivity copper=400")
                .isRefused("no conductivity", "aluminium");
        Run.of("poisson", ROD, "--dirichlet 0").isRefused("names no part");
        Run.of("poisson", ROD, "--dirichlet 7=0,5").isRefused("0,5", "decimal point");
        Run.of("poisson", ROD, "--dirichlet 7=sin(x").isRefused("sin(x");
        Run.of("poisson", ROD, "--dirichlet 7=t").isRefused("cannot depend on time");
        Run.of("poisson", ROD, "--dirichlet 7=1/x").isRefused("7=1/x", "finite");
        Run.of("poisson", ROD, "--dirichlet 7=0 --neumann 7=1").isRefused("two conditions");
        Run.of("poisson", ROD, "--convection 7=25").isRefused("ambient");
        Run.of("heat", ROD, "--diffusivity 1 --dt 1 --until 1").isRefused("--initial");
        Run.of("poisson", Run.sample("plate.csv"), "--conductivity 2").isRefused(".msh");
    }
}
