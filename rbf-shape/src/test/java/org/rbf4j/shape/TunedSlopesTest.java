package org.rbf4j.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Slopes;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.testing.Gradients;
import org.rbf4j.core.internal.testing.Seeded;

class TunedSlopesTest {
    private static double error(Interpolant fit, Points queries) {
        return Seeded.error(fit.at(queries), queries, Seeded::smooth);
    }

    @ParameterizedTest
    @CsvSource({"2,1", "2,2", "2,3", "6,1", "6,2", "6,3"})
    void gradientsAtFortySitesHalveTheError(int dimension, int seed) {
        Points sites = Seeded.points(40, dimension, seed);
        Points queries = Seeded.points(500, dimension, 99);
        double[] values = sites.map(Seeded::smooth);
        Interpolant fit = AutoRbf.fit(sites, values, Slopes.of(sites, Gradients.ofSmooth(sites)));

        assertThat(error(fit, queries)).isLessThan(error(AutoRbf.fit(sites, values), queries) / 2);
    }

    @ParameterizedTest
    @CsvSource({"1,8", "2,12", "2,40", "3,30", "6,40"})
    void slopesAndOneValueRecoverAQuadratic(int dimension, int count) {
        ToDoubleFunction<Point> quadratic =
                p -> 3 + p.x() * Arrays.stream(p.toArray()).sum() - p.x();
        Points sites = Seeded.points(count, dimension, 4);
        double[][] gradients = new double[count][dimension];
        for (int i = 0; i < count; i++) {
            Arrays.fill(gradients[i], sites.coordinate(i, 0));
            gradients[i][0] += Arrays.stream(sites.get(i).toArray()).sum() - 1;
        }
        Interpolant fit = AutoRbf.fit(sites.select(0), sites.select(0).map(quadratic), Slopes.of(sites, gradients));
        Points queries = Seeded.points(100, dimension, 5);

        assertThat(fit.at(queries)).containsExactly(queries.map(quadratic), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"150,0.05,0.001", "150,0.001,0.5", "900,0.02,0.1"})
    void theTwoNoisesAreFoundApartAndTheBarsHold(int count, double ofValues, double ofSlopes) {
        Random random = new Random(count);
        Points sites = Seeded.points(count, 2, 6);
        double[][] gradients = Gradients.ofSmooth(sites);
        Stream.of(gradients).forEach(g -> Arrays.setAll(g, axis -> g[axis] + ofSlopes * random.nextGaussian()));
        Interpolant fit = AutoRbf.tuner()
                .withAxes(Axes.identity())
                .fit(
                        sites,
                        sites.map(p -> Seeded.smooth(p) + ofValues * random.nextGaussian()),
                        Slopes.of(sites, gradients));
        Points queries = Seeded.points(1000, 2, 7);

        assertThat(Math.sqrt(fit.method().slopeSmoothing() / fit.method().smoothing()) * ofValues / ofSlopes)
                .isBetween(0.7, 1.4);
        assertThat(error(fit, queries)).isLessThan(0.7 * ofValues);
        double[] predicted = fit.at(queries);
        double[] bars = fit.deviationAt(queries);
        assertThat(IntStream.range(0, 1000)
                        .filter(i -> Math.abs(
                                        Seeded.smooth(queries.get(i)) + ofValues * random.nextGaussian() - predicted[i])
                                < 1.96 * bars[i])
                        .count())
                .isBetween(910L, 990L);
    }

    @Test
    void theUnitsOfTheCoordinatesDoNotMatter() {
        Points sites = Seeded.points(40, 2, 8);
        Points scaled = Seeded.moved(sites, p -> new double[] {1e6 + 1e4 * p[0], 1e-3 * p[1]});
        double[][] gradients = Stream.of(Gradients.ofSmooth(sites))
                .map(g -> new double[] {g[0] / 1e4, g[1] / 1e-3})
                .toArray(double[][]::new);
        Interpolant fit = AutoRbf.fit(scaled, sites.map(Seeded::smooth), Slopes.of(scaled, gradients));
        assertThat(fit.at(1e6 + 4e3, 6e-4)).isCloseTo(Seeded.smooth(Point.of(0.4, 0.6)), within(1e-5));
    }

