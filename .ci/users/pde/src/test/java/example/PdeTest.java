package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.rbf4j.core.Point;
import org.rbf4j.pde.Ball;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Spacing;

class PdeTest {
    @Test
    void solves() {
        Ball disc = Ball.of(Point.of(0, 0), 1);
        Solution u =
                Poisson.on(disc, p -> -4).dirichlet(disc.boundary(), p -> 0).solve(Spacing.uniform(0.1));
        assertThat(u.at(0.5, 0)).isCloseTo(0.75, within(1e-8));
    }

    @Test
    void hasNoDjl() {
        assertThatThrownBy(() -> Class.forName("ai.djl.engine.Engine")).isInstanceOf(ClassNotFoundException.class);
    }
}
