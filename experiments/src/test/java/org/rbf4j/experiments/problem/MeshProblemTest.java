package org.rbf4j.experiments.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.experiments.Inputs.facts;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.Run;
import org.rbf4j.pde.Solution;

class MeshProblemTest {

    /** From the part 7 at x = 0 to an unnamed end at x = 1, in the material 8. */
    private static final Path ROD = Path.of("../rbf-fd-pde/src/test/resources/gmsh/rod.msh");

    private static MeshProblem on(
            Path mesh,
            boolean inTime,
            String dirichlet,
            String neumann,
            String convection,
            String conductivity,
            String source)
            throws IOException {
        Splitter words = Splitter.on(' ').omitEmptyStrings();
        return new MeshProblem(
                mesh,
                new MeshTerms(
                        words.splitToList(dirichlet),
                        words.splitToList(neumann),
                        words.splitToList(convection),
                        List.of(),
                        List.of(),
                        words.splitToList(conductivity),
                        words.splitToList(source),
                        false,
                        false),
                inTime);
    }

    @ParameterizedTest
    @CsvSource({"unnamed=6,'',3,6", "'',unnamed=2:5,8=3 9,8=6 1", "unnamed=6,'',8=3,8=6"})
    void steadyTermsGiveTheParabola(String neumann, String convection, String conductivity, String source)
            throws IOException {
        MeshProblem mesh = on(ROD, false, "7=1", neumann, convection, conductivity, source);
        Solution u = mesh.poisson().solve();
        assertThat(u.values()).containsExactly(u.nodes().map(p -> 1 + p.x() * p.x()), within(1e-10));
        assertThat(mesh.fluxes(u)).contains("Heat in through unnamed: 6");
        assertThat(mesh.insulated(u)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3,'','',2,1", ",3,2,10,0", ",8=3,8=2,8=10,0"})
    void termsInTimeGiveTheRisingParabola(
            Double diffusivity, String conductivity, String capacity, String source, int notices) throws IOException {
        MeshProblem mesh = on(ROD, true, "7=8*t", "", "unnamed=2:4+8*t", conductivity, source);
        Solution u = mesh.heat(diffusivity, capacity.isEmpty() ? List.of() : List.of(capacity), "x^2")
                .solve(0.1, 0.5);
        assertThat(u.values()).containsExactly(u.nodes().map(p -> 4 + p.x() * p.x()), within(1e-4));
        assertThat(mesh.notices()).hasSize(notices);
    }

    @Test
    void whatIsLeftToADefaultIsNoted() throws Exception {
        MeshProblem rod = on(ROD, false, "7=5", "", "", "", "");
        Solution u = rod.poisson().solve();
        assertThat(u.at(Points.onLine(1))).containsExactly(new double[] {5}, within(1e-10));
        assertThat(facts(rod.insulated(u))).containsExactly("insulated[[unnamed]]");
        MeshProblem sink = on(Run.sample("sink.msh"), true, "", "", "", "1", "");
        sink.heat(null, List.of("copper=2", "3"), "0");
        sink.heat(null, List.of("copper=2"), "0");
        assertThat(facts(sink.notices())).containsExactly("unit-capacity[[aluminium]]");
        assertThat(Stream.of("a.MSH", "msh.csv").map(Path::of).map(MeshProblem::isMesh))
                .containsExactly(true, false);
    }

    @Test
    void termsThatClashAreRefused() throws Exception {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> on(ROD, false, "7=0", "7=1", "", "", ""))
                .withMessageContaining("two conditions");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> on(ROD, false, "7=0", "", "", "1 2", "").poisson())
                .withMessageContaining("repeats");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> on(ROD, true, "", "", "7=t:0", "", ""))
                .withMessageContaining("time");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> on(ROD, true, "", "", "", "1", "").heat(1.0, List.of(), "0"))
                .withMessageContaining("either");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> on(ROD, true, "", "", "", "", "").heat(1.0, List.of("1"), "0"))
                .withMessageContaining("either");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> on(ROD, true, "", "", "", "", "").heat(null, List.of(), "0"))
                .withMessageContaining("either");
    }
}
