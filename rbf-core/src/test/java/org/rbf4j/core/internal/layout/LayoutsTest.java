package org.rbf4j.core.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.io.ByteSource;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Weights;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.support.CoreNotices;
import org.rbf4j.core.internal.testing.Seeded;

class LayoutsTest {
    private static final Points POINTS =
            Seeded.moved(Seeded.points(120, 2, 1), x -> new double[] {1 + 2 * x[0] * x[0], x[1] - 3});
    /** Most are outside the data, on every side, and some only just. */
    private static final Points QUERIES =
            Seeded.moved(Seeded.points(150, 2, 2), x -> new double[] {0.8 + 2.4 * x[0], 1.4 * x[1] - 3.2});

    private static final Rbf METHOD = Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(8))
            .withDegree(2)
            .withNeighbors(14)
            .withThreads(1);
    /** Column 0 is noise, on which patches disagree, and column 1 is in the tail. */
    private static final Sites SITES = new Sites(
            Means.of(Cloud.of(POINTS, new Random(1).doubles(120).toArray(), POINTS.map(p -> p.x() * p.y()))),
            METHOD.axes(),
            1);

    private static Evaluator layout(Layout layout) {
        return layout == Layout.NEAREST
                ? new NearestLayout(METHOD, SITES, new Tally())
                : PatchLayout.fit(METHOD.withLayout(layout), SITES, new Tally());
    }

    private static double[][][] at(Evaluator layout, Points queries) {
        double[][][] results = new double[2][3][queries.size()];
        layout.evaluate(Cloud.of(queries), results, METHOD);
        return results;
    }

    @ParameterizedTest
    @EnumSource
    void interpolatesAndReproducesItsTailWithItsGradient(Layout kind) {
        Evaluator layout = layout(kind);
        assertThat(at(layout, POINTS)[0][0]).containsExactly(SITES.data().values()[0], within(1e-10));
        double[][] tail = at(layout, QUERIES)[1];
        assertThat(tail[0]).containsExactly(QUERIES.map(p -> p.x() * p.y()), within(1e-10));
        assertThat(tail[1]).containsExactly(QUERIES.map(Point::y), within(1e-10));
        assertThat(tail[2]).containsExactly(QUERIES.map(Point::x), within(1e-10));
        assertThat(layout.probe(2, METHOD).apply(QUERIES.get(5).toArray())[1]).isEqualTo(tail[0][5]);
    }

    @Test
    void theBlendIsTheWeightedMeanOverAllLeaves() {
        PatchLayout layout = (PatchLayout) layout(Layout.BLENDED);
        List<Cell> leaves = new ArrayList<>();
        layout.root().seal(leaves);
        double[][] bounds = POINTS.bounds();
        double margin = 0.02 * (bounds[1][0] - bounds[0][0]);
        Patch.Reader reader = new Patch.Reader(SITES.cloud(), METHOD.kernel(), Tail.of(2, 2), 14);
        assertThat(at(layout, QUERIES)[0][0])
                .containsExactly(
                        QUERIES.map(query -> {
                            double[] eased = query.toArray();
                            for (int axis = 0; axis < 2; axis++) {
                                double edge = Doubles.constrainToRange(eased[axis], bounds[0][axis], bounds[1][axis]);
                                eased[axis] = edge + margin * Math.tanh((eased[axis] - edge) / margin);
                            }
                            double sum = 0;
                            double total = 0;
                            double[][] value = new double[1][1];
                            for (Cell leaf : leaves) {
                                double r = Vectors.norm(Vectors.plus(eased, -1, leaf.centre))
                                        / (1.2 * Vectors.norm(leaf.halfWidths));
                                double weight = Math.pow(Math.max(0, 1 - r * r), 3);
                                reader.evaluate(leaf.patch, query.toArray(), value);
                                sum += weight * value[0][0];
                                total += weight;
                            }
                            return sum / total;
                        }),
                        within(1e-11));
        assertThat(leaves.stream()
                        .mapToDouble(leaf -> 4 * leaf.halfWidths[0] * leaf.halfWidths[1])
                        .sum())
                .isCloseTo(
                        (bounds[1][0] - bounds[0][0] + 2 * margin) * (bounds[1][1] - bounds[0][1] + 2 * margin),
                        within(1e-14));
        assertThat(leaves)
                .allSatisfy(leaf -> assertThat(IntStream.range(0, 120)
                                .filter(i -> leaf.inside(SITES.cloud().point(i)) > 0))
                        .isSubsetOf(Ints.asList(leaf.nodes)));
    }

    @Test
    void theBlendsGradientIsThatOfItsValues() {
        Evaluator layout = layout(Layout.BLENDED);
        for (int axis = 0; axis < 2; axis++) {
            double[] step = {axis == 0 ? 1e-7 : 0, axis == 1 ? 1e-7 : 0};
            double[] rise = Vectors.plus(
                    at(layout, Seeded.moved(QUERIES, x -> Vectors.plus(x, 1, step)))[0][0],
                    -1,
                    at(layout, Seeded.moved(QUERIES, x -> Vectors.plus(x, -1, step)))[0][0]);
            Vectors.scale(rise, 1 / 2e-7, 0, rise.length);
            assertThat(at(layout, QUERIES)[0][1 + axis]).containsExactly(rise, within(1e-7 * Vectors.largest(rise)));
        }
    }

    @Test
    void storedPatchesGiveTheSameBitsAndRefuseOtherSites() throws IOException {
        PatchLayout layout = (PatchLayout) layout(Layout.BLENDED);
        Container format = new Container("patches", 1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        format.write(bytes, out -> StoredPatches.write(layout, SITES, out));
        ByteSource source = ByteSource.wrap(bytes.toByteArray());
        assertThat(at(format.read(source, "It", in -> StoredPatches.read(in, METHOD, SITES)), QUERIES))
                .isDeepEqualTo(at(layout, QUERIES));
        Sites fewer =
                new Sites(Means.of(SITES.data().select(IntStream.range(0, 119).toArray())), Axes.identity(), 1);
        assertThatThrownBy(() -> format.read(source, "It", in -> StoredPatches.read(in, METHOD, fewer)))
                .isInstanceOf(DamagedFileException.class);
    }

    @Test
    void weightsOnALineAreTheClassicalDifferences() {
        Rbf method = Rbf.of(Kernels.polyharmonic(5));
        Points nodes = Points.onLine(Points.ticks(20, 0, 41));
        Weights local = SparseWeights.of(method.withNeighbors(3), Operator.laplacian(), nodes, Points.onLine(1, 10));
        assertThat(local.indices(1)).startsWith(20).containsOnly(19, 20, 21);
        assertThat(local.row(1)).containsExactly(new double[] {-8, 4, 4}, within(1e-13));
        assertThat(local.apply(nodes.map(p -> Math.pow(p.x(), 3))))
                .containsExactly(new double[] {6, 60}, within(1e-10));
        assertThatThrownBy(() -> local.apply(new double[2])).hasMessageContaining("41 nodes but 2 values");
        assertThatThrownBy(() -> local.apply(nodes.map(p -> 1 / p.x()))).hasMessageContaining("Infinity at point 40");

        Weights whole = SparseWeights.of(
                method.withNeighbors(4), Operator.partial(0), Points.onLine(0, 1, 2), Points.onLine(0, 1));
        assertThat(whole.row(0)).containsExactly(new double[] {-1.5, 2, -0.5}, within(1e-14));
        assertThat(whole.row(1)).containsExactly(new double[] {-0.5, 0, 0.5}, within(1e-14));
        assertThat(whole.notices()).containsExactly(CoreNotices.FEW_SITES.with(4, 3));
        assertThat(local.notes()).isEmpty();
    }

    @Test
    void whatALayoutCannotServeIsRefused() {
        Rbf plain = Rbf.of(Kernels.polyharmonic(1)).withNeighbors(3).withLayout(Layout.BLENDED);
        assertThatThrownBy(() -> PatchLayout.fit(plain.withDegree(0), SITES, new Tally()))
                .hasMessageContaining("at least 4 neighbours");
        Sites wide = new Sites(Means.of(Cloud.of(Seeded.points(30, 6, 1))), Axes.identity(), 1);
        assertThatThrownBy(() -> PatchLayout.fit(plain.withNeighbors(9), wide, new Tally()))
                .hasMessageContaining("up to 5 dimensions");
        assertThatThrownBy(() -> new NearestLayout(METHOD.withNeighbors(5), SITES, new Tally()))
                .hasMessageContaining("6 terms");
        assertThatThrownBy(() -> SparseWeights.of(plain, Operator.value(), POINTS, POINTS))
                .hasMessageContaining("no operator weights");
        Means pair = Means.of(new Cloud(2, new double[] {0, 0, 0, 1}));
        assertThatThrownBy(() -> Sites.distinct(pair.cloud(), plain.withAxes(Axes.parse("1,0/"))))
                .hasMessageContaining("The axes take both");
        assertThatThrownBy(() -> Sites.distinct(new Cloud(1, new double[2]), plain))
                .hasMessageContaining("Merge them");
        assertThatThrownBy(() -> Results.requireFinite(new double[] {0, Double.NaN}, i -> Point.of(7, i)))
                .hasMessageContaining("overflows at (7, 1)");
    }
}
