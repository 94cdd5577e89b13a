package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.ClosePairs;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.space.Spacings;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.trial.Designs;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.trial.Trials;

/** Chooses the size of the cells in which sites are averaged: those whose differences are noise. */
final class Merging {
    /** Sites closer than this share of the spacing are one site to double precision, whatever their values. */
    private static final double SAME = 1e-6;

    /** Sites closer than this share nearly repeat each other. */
    private static final double CLOSE = 1e-3;

    /** Sites form stations if a cell halves their number, and one twice as wide leaves this share of what remains. */
    private static final double PLATEAU = 0.85;

    /**
     * Data are denser than a stencil can use if the best prediction is in effect the mean of this many of its nodes.
     */
    private static final double SATURATED = 6;

    /** Two estimates of one noise from n pairs differ by chance by up to this share, over the root of n. */
    private static final double CHANCE = 3;

    /** Where that is this share of all its nodes, the next size would not do either. */
    private static final double FULL = 0.75;

    /** On more sites than this, trying that size would take a good part of the whole time, so it is skipped. */
    private static final int COSTLY = 500_000;

    private static final int NODES = 24;
    private static final int TRIALS = 400;

    private Merging() {}

    /**
     * What was found about near repeats.
     *
     * @param size the size of cell that joins them, or zero
     * @param giveSlopes whether many of them differ as a smooth function would, so that the data state its slopes
     */
    record NearRepeats(double size, boolean giveSlopes) {}

    /** Examines the sites that nearly repeat another. The result depends on no pin but the axes. */
    static NearRepeats ofNearRepeats(Sites sites, int threads) {
        double spacing = evenSpacing(sites.cloud());
        int[] close = close(sites, CLOSE * spacing);
        if (close.length == 0) {
            return new NearRepeats(0, false);
        }
        if (differByNoise(sites, close, CLOSE * spacing, threads)) {
            return new NearRepeats(Text.rounded(2 * CLOSE * spacing, 2), false);
        }
        return new NearRepeats(
                close(sites, SAME * spacing).length > 0 ? Text.rounded(2 * SAME * spacing, 2) : 0,
                2 * close.length > sites.size());
    }

    private static int[] close(Sites sites, double distance) {
        boolean[] marks = ClosePairs.mark(sites.tree(), distance * distance);
        return IntStream.range(0, marks.length)
                .filter(position -> marks[position])
                .toArray();
    }

    /** Returns the size that joins stations whose positions were read again and again, or zero. */
    static double ofStations(Sites sites, int threads) {
        double[] gaps = Designs.gaps(sites, TRIALS);
        double widest = gaps.length == 0 ? 0 : gaps[gaps.length / 2];
        double best = 0;
        double flattest = PLATEAU;
        double size = Text.rounded(2 * Spacings.usual(sites.tree(), 1), 2);
        for (Means finer = size < widest ? sites.means().within(size, sites.axes(), threads) : sites.means();
                size < widest;
                size *= 2) {
            Means coarser = finer.within(2 * size, sites.axes(), threads);
            double left = (double) coarser.cloud().size() / finer.cloud().size();
            if (2 * finer.cloud().size() <= sites.size() && left > flattest) {
                best = size;
                flattest = left;
            }
            finer = coarser;
        }
        return best > 0
                        && !haveStructure(sites, best, threads)
                        && differByNoise(sites, sites.cloud().sample(TRIALS), best, threads)
                ? best
                : 0;
    }

    /**
     * Returns whether the groups of this size are surveys of their own, as a town or a burst of readings is. The rows
     * of a mere station are no more like their nearest neighbour than like any other of its rows.
     */
    private static boolean haveStructure(Sites sites, double size, int threads) {
        Means groups = Means.of(sites.data()).within(size, sites.axes(), threads);
        double freedom = 1 - (double) groups.cloud().size() / sites.size();
        Search search = sites.tree().search(2);
        List<int[]> pairs = Arrays.stream(sites.cloud().sample(TRIALS))
                .mapToObj(site -> search.nearest(sites.cloud().point(site)).clone())
                .filter(pair ->
                        sites.cloud().squaredDistance(pair[1], sites.cloud().point(pair[0])) < size * size)
                .toList();
        double[] values = sites.cloud().values()[0];
        double step = Statistics.rms(pairs.stream()
                .mapToDouble(pair -> values[pair[0]] - values[pair[1]])
                .toArray());
        return groups.scatter().get(0) / Math.sqrt(freedom)
                > (1 + CHANCE / Math.sqrt(pairs.size())) * step / Math.sqrt(2);
    }

