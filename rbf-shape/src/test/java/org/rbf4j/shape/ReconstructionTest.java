package org.rbf4j.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.testing.Seeded;

class ReconstructionTest {
    private static final Map<String, ToDoubleFunction<double[]>> SOLIDS = Map.of(
            "sphere",
            Scans.SPHERE,
            "torus",
            Scans.TORUS,
            "links",
            Scans.LINKS,
            "plate",
            Scans.box(1, 1, 0.02),
            "cube",
            Scans.box(1, 1, 1));

    private static double[] misses(Points points, String name) {
        return points.map(p -> SOLIDS.get(name).applyAsDouble(p.toArray()));
    }

    @Tag("sweep")
    @ParameterizedTest
    @CsvSource({"sphere, 2, 1, 0, 4.18879", "torus, 2.7, 1, 1, 2.41805", "links, 3.5, 2, 2, 2.46740"})
    void smoothSolidsComeOutWholeAndTrue(String name, double size, int pieces, int genus, double volume) {
        Reconstruction clean = Scans.of(SOLIDS.get(name), 2000, 1).reconstructed();
        assertThat(clean.surface().pieces()).isEqualTo(pieces);
        assertThat(Scans.genus(clean.surface())).isEqualTo(genus);
        assertThat(clean.surface().volume()).isCloseTo(volume, withinPercentage(0.5));
        assertThat(Vectors.largest(misses(clean.surface().vertices(), name))).isLessThan(1e-3 * size);
        assertThat(clean.notices()).noneMatch(Notice::isWarning);
    }

    @Tag("sweep")
    @ParameterizedTest
    @CsvSource({"sphere, 2, 0, 0", "torus, 2.7, 1, 0.1", "links, 3.5, 2, 0", "links, 3.5, 2, 0.1"})
    void noiseIsSmoothedOut(String name, double size, int genus, double tilt) {
        Scans scan = Scans.of(SOLIDS.get(name), 2000, 0.005 * size, tilt, any -> true, 2);
        Reconstruction noisy = scan.reconstructed();
        assertThat(Scans.genus(noisy.surface())).isEqualTo(genus);
        assertThat(Statistics.rms(misses(noisy.surface().vertices(), name)))
                .isLessThan(0.7 * Statistics.rms(misses(scan.points(), name)));
        assertThat(noisy.distance() / (0.005 * size)).isBetween(0.7, 1.2);
    }

    @Tag("sweep")
    @ParameterizedTest
    @CsvSource({"plate, 1", "plate, 2", "plate, 3", "cube, 1", "cube, 2", "sphere, 1"})
    void thinPartsEdgesAndHolesKeepTheirTopology(String name, int seed) {
        Reconstruction found = Scans.of(
                        SOLIDS.get(name), 2000, 0, 0, x -> !name.equals("sphere") || x[2] < Math.cos(Math.PI / 6), seed)
                .reconstructed();
        assertThat(found.surface().pieces()).isOne();
        assertThat(Scans.genus(found.surface())).isZero();
        assertThat(found.notices()).noneMatch(Notice::isWarning);
    }

    private static Reconstruction coarse(Points points, double[][] normals) {
        return Reconstruction.of(points, Points.of(normals), 0.1, Progress.none());
    }

    @Test
    void repeatsLongNormalsAndAFewFlippedOnesDoNoHarm() {
        Points once = Scans.of(Scans.SPHERE, 300, 3).points();
        Points points = Seeded.moved(
                once.select(IntStream.range(0, 600).map(i -> i % 300).toArray()),
                x -> new double[] {x[0] + 5e6, x[1], x[2]});
        double[][] normals = IntStream.range(0, 600)
                .mapToObj(i -> Vectors.scaled(once.get(i % 300).toArray(), i == 6 || i == 40 ? -1 : 1 + i))
                .toArray(double[][]::new);
        Reconstruction found = coarse(points, normals);
        assertThat(found.surface().volume()).isCloseTo(4.18879, withinPercentage(1));
        assertThat(found.notices().get(0).facts()).containsEntry("rows", List.of(7, 41));
    }

    @Test
    void aFarStrayPointIsNamedAndDoesNotCoarsenTheRest() {
        Points ball = Scans.of(Scans.SPHERE, 300, 3).points();
        double[][] normals =
                IntStream.range(0, 300).mapToObj(i -> ball.get(i).toArray()).toArray(double[][]::new);
        double[][] rows = normals.clone();
        rows[9] = new double[] {300, 20, -50};
        Reconstruction found = coarse(Points.of(rows), normals);
        assertThat(found.surface().volume()).isCloseTo(4.18879, withinPercentage(1));
        assertThat(found.notices().get(0).facts()).containsEntry("rows", List.of(10));
    }

    @Test
    void normalsThatCannotBeTrustedAreNamed() {
        Points points = Scans.of(Scans.SPHERE, 300, 4).points();
        IntFunction<double[][]> turned = every -> IntStream.range(0, 300)
                .mapToObj(i -> Vectors.scaled(points.get(i).toArray(), i % every == 0 ? -1 : 1))
                .toArray(double[][]::new);
        Reconstruction inward = coarse(points, turned.apply(1));
        assertThat(inward.notices()).extracting(Notice::kind).contains("inward-normals");
        assertThat(inward.surface().volume()).isPositive();
        assertThatThrownBy(() -> coarse(points, turned.apply(2))).hasMessageContaining("opposite ways");
        double[][] normals = turned.apply(1);
        normals[11] = new double[3];
        assertThatThrownBy(() -> coarse(points, normals)).hasMessageContaining("row 12");
    }

    @Test
    void aSheetIsOpenAndSaysSo() {
        Points sheet = Seeded.moved(Seeded.points(100, 2, 1), x -> new double[] {x[0], x[1], 0});
        Reconstruction found =
                coarse(sheet, Collections.nCopies(100, new double[] {0, 0, 1}).toArray(double[][]::new));
        assertThat(found.notices()).extracting(Notice::kind).contains("open-surface");
        assertThat(found.distance()).isLessThan(1e-9);
    }
}