    /** Values on a line say nothing of what lies beside it, and slopes across it do. */
    @Test
    void slopesAcrossALineOfSitesAreKept() {
        Points sites = Seeded.moved(Seeded.points(25, 1, 9), t -> new double[] {t[0], 0.5});
        Interpolant fit = AutoRbf.fit(sites, sites.map(Seeded::smooth), Slopes.of(sites, Gradients.ofSmooth(sites)));
        assertThat(fit.gradientAt(0.4, 0.5))
                .containsExactly(Gradients.ofSmooth(Points.flat(2, new double[] {0.4, 0.5}))[0], within(1e-3));
    }

    @Test
    void slopesFollowTheSphereAndTheLogarithm() {
        Points sites = Seeded.moved(Seeded.points(30, 2, 10), p -> new double[] {170 + 20 * p[0], 50 + 10 * p[1]});
        ToDoubleFunction<Point> salt = p -> Math.exp(0.1 * (p.x() - 180) + 0.2 * (p.y() - 55));
        double[] values = sites.map(salt);
        Slopes slopes = Slopes.of(
                sites,
                Arrays.stream(values)
                        .mapToObj(v -> new double[] {0.1 * v, 0.2 * v})
                        .toArray(double[][]::new));
        Interpolant fit =
                AutoRbf.tuner().onSphere(0, 1).withTransform(Transform.LOG).fit(sites, values, slopes);
        assertThat(fit.gradientAt(180, 55)).containsExactly(new double[] {0.1, 0.2}, within(1e-5));
        assertThatThrownBy(() ->
                        AutoRbf.tuner().withTransform(Transform.LOG).fit(sites.select(0), new double[] {1}, slopes))
                .hasMessageContaining("needs the value at its site");
    }

    @ParameterizedTest
    @ValueSource(strings = {"conditioned", "hardy", "franke", "rippa", "mle"})
    void selectorsChooseForSlopesToo(String name) {
        Points sites = Seeded.points(100, 2, 11);
        Rbf method =
                Rbf.of(Kernels.inverseMultiquadric(), ShapeSelector.named(name)).withNeighbors(8);

        Interpolant fit = method.fit(sites, sites.map(Seeded::smooth), Slopes.of(sites, Gradients.ofSmooth(sites)));
        assertThat(Doubles.concat(fit.gradientAt(sites)))
                .containsExactly(Doubles.concat(Gradients.ofSmooth(sites)), within(1e-3));
    }

    @Test
    void rowsArePredictedWithoutTheirSlopes() {
        Points sites = Seeded.points(14, 2, 13);
        Tuner tuner = AutoRbf.tuner()
                .withKernel(Kernels.polyharmonic(3))
                .withDegree(1)
                .withSmoothing(0);
        CrossValidation checked =
                tuner.crossValidate(sites, sites.map(Seeded::smooth), Slopes.of(sites, Gradients.ofSmooth(sites)));
        Points rest = sites.select(IntStream.range(1, 14).toArray());
        assertThat(checked.predictions(0)[0])
                .isCloseTo(
                        tuner.fit(rest, rest.map(Seeded::smooth), Slopes.of(rest, Gradients.ofSmooth(rest)))
                                .at(sites.get(0).toArray()),
                        within(1e-9));
    }

    @Test
    void oneSiteGivesItsPlane() {
        Points site = Points.flat(2, new double[] {1, 1});
        Interpolant fit = AutoRbf.fit(site, new double[] {5}, Slopes.of(site, new double[][] {{2, 3}}));
        assertThat(fit.at(2, 3)).isCloseTo(13, within(1e-12));
        assertThat(fit.report().crossValidatedErrors()).isEmpty();
    }
}
