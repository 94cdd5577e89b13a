package org.rbf4j.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.algebra.Vectors;

class SamplesTest {
    @Test
    void aRankedSampleIsTheStartOfTheSortedSites() {
        List<double[]> sites = Surveys.random(500);
        ToDoubleFunction<double[]> rank = site -> Math.floor(20 * site[0]);
        RankedSample[] parts = {new RankedSample(40), new RankedSample(40)};
        sites.forEach(
                site -> parts[site[1] < 0.3 ? 0 : 1].offer(rank.applyAsDouble(site), RankedSample.hash(site), site));
        assertThat(parts[0].join(parts[1]).sites())
                .containsExactlyElementsOf(sites.stream()
                        .sorted(Comparator.comparingDouble(rank).thenComparingLong(RankedSample::hash))
                        .limit(40)
                        .toList());
    }

    @Test
    void theScrambleIsSplitMix64() {
        assertThat(RankedSample.scrambled(12, 5)).isEqualTo(new SplittableRandom(12 ^ 5).nextLong());
    }

    @Test
    void aCensusCountsBoundsAndNamesStrays() {
        List<double[]> sites = new ArrayList<>(Surveys.random(99));
        assertThat(Surveys.census(sites).strays()).isEmpty();
        sites.add(new double[] {1.5, -9999, 0});
        Census census = Surveys.census(sites);
        assertThat(census.count).isEqualTo(100);
        assertThat(census.sample.sites()).containsExactlyInAnyOrderElementsOf(sites);
        assertThat(census.bounds.high[0]).isEqualTo(1.5);
        assertThat(census.strays()).extracting(Notice::facts).containsExactly(Map.of("axis", 2, "value", -9999.0));
    }

    @Test
    void aBlockShowsOnlyItsFiniteSites() {
        List<double[]> seen = new ArrayList<>();
        Scan.forEach(
                new double[] {1, 2, Double.NaN, 3, 4, Double.POSITIVE_INFINITY, 5, 6},
                2,
                site -> seen.add(site.clone()));
        assertThat(seen).containsExactly(new double[] {1, 2}, new double[] {5, 6});
    }

    @Test
    void theTunersSampleHasWholeWindowsAndOutlinesTheRest() {
        // The windows all lie in the dense corner, so the rest is seen through the cells alone.
        List<double[]> sites = new ArrayList<>();
        Surveys.random(3500).forEach(site -> sites.add(new double[] {site[0] / 50, site[1] / 50, 0}));
        Census census = Surveys.census(sites);
        census.bounds.include(new double[] {1, 1});
        List<double[]> rest = Surveys.random(3000).stream()
                .map(site -> new double[] {0.5 + site[0] / 4, 0.75 + site[1] / 4, 0})
                .toList();
        sites.addAll(rest);
        TuningSample sample = Surveys.summary(sites, () -> new TuningSample(census));
        assertThat(sample.coarse()).isCloseTo(1.0 / 64, within(1e-6));

        double[] centre = census.sample.sites().get(0);
        List<double[]> nearest = sites.stream()
                .sorted(Comparator.comparingDouble(site -> Vectors.norm(Vectors.plus(site, -1, centre))))
                .limit(3000)
                .toList();
        assertThat(sample.windows()).hasSize(12);
        assertThat(sample.windows().get(0).toArray()).isEqualTo(nearest.toArray());

        Function<double[], List<Integer>> cell =
                site -> List.of((int) (site[0] / sample.coarse()), (int) (site[1] / sample.coarse()));
        assertThat(sample.sites().stream().filter(site -> site[0] > 0.4).map(cell))
                .containsExactlyInAnyOrderElementsOf(
                        rest.stream().map(cell).distinct().toList());

        Collections.reverse(sites);
        assertThat(Surveys.summary(sites, () -> new TuningSample(census))
                        .sites()
                        .toArray())
                .isEqualTo(sample.sites().toArray());
    }
}
