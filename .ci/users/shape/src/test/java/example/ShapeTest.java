package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.rbf4j.core.Points;
import org.rbf4j.shape.AutoRbf;

class ShapeTest {
    @Test
    void fits() {
        Points x = Points.onLine(Points.ticks(0, 3, 30));
        assertThat(AutoRbf.fit(x, x.map(p -> Math.sin(p.x()))).at(1)).isCloseTo(Math.sin(1), within(1e-5));
    }

    @Test
    void hasNoDjl() {
        assertThatThrownBy(() -> Class.forName("ai.djl.engine.Engine")).isInstanceOf(ClassNotFoundException.class);
    }
}
