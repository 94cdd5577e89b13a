package org.rbf4j.experiments.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rbf4j.experiments.Inputs.space;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.experiments.coordinates.Space;

class MaskTest {

    private static final Space TRIANGLE = space("x,y,v", false, 0, 0, 4, 0, 0, 4);
    private static final Interpolant FIT = Rbf.of(Kernels.polyharmonic(1)).fit(TRIANGLE.sites(), new double[3]);
    private static final Points GRID = Points.grid(Points.ticks(-1, 5, 13), Points.ticks(-1, 5, 13));
    private static final String SQUARE = "[[0,0],[4,0],[4,4],[0,4]]";

    @TempDir
    Path folder;

    private Mask drawn(String json, Space space) throws IOException {
        return new Mask(
                Files.writeString(folder.resolve("mask"), json.replace('`', '"'))
                        .toString(),
                space);
    }

    private static void assertKeeps(Mask mask, Predicate<Point> inside) {
        assertThat(mask.kept(FIT, GRID))
                .containsExactly(IntStream.range(0, GRID.size())
                        .filter(i -> inside.test(GRID.get(i)))
                        .toArray());
    }

    private static double fromMiddle(Point p) {
        return Math.max(Math.abs(p.x() - 2), Math.abs(p.y() - 2));
    }

    @Test
    void aHullAndADistanceKeepTheirEdges() throws Exception {
        assertKeeps(new Mask("hull", TRIANGLE), p -> p.x() >= 0 && p.y() >= 0 && p.x() + p.y() <= 4);
        assertKeeps(
                new Mask("1", TRIANGLE),
                p -> Math.min(
                                Math.hypot(p.x(), p.y()),
                                Math.min(Math.hypot(p.x() - 4, p.y()), Math.hypot(p.x(), p.y() - 4)))
                        <= 1);
    }

    @Test
    void polygonsHaveHolesAndMayBeNested() throws Exception {
        assertKeeps(
                drawn(
                        "{`features`:[{`geometry`:null},"
                                + "{`geometry`:{`geometries`:[{`type`:`Point`,`coordinates`:[9,9]},"
                                + "{`coordinates`:[[" + SQUARE
                                + ",[[1,1],[3,1],[3,3],[1,3],[1,1]]],[[[5,5,7],[6,5,7],[5,6,7]]]],"
                                + "`type`:`MultiPolygon`}]}}]}",
                        TRIANGLE),
                p -> (fromMiddle(p) >= 1 && fromMiddle(p) <= 2) || p.x() + p.y() == 10);
        assertKeeps(
                drawn("\uFEFF{type: 'Polygon', /* by hand */ coordinates: [" + SQUARE + "], area: NaN}", TRIANGLE),
                p -> fromMiddle(p) <= 2);
    }

    @Test
    void anEmptyPolygonAmongOthersIsPassedOver() throws Exception {
        String empty = "{`type`:`Polygon`,`coordinates`:[]}";
        assertKeeps(
                drawn(
                        "{`geometries`:[" + empty + ",{`type`:`MultiPolygon`,`coordinates`:[[],[" + SQUARE + "]]}]}",
                        TRIANGLE),
                p -> fromMiddle(p) <= 2);
        assertThatThrownBy(() -> drawn(empty, TRIANGLE)).hasMessageContaining("not empty");
    }

    @Test
    void onTheEarthLongitudesWrap() throws Exception {
        Space pacific = space("lat,lon,v", true, 0, 170, 0, -170, 10, 170, 10, -170);
        Points places = Points.flat(2, new double[] {5, 175, 5, -175, 5, 0, 11, 180, 5, 170});
        assertThat(new Mask("hull", pacific).kept(FIT, places)).containsExactly(0, 1, 4);
        String ring = "{`type`:`Polygon`,`coordinates`:[[[%s,1],[%s,1],[%<s,8]]]}";
        assertThat(drawn(ring.formatted(176, 186), pacific).kept(FIT, places)).containsExactly(1);
        assertThat(drawn(ring.formatted(176, -176), pacific).hasLongEdge()).isTrue();
        assertThat(List.of(
                        drawn(ring.formatted(176, -176), TRIANGLE),
                        drawn(ring.formatted(-180, 180), pacific),
                        drawn(ring.formatted(10, 190), pacific)))
                .noneMatch(Mask::hasLongEdge);
        Space arctic = space("lon,lat,v", true, 0, 75, 80, 75, 160, 75, -120, 75, -40, 75);
        assertThat(new Mask("hull", arctic).kept(FIT, Points.flat(2, new double[] {179, 89, 0, 74})))
                .containsExactly(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{",
                "{} {}",
                "{`type`:`Polygon`,`coordinates`:[[[1]]]}",
                "{`type`:`Polygon`,`coordinates`:[[[1,null]]]}",
                "{`type`:`MultiPolygon`,`coordinates`:7}"
            })
    void unsoundFilesAreRefused(String json) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> drawn(json, TRIANGLE))
                .withMessageContaining("not sound GeoJSON");
    }

    @Test
    void masksThatCannotHoldAnythingAreRefused() throws Exception {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> drawn("{}", TRIANGLE))
                .withMessageContaining("holds no Polygon");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> drawn("{`a`:" + "[".repeat(100_000), TRIANGLE))
                .withMessageContaining("not sound");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Mask("0", TRIANGLE))
                .withMessageContaining("positive distance");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Mask("hul", TRIANGLE))
                .withMessageContaining("none of these");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Mask("hull", space("x,v", false, 0, 1)))
                .withMessageContaining("two coordinates");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Mask("hull", space("x,y,v", false, 0, 0, 1, 1)))
                .withMessageContaining("on a line");
    }
}
