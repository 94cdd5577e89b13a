package org.rbf4j.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.testing.Seeded;

/** The default on simulated fields, sampled as surveys sample them, and asked where users ask. */
class GapsTest {
    private static final Points QUERIES =
            Seeded.moved(Seeded.points(1000, 2, 9), x -> new double[] {0.05 + 0.9 * x[0], 0.05 + 0.9 * x[1]});

    /** Returns a Gaussian field with Matérn's covariance of variance 1, as a sum of waves drawn from its spectrum. */
    private static ToDoubleFunction<Point> field(double nu, double range, long seed) {
        Random random = new Random(seed);
        double[][] waves = new double[300][];
        Arrays.setAll(waves, i -> {
            double number = Math.sqrt(Math.pow(1 - (i + random.nextDouble()) / waves.length, -1 / nu) - 1) / range;
            double angle = 2 * Math.PI * random.nextDouble();
            return new double[] {number * Math.cos(angle), number * Math.sin(angle), 2 * Math.PI * random.nextDouble()};
        });
        return p -> Stream.of(waves)
                        .mapToDouble(wave -> Math.cos(wave[0] * p.x() + wave[1] * p.y() + wave[2]))
                        .sum()
                * Math.sqrt(2.0 / waves.length);
    }

    private static double[] measured(Points sites, ToDoubleFunction<Point> field, double noise) {
        Random random = new Random(sites.size());
        return sites.map(p -> field.applyAsDouble(p) + noise * random.nextGaussian());
    }

    private static Points where(Points points, Predicate<Point> test) {
        return points.select(IntStream.range(0, points.size())
                .filter(i -> test.test(points.get(i)))
                .toArray());
    }

    private static Points pattern(String name, Random random) {
        return switch (name) {
            case "tracks" ->
                Seeded.moved(Points.grid(Points.ticks(0, 1, 200), Points.ticks(0, 1, 12)), x ->
                        new double[] {x[0], x[1] + 0.02 * Math.sin(7 * x[0] + 40 * x[1])});
            case "clouds" ->
                where(
                        Points.grid(Points.ticks(0, 1, 62), Points.ticks(0, 1, 62)),
                        p -> Math.sin(14 * p.x()) * Math.sin(11 * p.y()) < 0.25);
            default ->
                Seeded.moved(Seeded.points(2400, 2, 3), x -> {
                    Random centre = new Random(1000003L * (int) (60 * x[0]) * (int) (60 * x[0]));
                    centre.nextDouble();
                    return new double[] {
                        centre.nextDouble() + 0.02 * random.nextGaussian(),
                        centre.nextDouble() + 0.02 * random.nextGaussian()
                    };
                });
        };
    }

