package org.rbf4j.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.storage.StoredMethod;
import org.rbf4j.core.internal.support.CoreNotices;
import org.rbf4j.core.internal.testing.Seeded;

class PlanTest {
    private static final List<double[]> SITES = Surveys.random(300);
    private static final Rbf METHOD = Rbf.of(Kernels.thinPlate()).withAxes(Axes.parse("3,0/4,2"));

    private static Plan plan() {
        return new Plan(
                METHOD,
                Surveys.tree(SITES, 200),
                7,
                List.of(SparkNotices.FITTED.with(300L, 1), SparkNotices.STRAY.with(2, -9999.25)),
                List.of(CoreNotices.FEW_SITES.with(9, 5), CoreNotices.VALIDATION_FAILED.with("Why.")));
    }

    @Test
    void aPlanTravelsWhole() {
        Plan plan = plan();
        Plan read = new Plan.Shipped(plan).get();
        assertThat(read.method()).isEqualTo(METHOD);
        assertThat(read.skipped()).isEqualTo(7);
        assertThat(read.scales).containsExactly(5, 2);
        assertThat(read.bounds()).isDeepEqualTo(Seeded.points(300, 2, 1).bounds());
        assertThat(read.notices()).hasSize(4).isEqualTo(plan.notices());
        assertThat(SITES).allMatch(site -> read.tree.tileOf(site) == plan.tree.tileOf(site));
        assertThat(read.report())
                .containsExactly(
                        "Fitted 300 rows in 1 tile.",
                        "Warning: Coordinate 2 reaches -9999.25, far from nearly all rows. If that "
                                + "is a slip, filter it out, " + "since it can spoil the fit.",
                        "Note on the sample: There are fewer sites than the 9 neighbours asked for, so all 5 are used.",
                        "Warning from the sample: Cross-validation failed. Why.");
    }

    @Test
    void versionOneKeepsItsLines() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        List<String> lines = List.of("Fitted 300 rows in 2 tiles.", "Warning: Look {here}.");
        new Container("tiling", 1).write(bytes, out -> {
            StoredMethod.write(METHOD, out);
            plan().tree.write(out);
            out.number(0);
            out.texts(lines);
        });
        assertThat(new Plan.Shipped(Plan.read(bytes.toByteArray(), "old")).get().report())
                .isEqualTo(lines);
    }

    /** Does in memory what the shuffle does. */
    private static List<Row> rowsOf(int tile, Plan plan) {
        List<Row> rows = new ArrayList<>();
        TileRows.byTile(List.of(Doubles.concat(SITES.toArray(double[][]::new))), plan)
                .forEachRemaining(block -> TileRows.cut(List.of(block), plan).forEachRemaining(rows::add));
        return rows.stream().filter(row -> row.getInt(0) == tile).toList();
    }

    @Test
    void aTileHasAllItsOwnSitesAndAnswersPastItsBorder() {
        Plan plan = plan();
        List<Row> rows = rowsOf(0, plan);
        Cloud joined = TileRows.join(0, rows.iterator(), 2).cloud();
        assertThat(joined.values()[0])
                .doesNotHaveDuplicates()
                .contains(SITES.stream()
                        .filter(site -> plan.tree.tileOf(site) == 0)
                        .mapToDouble(site -> site[2])
                        .toArray());
        assertThat(TileRows.join(0, Lists.reverse(rows).iterator(), 2).cloud().coordinates())
                .isEqualTo(joined.coordinates());

        Tile tile = new Tile(0, rows.iterator(), plan);
        Points queries = Seeded.points(20, 2, 2);
        assertThat(tile.at(queries, false)[0]).containsExactly(queries.map(p -> 3 * p.x() - p.y()), within(1e-12));
        int axis = Double.isFinite(plan.tree.box(0).high[0]) ? 0 : 1;
        double[] weights = DoubleStream.of(-0.5, 0, 0.25, 0.5, 1.001)
                .map(share -> {
                    double[] point = {0.5, 0.5};
                    point[axis] = plan.tree.box(0).high[axis] + share * plan.tree.margin(0, axis);
                    return tile.weight(point);
                })
                .toArray();
        // These sites are sparse, so the margin is the tile's widest, and the weight is 1 - 3t² + 2t³ across it.
        assertThat(weights).containsExactly(new double[] {1, 1, 27.0 / 32, 0.5, 0}, within(1e-12));
    }

    @Test
    void oneSystemGivesWayToPatches() {
        Points points = Seeded.points(20, 2, 1);
        assertThat(MethodChoice.inPatches(METHOD.fit(points, points.map(Point::x))))
                .isEqualTo(METHOD.withLayout(Layout.BLENDED).withNeighbors(80));
        assertThat(MethodChoice.inPatches(METHOD.withNeighbors(9).fit(points, points.map(Point::x))))
                .isEqualTo(METHOD.withNeighbors(9));
    }
}
