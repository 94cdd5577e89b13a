package org.rbf4j.shape.internal.level;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.shape.LevelSet;

class TracerTest {
    private static LevelSet trace(ToDoubleFunction<Point> function, double level, Points hints, int count) {
        return LevelSet.of(
                points -> points.map(function),
                hints,
                level,
                Collections.nCopies(hints.dimension(), Points.ticks(-1, 1, count))
                        .toArray(double[][]::new));
    }

    private static final Points PLANE = Points.flat(2, new double[2]);

    /** Takes each line's vertices, and the middles of its segments. */
    private static DoubleStream along(LevelSet level, ToDoubleFunction<Point> distance) {
        return level.lines().stream()
                .flatMapToDouble(line -> IntStream.range(1, 2 * line.size())
                        .mapToDouble(k -> distance.applyAsDouble(Point.of(
                                (line.coordinate((k - 1) / 2, 0) + line.coordinate(k / 2, 0)) / 2,
                                (line.coordinate((k - 1) / 2, 1) + line.coordinate(k / 2, 1)) / 2))));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.13, 0.5, 0.77})
    void aConeGivesACircleWithTheHigherGroundOnItsLeft(double radius) {
        LevelSet circle = trace(p -> -Math.hypot(p.x(), p.y()), -radius, PLANE, 21);
        assertThat(along(circle, p -> Math.abs(Math.hypot(p.x(), p.y()) - radius))
                        .max()
                        .orElseThrow())
                .isLessThan(0.1 / 100);
        Points line = circle.lines().get(0);
        assertThat(circle.lines()).hasSize(1);
        assertThat(circle.isClosed()).isTrue();
        assertThat(line.get(0)).isEqualTo(line.get(line.size() - 1));
        assertThat(line.coordinate(0, 0) * line.coordinate(3, 1) - line.coordinate(0, 1) * line.coordinate(3, 0))
                .isPositive();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.2, -0.001, 0.001, 0.3})
    void aSaddleGivesTwoBranchesThatEndAtTheBorder(double level) {
        LevelSet saddle = trace(p -> p.x() * p.y(), level, PLANE, 20);
        assertThat(along(saddle, p -> Math.abs(p.x() * p.y() - level) / Math.hypot(p.x(), p.y()))
                        .max()
                        .orElseThrow())
                .isLessThan(0.1 / 100);
        assertThat(saddle.isClosed()).isFalse();
        assertThat(saddle.lines()).hasSize(2).allSatisfy(line -> {
            assertThat(List.of(line.get(0), line.get(line.size() - 1)))
                    .allMatch(end -> Vectors.largest(end.toArray()) == 1);
            assertThat(line.coordinate(0, 0) * line.coordinate(line.size() - 1, 0))
                    .isPositive();
        });
    }

    @Test
    void theCostGrowsWithTheAreaAndAHintFindsASpeck() {
        long[] calls = {0};
        LevelSet two = trace(
                p -> {
                    calls[0]++;
                    return Math.min(
                            Vectors.norm(p.toArray()) - 0.06,
                            Vectors.norm(Vectors.plus(p.toArray(), -1, new double[] {0.501, 0.5, 0.5})) - 0.005);
                },
                0,
                Points.flat(3, new double[] {0.501, 0.5, 0.5}),
                1001);
        assertThat(two.pieces()).isEqualTo(2);
        assertThat(two.volume()).isCloseTo(4 * Math.PI / 3 * (216e-6 + 125e-9), withinPercentage(0.1));
        assertThat(calls[0]).isLessThan(400_000);
    }

    /** Noise has every kind of cell, and ties. */
    @Test
    void noiseGivesASurfaceWithNoCrackOrPinch() {
        LevelSet rough = trace(
                p -> Vectors.largest(p.toArray()) == 1
                        ? 1
                        : Math.rint(3 * Math.sin(1e3 * p.x() + 3e4 * p.y() * p.z() + 777 * p.z() * p.x())),
                0,
                Points.flat(3, new double[3]),
                14);
        List<List<Integer>> edges = IntStream.range(0, 3 * rough.size())
                .mapToObj(at -> List.of(rough.corners(at / 3)[at % 3], rough.corners(at / 3)[(at + 1) % 3]))
                .toList();
        assertThat(Set.copyOf(edges))
                .hasSize(edges.size())
                .isEqualTo(Set.copyOf(Lists.transform(edges, Lists::reverse)));
        assertThat(rough.isClosed()).isTrue();
        assertThat(rough.volume()).isPositive();
        assertThat(rough.select(IntStream.range(1, rough.vertices().size()).toArray())
                        .isClosed())
                .isFalse();
    }

    @Test
    void aLevelEndsWhereTheFunctionDoesAndMayBeEmpty() {
        LevelSet half = trace(p -> p.y() > 0.01 ? Double.NaN : Math.hypot(p.x(), p.y()), 0.55, PLANE, 21);
        assertThat(half.lines())
                .singleElement()
                .satisfies(line -> assertThat(line.bounds()[1][1]).isCloseTo(0, within(1e-9)));
        assertThat(trace(p -> 1, 0, PLANE, 5).toString()).isEqualTo("0 segments in 0 pieces");
        assertThatThrownBy(() -> trace(Point::x, 0, Points.onLine(0), 5)).hasMessageContaining("two or three");
    }
}
