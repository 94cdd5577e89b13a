package org.rbf4j.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.imaging.Measures;
import org.rbf4j.imaging.Plane;
import org.rbf4j.shape.AutoRbf;
import org.rbf4j.shape.ShapeSelectors;

/** The experiments against an independent NumPy implementation, and the findings that hold. */
class FindingsTest {
    private static void assertWithinFactorTwo(double actual, double expected) {
        assertThat(actual).isBetween(expected / 2, expected * 2);
    }

    @ParameterizedTest
    @CsvSource({
        "10,3.0e-5,1.77e-2,1.37e-3,3.91e-5",
        "145,3.8e-7,1.95e-3,2.36e-4,1.75e-5",
        "4609,1.1e-8,6.11e-5,7.42e-6,5.49e-7"
    })
    void interpolationOnALine(int size, double conditioned, double hardy, double franke, double modified) {
        assertWithinFactorTwo(Line.EVEN.error(Contender.CONDITIONED, size, Functions::f1), conditioned);
        assertWithinFactorTwo(
                Line.EVEN.error(Contender.paperMethod(ShapeSelectors.conditioned()), size, Functions::f1), conditioned);
        assertThat(Line.EVEN.error(Contender.HARDY, size, Functions::f1)).isCloseTo(hardy, withinPercentage(2));
        assertThat(Line.EVEN.error(Contender.FRANKE, size, Functions::f1)).isCloseTo(franke, withinPercentage(2));
        assertThat(Line.EVEN.error(Contender.MODIFIED_FRANKE, size, Functions::f1))
                .isCloseTo(modified, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"20,0,4.9e-4,2.5e-3", "120,0,2.0e-6,4.2e-4", "120,0.1,1.0e-5,9.3e-4", "120,1,6.7e-8,1.2e-5"})
    void interpolationInThePlane(int side, double kappa, double conditioned, double hardy) {
        ToDoubleFunction<Point> f = kappa == 0 ? Functions::f4 : Functions.f5(kappa);
        assertWithinFactorTwo(PlaneInterpolation.error(Contender.CONDITIONED, side, f), conditioned);
        assertWithinFactorTwo(PlaneInterpolation.error(Contender.HARDY, side, f), hardy);
        assertThat(PlaneInterpolation.error(Contender.DEFAULT, side, f)).isLessThan(conditioned / 10);
    }

    @Test
    void selectorsKeepTheirOrderOnFineGrids() {
        assertThat(Stream.of(
                                Contender.DEFAULT,
                                Contender.PAPER_NETWORK,
                                Contender.CONDITIONED,
                                Contender.MODIFIED_FRANKE,
                                Contender.FRANKE,
                                Contender.HARDY)
                        .mapToDouble(contender -> Line.CHEBYSHEV.error(contender, 4609, Functions::f2))
                        .toArray())
                .isSorted();
    }

    @Test
    void theDefaultDoesNotStallOnManyRandomPoints() {
        Points sites = Functions.random(100_000, 2, 1);
        Points queries = Functions.random(100_000, 2, 2);
        assertThat(Seeded.error(AutoRbf.fit(sites, sites.map(Functions::f4)).at(queries), queries, Functions::f4))
                .isLessThan(2e-8);
    }

    @Test
    void pdes() {
        Map.of(
                        Contender.CONDITIONED,
                        1.6e-5,
                        Contender.HARDY,
                        1.59e-2,
                        Contender.FRANKE,
                        3.62e-4,
                        Contender.MODIFIED_FRANKE,
                        2.32e-5)
                .forEach((contender, expected) -> assertThat(Pdes.lineError(contender, Line.EVEN, 10, Pdes.PARABOLA))
                        .isCloseTo(expected, withinPercentage(3)));
        assertWithinFactorTwo(Pdes.lineError(Contender.CONDITIONED, Line.EVEN, 145, Pdes.SINE), 6.6e-5);
        assertWithinFactorTwo(Pdes.lineError(Contender.HARDY, Line.EVEN, 145, Pdes.SINE), 0.37);
        // These two hang on how the tenth neighbour's tie is broken, and scrambled ties do better than the reference's.
        assertThat(Pdes.lineError(Contender.FRANKE, Line.EVEN, 145, Pdes.SINE)).isBetween(2e-3, 2.1e-2);
        assertThat(Pdes.lineError(Contender.MODIFIED_FRANKE, Line.EVEN, 145, Pdes.SINE))
                .isBetween(1e-4, 9.6e-4);
        assertWithinFactorTwo(Pdes.planeError(Contender.CONDITIONED, 80), 4.6e-5);
        assertWithinFactorTwo(Pdes.planeError(Contender.HARDY, 80), 2e-2);
        assertWithinFactorTwo(Pdes.poissonError(Contender.CONDITIONED, 20), 1.4e-3);
        assertWithinFactorTwo(Pdes.poissonError(Contender.CONDITIONED, 120), 9e-4);
        assertThat(Pdes.poissonError(Contender.HARDY, 20)).isBetween(0.2, 0.3);
        assertThat(Pdes.poissonError(Contender.HARDY, 120)).isBetween(0.2, 0.6);
        assertThat(Pdes.poissonError(Contender.DEFAULT, 120)).isLessThan(1e-7);
    }

    @ParameterizedTest
    @CsvSource({"CONDITIONED,17.6,17.7", "HARDY,17.3,16.9"})
    void checkerboard(Contender contender, double zoomed, double corrected) {
        Plane board = TestImages.checkerboard(200);
        assertThat(Measures.psnr(board, ImageTasks.zoomed(contender, TestImages.halved(board), 200, 200)))
                .isCloseTo(zoomed, within(0.5));
        assertThat(Measures.psnr(board, ImageTasks.corrected(contender, ImageTasks.distorted(board), 200, 200)))
                .isCloseTo(corrected, within(0.5));
    }

    @Test
    void thePapersNetworkOvershootsOnFineGridsAndOursDoesNot() {
        assertThat(Corrections.count(Contender.PAPER.get(), 12, Line.EVEN, new int[] {4609}))
                .isEqualTo(512);
        assertThat(Corrections.count(Contender.SCALE_FREE.get(), 12, Line.EVEN, new int[] {4609}))
                .isZero();
    }
}
