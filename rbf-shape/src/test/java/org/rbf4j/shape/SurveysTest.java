package org.rbf4j.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.testing.Seeded;

/** Transforms, limits, noise, outliers and the sphere. */
class SurveysTest {
    private static final Points SITES = Seeded.points(150, 2, 1);
    private static final Points QUERIES =
            Seeded.moved(Seeded.points(200, 2, 2), x -> new double[] {0.1 + 0.8 * x[0], 0.1 + 0.8 * x[1]});

    private static void assertGradientIsTheSlope(Interpolant fit, double... at) {
        for (int axis = 0; axis < at.length; axis++) {
            double[] ahead = at.clone();
            double[] behind = at.clone();
            ahead[axis] += 1e-3;
            behind[axis] -= 1e-3;
            assertThat(fit.gradientAt(at)[axis])
                    .isCloseTo((fit.at(ahead) - fit.at(behind)) / 2e-3, withinPercentage(0.2));
        }
    }

    private static void assertSurvivesSaving(Interpolant fit, Points queries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        fit.save(bytes);
        Interpolant loaded = Interpolant.load(new ByteArrayInputStream(bytes.toByteArray()));
        assertThat(loaded.at(queries)).isEqualTo(fit.at(queries));
        assertThat(loaded.deviationAt(queries)).isEqualTo(fit.deviationAt(queries));
        assertThat(loaded.report().toString()).isEqualTo(fit.report().toString());
    }

