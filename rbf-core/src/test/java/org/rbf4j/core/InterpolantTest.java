package org.rbf4j.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.core.internal.trial.Validation;

class InterpolantTest {
    private static final Points SITES = Seeded.points(700, 2, 1);
    private static final Points QUERIES = Seeded.points(1500, 2, 2);
    private static final double[] VALUES = SITES.map(Seeded::smooth);

    private static Rbf quintic(Layout layout) {
        return Rbf.of(Kernels.polyharmonic(5)).withDegree(3).withNeighbors(30).withLayout(layout);
    }

    @ParameterizedTest
    @EnumSource
    void interpolatesAndReproducesItsTail(Layout layout) {
        ToDoubleFunction<Point> cubic = p -> 1 + p.x() * p.x() * p.y() - 2 * p.y();
        Interpolant fit = quintic(layout).fit(SITES, VALUES, SITES.map(cubic));
        assertThat(fit.columnsAt(SITES)[0]).containsExactly(VALUES, within(1e-9));
        Points wide = Seeded.moved(QUERIES, x -> new double[] {2 * x[0] - 0.5, 2 * x[1] - 0.5});
        assertThat(fit.columnsAt(wide)[1]).containsExactly(wide.map(cubic), within(1e-10));
        assertThat(fit.columnGradientsAt(Points.of(new double[][] {{0.3, 0.7}}))[1][0])
                .containsExactly(new double[] {0.42, -1.91}, within(1e-12));
        assertThatThrownBy(() -> fit.at(0.5, 0.5)).hasMessageContaining("columnsAt");
    }

