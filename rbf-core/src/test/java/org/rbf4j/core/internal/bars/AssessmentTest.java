package org.rbf4j.core.internal.bars;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.core.internal.testing.Fits.SEGMENTS;
import static org.rbf4j.core.internal.testing.Fits.part;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.chain.Part;
import org.rbf4j.core.internal.support.CoreNotices;

class AssessmentTest {
    private static final Points LINE = Points.onLine(Points.ticks(0, 11, 12));
    private static final double[] ZIGZAG = LINE.map(p -> p.x() % 2 == 0 ? 6 : 4);

    private static Assessment of(Rbf method, Points points, double[]... values) {
        return part(method, points, values).assessment(method);
    }

    /** Neighbours miss a zigzag by 2, and the mean of the eleven others by 12/11. */
    @Test
    void aMethodBehindTheMeanIsNamedWithBothErrors() {
        Assessment both = of(SEGMENTS, LINE, LINE.map(Point::x), ZIGZAG);
        assertThat(Doubles.toArray(both.measured()))
                .containsExactly(new double[] {Math.sqrt(2 / 12.0), 2}, within(1e-13));
        assertThat(both.warnings()).map(Notice::kind).containsExactly("worse-than-mean");
        Map<String, Object> facts = both.warnings().get(0).facts();
        assertThat(facts).containsEntry("column", 2);
        assertThat((double) facts.get("error")).isCloseTo(2, within(1e-13));
        assertThat((double) facts.get("mean")).isCloseTo(12 / 11.0, within(1e-13));
        assertThat(of(SEGMENTS, LINE, ZIGZAG).warnings())
                .map(Notice::wording)
                .containsExactly(CoreNotices.WORSE_THAN_MEAN.wording());
        assertThat(of(SEGMENTS, LINE, LINE.map(p -> 5)).warnings()).isEmpty();
    }

    @Test
    void rowsThatWereMergedAddTheirScatter() {
        Points twice =
                Points.onLine(IntStream.range(0, 24).mapToDouble(i -> i % 12).toArray());
        Assessment level = of(
                SEGMENTS,
                twice,
                IntStream.range(0, 24).mapToDouble(i -> i < 12 ? 1 : 7).toArray());
        assertThat(level.measured().get(0)).isCloseTo(3, within(1e-12));
        assertThat(level.expected().get(0)).isCloseTo(3, within(1e-12));
    }

    @Test
    void aSingularMatrixIsAWarningOnlyIfItCanDoHarm() {
        Rbf flat = Rbf.of(Kernels.inverseMultiquadric(), ShapeSelector.fixed(0.056))
                .withDegree(0)
                .withLayout(Layout.GLOBAL)
                .withThreads(1);
        Assessment rough = of(flat, LINE, LINE.map(p -> Math.sqrt(p.x())));
        assertThat(rough.largestLog10Condition()).isGreaterThan(15.5);
        assertThat(rough.warnings()).map(Notice::kind).contains("nearly-singular");
        assertThat(of(flat.withSmoothing(4e-15), LINE, LINE.map(p -> Math.sqrt(p.x())))
                        .warnings())
                .as("smoothing at the level of rounding")
                .map(Notice::kind)
                .doesNotContain("nearly-singular");
        assertThat(of(flat, LINE, LINE.map(p -> 1e-9 * Math.sqrt(p.x()))).warnings())
                .as("in other units")
                .map(Notice::kind)
                .contains("nearly-singular");
        assertThat(of(flat, LINE, LINE.map(Point::x)).warnings()).isEmpty();
        assertThat(of(flat.withSelector(ShapeSelector.fixed(0.5)), LINE, LINE.map(p -> Math.sqrt(p.x())))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aTrialThatFailsIsAWarning() {
        Part part = part(SEGMENTS, LINE, ZIGZAG);
        Assessment failed = Assessment.of(
                SEGMENTS,
                part.sites(),
                () -> {
                    throw new SingularSystemException("Too flat.");
                },
                part.evaluator());
        assertThat(failed.measured()).isEmpty();
        assertThat(failed.warnings()).containsExactly(CoreNotices.VALIDATION_FAILED.with("Too flat."));
    }

    @Test
    void anOlderFileIsCompletedByWhatItLacks() {
        Assessment fresh = new Assessment(List.of(1.0), List.of(2.0), 3, 4, List.of());
        assertThat(new Assessment(List.of(), List.of(7.0), 8, 9, List.of()).completedBy(() -> fresh))
                .isEqualTo(new Assessment(List.of(1.0), List.of(7.0), 8, 9, List.of()));
        assertThat(new Assessment(List.of(6.0), List.of(), 8, 9, List.of()).completedBy(() -> fresh))
                .isEqualTo(new Assessment(List.of(6.0), List.of(2.0), 8, 9, List.of()));
        assertThat(fresh.completedBy(() -> fail("Nothing is lacking."))).isSameAs(fresh);
    }
}
