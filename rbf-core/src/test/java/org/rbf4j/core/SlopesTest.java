package org.rbf4j.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.testing.Gradients;
import org.rbf4j.core.internal.testing.Seeded;

class SlopesTest {
    private static final Rbf CUBIC = Rbf.of(Kernels.polyharmonic(3));

    private static Interpolant fitSmooth(Rbf method, Points sites) {
        return method.fit(sites, sites.map(Seeded::smooth), Slopes.of(sites, Gradients.ofSmooth(sites)));
    }

    private static Rbf in(Layout layout, Rbf method) {
        return layout == Layout.GLOBAL ? method : method.withLayout(layout).withNeighbors(20);
    }

    /** On a line, the cubic kernel gives Hermite's cubic between two sites. */
    @Test
    void twoSitesOnALineGiveHermitesCubic() {
        Points ends = Points.onLine(0, 1);
        Interpolant fit = CUBIC.fit(ends, new double[] {1, 2}, Slopes.of(ends, new double[][] {{3}, {-4}}));
        for (double t : new double[] {0.1, 0.5, 0.8}) {
            double exact = (2 * t * t * t - 3 * t * t + 1)
                    + 3 * t * (1 - t) * (1 - t)
                    + 2 * t * t * (3 - 2 * t)
                    + 4 * t * t * (1 - t);
            assertThat(fit.at(t)).isCloseTo(exact, within(1e-13));
        }
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void everyLayoutMeetsValuesAndSlopesUnderAnyAxes(Layout layout) {
        Points sites = Seeded.points(120, 2, 1);
        for (Rbf method : List.of(
                CUBIC,
                Rbf.of(Kernels.matern(2.2), ShapeSelector.fixed(6)),
                Rbf.of(Kernels.inverseMultiquadric(), ShapeSelector.fixed(9)).withDegree(2))) {
            Interpolant fit = fitSmooth(in(layout, method).withAxes(Axes.parse("1,0.5/-0.3,2")), sites);
            assertThat(fit.at(sites)).containsExactly(sites.map(Seeded::smooth), within(1e-7));
            assertThat(Doubles.concat(fit.gradientAt(sites)))
                    .containsExactly(Doubles.concat(Gradients.ofSmooth(sites)), within(1e-6));
            assertThat(fit.sites()).isEqualTo(sites);
            double[] gradient = fit.gradientAt(0.41, 0.57);
            assertThat(gradient[0])
                    .isCloseTo((fit.at(0.41 + 1e-5, 0.57) - fit.at(0.41 - 1e-5, 0.57)) / 2e-5, within(1e-4));
        }
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void slopesInAnyDirectionAndOneValueRecoverAQuadratic(Layout layout) {
        Points sites = Seeded.points(200, 2, 2);
        Points directions = Seeded.moved(Seeded.points(200, 2, 3), d -> new double[] {d[0] - 0.5, d[1] - 0.5});
        double[] slopes = IntStream.range(0, 200)
                .mapToDouble(i -> directions.coordinate(i, 0) * (2 * sites.coordinate(i, 0) + sites.coordinate(i, 1))
                        + directions.coordinate(i, 1) * (sites.coordinate(i, 0) - 3))
                .toArray();
        Interpolant fit = in(layout, CUBIC.withDegree(2))
                .fit(Points.flat(2, new double[2]), new double[] {7}, Slopes.along(sites, directions, slopes));
        Points queries = Seeded.points(100, 2, 4);
        assertThat(fit.at(queries))
                .containsExactly(queries.map(p -> 7 + p.x() * p.x() + p.x() * p.y() - 3 * p.y()), within(1e-9));
        assertThat(fit.deviationAt(queries)).hasSize(100);
        assertThat(fit.report().crossValidatedErrors()).isEmpty();
    }

    @Test
    void neitherResultsNorConditionsDependOnTheUnitOfLength() {
        Points sites = Seeded.points(30, 3, 5);
        Interpolant plain = fitSmooth(CUBIC, sites);
        for (double unit : new double[] {1e-7, 1e8}) {
            Points scaled = Seeded.moved(sites, p -> Vectors.scaled(p, unit));
            double[][] gradients = Stream.of(Gradients.ofSmooth(sites))
                    .map(g -> Vectors.scaled(g, 1 / unit))
                    .toArray(double[][]::new);
            Interpolant fit = CUBIC.fit(scaled, sites.map(Seeded::smooth), Slopes.of(scaled, gradients));
            assertThat(fit.at(0.3 * unit, 0.4 * unit, 0.5 * unit)).isCloseTo(plain.at(0.3, 0.4, 0.5), within(1e-10));
            assertThat(fit.deviationAt(0.3 * unit, 0.4 * unit, 0.5 * unit))
                    .isCloseTo(plain.deviationAt(0.3, 0.4, 0.5), within(1e-6));
            assertThat(fit.report().largestLog10Condition())
                    .isCloseTo(plain.report().largestLog10Condition(), within(1e-6));
        }
    }

    /** A slope that stayed would all but give its site's value away. */
    @Test
    void crossValidationWithholdsAWholeSite() {
        Points sites = Seeded.points(15, 2, 6);
        double[] errors = IntStream.range(0, 15)
                .mapToDouble(out -> Seeded.smooth(sites.get(out))
                        - fitSmooth(
                                        CUBIC,
                                        sites.select(IntStream.range(0, 15)
                                                .filter(i -> i != out)
                                                .toArray()))
                                .at(sites.get(out).toArray()))
                .toArray();
        assertThat(fitSmooth(CUBIC, sites).report().crossValidatedErrors().get(0))
                .isCloseTo(Statistics.rms(errors), within(1e-9));
    }

    /**
     * With one value and a constant tail, the slope at a site is the datum times v / (v + noise), where v = 2 epsilon².
     */
    @Test
    void slopesHaveNoiseOfTheirOwn() {
        Rbf method = Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(3)).withSmoothing(0, 6);
        Points sites = Points.onLine(0, 50, 100);
        Slopes slopes = Slopes.along(sites, Points.onLine(1, -2, 1), new double[] {4, -8, 4})
                .withNoise(new double[] {1, 2, 3});
        Interpolant fit = method.fit(Points.onLine(0), new double[] {5}, slopes);
        assertThat(fit.at(0.0)).isCloseTo(5, within(1e-12));
        assertThat(Doubles.concat(fit.gradientAt(sites))).containsExactly(new double[] {3, 3, 1}, within(1e-12));
        assertThat(method.toString()).contains("--smoothing 0,6 ");
    }

    @Test
    void mergingKeepsDirectionsApart() {
        Points sites = Points.of(new double[][] {{0, 0}, {0.001, 0}, {1, 0}, {0, 1}});
        double[][] gradients = {{1, 10}, {3, 20}, {0, Double.NaN}, {0, 0}};
        Interpolant fit = CUBIC.withMerging(0.1).fit(sites, new double[] {4, 6, 0, 0}, Slopes.of(sites, gradients));
        assertThat(fit.at(0.0005, 0)).isCloseTo(5, within(1e-10));
        assertThat(fit.gradientAt(0.0005, 0)).containsExactly(new double[] {2, 15}, within(1e-10));
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void aSavedFitGivesTheSameBits(Layout layout) throws IOException {
        Interpolant fit = fitSmooth(in(layout, CUBIC.withSmoothing(1e-6, 1e-3)), Seeded.points(60, 2, 7));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        fit.save(bytes);
        Interpolant loaded = Interpolant.load(new ByteArrayInputStream(bytes.toByteArray()));
        Points queries = Seeded.points(20, 2, 8);
        assertThat(loaded.method()).isEqualTo(fit.method());
        assertThat(loaded.at(queries)).containsExactly(fit.at(queries));
        assertThat(loaded.deviationAt(queries)).containsExactly(fit.deviationAt(queries));
    }

    @Test
    void whatCannotBeFittedIsRefused() {
        Points sites = Seeded.points(10, 2, 9);
        assertThatThrownBy(() -> fitSmooth(Rbf.of(Kernels.polyharmonic(2)), sites))
                .hasMessageContainingAll("thin-plate", "polyharmonic:3");
        assertThatThrownBy(() -> fitSmooth(
                        Rbf.of(Kernels.matern(1), ShapeSelector.fixed(1)).withNeighbors(5), sites))
                .hasMessageContaining("matern:2.5");
        assertThatThrownBy(() -> fitSmooth(CUBIC.withAxes(Axes.scaled(1, 0)), sites))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> fitSmooth(CUBIC.withOffsets(1, 0), sites)).hasMessageContaining("offsets");
        Slopes twice = Slopes.along(sites.select(0, 0), Points.of(new double[][] {{1, 2}, {-2, -4}}), new double[2]);
        assertThatThrownBy(() -> CUBIC.fit(sites, new double[10], twice)).hasMessageContaining("same direction");
        assertThatThrownBy(() -> Slopes.along(sites, Points.flat(2, new double[20]), new double[10]))
                .hasMessageContaining("slope 0");
        assertThatThrownBy(() -> Slopes.of(sites, new double[10][3])).hasMessageContaining("each of 2");
    }
}
