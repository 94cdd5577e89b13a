package org.rbf4j.experiments.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.rbf4j.experiments.Inputs.table;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Notice;

class ControlPointsTest {

    @ParameterizedTest
    @ValueSource(
            strings = {"y_distorted,x_distorted,y,x|4,3,2,1|0,,0,0|,0,0,0|8,7,6,5", "1,2,3,4|0,0,,0|0,0,0,|5,6,7,8"})
    void aRowWithAnyGapIsSkipped(String lines) throws IOException {
        ControlPoints pairs = ControlPoints.inImage(table(lines), "_distorted");
        assertThat(pairs.first().toFlatArray()).containsExactly(1, 2, 5, 6);
        assertThat(pairs.second().toFlatArray()).containsExactly(3, 4, 7, 8);
        assertThat(pairs.notices()).extracting(Notice::kind).containsExactly("skipped-rows");
    }

    @Test
    void aFifthColumnNeedsAHeader() throws Exception {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ControlPoints.inImage(table("1,2,3,4,5"), "_distorted"))
                .withMessageContaining("four columns");
    }
}
