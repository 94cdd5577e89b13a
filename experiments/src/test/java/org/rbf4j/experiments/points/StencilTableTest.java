package org.rbf4j.experiments.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.experiments.Inputs.table;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Shapes;

class StencilTableTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,stencil|0,a|5,b|2,a|9,b",
                "a,0|b,5|a,2|b,9",
                "a,0,1,1,7|b,5,1,1,7|a,2,1,1,7|b,9,1,1,7",
                "value,stencil,y,x|1,a,0,1|,b,5,1|1,a,2,1|1,b,9,1"
            })
    void theRowsOfAStencilNeedNotBeTogether(String lines) throws IOException {
        StencilTable stencils = new StencilTable(table(lines));
        Shapes shapes = stencils.shapes(Rbf.of(Kernels.inverseMultiquadric(), ShapeSelector.named("hardy")));
        assertThat(stencils.labels()).containsExactly("a", "b");
        // Hardy's epsilon is 1 / (0.815 d), where d is the mean distance to the nearest node.
        assertThat(new double[] {shapes.epsilon(0), shapes.epsilon(1)})
                .containsExactly(new double[] {1 / 1.63, 1 / 3.26}, within(1e-15));
    }

    @Test
    void valuesCountOnlyIfEveryRowHasOne() throws Exception {
        Rbf rippa = Rbf.of(Kernels.inverseMultiquadric(), ShapeSelector.named("rippa"));
        assertThat(new StencilTable(table("value,stencil,x|1,a,0|2,a,1|4,a,2"))
                        .shapes(rippa)
                        .epsilon(0))
                .isPositive();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new StencilTable(table("value,stencil,x|1,a,0|,a,1|4,a,2")).shapes(rippa))
                .withMessageContaining("needs values");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "a,0,1!no header",
                "s,x|a,0!no column 'stencil'",
                "stencil,x|a,1|a,2|,0!does not name",
                "stencil,x|a,0|a,1|b,2!line 4: stencil 'b' has one",
                "stencil,x|a,0|a,-0!line 3, repeats the node of line 2"
            })
    void aBadTableIsRefused(String lines, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new StencilTable(table(lines)))
                .withMessageContaining(words);
    }
}
