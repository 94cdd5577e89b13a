package org.rbf4j.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.core.internal.testing.Shared;

class AutoRbfTest {
    private static final Points SITES = Seeded.points(150, 2, 1);
    private static final Points QUERIES =
            Seeded.moved(Seeded.points(300, 2, 2), x -> new double[] {0.1 + 0.8 * x[0], 0.1 + 0.8 * x[1]});
    private static final double[] VALUES = SITES.map(Seeded::smooth);

    private static double[] noisy(Points sites, double deviation) {
        Random random = new Random(1);
        return sites.map(p -> Seeded.smooth(p) + deviation * random.nextGaussian());
    }

    private static double error(Interpolant fit) {
        return Seeded.error(fit.at(QUERIES), QUERIES, Seeded::smooth);
    }

    @Test
    void smoothsNoiseAndSaysHowToRepeatIt() {
        Interpolant fit = AutoRbf.fit(SITES, noisy(SITES, 0.1));
        assertThat(error(fit)).isLessThan(0.05);
        assertThat(fit.report().crossValidatedErrors().get(0)).isBetween(0.08, 0.13);
        assertThat(fit.method().fit(SITES, noisy(SITES, 0.1)).at(QUERIES)).isEqualTo(fit.at(QUERIES));
        assertThat(AutoRbf.tuner()
                        .withThreads(1)
                        .fit(SITES, noisy(SITES, 0.1))
                        .report()
                        .flags())
                .isEqualTo(fit.report().flags());
    }

    @Test
    void pinsAreKeptAndFewPointsAreInterpolated() {
        assertThat(AutoRbf.tuner()
                        .withSmoothing(0)
                        .fit(SITES, noisy(SITES, 0.1))
                        .at(SITES))
                .containsExactly(noisy(SITES, 0.1), within(1e-7));
        Rbf method = AutoRbf.tuner()
                .withKernel(Kernels.gaussian())
                .withDegree(1)
                .withLayout(Layout.BLENDED)
                .fit(SITES, noisy(SITES, 0.1))
                .method();
        assertThat(method.toString())
                .contains("gaussian", "--degree 1", "blended")
                .doesNotContain("--smoothing 0 ");
        Points few = Seeded.points(15, 2, 3);
        assertThat(AutoRbf.fit(few, noisy(few, 0.3)).at(few)).containsExactly(noisy(few, 0.3), within(1e-6));
    }

    @Test
    void findsRotatedAnisotropyOnlyWhereThereIsSome() {
        Points sites = Seeded.points(300, 2, 5);
        Random random = new Random(1);
        double[][] matrix = AutoRbf.fit(
                        sites, sites.map(p -> Math.sin(9 * (p.x() + p.y())) + 0.05 * random.nextGaussian()))
                .method()
                .axes()
                .matrix(2);
        assertThat(Math.hypot(matrix[0][0] + matrix[0][1], matrix[1][0] + matrix[1][1]))
                .isGreaterThan(4 * Math.hypot(matrix[0][0] - matrix[0][1], matrix[1][0] - matrix[1][1]));
        assertThat(AutoRbf.fit(
                                sites,
                                sites.map(p -> Math.cos(9 * Math.hypot(p.x() - 0.5, p.y() - 0.5))
                                        + 0.05 * random.nextGaussian()))
                        .method()
                        .axes())
                .isEqualTo(Axes.identity());
    }

