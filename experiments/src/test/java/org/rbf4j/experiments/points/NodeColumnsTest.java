package org.rbf4j.experiments.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.rbf4j.experiments.Inputs.table;

import java.util.List;
import org.junit.jupiter.api.Test;

class NodeColumnsTest {

    @Test
    void pointsGoByNameOrElseByPlace() throws Exception {
        assertThat(NodeColumns.points(table("u,Y,x|0,2,1|0,4,3"), List.of("x", "y"))
                        .toFlatArray())
                .containsExactly(1, 2, 3, 4);
        assertThat(NodeColumns.points(table("1,2"), List.of("x", "y")).toFlatArray())
                .containsExactly(1, 2);
        assertThat(NodeColumns.coordinates(table("z,x,y|1,2,3"))).containsExactly(1, 2, 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NodeColumns.points(table("1,2,3"), List.of("x", "y")))
                .withMessageContaining("no header");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NodeColumns.coordinates(table("x,z|1,2")))
                .withMessageContaining("no column 'y'");
    }
}
