package org.rbf4j.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.testing.Seeded;

/** Groups, the order of the rows, and rows that are left out. */
class GroupsTest {
    private static final Points QUERIES =
            Seeded.moved(Seeded.points(300, 2, 2), x -> new double[] {0.1 + 0.8 * x[0], 0.1 + 0.8 * x[1]});

    private static double[] picked(double[] values, int[] rows) {
        return IntStream.of(rows).mapToDouble(row -> values[row]).toArray();
    }

    @Test
    void flightLinesAreLevelledInAnyOrderAndAfterSaving() throws IOException {
        Random random = new Random(1);
        Points sites = Seeded.moved(Points.grid(Points.ticks(0, 1, 40), Points.ticks(0, 1, 14)), x ->
                new double[] {x[0], x[1] + 0.02 * Math.sin(9 * x[0] + 50 * x[1])});
        List<String> labels =
                IntStream.range(0, sites.size()).mapToObj(row -> "L" + row / 40).toList();
        double[] levels = IntStream.range(0, 14)
                .mapToDouble(line -> line % 2 == 0 ? 0.1 * (line - 6) : 0.2 * (7 - line))
                .toArray();
        double[] values = IntStream.range(0, sites.size())
                .mapToDouble(row -> Seeded.smooth(sites.get(row)) + levels[row / 40] + 0.01 * random.nextGaussian())
                .toArray();
        Interpolant fit = AutoRbf.tuner().withGroups(labels).fit(sites, values);
        assertThat(Seeded.error(fit.at(QUERIES), QUERIES, Seeded::smooth)).isLessThan(0.03);
        assertThat(Seeded.error(AutoRbf.fit(sites, values).at(QUERIES), QUERIES, Seeded::smooth))
                .isGreaterThan(0.1);

        int[] reversed = IntStream.range(0, sites.size())
                .map(row -> sites.size() - 1 - row)
                .toArray();
        assertThat(AutoRbf.tuner()
                        .withGroups(Lists.reverse(labels))
                        .fit(sites.select(reversed), picked(values, reversed))
                        .at(QUERIES))
                .isEqualTo(fit.at(QUERIES));

        ByteArrayOutputStream file = new ByteArrayOutputStream();
        fit.save(file);
        Map<String, Double> offsets =
                Interpolant.load(new ByteArrayInputStream(file.toByteArray())).offsets(0);
        assertThat(IntStream.range(0, 14)
                        .mapToDouble(line -> offsets.get("L" + line))
                        .toArray())
                .containsExactly(levels, within(0.1));
    }

    @Test
    void laboratoriesThatMeasureTheSameSitesAreComparedThere() {
        Points places = Seeded.points(40, 2, 1);
        Points sites = places.select(IntStream.range(0, 80).map(row -> row / 2).toArray());
        Random random = new Random(1);
        double[] truth = places.map(any -> random.nextGaussian());
        double[] values = IntStream.range(0, 80)
                .mapToDouble(row -> truth[row / 2] + row % 2 * 0.4 + 0.01 * random.nextGaussian())
                .toArray();
        Interpolant fit = AutoRbf.tuner()
                .withGroups(
                        IntStream.range(0, 80).mapToObj(row -> "lab " + row % 2).toList())
                .fit(sites, values);
        assertThat(fit.offsets(0).get("lab 1")).isCloseTo(0.2, within(0.005));
        assertThat(fit.at(places))
                .containsExactly(Arrays.stream(truth).map(value -> value + 0.2).toArray(), within(0.03));
    }

    @Test
    void theLevelsOfALatticesColumnsDoNotSpillIntoThoseThatAreMissing() {
        Random random = new Random(3);
        double[] levels = DoubleStream.generate(random::nextGaussian).limit(20).toArray();
        Points plots = Points.grid(
                IntStream.range(0, 20)
                        .filter(column -> column % 4 != 2)
                        .asDoubleStream()
                        .toArray(),
                Points.ticks(0, 29, 30));
        ToDoubleFunction<Point> soil = p -> 3 * Math.sin(p.x() / 5 + p.y() / 6);
        Interpolant fit = AutoRbf.fit(
                plots, plots.map(p -> soil.applyAsDouble(p) + levels[(int) p.x()] + 0.3 * random.nextGaussian()));
        Points missing = Points.grid(new double[] {2, 6, 10, 14, 18}, Points.ticks(0, 29, 30));
        assertThat(fit.method().offsetAxes()).containsExactly(0);
        assertThat(Seeded.error(fit.at(missing), missing, soil)).isLessThan(0.45);
        assertThat(Statistics.rms(fit.deviationAt(missing)))
                .isCloseTo(
                        Math.hypot(0.3, Statistics.deviation(plots.map(p -> levels[(int) p.x()]))),
                        withinPercentage(20));
    }