    @Test
    void logarithmsKeepAPlumePositiveAndLimitsHoldIt() throws IOException {
        ToDoubleFunction<Point> plume =
                p -> 1e3 * Math.exp(-30 * (Math.pow(p.x() - 0.4, 2) + Math.pow(p.y() - 0.5, 2)));
        Interpolant fit = AutoRbf.tuner().withTransform(Transform.LOG).fit(SITES, SITES.map(plume));
        assertThat(fit.at(0.85, 0.85)).isCloseTo(plume.applyAsDouble(Point.of(0.85, 0.85)), withinPercentage(0.1));
        assertGradientIsTheSlope(fit, 0.5, 0.6);
        Interpolant held = fit.withLimits(1, 100);
        assertThat(held.at(Points.of(new double[][] {{0.4, 0.5}, {0.9, 0.9}}))).containsExactly(100, 1);
        assertThat(held.gradientAt(0.42, 0.5)).containsOnly(0);
        assertSurvivesSaving(held, QUERIES);
        assertThat(AutoRbf.tuner().outliers(SITES, SITES.map(plume))).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AutoRbf.tuner().withTransform(Transform.LOG).fit(SITES, new double[150]))
                .withMessageContaining("row 0");
    }

    @Test
    void directionsPassThroughNorthWithErrorBarsInDegrees() throws IOException {
        Random random = new Random(1);
        ToDoubleFunction<Point> wind = p -> 120 * (p.x() - 0.5) + 30 * p.y();
        Interpolant fit = AutoRbf.tuner()
                .withTransform(Transform.ANGLE)
                .fit(SITES, SITES.map(p -> (wind.applyAsDouble(p) + 3 * random.nextGaussian() + 360) % 360));
        assertThat(Statistics.rms(
                        QUERIES.map(p -> Math.IEEEremainder(fit.at(p.toArray()) - wind.applyAsDouble(p), 360))))
                .isLessThan(1.5);
        assertThat(Statistics.rms(fit.deviationAt(QUERIES))).isBetween(2.2, 4.0);
        assertGradientIsTheSlope(fit, 0.7, 0.6);
        assertSurvivesSaving(fit, QUERIES);
    }

    @Test
    void theErrorOfADirectionIsTheSameAllRoundTheCompass() {
        for (int bearing : new int[] {0, 45, 90, 200}) {
            Random random = new Random(bearing);
            Points sites = Seeded.points(400, 2, 5);
            Interpolant fit = AutoRbf.tuner()
                    .withTransform(Transform.ANGLE)
                    .fit(sites, sites.map(p -> bearing + 10 * p.x() + 5 * random.nextGaussian()));
            assertThat(Statistics.rms(fit.deviationAt(QUERIES)))
                    .as("%s", bearing)
                    .isBetween(4.4, 5.8);
        }
    }

    @Test
    void preciseRowsCountForMore() {
        Random random = new Random(1);
        double[] deviations = IntStream.range(0, 150)
                .mapToDouble(row -> row % 2 == 0 ? 0.005 : 1)
                .toArray();
        double[] values = IntStream.range(0, 150)
                .mapToDouble(row -> Seeded.smooth(SITES.get(row)) + deviations[row] * random.nextGaussian())
                .toArray();
        assertThat(Seeded.error(
                        AutoRbf.tuner().withNoise(deviations).fit(SITES, values).at(QUERIES), QUERIES, Seeded::smooth))
                .isLessThan(0.015);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void outliersSideBySideAreAllFoundAndGradesAreLeftAlone(int seed) {
        Random random = new Random(seed);
        double[] values = SITES.map(p -> 20 + 5 * Seeded.smooth(p) + 0.1 * random.nextGaussian());
        List<Integer> bad = IntStream.range(0, 150)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        row -> Math.hypot(SITES.coordinate(row, 0) - 0.2 * seed, SITES.coordinate(row, 1) - 0.5)))
                .limit(3)
                .toList();
        bad.forEach(row -> values[row] *= 10);
        Map<Integer, Double> found = AutoRbf.tuner().outliers(SITES, values);
        assertThat(found.keySet()).containsExactlyInAnyOrderElementsOf(bad);
        found.forEach((row, expected) -> assertThat(expected).isCloseTo(values[row] / 10, within(1.0)));
        assertThat(AutoRbf.tuner()
                        .outliers(
                                Seeded.points(2000, 2, seed),
                                random.doubles(2000)
                                        .map(any -> Math.exp(1.2 * random.nextGaussian()))
                                        .toArray()))
                .hasSizeLessThan(3);
    }

    @ParameterizedTest
    @CsvSource({"170, 190, -30, -15", "0, 360, 70, 90", "-180, 180, -90, 90"})
    void theSphereHasNoSeam(double west, double east, double south, double north) throws IOException {
        // Latitude comes first, and a third coordinate follows.
        ToDoubleFunction<Point> field = p -> 2 * Math.sin(Math.toRadians(p.x()))
                + Math.cos(Math.toRadians(p.x())) * Math.sin(Math.toRadians(p.y()) + 1)
                + p.z();
        Points sites = Seeded.moved(Seeded.points(300, 3, 3), x -> new double[] {
            south + x[0] * (north - south), Math.IEEEremainder(west + x[1] * (east - west), 360), 10 * x[2]
        });
        Interpolant fit = AutoRbf.tuner().onSphere(1, 0).fit(sites, sites.map(field));
        double latitude = 0.3 * south + 0.7 * north;
        assertThat(fit.at(latitude, 180, 5))
                .isEqualTo(fit.at(latitude, -180, 5))
                .isCloseTo(field.applyAsDouble(Point.of(latitude, 180, 5)), within(1e-3));
        assertThat(fit.at(90, 0, 5)).isCloseTo(fit.at(90, 123, 5), within(1e-9));
        assertGradientIsTheSlope(fit, latitude, 183, 5);
        assertSurvivesSaving(fit, sites.select(new int[] {1, 2}));
        Point site = sites.get(0);
        assertThat(fit.distancesAt(Points.of(new double[][] {{site.x() - 0.001, site.y(), 0}}))[0])
                .isCloseTo(0.1112, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "3, 1e-5", "4, 1e-5"})
    void copiesOfRowsMakeNoOutliersAndHideNone(int seed, double jitter) {
        Random random = new Random(seed);
        double[] once = SITES.map(p -> 20 + Seeded.smooth(p) + 0.3 * random.nextGaussian());
        once[7] += 15;
        int[] rows = IntStream.range(0, 4 * once.length).map(row -> row / 4).toArray();
        Points sites = Seeded.moved(SITES.select(rows), x ->
                new double[] {x[0] + jitter * random.nextGaussian(), x[1] + jitter * random.nextGaussian()});
        assertThat(AutoRbf.tuner()
                        .outliers(
                                sites,
                                IntStream.of(rows).mapToDouble(row -> once[row]).toArray()))
                .containsOnlyKeys(28, 29, 30, 31);
    }
}