    @Test
    void linesAndGridsDoNotFoolIt() {
        Points tracks = Points.grid(Points.ticks(0, 1, 400), Points.ticks(0, 1, 11));
        Interpolant fit = AutoRbf.fit(tracks, noisy(tracks, 0.02));
        assertThat(error(fit)).isLessThan(0.01);
        assertThat(fit.report().crossValidatedErrors().get(0)).isBetween(0.018, 0.03);
        ToDoubleFunction<Point> separable = p -> (1 - Math.exp(-10 * p.x())) * (1 - Math.exp(-10 * p.y()));
        Points grid = Points.grid(Points.ticks(0, 1, 28), Points.ticks(0, 1, 28));
        assertThat(Seeded.error(AutoRbf.fit(grid, grid.map(separable)).at(QUERIES), QUERIES, separable))
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9})
    void repeatedSitesAreAveragedAndReported(double gap) {
        Points twice = Points.flat(
                2,
                Doubles.concat(
                        SITES.toFlatArray(),
                        Seeded.moved(SITES, x -> new double[] {x[0] + gap, x[1]})
                                .toFlatArray()));
        Interpolant fit = AutoRbf.fit(
                twice, Doubles.concat(SITES.map(p -> Seeded.smooth(p) + 1), SITES.map(p -> Seeded.smooth(p) - 1)));
        assertThat(error(fit)).isLessThan(1e-4);
        assertThat(fit.report().notes())
                .anyMatch(note -> note.contains("Merged 150 rows") && note.contains("differ by up to 2"));
    }

    static Stream<UnaryOperator<double[]>> awkwardCoordinates() {
        return Stream.of(
                x -> new double[] {x[0], x[1], 7},
                x -> new double[] {x[0], x[1], x[0] - 2 * x[1]},
                x -> new double[] {4e6 + 100 * x[0], 6e6 + 100 * x[1]},
                x -> new double[] {1e-6 * x[0], 1e7 * x[1]},
                x -> new double[] {1e-30 * x[0], 1e-30 * x[1]});
    }

    @ParameterizedTest
    @MethodSource("awkwardCoordinates")
    void awkwardCoordinatesGiveTheRightValues(UnaryOperator<double[]> map) {
        assertThat(Seeded.error(
                        AutoRbf.fit(Seeded.moved(SITES, map), VALUES).at(Seeded.moved(QUERIES, map)),
                        QUERIES,
                        Seeded::smooth))
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e30})
    void valuesMayHaveAnySize(double size) {
        assertThat(Seeded.error(
                                AutoRbf.fit(SITES, SITES.map(p -> size * Seeded.smooth(p)))
                                        .at(QUERIES),
                                QUERIES,
                                p -> size * Seeded.smooth(p))
                        / size)
                .isLessThan(1e-4);
    }

    @Test
    void aLineInSpaceIsFittedAsALine() {
        Points line = Seeded.moved(Points.onLine(Points.ticks(0, 1, 40)), t -> new double[] {t[0], 2 * t[0], -t[0]});
        Interpolant fit = AutoRbf.fit(line, line.map(p -> Math.sin(3 * p.x())));
        assertThat(fit.at(0.41, 0.82, -0.41)).isCloseTo(Math.sin(1.23), within(1e-5));
        assertThat(fit.at(0.51, 0.82, -0.31)).isCloseTo(Math.sin(1.23), within(1e-5));
        assertThat(fit.report().notes()).anyMatch(note -> note.contains("on a line"));
    }

    @Test
    void constantsAndOneTwoOrThreePoints() {
        assertThat(AutoRbf.fit(SITES, SITES.map(p -> 4.5)).at(0.3, 5)).isCloseTo(4.5, within(1e-9));
        assertThat(AutoRbf.fit(Points.of(new double[][] {{1, 2}}), new double[] {7})
                        .at(9, 9))
                .isCloseTo(7, within(1e-12));
        assertThat(AutoRbf.fit(Points.of(new double[][] {{0, 0}, {2, 2}}), new double[] {1, 3})
                        .at(0.5, 0.5))
                .isCloseTo(1.5, within(1e-12));
        Interpolant plane = AutoRbf.fit(Points.of(new double[][] {{0, 0}, {1, 0}, {0, 1}}), new double[] {1, 2, 4});
        assertThat(plane.at(0.2, 0.3)).isCloseTo(2.1, within(1e-12));
        assertThat(plane.report().crossValidatedErrors()).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AutoRbf.fit(Points.onLine(0, 1), new double[] {1, Double.NaN}))
                .withMessageContaining("point 1");
    }

    @Test
    void anySmallTableWithAnyPinGivesAFitAndAReport() {
        Random random = new Random(1);
        List<Tuner> tuners = List.of(
                AutoRbf.tuner(),
                AutoRbf.tuner().withSmoothing(0),
                AutoRbf.tuner().withKernel(Kernels.gaussian()),
                AutoRbf.tuner().withLayout(Layout.BLENDED),
                AutoRbf.tuner().withLayout(Layout.NEAREST),
                AutoRbf.tuner().withSelector(ShapeSelectors.hardy()),
                AutoRbf.tuner().withDegree(0));
        for (int round = 0; round < 140; round++) {
            int dimension = 1 + random.nextInt(4);
            int levels = 1 + random.nextInt(round % 2 == 0 ? 4 : 1000);
            Points sites = Points.flat(
                    dimension,
                    random.ints((1L + random.nextInt(35)) * dimension, 0, levels)
                            .asDoubleStream()
                            .toArray());
            Interpolant fit = tuners.get(round % tuners.size())
                    .fit(sites, random.doubles(sites.size()).toArray());
            assertThat(Vectors.largest(fit.at(sites)))
                    .as("round %d: %s", round, fit.report())
                    .isLessThan(2);
        }
    }

    @Test
    void theOtherChoicesMakeRoomForAPin() {
        double[] values = SITES.map(Seeded::smooth);
        Interpolant byAdam = AutoRbf.tuner().withSelector(ShapeSelectors.adam()).fit(SITES, values);
        assertThat(byAdam.report().toString()).contains("--shape adam", "--neighbors 20");
        assertThat(error(byAdam)).isLessThan(1e-2);
        assertThat(AutoRbf.tuner().withNeighbors(3).fit(SITES, values).report().toString())
                .contains("--layout nearest");
    }

    @Test
    void measuredDataAreWithinTheirLimitsAndTheirErrorBars() throws IOException {
        // The limit for a scattered set is 5% above the RMSE of version 1.0.0. The Jura's is 3% above that of 1.1.0.
        Map<String, Double> limits = new TreeMap<>(Map.of(
                "field/heaton_sim",
                0.88,
                "field/ozone_st",
                10.8,
                "field/argo",
                1.16,
                "field/cotemp_elev",
                1.12,
                "field/narain",
                350.0,
                "field/jura_cd",
                1.03 * 0.708));
        Map.of(
                        "sic97",
                        59.09,
                        "sic2004",
                        12.43,
                        "meuse",
                        224.1,
                        "volcano",
                        1.187,
                        "jacksboro",
                        11.53,
                        "babbitt",
                        0.581,
                        "airfoil",
                        1.190)
                .forEach((set, error) -> limits.put("scattered/" + set, 1.05 * error));
        double product = 1;
        List<Double> coverages = new ArrayList<>();
        for (String set : limits.keySet()) {
            List<String[]> train = Shared.rows("data/" + set + "_train.csv");
            List<String[]> test = Shared.rows("data/" + set + "_test.csv");
            int last = train.get(0).length - 1;
            Interpolant fit = AutoRbf.fit(Shared.points(train, 0, last), Shared.column(train, last));
            Verdict verdict = Verdict.of(fit, Shared.points(test, 0, last), Shared.column(test, last));
            assertThat(verdict.error()).as(set).isLessThan(limits.get(set));
            assertThat(verdict.expected() / verdict.error()).as(set).isBetween(1 / 1.5, 1.5);
            assertThat(verdict.coverage()).as(set).isGreaterThan(0.85);
            coverages.add(verdict.coverage());
            product *= set.startsWith("field") ? 1 : 1.05 * verdict.error() / limits.get(set);
        }
        assertThat(product).isLessThan(1);
        assertThat(Statistics.quantile(Doubles.toArray(coverages), 0.5)).isBetween(0.93, 0.97);
    }
}