    @ParameterizedTest
    @ValueSource(ints = {90, 2500})
    void noResultDependsOnTheOrderOfTheRows(int size) {
        Random random = new Random(size);
        Points sites = Seeded.moved(Seeded.points(size, 2, 1), x ->
                new double[] {Math.rint(60 * x[0]) / 60, Math.rint(60 * x[1]) / 60});
        double[] values = sites.map(p -> Seeded.smooth(p) + 0.3 * random.nextGaussian());
        int[] rows = IntStream.range(0, size).toArray();
        Collections.shuffle(Ints.asList(rows), random);
        Interpolant fit = AutoRbf.fit(sites, values);
        Interpolant shuffled = AutoRbf.fit(sites.select(rows), picked(values, rows));
        assertThat(shuffled.at(QUERIES)).isEqualTo(fit.at(QUERIES));
        assertThat(shuffled.deviationAt(QUERIES)).isEqualTo(fit.deviationAt(QUERIES));
    }

    @ParameterizedTest
    @CsvSource({"0.05, NONE", "0, NONE", "0.05, LOG"})
    void eachRowIsPredictedAsByAFitWithoutItThoughSomeRepeatAndOneIsEmpty(double smoothing, Transform transform) {
        Random random = new Random(1);
        Points sites = Seeded.points(50, 2, 1)
                .select(IntStream.range(0, 62)
                        .map(row -> row < 50 ? row : row % 5)
                        .toArray());
        double[] values = sites.map(p -> 5 + Seeded.smooth(p) + 0.1 * random.nextGaussian());
        values[20] = Double.NaN;
        Tuner tuner = AutoRbf.tuner()
                .withKernel(Kernels.polyharmonic(1))
                .withDegree(0)
                .withSmoothing(smoothing)
                .withTransform(transform)
                .withMissingValues();
        double[] predictions = tuner.crossValidate(sites, values).predictions(0);
        for (int row = 0; row < 62; row++) {
            double[] others = values.clone();
            others[row] = Double.NaN;
            assertThat(predictions[row])
                    .as("row " + row)
                    .isCloseTo(tuner.fit(sites, others).at(sites.get(row).toArray()), within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 25_000})
    void residualsOverTheirDeviationsHaveUnitSizeWithGroupsAndMerging(int size) {
        Random random = new Random(1);
        Points sites = Seeded.points(size, 2, 1);
        double[] values = IntStream.range(0, size)
                .mapToDouble(row -> Seeded.smooth(sites.get(row)) + row % 3 + 0.1 * random.nextGaussian())
                .toArray();
        CrossValidation checked = AutoRbf.tuner()
                .withGroups(IntStream.range(0, size)
                        .mapToObj(row -> "lab " + row % 3)
                        .toList())
                .crossValidate(sites, values);
        double[] residuals = Vectors.plus(values, -1, checked.predictions(0));
        double[] deviations = checked.deviations(0);
        assertThat(Statistics.rms(residuals)).isBetween(0.095, 0.115);
        assertThat(Statistics.rms(IntStream.range(0, size)
                        .mapToDouble(row -> residuals[row] / deviations[row])
                        .toArray()))
                .isBetween(0.88, 1.1);
    }

    /**
     * Friedman's function has five inputs that matter. One block holds 400 sites, and past that the method is the same.
     */
    @Tag("sweep")
    @ParameterizedTest
    @ValueSource(ints = {400, 401, 700})
    void moreSitesInTenDimensionsDoNoHarm(int size) {
        ToDoubleFunction<Point> friedman = p -> 10 * Math.sin(Math.PI * p.x() * p.y())
                + 20 * Math.pow(p.z() - 0.5, 2)
                + 10 * p.coordinate(3)
                + 5 * p.coordinate(4);
        Points sites = Seeded.points(size, 10, 1);
        Points queries = Seeded.points(500, 10, 2);
        assertThat(Seeded.error(AutoRbf.fit(sites, sites.map(friedman)).at(queries), queries, friedman))
                .isLessThan(5e-4);
    }

    @Test
    void theSameValuesOnTwoPlanesAreFittedBetweenThem() {
        Points sites = Points.of(IntStream.range(0, 200)
                .mapToObj(row -> Point.of(QUERIES.coordinate(row / 2, 0), QUERIES.coordinate(row / 2, 1), row % 2))
                .toList());
        ToDoubleFunction<Point> flat = p -> Seeded.smooth(Point.of(p.x(), p.y()));
        assertThat(AutoRbf.fit(sites, sites.map(flat)).at(0.5, 0.5, 0.5))
                .isCloseTo(flat.applyAsDouble(Point.of(0.5, 0.5)), within(1e-4));
    }
}
