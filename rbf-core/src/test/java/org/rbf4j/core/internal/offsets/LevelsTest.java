package org.rbf4j.core.internal.offsets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Grouping;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.testing.Seeded;

/** Levelling, against one system that has the offsets in its covariance. */
class LevelsTest {
    private static final Kernel KERNEL = Kernels.matern(1.5);
    private static final Rbf FIELD = Rbf.of(KERNEL, ShapeSelector.fixed(4)).withSmoothing(0.01);
    private static final double VARIANCE = 0.3;
    private static final int LINES = 6;

    private static double[] values(Points sites) {
        Random random = new Random(1);
        return sites.map(p -> Seeded.smooth(p) + Math.sin(40 * p.x()) + 0.1 * random.nextGaussian());
    }

    private static double covariance(Point a, Point b) {
        return KERNEL.value(4 * Math.hypot(a.x() - b.x(), a.y() - b.y())) + (a.x() == b.x() ? VARIANCE : 0);
    }

    /** Returns the coefficient of each site, and then the constant. */
    private static MatrixStore<Double> kriged(Points sites) {
        int n = sites.size();
        double[] values = values(sites);
        R064Store matrix = R064Store.FACTORY.make(n + 1, n + 1);
        R064Store side = R064Store.FACTORY.make(n + 1, 1);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix.set(i, j, covariance(sites.get(i), sites.get(j)) + (i == j ? 0.01 : 0));
            }
            matrix.set(i, n, 1.0);
            matrix.set(n, i, 1.0);
            side.set(i, 0, values[i]);
        }
        LU<Double> lu = LU.R064.make(matrix);
        lu.decompose(matrix);
        return lu.getSolution(side);
    }

    @ParameterizedTest
    @CsvSource({"15, 1e-9", "80, 0.02"})
    void aFitWithSharedCoordinatesIsKrigingOnTheLinesAndBetweenThem(int along, double bound) throws IOException {
        Points sites = Points.grid(Points.ticks(0, 1, LINES), Points.ticks(0, 1, along));
        MatrixStore<Double> solved = kriged(sites);
        Points queries = Points.of(new double[][] {{0.3, 0.4}, {1, 0.51}, {0, 0.07}, {0.77, 0.9}});
        Interpolant fit = FIELD.withOffsets(VARIANCE, 0).fit(sites, values(sites));
        assertThat(fit.at(queries))
                .containsExactly(
                        queries.map(query -> solved.doubleValue(sites.size())
                                + IntStream.range(0, sites.size())
                                        .mapToDouble(i -> solved.doubleValue(i) * covariance(sites.get(i), query))
                                        .sum()),
                        within(bound));
        assertThat(fit.at(1, 0.51)).isEqualTo(fit.at(queries)[1]);
        assertThat(fit.deviationAt(0.999, 0.51))
                .as("a new line has an offset of its own")
                .isGreaterThan(2 * fit.deviationAt(1, 0.51));

        ByteArrayOutputStream file = new ByteArrayOutputStream();
        fit.save(file);
        Interpolant loaded = Interpolant.load(new ByteArrayInputStream(file.toByteArray()));
        assertThat(loaded.at(queries)).isEqualTo(fit.at(queries));
        assertThat(loaded.deviationAt(queries)).isEqualTo(fit.deviationAt(queries));
        assertThat(loaded.notices()).extracting(Notice::kind).contains("shared-offsets");
    }

    @Test
    void labelledOffsetsAreThoseOfKrigingAndLeaveTheValues() {
        Points sites = Points.grid(Points.ticks(0, 1, LINES), Points.ticks(0, 1, 15));
        MatrixStore<Double> solved = kriged(sites);
        Cloud data = Cloud.of(sites, values(sites))
                .withGroups(Grouping.labelled(IntStream.range(0, sites.size())
                        .mapToObj(i -> "line " + i % LINES)
                        .toList()));
        Levels.Levelled levelled =
                Levels.apply(FIELD.withOffsets(VARIANCE), new Sites(Means.of(data), Axes.identity(), 1));
        for (int line = 0; line < LINES; line++) {
            double offset = VARIANCE
                    * IntStream.iterate(line, i -> i < sites.size(), i -> i + LINES)
                            .mapToDouble(i -> solved.doubleValue(i))
                            .sum();
            assertThat(levelled.levels().byLabel(0).get("line " + line)).isCloseTo(offset, within(1e-9));
            assertThat(levelled.sites().data().values()[0][line])
                    .isCloseTo(data.values()[0][line] - offset, within(1e-9));
        }
    }

    @Test
    void offsetsWithoutGroupsOrWithTooManyAreRefused() {
        Points sites = Seeded.points(5001, 2, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FIELD.withOffsets(1).fit(sites, new double[5001]))
                .withMessageContaining("no groups");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FIELD.withOffsets(1, 0).fit(sites, new double[5001]))
                .withMessageContaining("5001 groups");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FIELD.withOffsets(1, 2).fit(sites, new double[5001]))
                .withMessageContaining("coordinate 3");
    }
}
