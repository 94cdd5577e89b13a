package org.rbf4j.experiments.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Point;

class FlagFormulaTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "' 2.5'!2.5",
                "x+10*y+100*z+1000*t!4321",
                "min(x,y)-max(z,t)!-3",
                "-y^2!-4",
                "sin(pi/2*x)!1",
                "2z!6"
            })
    void aFormulaIsWorkedOutAtAPoint(String text, double value) {
        assertThat(new FlagFormula(text, "--f", List.of("x", "y", "z"), true).at(Point.of(1, 2, 3), 4))
                .isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "t!time",
                "z!2-D",
                "0,5!decimal point",
                "sin(x!no number",
                "x)!no number",
                "x+!no number",
                "w!no number",
                "1/(x-1)!finite",
                "log(-y)!finite",
                "Infinity!no number"
            })
    void aBadOneIsRefusedByItsFlag(String text, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new FlagFormula(text, "--f", List.of("x", "y"), false).at(Point.of(1, 2)))
                .withMessageStartingWith("--f")
                .withMessageContaining(words);
    }

    @Test
    void aLongOneIsRefusedUnread() throws Exception {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new FlagFormula("(".repeat(10_001), "--f", List.of("x"), false))
                .withMessageContaining("10001");
    }

    @Test
    void threadsDoNotShareVariables() throws Exception {
        FlagFormula square = new FlagFormula("x*x", "--f", List.of("x"), false);
        assertThat(IntStream.range(0, 20_000).parallel().filter(i -> square.at(Point.of(i)) != i * i))
                .isEmpty();
    }
}
