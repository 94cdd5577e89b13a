package org.rbf4j.core.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.core.internal.testing.Fits.PLANES;
import static org.rbf4j.core.internal.testing.Fits.sites;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.testing.Seeded;

class DesignsTest {
    private static Sites grid(double[]... ticks) {
        Points points = Points.grid(ticks);
        return sites(PLANES, points, points.map(Point::x));
    }

    /** Eleven tracks 10 apart, with a site at every half unit along them. */
    private static final Sites TRACKS = grid(Points.ticks(0, 100, 201), Points.ticks(0, 100, 11));

    private static IntStream withheld(Sites sites, Trial trial) {
        double[] centre = sites.cloud().point(trial.target());
        return IntStream.range(0, sites.size())
                .filter(site -> trial.hole().withholds(site, sites.cloud().squaredDistance(site, centre)));
    }

    @Test
    void oneSiteIsLeftOutAtATime() {
        List<Trial> trials = Designs.oneOut(TRACKS, 30);
        assertThat(trials)
                .hasSize(30)
                .noneMatch(Trial::isAcrossGap)
                .allSatisfy(trial -> assertThat(withheld(TRACKS, trial)).containsExactly(trial.target()));
        assertThat(trials).map(Trial::target).doesNotHaveDuplicates();
    }

    /** Of 400 draws, a quantile lies within 0.07 of its share but for one seed in twenty. */
    @Test
    void gapsBetweenTracksAreEvenUpToHalfTheirDistance() {
        double[] gaps = Designs.gaps(TRACKS, 400);
        assertThat(gaps).hasSize(400).isSorted();
        for (int rank = 0; rank < gaps.length; rank++) {
            assertThat(gaps[rank] / 5).isCloseTo(rank / 400.0, within(0.07));
        }
    }

    @Test
    void holesOnATrackAreAsWideAsTheGapsAndTakeTheTrackAndAConeAlongIt() {
        double[] gaps = Designs.gaps(TRACKS, 40);
        List<Trial> trials = Designs.acrossGaps(TRACKS, 40);
        assertThat(trials.stream()
                        .mapToDouble(trial -> Math.sqrt(trial.hole().squaredRadius()))
                        .toArray())
                .containsExactly(DoubleStream.of(gaps).filter(gap -> gap > 0.25).toArray(), within(1e-12));
        double length = 4 * gaps[36];
        for (Trial trial : trials) {
            double[] centre = TRACKS.cloud().point(trial.target());
            assertThat(trial.isAcrossGap()).isTrue();
            assertThat(withheld(TRACKS, trial).toArray())
                    .containsExactly(IntStream.range(0, TRACKS.size())
                            .filter(site -> {
                                double[] offset = TRACKS.cloud().offset(site, centre);
                                return offset[1] == 0
                                        || (Math.hypot(offset[0], offset[1]) < length
                                                && Math.abs(offset[1] / offset[0]) < Math.tan(Math.PI / 6));
                            })
                            .toArray());
        }
    }

    /** Two slanted tracks, of which the first has the closer sites. */
    private static Sites slanted() {
        Points points = Seeded.moved(Points.onLine(Points.ticks(0, 299, 300)), i -> {
            double along = i[0] < 200 ? i[0] / 2 : i[0] - 200;
            double across = i[0] < 200 ? 0 : 40;
            return new double[] {7 + 0.8 * along - 0.6 * across, 3 + 0.6 * along + 0.8 * across};
        });
        return sites(PLANES, points, points.map(Point::x));
    }

    @Test
    void theWidestHolesGoToTheLoneliestSitesAndFollowTheirTrack() {
        Sites sites = slanted();
        List<Trial> trials = Designs.acrossGaps(sites, 60);
        List<Integer> tracks = trials.stream()
                .map(trial -> sites.tree().index(trial.target()) / 200)
                .toList();
        assertThat(tracks)
                .as("the first track is most of the data, so no hole can take it")
                .isNotEmpty()
                .containsOnly(1);
        double[] gaps = Designs.gaps(sites, 60);
        assertThat(trials.get(trials.size() - 1).hole().squaredRadius()).isCloseTo(gaps[59] * gaps[59], within(1e-10));
        for (Trial trial : trials) {
            assertThat(withheld(sites, trial).filter(site -> sites.tree().index(site) >= 200))
                    .hasSize(100);
        }
    }

    @Test
    void besideALakeHolesAreBallsThatLeaveHalfTheData() {
        Points all = Points.grid(Points.ticks(0, 19, 20), Points.ticks(0, 19, 20));
        Points shore = all.select(IntStream.range(0, 400)
                .filter(i -> Math.hypot(i % 20 - 9.5, all.get(i).y() - 9.5) > 6)
                .toArray());
        Sites sites = sites(PLANES, shore, shore.map(Point::x));
        assertThat(Designs.acrossGaps(sites, 60)).isNotEmpty().allSatisfy(trial -> {
            assertThat(trial.hole().squaredRadius()).isBetween(1.5 * 1.5, 6.5 * 6.5);
            assertThat(IntStream.range(0, sites.size()).filter(trial.hole().hides()))
                    .isEmpty();
        });
    }

    @Test
    void evenDataAndManyDimensionsGetNoHoles() {
        assertThat(Designs.acrossGaps(grid(Points.ticks(0, 1, 9), Points.ticks(0, 1, 9)), 50))
                .isEmpty();
        double[] three = {0, 1, 9};
        assertThat(Designs.queries(grid(three, three, three), 9).size()).isEqualTo(9);
        assertThat(Designs.acrossGaps(grid(three, three, three, three), 50)).isEmpty();
    }
}
