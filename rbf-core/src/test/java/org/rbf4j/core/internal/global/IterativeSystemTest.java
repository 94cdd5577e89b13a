package org.rbf4j.core.internal.global;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.layout.PatchLayout;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.testing.Seeded;

class IterativeSystemTest {
    private static Points sites(String kind, int count) {
        Random random = new Random(1);
        return Seeded.moved(Seeded.points(count, 2, 1), x -> switch (kind) {
            case "even" -> x;
            case "clustered" ->
                new double[] {
                    Math.rint(3 * x[0]) / 3 + 0.03 * random.nextGaussian(),
                    Math.rint(3 * x[1]) / 3 + 0.03 * random.nextGaussian()
                };
            default ->
                new double[] {
                    Math.sqrt(x[0] - x[0] * x[0]) * Math.cos(2 * Math.PI * x[1]),
                    0.6 * Math.sqrt(x[0] - x[0] * x[0]) * Math.sin(2 * Math.PI * x[1]),
                    0.3 * x[0]
                };
        });
    }

    private static Rbf method(String name, double smoothing) {
        Kernel kernel = Kernels.named(name);
        return (kernel.hasShape() ? Rbf.of(kernel, ShapeSelector.fixed(5)) : Rbf.of(kernel)).withSmoothing(smoothing);
    }

    @Test
    void theTrendIsThePolynomialItselfAndLeavesOutWhatALineCannotShow() {
        Cloud line = new Cloud(2, new double[] {1, 5, 2, 5, 3, 5, 5, 5});
        double[] values = {3, 5, 7, 11};
        assertThat(new Trend(line, 1).remove(values)).containsExactly(new double[] {7, 4, 0}, within(1e-14));
        assertThat(values).containsExactly(new double[4], within(1e-14));
    }

    /** On a line, a site's two neighbours screen it from all others, so the inverse for r is a second difference. */
    @Test
    void cardinalFunctionsInvertTheMatrixWhereTheyAreExact() {
        KdTree sites = new KdTree(Cloud.of(Points.onLine(Points.ticks(0, 699, 700))), 1);
        double[] values = Arrays.stream(sites.cloud().coordinates())
                .map(x -> x == 300 ? 1 : 0)
                .toArray();
        assertThat(new Cardinals(method("polyharmonic:1", 0), 1, sites).solve(values))
                .containsExactly(
                        Arrays.stream(sites.cloud().coordinates())
                                .map(x -> x == 300 ? 1 : Math.abs(x - 300) == 1 ? -0.5 : 0)
                                .toArray(),
                        within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"even, thin-plate, 0", "clustered, matern:1.5, 0.001", "surface, polyharmonic:1, 0"})
    void agreesWithTheDenseFit(String kind, String kernel, double smoothing) {
        agree(kind, kernel, smoothing, 900);
    }

    @Tag("sweep")
    @ParameterizedTest
    @ValueSource(strings = {"even", "clustered", "surface"})
    void agreesWithTheDenseFitForEachKernel(String kind) {
        for (String kernel : List.of("polyharmonic:1", "thin-plate", "polyharmonic:3", "matern:1.5")) {
            agree(kind, kernel, 0, 2500);
            agree(kind, kernel, 1e-3, 2500);
        }
    }

    /** Between the sites, a residual is magnified by the Lebesgue function, which is a few. */
    private static void agree(String kind, String kernel, double smoothing, int count) {
        Points all = sites(kind, count + 2000);
        Points points = all.select(IntStream.range(0, count).toArray());
        double[][] values = {points.map(p -> Math.sin(9 * p.x() * p.y())), points.map(p -> 1e6 * Math.abs(p.x() - 0.3))
        };
        Rbf method = method(kernel, smoothing);
        Sites sites = new Sites(Means.of(Cloud.of(points, values)), Axes.identity(), 2);
        Tally tally = new Tally();
        double[][][] found = new double[2][1][all.size()];
        PatchLayout.iterated(new IterativeSystem(method, sites.tree()), method, sites, tally)
                .evaluate(Cloud.of(all), found, method);
        double[][] dense = method.fit(points, values).columnsAt(all);
        assertThat(found[0][0]).as(kernel).containsExactly(dense[0], within(2e-6));
        assertThat(found[1][0]).as(kernel).containsExactly(dense[1], within(1.0));
        assertThat((Integer) tally.notices().get(0).facts().get("iterations")).isBetween(1, 15);
    }

    @Test
    void aLargeFitIteratesSaysSoAndLoadsWithTheSameBits() throws IOException {
        Points sites = sites("even", 4200);
        Interpolant fit = method("polyharmonic:1", 0).fit(sites, sites.map(Seeded::smooth));
        assertThat(fit.at(sites)).containsExactly(sites.map(Seeded::smooth), within(2e-6));
        assertThat(fit.report().notices()).map(Notice::kind).containsExactly("iterated");
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        fit.save(file);
        assertThat(Interpolant.load(new ByteArrayInputStream(file.toByteArray()))
                        .at(sites))
                .isEqualTo(fit.at(sites));
    }

    @Test
    void aStallIsAnErrorThatSaysWhatToTry() {
        Points points = sites("even", 900);
        Rbf flat = Rbf.of(Kernels.matern(2.5), ShapeSelector.fixed(1));
        Sites sites =
                new Sites(Means.of(Cloud.of(points, new Random(1).doubles(900).toArray())), Axes.identity(), 1);
        assertThatThrownBy(
                        () -> PatchLayout.iterated(new IterativeSystem(flat, sites.tree()), flat, sites, new Tally()))
                .isInstanceOf(SingularSystemException.class)
                .hasMessageContaining("Add smoothing");
    }
}
