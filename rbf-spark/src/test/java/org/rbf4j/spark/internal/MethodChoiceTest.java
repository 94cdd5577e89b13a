package org.rbf4j.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;

class MethodChoiceTest {
    /** Segments between whole numbers miss x² by the product of the distances to their ends. */
    @Test
    void theErrorIsAtTheTenthOfEachWindowThatIsWithheld() {
        List<double[]> window =
                IntStream.range(0, 60).mapToObj(x -> new double[] {x, x * x}).toList();
        TreeSet<Integer> kept = IntStream.range(0, 60)
                .filter(x -> Math.floorMod(RankedSample.hash(window.get(x)), 10) != 0)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        assertThat(kept).contains(0, 59).hasSizeLessThan(60);
        double square = IntStream.range(0, 60)
                .filter(x -> !kept.contains(x))
                .mapToDouble(x -> Math.pow((x - kept.lower(x)) * (kept.higher(x) - x), 2))
                .average()
                .orElseThrow();
        Interpolant segments = Rbf.of(Kernels.polyharmonic(1)).fit(Points.onLine(0, 1), new double[2]);
        assertThat(MethodChoice.error(segments, List.of(window, window))).isCloseTo(Math.sqrt(square), within(1e-9));
        assertThat(MethodChoice.error(segments, List.of(List.of()))).isNaN();
    }

    @Test
    void aSurveyWithWideGapsIsTunedOnItsWholeSample() {
        List<double[]> sites = Surveys.random(12);
        Census census = Surveys.census(sites);
        Interpolant tuned = MethodChoice.of(Surveys.summary(sites, () -> new TuningSample(census)));
        assertThat(tuned.sites().size()).isEqualTo(12);
        assertThat(tuned.at(0.5, 0.25)).isCloseTo(1.25, within(1e-9));
    }
}
