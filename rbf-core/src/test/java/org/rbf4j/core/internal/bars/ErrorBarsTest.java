package org.rbf4j.core.internal.bars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rbf4j.core.internal.testing.Fits.PLANES;
import static org.rbf4j.core.internal.testing.Fits.SEGMENTS;
import static org.rbf4j.core.internal.testing.Fits.sites;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.chain.Part;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.trial.Designs;

/** The data are random walks, for which the kernel -r is the true model and a Brownian bridge gives the variance. */
class ErrorBarsTest {
    private static final Rbf METHOD = SEGMENTS.withLayout(Layout.NEAREST).withNeighbors(4);

    /** Returns sites one apart, with a walk whose normal steps have a size that depends on the place. */
    private static Sites walk(int count, IntToDoubleFunction step, double noise) {
        Random random = new Random(1);
        double[] values = new double[count];
        Arrays.setAll(values, i -> i == 0 ? 0 : values[i - 1] + step.applyAsDouble(i) * random.nextGaussian());
        Arrays.setAll(values, i -> values[i] + noise * random.nextGaussian());
        return sites(METHOD, Points.onLine(Points.ticks(0, count - 1, count)), values);
    }

    private static double[] deviations(Rbf method, Sites sites, double... queries) {
        return new ErrorBars(method, sites)
                .at(new Cloud(1, queries), Part.fit(method, sites, List.of()).evaluator(), method)[0];
    }

    /**
     * The errors at 250 sites give their size to about 5%. They cannot rule out a little noise, so the
     * deviation is exact only at the variance that they had, which is that of half a step.
     */
    @Test
    void theDeviationIsThatOfTheWalk() {
        double[] found = deviations(METHOD, walk(250, i -> 2, 0), 249.5, 100.5, 30.25, 349, 649);
        // A scale from 250 sites is widened for its own uncertainty.
        assertThat(found[0]).isCloseTo(2 * Math.sqrt(0.5 * (1 + 12.0 / 250)), withinPercentage(12));
        assertThat(found[1]).isBetween(2 * Math.sqrt(0.25) * 0.88, found[0]).isGreaterThan(found[2]);
        assertThat(found[4] / found[3]).isCloseTo(2, within(0.01));
    }

    @Test
    void noiseShowsEvenAtASiteOfAnExactMethod() {
        assertThat(deviations(METHOD, walk(250, i -> 0.01, 3), 100)[0]).isBetween(3 * 0.88, 3 * Math.sqrt(2) * 1.12);
    }

    @Test
    void roughnessIsLocalAndAveragesOne() {
        Sites sites = walk(400, i -> i < 200 ? 1 : 3, 0);
        BiFunction<double[], Hole, double[]> reader =
                new Roughness(sites, new Kriging(METHOD, sites, Designs.oneOut(sites, 100))).reader();
        double[] factors = IntStream.range(0, 400)
                .mapToDouble(i -> reader.apply(new double[] {i + 0.3}, Hole.NONE)[0])
                .toArray();
        assertThat(Statistics.mean(factors)).isCloseTo(1, within(0.03));
        // Each half has 180 squares, which give their mean to about 13%.
        assertThat(Statistics.mean(Arrays.copyOf(factors, 180))).isCloseTo(0.2, withinPercentage(35));
        assertThat(reader.apply(
                                new double[] {300},
                                new Hole(0, site -> sites.cloud().coordinate(site, 0) > 100))[0])
                .as("with the rough half hidden")
                .isLessThan(0.5);
        double[] found = deviations(
                METHOD, sites, IntStream.range(0, 400).mapToDouble(i -> i + 0.5).toArray());
        assertThat(Statistics.rms(Arrays.copyOf(found, 180))).isCloseTo(0.5, withinPercentage(25));
        assertThat(Statistics.rms(Arrays.copyOfRange(found, 220, 399))).isCloseTo(1.5, withinPercentage(25));
    }

    @Test
    void theKrigingVarianceIsTheBridgesAndItsPredictionTheSegment() {
        Sites sites = walk(100, i -> 1, 0);
        // With no trials, no noise is inferred.
        Kriging kriging = new Kriging(METHOD, sites, List.of());
        double[][] heard = new double[2][];
        Cloud queries = new Cloud(1, new double[] {30.25, 104});
        kriging.variances(
                queries,
                METHOD,
                () -> (query, point, variance, square) -> heard[query] = new double[] {point[0], variance, square});
        assertThat(heard[0][1] / heard[1][1]).isCloseTo(0.25 * 0.75 / 5, within(1e-9));
        assertThat(new double[] {heard[0][0], heard[0][2], heard[1][2]}).containsExactly(30.25, 0.0625, 25);
        double[] values = sites.data().values()[0];
        assertThat(kriging.predictions(queries, METHOD)[0][0])
                .containsExactly(new double[] {0.75 * values[30] + 0.25 * values[31], values[99]}, within(1e-9));
    }

