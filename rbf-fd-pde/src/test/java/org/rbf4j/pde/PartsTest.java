package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.testing.Checks;
import org.rbf4j.pde.internal.testing.Drawing;

/** What the solver decides for a mesh: the degree, where to split, and how far to trust the heat. */
class PartsTest {
    private static Nodes block(int cells, Predicate<Point> body) {
        return new Drawing(cells, cells, cells)
                .mapped(x -> Vectors.plus(new double[3], 1.0 / cells, x))
                .body("all", body)
                .face("in", p -> p.x() == 0)
                .face("spot", p -> p.x() == cells && p.y() < cells / 2.0)
                .face("out", p -> p.x() == cells)
                .read();
    }

    @Test
    void aHighDegreeIsSpentOnlyOnASmoothSolution() {
        Nodes cube = block(8, p -> true);
        Poisson fed = Poisson.on(cube)
                .dirichlet(cube.boundary("in"), p -> 0)
                .insulatedElsewhere()
                .withThreads(1);
        assertThat(fed.dirichlet(cube.boundary("spot"), p -> 1).solve().method().degree())
                .isEqualTo(2);
        Solution smooth = fed.dirichlet(cube.boundary("out"), p -> Math.sinh(Math.PI) * Math.cos(Math.PI * p.y()))
                .solve();
        assertThat(smooth.method().degree()).isEqualTo(4);
        assertThat(smooth.method().threads()).isOne();
    }

    /** By symmetry, a square that is held along opposite halves of two sides in this way has a conductance of 1. */
    @Test
    void aMeshIsSplitToItsToleranceAndTheHeatKnowsItsError() {
        Nodes square = new Drawing(8, 8)
                .body("all", p -> true)
                .face("hot", p -> (p.x() == 0 && p.y() > 4) || (p.y() == 8 && p.x() < 4))
                .face("cold", p -> (p.x() == 8 && p.y() < 4) || (p.y() == 0 && p.x() > 4))
                .read();
        Poisson plate = Poisson.on(square)
                .dirichlet(square.boundary("hot"), p -> 1)
                .dirichlet(square.boundary("cold"), p -> 0)
                .insulatedElsewhere();
        Solution fine = plate.solve(Spacing.forTolerance(0.005));
        assertThat(Checks.kinds(fine)).contains("tolerance-reached");
        assertThat(fine.nodes().size()).isLessThan(3000);
        assertThat(fine.flux(square.boundary("hot"))).isCloseTo(1, within(1e-3));
        Solution coarse = plate.solve();
        assertThat(coarse.fluxErrorEstimate(square.boundary("hot")) / Math.abs(coarse.flux(square.boundary("hot")) - 1))
                .isBetween(0.7, 3.0);
        assertThatIllegalStateException().isThrownBy(() -> plate.solve(Spacing.uniform(1)));
    }

    /** The heat that leaves a slab through one face is pi exp(-pi² t). */
    @ParameterizedTest
    @ValueSource(doubles = {0.0002, 0.01})
    void theHeatsErrorCoversTheSpacingAndTheStep(double step) {
        Bar bar = Bar.of("line", 1, 10);
        Solution u = bar.solve(
                bar.heat(p -> Math.sin(Math.PI * p.x())).dirichlet(bar.left().plus(bar.right()), (p, t) -> 0),
                step,
                0.1);
        double error = Math.abs(u.flux(bar.left()) + Math.PI * Math.exp(-0.1 * Math.PI * Math.PI));
        assertThat(u.fluxErrorEstimate(bar.left()) / error).isBetween(0.7, 3.0);
    }
}