    @ParameterizedTest
    @CsvSource({"tracks,0.5,1", "tracks,1.5,2", "clouds,0.5,3", "clouds,1.5,4", "clusters,0.5,5", "clusters,1.5,6"})
    void isNearlyAsGoodAsKrigingWithTheTrueCovarianceAndKnowsItsError(String name, double nu, long seed) {
        Points sites = pattern(name, new Random(seed));
        ToDoubleFunction<Point> field = field(nu, 0.1, seed);
        double[] values = measured(sites, field, 0.1);
        double[] truth = measured(QUERIES, field, 0.1);
        double ideal = Statistics.rmsDifference(
                Rbf.of(Kernels.matern(nu), ShapeSelector.fixed(10))
                        .withSmoothing(0.01)
                        .fit(sites, values)
                        .at(QUERIES),
                truth);
        Interpolant fit = AutoRbf.fit(sites, values);
        Verdict verdict = Verdict.of(fit, QUERIES, truth);
        assertThat(verdict.error()).isLessThan(1.1 * ideal);
        assertThat(verdict.coverage()).isBetween(0.88, 0.99);
        assertThat(verdict.expected() / verdict.error()).isBetween(1 / 1.5, 1.5);
        assertThat(fit.report().expectedErrors().get(0) / verdict.error()).isBetween(1 / 1.5, 1.5);
        assertThat(fit.report().warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void errorBarsFollowTheRoughnessAndGrowOutsideInEveryLayoutAndAfterLoading(Layout layout) throws IOException {
        Points sites = Seeded.points(1500, 2, 1);
        Random random = new Random(1);
        Interpolant fit = Rbf.of(Kernels.polyharmonic(1))
                .withSmoothing(0.1)
                .withLayout(layout)
                .fit(sites, sites.map(p -> (p.x() < 0.5 ? 0.1 : 1) * random.nextGaussian()));
        assertThat(Statistics.rms(fit.deviationAt(where(QUERIES, p -> p.x() > 0.6))))
                .isBetween(0.9, 1.4);
        assertThat(Statistics.rms(fit.deviationAt(where(QUERIES, p -> p.x() < 0.4))))
                .isBetween(0.09, 0.25);
        assertThat(fit.deviationAt(5, 0.5)).isGreaterThan(1.5 * fit.deviationAt(1, 0.5));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        fit.save(file);
        assertThat(Interpolant.load(new ByteArrayInputStream(file.toByteArray()))
                        .withThreads(1)
                        .deviationAt(QUERIES))
                .isEqualTo(fit.deviationAt(QUERIES));
    }

    @Test
    void aRunawayExtrapolationHasAnErrorBarToMatch() {
        Points sites = Seeded.points(60, 2, 4);
        Interpolant fit = Rbf.of(Kernels.polyharmonic(7)).withDegree(5).fit(sites, sites.map(p -> Math.sin(4 * p.x())));
        assertThat(Math.abs(fit.at(3, 0.5) - Math.sin(12))).isGreaterThan(10).isLessThan(2 * fit.deviationAt(3, 0.5));
    }

    @Test
    void moreNoisyDataHelpAndTheFlagsRepeatTheFit() {
        double last = 0.01;
        for (int count : new int[] {3000, 30_000, 300_000}) {
            Points sites = Seeded.points(count, 2, 1);
            double[] values = measured(sites, Seeded::smooth, 0.05);
            Interpolant fit = AutoRbf.fit(sites, values);
            double error = Seeded.error(fit.at(QUERIES), QUERIES, Seeded::smooth);
            assertThat(error).isLessThan(last);
            assertThat(Statistics.rms(fit.deviationAt(QUERIES))).isBetween(0.045, 0.075);
            assertThat(fit.method().fit(sites, values).at(QUERIES)).isEqualTo(fit.at(QUERIES));
            last = error;
        }
        // That is the error of a mean of 2,500 measurements.
        assertThat(last).isLessThan(0.001);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void pointsThatCloseInOnAnOptimumDoNoRealHarm(int seed) {
        Random random = new Random(seed);
        Points sites = Points.flat(
                2,
                Doubles.concat(
                        Seeded.points(30, 2, seed).toFlatArray(),
                        IntStream.range(0, 40)
                                .mapToDouble(i -> 0.5 + 0.1 * Math.pow(0.7, 1 + i / 2) * random.nextGaussian())
                                .toArray()));
        Points few = Seeded.points(30, 2, seed);
        assertThat(Seeded.error(AutoRbf.fit(sites, sites.map(Seeded::smooth)).at(QUERIES), QUERIES, Seeded::smooth))
                .isLessThan(2.5
                        * Seeded.error(AutoRbf.fit(few, few.map(Seeded::smooth)).at(QUERIES), QUERIES, Seeded::smooth));
    }

    @Test
    void stationsWhosePositionsWereReadAgainDoNoHarm() {
        Points stations = Seeded.points(70, 2, 2);
        Random random = new Random(1);
        Points rows = stations.select(IntStream.range(0, 420).map(i -> i % 70).toArray());
        Interpolant fit = AutoRbf.fit(
                Seeded.moved(rows, x ->
                        new double[] {x[0] + 1e-3 * random.nextGaussian(), x[1] + 1e-3 * random.nextGaussian()}),
                rows.map(Seeded::smooth));

        assertThat(Seeded.error(fit.at(QUERIES), QUERIES, Seeded::smooth)).isLessThan(4e-3);
    }

    @Test
    void aSurveyIsNotTakenForOneStationBesideAStrayRow() {
        Points sites = Seeded.moved(Seeded.points(301, 2, 4), x -> x[0] > 0.995 ? new double[] {10 + x[0], 10} : x);
        assertThat(sites.map(Point::x))
                .satisfies(x -> assertThat(Doubles.max(x)).isGreaterThan(10));
        Interpolant fit = AutoRbf.fit(sites, sites.map(p -> p.x() > 1 ? 0 : Seeded.smooth(p)));
        assertThat(Seeded.error(fit.at(QUERIES), QUERIES, Seeded::smooth)).isLessThan(1e-3);
    }

    @Test
    void burstsOfReadingsKeepTheirSignal() {
        Random random = new Random(1);
        Points times = Points.of(IntStream.range(0, 600)
                .mapToObj(i -> new double[] {i / 60 + i % 60 * 1e-4})
                .toArray(double[][]::new));
        ToDoubleFunction<Point> wave = p -> Math.sin(2000 * p.x());
        Interpolant fit = AutoRbf.fit(times, times.map(p -> wave.applyAsDouble(p) + 0.05 * random.nextGaussian()));
        assertThat(Seeded.error(fit.at(times), times, wave)).isLessThan(0.06);
    }

    @Test
    void fewNoisyRowsKeepTheirNoiseInTheErrorBarsAtTheSites() {
        Random random = new Random(2);
        for (int rows : new int[] {2, 4, 15}) {
            Points sites = Points.grid(Points.ticks(0, rows - 1, rows));
            Interpolant fit = AutoRbf.fit(sites, sites.map(p -> 2 * p.x() + random.nextGaussian()));
            assertThat(Doubles.min(fit.deviationAt(sites))).isBetween(0.3, 10.0);
        }
    }

    @Test
    void signedDistancesJustOffACurveAreKept() {
        Points sites = Seeded.moved(Points.grid(Points.ticks(0, 6.2, 80), new double[] {1 - 1e-5, 1, 1 + 1e-5}), x ->
                new double[] {x[1] * Math.cos(x[0]), x[1] * Math.sin(x[0])});
        Interpolant fit = AutoRbf.fit(sites, sites.map(p -> Math.hypot(p.x(), p.y()) - 1));
        assertThat(fit.at(Points.of(new double[][] {{0, 0.9}, {-1.1, 0}})))
                .containsExactly(new double[] {-0.1, 0.1}, within(0.01));
        assertThat(fit.report().warnings()).isEmpty();
    }

    @Test
    void aCovariateCanActAsATrendAlone() {
        ToDoubleFunction<Point> weather = field(1.5, 0.15, 1);
        ToDoubleFunction<Point> temperature = p -> weather.applyAsDouble(p) - 0.006 * p.z();
        UnaryOperator<double[]> inMetres = x -> new double[] {x[0], x[1], 3000 * x[2]};
        Points sites = Seeded.moved(Seeded.points(200, 3, 1), inMetres);
        Interpolant fit = AutoRbf.fit(sites, measured(sites, temperature, 0.1));
        assertThat(fit.notes()).anyMatch(note -> note.contains("Coordinate 3 acts through a linear trend"));
        assertThat(fit.at(0.5, 0.5, 9000) - fit.at(0.5, 0.5, 0)).isCloseTo(-54, within(1.0));
    }

    @Test
    void eachColumnGetsItsOwnMethodAndKeepsItsOwnRows() throws IOException {
        Points sites = Seeded.points(150, 2, 1);
        double[] exact = sites.map(Seeded::smooth);
        double[] noisy = measured(sites, Seeded::smooth, 0.3);
        double[] patchy = sites.map(p -> p.x() < 0.5 ? Double.NaN : p.y());
        Interpolant fit = AutoRbf.tuner()
                .withMissingValues()
                .fit(sites, exact, patchy, noisy)
                .withNames(List.of("x", "y", "a", "b", "c"));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        fit.save(file);
        for (Interpolant each : List.of(fit, Interpolant.load(new ByteArrayInputStream(file.toByteArray())))) {
            assertThat(each.columnsAt(QUERIES)[0])
                    .isEqualTo(AutoRbf.fit(sites, exact).at(QUERIES));
            assertThat(each.columnsAt(QUERIES)[2])
                    .isEqualTo(AutoRbf.fit(sites, noisy).at(QUERIES));
            assertThat(each.columnsAt(0.75, 0.4)[1]).isCloseTo(0.4, within(1e-6));
            assertThat(each.method(2).smoothing()).isGreaterThan(each.method(0).smoothing());
            assertThat(each.sites().size()).isEqualTo(150);
            assertThat(each.farOutside(Points.flat(2, new double[] {0.75, 0.5, 0.1, 0.5})))
                    .as("far from the sites of b")
                    .containsExactly(1);
            assertThat(each.report().flags().lines()).anyMatch(line -> line.endsWith("(c)"));
        }
    }

    @Test
    void manyColumnsOfTwoKindsShareAFewMethods() {
        Points sites = Seeded.points(200, 2, 1);
        Random random = new Random(1);
        double[][] columns = IntStream.range(0, 1000)
                .mapToObj(i -> sites.map(p -> Math.sin(3 * p.x() + i) * p.y() + i % 2 * 0.2 * random.nextGaussian()))
                .toArray(double[][]::new);
        Interpolant fit = AutoRbf.fit(sites, columns);
        assertThat(fit.report().flags().lines().count()).isBetween(2L, 10L);
        double[][] results = fit.columnsAt(QUERIES);
        for (int i : new int[] {0, 1, 500, 501, 998, 999}) {
            assertThat(Seeded.error(results[i], QUERIES, p -> Math.sin(3 * p.x() + i) * p.y()))
                    .isLessThan(i % 2 == 0 ? 1e-5 : 0.08);
        }
    }

    @Test
    void aStreakedColumnKeepsItsAnisotropyAmongSeveralEvenOnes() {
        Points sites = Seeded.points(250, 2, 1);
        Random random = new Random(1);
        ToDoubleFunction<Point> streaks = p -> Math.abs(Math.sin(22 * p.x() + p.y()));
        double[][] columns = IntStream.range(0, 7)
                .mapToObj(i -> i == 6
                        ? sites.map(streaks)
                        : sites.map(p -> Math.abs(Math.sin(9 * p.x() + i) * Math.cos(9 * p.y()))
                                + 0.02 * i * random.nextGaussian()))
                .toArray(double[][]::new);
        assertThat(Seeded.error(AutoRbf.fit(sites, columns).columnsAt(QUERIES)[6], QUERIES, streaks))
                .isLessThan(0.6
                        * Seeded.error(
                                Rbf.of(Kernels.thinPlate())
                                        .fit(sites, columns[6])
                                        .at(QUERIES),
                                QUERIES,
                                streaks));
    }

    /** Stations hold unrelated levels about zero, so the mean is the best guess between them, and its error is 1. */
    @Test
    void aWarningOfSwingsBetweenStationsIsGivenAndIsTrue() {
        Points between = Seeded.moved(Seeded.points(300, 3, 99), x ->
                new double[] {0.1 + 0.8 * x[0], 0.1 + 0.8 * x[1], 0.475 * x[2]});
        Rbf flat = Rbf.of(Kernels.matern(1.5), ShapeSelector.fixed(0.1)).withSmoothing(1e-10);
        List<Double> errorsOfTheWarned = new ArrayList<>();
        for (int seed = 1; seed <= 12; seed++) {
            Random random = new Random(-seed);
            Points stations = Seeded.points(80, 2, seed);
            double[] levels = stations.map(any -> random.nextGaussian());
            Interpolant fit = flat.fit(
                    Points.of(IntStream.range(0, 1600)
                            .mapToObj(i -> Point.of(
                                    stations.coordinate(i / 20, 0), stations.coordinate(i / 20, 1), i % 20 / 40.0))
                            .toList()),
                    IntStream.range(0, 1600)
                            .mapToDouble(i -> levels[i / 20] + 0.05 * random.nextGaussian())
                            .toArray());
            if (fit.report().warnings().stream().anyMatch(warning -> warning.contains("it only near them"))) {
                errorsOfTheWarned.add(Math.hypot(1, Seeded.error(fit.at(between), between, any -> 0)));
            }
        }
        assertThat(errorsOfTheWarned).isNotEmpty().allMatch(error -> error > 1.5);
    }

    @Test
    void mereNoiseGetsNoWarningOfSwings() {
        for (int seed = 1; seed <= 30; seed++) {
            Random random = new Random(-seed);
            Points few = Seeded.points(6 + 2 * seed, 2, seed);
            assertThat(warnsOfSwings(AutoRbf.fit(few, few.map(any -> random.nextGaussian()))))
                    .as("seed " + seed)
                    .isFalse();
        }
    }

    private static boolean warnsOfSwings(Interpolant fit) {
        return fit.report().warnings().stream().anyMatch(warning -> warning.startsWith("Between the sites"));
    }
}
