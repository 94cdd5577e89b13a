package org.rbf4j.imaging.internal.warp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.imaging.internal.lens.LensModel;

class MapBuilderTest {
    private static final Rbf AFFINE = Rbf.of(Kernels.thinPlate()).withDegree(1).withThreads(1);

    private final MapBuilder builder = new MapBuilder(31, 21);

    /** Returns the largest distance between a pixel and what a lens makes of its source. */
    private static double roundTrip(SourceMap map, LensModel lens) {
        return IntStream.range(0, 31 * 21)
                .mapToDouble(i -> {
                    double[] back = lens.map(map.at(0, i % 31, i / 31), map.at(1, i % 31, i / 31));
                    return Math.hypot(back[0] - i % 31, back[1] - Math.floorDiv(i, 31));
                })
                .max()
                .orElseThrow();
    }

    @Test
    void anInverseUndoesTheFormula() {
        LensModel lens = new LensModel.Radial(0.1, 31, 21);
        assertThat(roundTrip(builder.interpolated(lens, true, null), lens)).isLessThan(1e-5);
        assertThat(builder.notices()).isEmpty();
    }

    @Test
    void aStatedMethodIsFittedToEveryFifthPixel() {
        LensModel lens = new LensModel.Radial(0.1, 31, 21);
        SourceMap map = builder.interpolated(lens, false, AFFINE);
        for (int i = 31; i < 62; i++) {
            assertThat(Math.abs(map.at(1, i % 31, 1) - lens.map(i % 31, 1)[1]) < 1e-9)
                    .isEqualTo(i % 5 == 0);
        }
    }

    @Test
    void pixelsBeyondAFoldHaveNoSource() {
        // r (1 - 0.3 r²) turns at r² = 1 / 0.9, where it is 0.70.
        LensModel lens = new LensModel.Radial(-0.3, 31, 21);
        SourceMap direct = builder.direct(lens);
        assertThat(new double[] {direct.at(0, 21, 15), direct.at(1, 21, 15)})
                .containsExactly(lens.map(21, 15), within(1e-13));
        assertThat(direct.at(0, 28, 17)).isNaN();
        assertThat(builder.notices())
                .extracting(Notice::kind, Notice::isWarning)
                .containsExactly(Tuple.tuple("lens-folds", true));
        SourceMap inverse = builder.interpolated(lens, true, null);
        assertThat(inverse.at(0, 15, 10)).isCloseTo(15, within(1e-6));
        assertThat(inverse.at(0, 28, 10)).isNaN();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.interpolated(new LensModel.Radial(-900, 31, 21), true, null))
                .withMessageContaining("almost everywhere");
    }

    @Test
    void controlPointsGiveTheirMapAndItsMeasuredError() {
        Points ideal = Points.grid(Points.ticks(0, 30, 4), Points.ticks(0, 20, 4));
        Points moved = Seeded.moved(ideal, p -> new double[] {0.9 * p[0] + 0.1 * p[1], p[1] + 1 + 1e-4 * p[0] * p[0]});
        assertThat(new MapBuilder(31, 21).measured(ideal, moved, null).at(0, 7, 9))
                .isCloseTo(7.2, within(1e-6));
        assertThat(builder.measured(ideal, moved, AFFINE).at(0, 7, 9)).isCloseTo(7.2, within(1e-11));
        // The first coordinate is affine, so all the error is the second's.
        Interpolant second = AFFINE.fit(ideal, moved.map(Point::y));
        assertThat(builder.notices()).extracting(Notice::kind).containsExactly("control-point-fit");
        assertThat((Double) builder.notices().get(0).facts().get("error"))
                .isCloseTo(second.report().crossValidatedErrors().get(0), within(1e-9));
        assertThat(builder.notices().get(0).facts()).containsEntry("method", second.description(0));
    }

    @Test
    void doubtfulControlPointsAreToldOf() {
        Points corner = Points.grid(Points.ticks(0, 4, 3), Points.ticks(0, 4, 2));
        builder.measured(corner, Seeded.moved(corner, p -> new double[] {4 - p[0], p[1]}), AFFINE);
        assertThat(builder.notices()).extracting(Notice::kind).contains("far-from-control-points", "correction-folds");
        assertThat(builder.notices())
                .filteredOn(notice -> notice.facts().containsKey("percent"))
                .allMatch(notice -> Math.abs((Double) notice.facts().get("percent") - 75) < 25);
        Points line = Seeded.moved(corner, p -> new double[] {p[0] + 3 * p[1], 2 * p[0] + 6 * p[1]});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.measured(line, line, AFFINE))
                .withMessageContaining("Measure some off it");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.measured(corner, corner.select(0, 1), AFFINE))
                .withMessageContaining("pairs");
    }
}
