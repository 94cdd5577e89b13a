package org.rbf4j.core.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rbf4j.core.internal.testing.Fits.PLANES;
import static org.rbf4j.core.internal.testing.Fits.SEGMENTS;
import static org.rbf4j.core.internal.testing.Fits.part;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.testing.Seeded;

class ChainTest {
    private static final Points LINE = Points.onLine(0, 1, 3, 4);

    private static Chain onLine(Transform transform, double... values) {
        ValueMap map = ValueMap.of(transform);
        return new Chain(CoordinateMap.FLAT, Parts.of(part(SEGMENTS, LINE, map.forward(new double[][] {values}))), map);
    }

    private static double rms(double... errors) {
        return Math.sqrt(
                DoubleStream.of(errors).map(error -> error * error).average().orElseThrow());
    }

    @Test
    void valuesAndGradientsPassThroughTheAxesAndTheTransform() {
        Points sites = Seeded.points(12, 2, 1);
        Rbf skewed = PLANES.withAxes(Axes.of(new double[][] {{2, 1}, {0, 3}}));
        Chain chain = new Chain(
                CoordinateMap.FLAT,
                Parts.of(part(skewed, sites, sites.map(Point::x), sites.map(p -> 2 * p.x() - 3 * p.y()))),
                ValueMap.of(Transform.LOG));
        Cloud queries = new Cloud(2, new double[] {0.1, 0.9, 0.5, 0.25});
        double value = Math.exp(0.25);
        assertThat(chain.valuesAt(queries)[1]).containsExactly(new double[] {Math.exp(-2.5), value}, within(1e-12));
        assertThat(chain.probe().apply(new double[] {0.5, 0.25}))
                .containsExactly(new double[] {Math.exp(0.5), value}, within(1e-12));
        assertThat(chain.gradientsAt(queries)[1][1])
                .containsExactly(new double[] {2 * value, -3 * value}, within(1e-12));
        assertThat(chain.dimension()).isEqualTo(2);
        assertThat(chain.columns()).isEqualTo(2);
    }

    /** With sine x and cosine 1, the direction is atan x. */
    @Test
    void aDirectionIsMadeOfTwoColumns() {
        Chain chain = new Chain(
                CoordinateMap.FLAT,
                Parts.of(part(PLANES, LINE, LINE.map(p -> 1), LINE.map(p -> 0), LINE.map(Point::x), LINE.map(p -> 1))),
                ValueMap.of(Transform.ANGLE));
        Cloud two = new Cloud(1, new double[] {2});
        assertThat(chain.probe().apply(new double[] {2}))
                .containsExactly(new double[] {90, Math.toDegrees(Math.atan(2))}, within(1e-12));
        assertThat(chain.valuesAt(two)[1][0]).isCloseTo(Math.toDegrees(Math.atan(2)), within(1e-12));
        assertThat(chain.gradientsAt(two)[1][0][0]).isCloseTo(Math.toDegrees(0.2), within(1e-12));
    }