    @ParameterizedTest
    @EnumSource(names = {"NEAREST", "BLENDED"})
    void convergesAtTheOrderOfItsTail(Layout layout) {
        double[] errors = IntStream.of(20, 80)
                .mapToObj(side -> Points.grid(Points.ticks(0, 1, side), Points.ticks(0, 1, side)))
                .mapToDouble(sites -> Seeded.error(
                        quintic(layout).fit(sites, sites.map(Seeded::smooth)).at(QUERIES), QUERIES, Seeded::smooth))
                .toArray();
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(4)).isGreaterThan(3.7);
    }

    @ParameterizedTest
    @EnumSource
    void ignoresThreadsBatchesShiftAndScale(Layout layout) {
        Interpolant fit = quintic(layout).withThreads(1).fit(SITES, VALUES);
        double[] expected = fit.at(QUERIES);
        assertThat(quintic(layout).withThreads(5).fit(SITES, VALUES).at(QUERIES))
                .isEqualTo(expected);
        assertThat(IntStream.range(0, 200)
                        .parallel()
                        .mapToDouble(i -> fit.at(QUERIES.get(i).toArray()))
                        .toArray())
                .isEqualTo(Arrays.copyOf(expected, 200));
        UnaryOperator<double[]> toMap = x -> new double[] {5e6 + 1000 * x[0], -3e6 + 1000 * x[1]};
        assertThat(quintic(layout).fit(Seeded.moved(SITES, toMap), VALUES).at(Seeded.moved(QUERIES, toMap)))
                .containsExactly(expected, within(2e-9));
    }

    @ParameterizedTest
    @EnumSource
    void gradientFollowsTheAxes(Layout layout) {
        Interpolant fit = quintic(layout).withAxes(Axes.parse("1,0.5/-0.3,1.4")).fit(SITES, VALUES);
        double slope = 2 * Math.exp(0.4) * Math.cos(3);
        assertThat(fit.gradientAt(0.4, 0.6))
                .containsExactly(new double[] {slope + Math.exp(0.4) * Math.sin(3), slope}, within(2e-3));
    }

    @Test
    void blendHasNoSeamsInsideGapsOrOutside() {
        Points sites = Seeded.moved(SITES, x -> new double[] {x[0] < 0.5 ? x[0] * x[0] : x[0], x[1]});
        Interpolant fit = Rbf.of(Kernels.polyharmonic(3))
                .withNeighbors(20)
                .withLayout(Layout.BLENDED)
                .fit(sites, new Random(1).doubles(700).toArray());
        Points path = Seeded.moved(Points.onLine(Points.ticks(-0.3, 1.3, 400_001)), t -> new double[] {t[0], 0.47});
        double[] values = fit.at(path);
        double[][] gradients = fit.gradientAt(path);
        double seam = 0;
        double kink = 0;
        for (int i = 1; i < values.length; i++) {
            // A jump in value, or a wrong gradient, would break the trapezoidal rule.
            seam = Math.max(seam, Math.abs(values[i] - values[i - 1] - 2e-6 * (gradients[i][0] + gradients[i - 1][0])));
            kink = Math.max(kink, Math.abs(gradients[i][0] - gradients[i - 1][0]) / (100 + Math.abs(gradients[i][0])));
        }
        assertThat(seam).isLessThan(1e-6);
        assertThat(kink).isLessThan(0.05);
    }

    @Test
    void smoothingMatchesItsClosedForm() {
        // With two sites, c = ±(f1 - f0) / (2 (1 + smoothing - phi(1))).
        double rise = 1 - Math.exp(-1);
        Interpolant fit = Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(1))
                .withSmoothing(0.5)
                .fit(Points.onLine(0, 1), new double[] {0, 2});
        assertThat(fit.at(1)).isCloseTo(1 + rise / (rise + 0.5), within(1e-14));
    }

    @Test
    void validationErrorsAreThoseOfRealRefits() {
        Points points = Points.grid(Points.ticks(0, 1, 25), new double[] {0, 0.3, 0.55, 1});
        Rbf method = Rbf.of(Kernels.thinPlate());
        Sites sites = new Sites(Means.of(Cloud.of(points, points.map(Seeded::smooth))), Axes.identity(), 1);
        List<Trial> trials = IntStream.range(0, 100)
                .mapToObj(site -> site % 2 == 0 ? Trial.alone(site) : new Trial(site, new Hole(0.02, other -> false)))
                .toList();
        Outcome outcome = Validation.errors(method, sites, trials);
        for (int site = 0; site < 100; site++) {
            double[] target = sites.cloud().point(site);
            Hole hole = trials.get(site).hole();
            Points rest = sites.cloud()
                    .points()
                    .select(IntStream.range(0, 100)
                            .filter(i -> !hole.withholds(i, sites.cloud().squaredDistance(i, target)))
                            .toArray());
            assertThat(outcome.error(0, site))
                    .isCloseTo(
                            Seeded.smooth(Point.of(target))
                                    - method.fit(rest, rest.map(Seeded::smooth)).at(target),
                            within(1e-9));
        }
    }

    @Test
    void onlyQueriesOutsideTheHullAreFarOutside() {
        Points planes = Points.grid(Points.ticks(0, 1, 12), Points.ticks(0, 1, 12), new double[] {0, 1});
        Interpolant fit = Rbf.of(Kernels.thinPlate()).fit(planes, planes.map(Point::z));
        assertThat(fit.farOutside(Points.of(new double[][] {{0.5, 0.5, 0.5}, {3, 0.5, 0}, {1.02, 0.5, 1}})))
                .containsExactly(1);
    }

    @Test
    void nothingSpecialIsSilent() {
        Points line = Seeded.moved(Seeded.points(50, 1, 1), x -> new double[] {x[0], 2 * x[0]});
        Interpolant onLine = Rbf.of(Kernels.thinPlate()).withNeighbors(10).fit(line, line.map(Point::x));
        assertThat(onLine.at(0.4, 0.8)).isCloseTo(0.4, within(1e-10));
        assertThat(onLine.report().notes()).anyMatch(note -> note.contains("tail terms"));
        Interpolant flat = Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(0.1))
                .withNeighbors(30)
                .fit(SITES, VALUES);
        assertThat(Seeded.error(flat.at(QUERIES), QUERIES, Seeded::smooth)).isLessThan(0.1);
        Rbf whole = Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(1));
        assertThat(whole.fit(SITES, VALUES).report().warnings())
                .as("an accurate fit")
                .isEmpty();
        assertThat(Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(0.1))
                        .withNeighbors(30)
                        .fit(SITES, SITES.map(p -> Math.sin(9 * p.x())))
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("singular to working precision"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> whole.fit(SITES, new Random(1).doubles(700).toArray()))
                .withMessageContaining("singular");
        assertThat(flat.report().notes()).anyMatch(note -> note.contains("Pivoting"));
        assertThat(Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(1))
                        .withNeighbors(10)
                        .fit(SITES, new Random(1).doubles(700).toArray())
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("worse than the mean"));
    }

    @Test
    void badInputIsNamed() {
        Rbf spline = Rbf.of(Kernels.thinPlate());
        Points three = Points.onLine(0, 1, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Points.onLine(0, Double.NaN))
                .withMessageContaining("point 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Points.of(new double[][] {{0, 1}, {2}}))
                .withMessageContaining("same dimension");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> spline.fit(three, new double[] {1, 2, Double.NaN}))
                .withMessageContaining("NaN at point 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> spline.fit(three, new double[2]))
                .withMessageContaining("3 points but 2 values");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> spline.fit(Points.onLine(0, 1, -0.0), new double[3]))
                .withMessageContaining("Points 0 and 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> spline.withDegree(3).fit(three, new double[3]))
                .withMessageContaining("4 terms");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> spline.withDegree(0))
                .withMessageContaining("thin-plate");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> spline.fit(three, new double[3]).at(1, 2))
                .withMessageContaining("2-D");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rbf.of(Kernels.gaussian(), stencil -> -1).fit(three, new double[3]))
                .withMessageContaining("epsilon -1");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Rbf.of(Kernels.gaussian(), stencil -> 1).fit(Seeded.points(300_000, 1, 1), new double[300_000]))
                .withMessageContaining("blended");
    }
}
