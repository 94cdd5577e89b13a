package org.rbf4j.experiments.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.experiments.Inputs.facts;
import static org.rbf4j.experiments.Inputs.table;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeTableTest {

    /** Returns eleven nodes from 0 to 1, with u = 1 at the first, a slope of 2 at the last, and x² + 1 at first. */
    private static NodeTable rod(String source, boolean inTime) throws IOException {
        return new NodeTable(
                table(IntStream.rangeClosed(1, 9)
                        .mapToObj(i -> i / 10.0 + "," + source + ",,,," + (1 + i * i / 100.0) + ",7|")
                        .collect(Collectors.joining(
                                "",
                                "X,source,dirichlet,neumann,nx,initial,other|0," + source + ",1,,,,7|",
                                "1," + source + ",,2,1,2,7"))),
                inTime);
    }

    @Test
    void theColumnsStateTheProblem() throws Exception {
        NodeTable steady = rod("2", false);
        double[] parabola = steady.nodes().points().map(p -> 1 + p.x() * p.x());
        assertThat(steady.poisson().solve().values()).containsExactly(parabola, within(1e-10));
        assertThat(rod("-6", true).heat(3).solve(0.1, 0.2).values()).containsExactly(parabola, within(1e-10));
        assertThat(steady.names()).containsExactly("X", "u");
        assertThat(facts(steady.notices())).containsExactly("unused-column[other]");
    }

    @Test
    void anEmptySourceIsZeroAndIsNoted() throws Exception {
        NodeTable line = rod("", false);
        assertThat(line.poisson().solve().values())
                .containsExactly(line.nodes().points().map(p -> 1 + 2 * p.x()), within(1e-10));
        assertThat(facts(line.notices())).contains("empty-source[11]");
        assertThat(new NodeTable(table("x,dirichlet|0,1|1,|2,1"), false).notices())
                .isEmpty();
        assertThat(facts(new NodeTable(table("source,x,dirichlet|,0,1|,1,"), false).notices()))
                .containsExactly("empty-source[2]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "0,1!false!needs a header",
                "x,dirichlet|0,1|-0,1!false!line 3, repeats",
                "x,source|0,1!false!has a condition",
                "x,neumann,nx|0,1,0!false!no normal",
                "x,dirichlet,neumann,nx|0,1,1,1!false!second condition",
                "x,dirichlet|0,1!true!no column 'initial'",
                "initial,x,dirichlet|1,0,1|,1,!true!line 3, column 1"
            })
    void aBadTableIsRefused(String lines, boolean inTime, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new NodeTable(table(lines), inTime))
                .withMessageContaining(words);
    }
}
