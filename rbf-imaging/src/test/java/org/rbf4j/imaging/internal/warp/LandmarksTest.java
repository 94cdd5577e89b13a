package org.rbf4j.imaging.internal.warp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.testing.Seeded;

class LandmarksTest {
    @ParameterizedTest
    @CsvSource({"1, false", "2, false", "3, true", "4, false", "12, true", "600, false"})
    void eachLandmarkArrives(int count, boolean inLine) {
        arrive(count, inLine);
    }

    @Tag("sweep")
    @Test
    void fiveThousandArrive() {
        arrive(5000, false);
    }

    private static void arrive(int count, boolean inLine) {
        Random random = new Random(count);
        Points places = Points.flat(
                2,
                random.ints(0, inLine ? 140 : 420 * 410)
                        .distinct()
                        .limit(count)
                        .flatMap(k -> inLine ? IntStream.of(3 * k, 2 * k + 9) : IntStream.of(k % 420, k / 420))
                        .asDoubleStream()
                        .toArray());
        Points landmarks = Seeded.moved(places, x ->
                new double[] {0.7 * x[0] + 9 * Math.sin(x[1] / 40) + random.nextDouble(), x[1] / 2 + 20});
        SourceMap map = Landmarks.of(landmarks, places, 320, 240, 420, 410).map();
        for (int i = 0; i < 2 * count; i++) {
            assertThat(map.at(i % 2, (int) places.coordinate(i / 2, 0), (int) places.coordinate(i / 2, 1)))
                    .isCloseTo(landmarks.coordinate(i / 2, i % 2), within(0.05));
        }
    }

    @Test
    void aSwappedPairFoldsButAMirrorDoesNot() {
        Points grid = Points.grid(Points.ticks(0, 30, 4), Points.ticks(0, 30, 4));
        Points swapped = grid.select(
                IntStream.range(0, 16).map(i -> i == 5 ? 6 : i == 6 ? 5 : i).toArray());
        assertThat(Landmarks.of(grid, swapped, 31, 31, 31, 31).notices())
                .map(Notice::kind)
                .contains("warp-folds");
        assertThat(Landmarks.of(grid, Seeded.moved(grid, x -> new double[] {30 - x[0], x[1]}), 31, 31, 31, 31)
                        .notices())
                .noneMatch(Notice::isWarning);
        assertThat(Landmarks.of(grid.select(0), Points.flat(2, new double[] {99, 0}), 31, 31, 31, 31)
                        .notices())
                .map(Notice::kind)
                .contains("warp-empty");
    }
}
