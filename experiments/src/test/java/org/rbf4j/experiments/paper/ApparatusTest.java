package org.rbf4j.experiments.paper;

import static com.google.common.base.Preconditions.checkArgument;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.imaging.Plane;
import org.rbf4j.pde.TimeFunction;

/** The nodes, functions, images and plots from which the findings are made. */
class ApparatusTest {
    @TempDir
    Path folder;

    private static double laplacian(ToDoubleFunction<Point> f, double x, double y) {
        double h = 1e-4;
        return (f.applyAsDouble(Point.of(x + h, y))
                        + f.applyAsDouble(Point.of(x - h, y))
                        + f.applyAsDouble(Point.of(x, y + h))
                        + f.applyAsDouble(Point.of(x, y - h))
                        - 4 * f.applyAsDouble(Point.of(x, y)))
                / (h * h);
    }

    @Test
    void theExactSolutionsSolveTheirEquations() {
        assertThat(Functions.poissonSource(Point.of(0.3, 0.7)))
                .isCloseTo(laplacian(Functions::poissonSolution, 0.3, 0.7), within(1e-6));
        for (TimeFunction u : List.of(Pdes.SINE, Pdes.PARABOLA)) {
            Point x = Point.of(0.3);
            assertThat((u.at(x, 0.020001) - u.at(x, 0.019999)) / 2e-6)
                    .isCloseTo(laplacian(p -> u.at(p, 0.02), 0.3, 0), within(2e-6));
        }
        // Until the ends are felt, x - x² falls at the rate 2.
        assertThat(Pdes.PARABOLA.at(Point.of(0.4), 1e-3))
                .isCloseTo(Pdes.PARABOLA.at(Point.of(0.4), 0) - 2e-3, within(1e-14));
    }

    @Test
    void theTestFunctionsHaveTheirKnownValues() {
        assertThat(Functions.f1(Point.of(0.5))).isCloseTo(Math.E, within(1e-15));
        assertThat(Functions.f2(Point.of(0.5))).isEqualTo(0.2);
        assertThat(Points.onLine(0.5, 0.51).map(Functions::f3)).containsExactly(0, 1);
        assertThat(Functions.f4(Point.of(4 / 9.0, 5 / 9.0)))
                .isCloseTo(
                        0.75 * Math.exp(-13 / 4.0)
                                + 0.75 * Math.exp(-25 / 49.0 - 3.6)
                                + 0.5 * Math.exp(-13 / 4.0)
                                - 0.2 * Math.exp(-4),
                        within(1e-15));
        assertThat(Functions.f5(0.5).applyAsDouble(Point.of(0.5, 0.5)))
                .isCloseTo(Math.pow(1 - 1 / Math.E, 4), within(1e-15));
        assertThat(Functions.wave(4).applyAsDouble(Point.of(2))).isEqualTo(5);
    }

    @Test
    void nodesAreRefinedByMidpointsAndClustersShareTheirEnds() {
        assertThat(Line.EVEN.nodes(37)).containsExactly(Points.ticks(0, 1, 37), within(1e-15));
        assertThat(Line.CHEBYSHEV.nodes(10)).isSorted().hasSize(10);
        for (double x : Line.CHEBYSHEV.nodes(10)) {
            assertThat(Math.cos(10 * Math.acos(2 * x - 1))).isCloseTo(0, within(2e-14));
        }
        assertThat(Line.EVEN.clusters(19))
                .hasSize(2)
                .last()
                .satisfies(nodes ->
                        assertThat(nodes.toFlatArray()).containsExactly(Points.ticks(0.5, 1, 10), within(1e-15)));
    }

    /** Segments miss x² by a quarter of their squared length at every midpoint. */
    @Test
    void theErrorOnALineIsAtTheMidpoints() {
        assertThat(Line.EVEN.error(Rbf.of(Kernels.polyharmonic(1)), 19, p -> p.x() * p.x()))
                .isCloseTo(1.0 / 18 / 18 / 4, within(1e-14));
    }

    @Test
    void halvingKeepsARampAndPutsEachPixelBetweenTwo() {
        Plane half = TestImages.halved(TestImages.of(12, (x, y) -> x / 4 + y / 2));
        assertThat(half.at(2, 3)).isCloseTo((4.5 / 4 + 6.5 / 2) / 11, within(1e-15));
        Plane board = TestImages.checkerboard(20);
        assertThat(new double[] {board.at(0, 0), board.at(2, 0), board.at(2, 2), board.at(1, 3)})
                .containsExactly(0, 1, 0, 1);
    }

    @Test
    void aHistogramCountsValuesPastItsEndsAtTheEnds() {
        assertThat(Curves.histogram("", "", 1, 5, 2, Map.of("a", new double[] {-9, 1.9, 2.1, 99}))
                        .of("a"))
                .containsExactly(0.5, 0.25, 0.25);
    }

    @Test
    void aRefusedRunLeavesAGapAndIsListed() {
        Lab lab = new Lab("own", folder, true, TestImages.checkerboard(20));
        Curves errors = lab.convergence(
                "errors", "A < B", new int[] {2, 4}, 2, List.of(Contender.HARDY, Contender.MLE), (contender, size) -> {
                    checkArgument(contender == Contender.MLE || size == 2, "Too flat.");
                    return 1.0 / size;
                });
        assertThat(folder.resolve("own-errors.csv")).hasContent("nodes,Hardy,MLE\n4,0.5,0.5\n16,,0.25\n");
        assertThat(errors.bestClassical()).isEqualTo(Contender.MLE);
        assertThat(lab.html()).contains("own-errors.png", "A &lt; B, Hardy, size 4: Too flat.");
    }

    @Test
    void aTieAsPrintedBearsNothingOut() {
        assertThat(Lab.isLess(1.01, 1.04)).isFalse();
        assertThat(Lab.isLess(1.01, 1.06)).isTrue();
        assertThat(Lab.isLess(2, 1)).isFalse();
    }
}