    /** The parabola is fitted exactly, so the trials show no error, and all the doubt is its distance from the data. */
    @Test
    void farOutATailThatRunsAwayWidensTheBar() {
        Points points = Points.onLine(Points.ticks(0, 1, 30));
        assertThat(deviations(PLANES.withDegree(2), sites(PLANES, points, points.map(p -> p.x() * p.x())), 0.5, 100))
                .satisfies(found -> {
                    assertThat(found[0]).isLessThan(1e-10);
                    assertThat(found[1]).isCloseTo(1e4, withinPercentage(1.5));
                });
    }

    private static double variance(Kriging kriging, double... point) {
        double[] heard = new double[1];
        kriging.variances(
                new Cloud(point.length, point), METHOD, () -> (query, at, variance, square) -> heard[0] = variance);
        return heard[0];
    }

    /** Ordinary kriging by a dense solve, where each site's noise is the smoothing times its own factor. */
    private static double byHand(Kernel kernel, double epsilon, double smoothing, Cloud sites, double... point) {
        int n = sites.size();
        double[][] matrix = new double[n + 1][n + 1];
        double[] right = new double[n + 1];
        right[n] = 1;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix[i][j] = kernel.value(epsilon * Math.sqrt(sites.squaredDistance(i, sites.point(j))));
            }
            matrix[i][i] += smoothing * sites.noise(i);
            matrix[i][n] = 1;
            matrix[n][i] = 1;
            right[i] = kernel.value(epsilon * Math.sqrt(sites.squaredDistance(i, point)));
        }
        return kernel.value(0) - Vectors.dot(new PivotedLu(matrix, 1).solve(right), right);
    }

    @Test
    void theFieldIsTheMethodsOwnOrElseOneThatSpansTheData() {
        Cloud cloud = new Cloud(1, new double[] {0, 1, 3, 4, 8}, new double[5])
                .withNoise(new double[] {1, 0.5, 0.5, 1, 0.25});
        Sites sites = new Sites(Means.of(cloud), Axes.identity(), 1);
        Rbf own = Rbf.of(Kernels.matern(0.5), ShapeSelector.fixed(0.3))
                .withDegree(0)
                .withSmoothing(0.1);
        // The five sites stand for ten rows, so a row has half the smoothing.
        assertThat(variance(new Kriging(own, sites, List.of()), 6))
                .isCloseTo(byHand(own.kernel(), 0.3, 0.1, cloud, 6) + 0.05, within(1e-11));
        assertThat(variance(new Kriging(PLANES, sites, List.of()), 6))
                .isCloseTo(byHand(Kernels.matern(1.5), 1 / 8.0, 0, cloud, 6), within(1e-11));
    }

    @Test
    void theNoiseThatIsInferredIgnoresTheUnitOfLength() {
        double[] values = walk(60, i -> 1, 1).data().values()[0];
        double[] variances = DoubleStream.of(1, 37)
                .map(unit -> {
                    Rbf method = Rbf.of(Kernels.matern(0.5), ShapeSelector.fixed(0.01 / unit))
                            .withThreads(1);
                    Sites sites = sites(method, Points.onLine(Points.ticks(0, 59 * unit, 60)), values);
                    return variance(new Kriging(method, sites, Designs.oneOut(sites, 60)), 0);
                })
                .toArray();
        assertThat(variances[1]).isCloseTo(variances[0], withinPercentage(1e-6));
        // A step of the field has the variance 0.02. The noise is as large, and the levels tried are ten apart.
        assertThat(variances[0]).isBetween(0.02 / 3, 0.02 * 20);
    }

    /** On a line, the error at a site is that of the segment between its neighbours, and its variance the bridge's. */
    @Test
    void roughnessIsTheWeightedMeanOfStandardisedErrors() {
        double[] x =
                IntStream.range(0, 300).mapToDouble(i -> i + 0.3 * Math.sin(i)).toArray();
        double[] y = new Random(2).doubles(300).toArray();
        double[] squares = IntStream.range(0, 300)
                .mapToDouble(i -> {
                    int before = i == 0 ? 1 : i - 1;
                    int after = i == 299 ? 298 : i + 1;
                    double a = Math.abs(x[i] - x[before]);
                    double b = Math.abs(x[after] - x[i]);
                    return Math.pow(y[i] - (b * y[before] + a * y[after]) / (a + b), 2)
                            / (before == after ? a : a * b / (a + b));
                })
                .toArray();
        double reach =
                DoubleStream.of(x).map(at -> Math.abs(at - 150.2)).sorted().toArray()[19];
        double[] weights = DoubleStream.of(x)
                .map(at -> Math.max(0, 1 - Math.pow((at - 150.2) / reach, 2)))
                .toArray();
        Sites sites = sites(METHOD, Points.onLine(x), y);
        assertThat(new Roughness(sites, new Kriging(METHOD, sites, List.of()))
                        .reader()
                        .apply(new double[] {150.2}, Hole.NONE)[0])
                .isCloseTo(
                        (1e-3 + Vectors.dot(weights, squares) / Statistics.mean(squares))
                                / (1e-3 + DoubleStream.of(weights).sum()),
                        within(1e-9));
    }
}