    @Test
    void eachColumnIsServedByItsOwnPart() {
        Points shifted = Points.onLine(1, 2, 3, 9);
        Part outer = part(SEGMENTS, LINE, LINE.map(Point::x), LINE.map(p -> 5 * p.x()));
        Part middle = part(PLANES, shifted, shifted.map(p -> -p.x()));
        Parts parts = new Parts(List.of(outer, middle), List.of(new int[] {0, 2}, new int[] {1}));
        Chain chain =
                new Chain(CoordinateMap.FLAT, parts, ValueMap.PLAIN, SEGMENTS, List.of("x", "a", "b", "c"), List.of());
        assertThat(chain.probe().apply(new double[] {2})).containsExactly(new double[] {2, -2, 10}, within(1e-12));
        assertThat(chain.valuesAt(new Cloud(1, new double[] {2}))[2][0]).isCloseTo(10, within(1e-12));
        assertThat(chain.sites().coordinates()).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 9);
        assertThat(chain.description(1).recipe()).isEqualTo(PLANES);
        assertThat(chain.farOutside(new Cloud(1, new double[] {2, 12, 100}))).containsExactly(1, 2);
        assertThat(ChainReport.of(chain).flags()).isEqualTo(SEGMENTS + " (a, c)\n" + PLANES + " (b)");
        assertThat(ChainReport.of(new Chain(CoordinateMap.FLAT, parts, ValueMap.PLAIN))
                        .flags())
                .endsWith(" (column 2)");
    }

    @Test
    void aDescriptionGivesTheFlagsThatRepeatIt() {
        assertThat(new ColumnDescription(PLANES, true, Transform.LOG, 0, Double.POSITIVE_INFINITY))
                .hasToString(PLANES + " --geometry sphere --transform log --clamp=0,");
        assertThat(new ColumnDescription(PLANES, false, Transform.NONE, Double.NEGATIVE_INFINITY, 2.5))
                .hasToString(PLANES + " --clamp=,2.5");
        assertThat(onLine(Transform.NONE, 1, 2, 4, 3).description(0)).hasToString(SEGMENTS.toString());
    }

    /** An end is predicted by its neighbour, and an inner site by the segment between its two. */
    @Test
    void theMeasuredErrorIsInTheUsersUnits() {
        assertThat(ChainReport.of(onLine(Transform.LOG, 1, 4, 8, 64))
                        .crossValidatedErrors()
                        .get(0))
                .isCloseTo(rms(1 - 4, 4 - 2, 8 - Math.cbrt(4 * 64 * 64), 64 - 8), within(1e-12));
        double turn = Math.toDegrees(Math.atan(Math.tan(Math.toRadians(10)) / 3));
        assertThat(ChainReport.of(onLine(Transform.ANGLE, 350, 350, 10, 10))
                        .crossValidatedErrors()
                        .get(0))
                .isCloseTo(rms(0, 10 - turn, 10 - turn, 0), within(1e-12));
    }

    @Test
    void aTransformReachesTheErrorBarsAndTheirMean() {
        Points sites = Points.onLine(0, 0.3, 0.6, 1, 3, 3.5, 4);
        Chain plain = new Chain(
                CoordinateMap.FLAT,
                Parts.of(part(SEGMENTS, sites, new double[] {0, 0.2, 0.1, 0.1, 0.3, 0.4, 0.2})),
                ValueMap.PLAIN);
        Chain log = new Chain(CoordinateMap.FLAT, plain.parts(), ValueMap.of(Transform.LOG));
        Cloud middle = new Cloud(1, new double[] {2});
        assertThat(log.deviationsAt(middle)[0][0])
                .isCloseTo(log.values().deviation(new double[] {0.2}, plain.deviationsAt(middle)[0]), within(1e-14));
        for (Chain chain : List.of(plain, log)) {
            // The report draws 1,200 points, which give a mean to about 1%.
            assertThat(ChainReport.of(chain).expectedErrors().get(0))
                    .isCloseTo(rms(chain.deviationsAt(new Cloud(1, Points.ticks(0, 4, 400)))[0]), withinPercentage(3));
        }
    }

    /** A new value differs from the mean of n by s sqrt(1 + 1/n), where s² is the unbiased variance. */
    @Test
    void twoSitesShowOnlyHowMuchTheValuesVary() {
        Points corners = Points.of(new double[][] {{0, 0}, {1, 1}});
        Chain chain =
                new Chain(CoordinateMap.FLAT, Parts.of(part(SEGMENTS, corners, new double[] {1, 5})), ValueMap.PLAIN);
        assertThat(chain.deviationsAt(new Cloud(2, new double[] {0, 1}))[0][0])
                .isCloseTo(Math.sqrt(8 * 1.5), within(1e-14));
        assertThat(ChainReport.of(chain).toString()).contains("Cross-validated RMSE: unknown");
    }

    @Test
    void onTheSphereAPlaceIsTheSameHoweverItIsWritten() {
        Points sites = Seeded.moved(Seeded.points(12, 2, 2), x -> new double[] {175 + 10 * x[0], 60 + 5 * x[1]});
        CoordinateMap sphere = CoordinateMap.onSphere(Cloud.of(sites), 0, 1);
        Chain chain = new Chain(
                sphere,
                Parts.of(part(PLANES, sphere.map(Cloud.of(sites)).points(), sites.map(Point::y))),
                ValueMap.PLAIN);
        double[] values = chain.valuesAt(new Cloud(2, new double[] {182, 62, -178, 62, 182, 62.001, 182, 61.999}))[0];
        assertThat(new double[] {values[1], chain.probe().apply(new double[] {182, 62})[0]})
                .containsExactly(new double[] {values[0], values[0]}, within(1e-12));
        assertThat(chain.gradientsAt(new Cloud(2, new double[] {182, 62}))[0][0][1])
                .isCloseTo((values[2] - values[3]) / 0.002, within(1e-8));
        assertThat(chain.sites().coordinates()).containsExactlyInAnyOrder(sites.toFlatArray());
        assertThat(chain.description(0).isOnSphere()).isTrue();
        assertThat(ChainReport.notes(chain)).map(Notice::kind).containsExactly("on-sphere");
        Cloud ends = sphere.inSpace(new Cloud(2, new double[] {30, 0, 0, 90}));
        assertThat(sphere.distance(Math.sqrt(ends.squaredDistance(0, ends.point(1)))))
                .as("km from the equator to a pole")
                .isCloseTo(10_007.557, within(1e-3));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sphere.map(new double[3]))
                .withMessageContaining("3-D");
    }

    @Test
    void aReportShowsItsFiguresAndSortsItsNotices() {
        Notice note = Notice.of(Notice.Severity.NOTE, "a", "Done.");
        Notice warning = Notice.of(Notice.Severity.WARNING, "b", "Doubt.");
        ChainReport report = new ChainReport(
                "--a\n--b", List.of(1.23456, 2.0), Collections.nCopies(21, 3.0), 1, 2.345, List.of(note, warning));
        assertThat(report.notes()).containsExactly("Done.");
        assertThat(report.warnings()).containsExactly("Doubt.");
        assertThat(report.toString().lines())
                .containsExactly(
                        "Method: --a",
                        "Method: --b",
                        "Cross-validated RMSE: 1.235, 2",
                        "Expected RMSE between the sites: " + "3, ".repeat(19) + "3 and others",
                        "Condition numbers: log10 from 1.00 to 2.35",
                        "Note: Done.",
                        "Warning: Doubt.");
    }
}