    /** Returns the size at which noisy data cease to be denser than a stencil can use, or zero if they are not. */
    static double ofDenseNoise(Sites sites, Pins pins) {
        double size = 0;
        Sites merged = sites;
        for (double averaged; (averaged = averagedNodes(merged, pins)) > SATURATED; ) {
            double step = averaged > FULL * NODES && merged.size() > COSTLY ? 3.2 : 1.6;
            size = Text.rounded(Math.max(1.4 * size, step * Spacings.usual(merged.tree(), 4)), 2);
            merged = new Sites(merged.means().within(size, sites.axes(), pins.threads()), sites.axes(), pins.threads());
        }
        return size;
    }

    /** Returns how many nodes the best prediction is in effect the mean of, or 0 if merging is not in question. */
    private static double averagedNodes(Sites sites, Pins pins) {
        if (sites.size() <= Layouts.LARGEST_GLOBAL || sites.frame().dimension() > Surroundings.HIGHEST_DIMENSION) {
            return 0;
        }
        ModelSpace space = new ModelSpace(Pins.none().withThreads(pins.threads()), sites);
        TrialScorer scorer = new TrialScorer(space, sites, NODES, List.of(Designs.oneOut(sites, TRIALS)));
        FisherScoring.Fitted pilot = new FisherScoring(space, scorer).afresh(Model.start(Kernels.polyharmonic(3), 1));
        if (pilot.score().failed()) {
            return 0;
        }
        Outcome outcome = scorer.run(pilot.model());
        return 1
                / Statistics.quantile(
                        IntStream.range(0, outcome.trials())
                                .mapToDouble(outcome::noiseGain)
                                .toArray(),
                        0.5);
    }

    /**
     * Returns whether the differences between some sites and their nearest neighbours are noise. They are not if a
     * smooth fit to the sites outside their group predicts them, as it does for signed distances just off a surface.
     */
    private static boolean differByNoise(Sites sites, int[] suspects, double size, int threads) {
        int dimension = sites.frame().dimension();
        Surroundings around = new Surroundings(sites.tree(), Math.max(NODES + 6, 2 * dimension), false);
        Search partners = sites.tree().search(2);
        List<int[]> stencils = new ArrayList<>();
        for (int i = 0; i < suspects.length; i += 1 + suspects.length / TRIALS) {
            double[] point = sites.cloud().point(suspects[i]);
            int found = around.find(point, new Hole(4 * size * size, position -> false));
            for (int rank = 0; rank < 2 && found > dimension + 1; rank++) {
                stencils.add(
                        Ints.concat(Arrays.copyOf(around.nodes(), found), new int[] {partners.nearest(point)[rank]}));
            }
        }
        Outcome outcome;
        try {
            outcome = new Trials(sites, stencils.toArray(int[][]::new))
                    .run(Rbf.of(Kernels.polyharmonic(3)).withAxes(sites.axes()).withThreads(threads));
        } catch (SingularSystemException tooCloseToTell) {
            return true;
        }
        for (int column = 0; column < outcome.columns(); column++) {
            double[] values = sites.cloud().values()[column];
            double[] differences = new double[stencils.size() / 2];
            double[] unexplained = new double[differences.length];
            for (int pair = 0; pair < differences.length; pair++) {
                int last = stencils.get(2 * pair).length - 1;
                differences[pair] = values[stencils.get(2 * pair)[last]] - values[stencils.get(2 * pair + 1)[last]];
                unexplained[pair] = outcome.error(column, 2 * pair) - outcome.error(column, 2 * pair + 1);
            }
            if (Statistics.rms(unexplained) < Math.sqrt(0.5) * Statistics.rms(differences)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the spacing that evenly spread sites would have. Quantiles keep stray sites from inflating it. */
    private static double evenSpacing(Cloud cloud) {
        Cloud sample = cloud.select(cloud.sample(1000));
        return IntStream.range(0, cloud.dimension())
                        .mapToObj(axis -> IntStream.range(0, sample.size())
                                .mapToDouble(i -> sample.coordinate(i, axis))
                                .toArray())
                        .mapToDouble(x -> Statistics.quantile(x, 0.8) - Statistics.quantile(x, 0.2))
                        .max()
                        .orElseThrow()
                / Math.pow(cloud.size(), 1.0 / cloud.dimension());
    }
}
