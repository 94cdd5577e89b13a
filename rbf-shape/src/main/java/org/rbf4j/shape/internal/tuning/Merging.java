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

    /**
     * Data are denser than a stencil can use if the best prediction is in effect the mean of this many of its nodes.
     */
    private static final double SATURATED = 12;

    /** Where that is this share of all its nodes, the next size would not do either. */
    private static final double FULL = 0.75;

    /** On more sites than this, trying that size would take a good part of the whole time, so it is skipped. */
    private static final int COSTLY = 500_000;

    private static final int NODES = 24;
    /** The sites from which the difference between two near repeats is predicted. */
    private static final int WITNESSES = 30;

    private static final int TRIALS = 400;

    private Merging() {}

    /**
     * Returns the size that joins the sites that nearly repeat another, or zero. Copies of a row would teach the score
     * that there is no noise, and no exact method can pass through both of two readings. It depends on no pin but the
     * axes.
     */
    static double ofNearRepeats(Sites sites, int threads) {
        double spacing = evenSpacing(sites.tree().places().tree().cloud());
        int[] close = close(sites, CLOSE * spacing);
        if (close.length == 0) {
            return 0;
        }
        if (sites.data().hasSlopes() || differByNoise(sites, close, CLOSE * spacing, threads)) {
            return Text.rounded(2 * CLOSE * spacing, 2);
        }
        return close(sites, SAME * spacing).length > 0 ? Text.rounded(2 * SAME * spacing, 2) : 0;
    }

    private static int[] close(Sites sites, double distance) {
        boolean[] marks = ClosePairs.mark(sites.tree().places().tree(), distance * distance);
        return IntStream.range(0, marks.length)
                .filter(position -> marks[position])
                .toArray();
    }

    /** Returns the size at which noisy data cease to be denser than a stencil can use, or zero if they are not. */
    static double ofDenseNoise(Sites sites, Rbf field) {
        double size = 0;
        Sites merged = sites;
        for (double averaged; (averaged = averagedNodes(merged, field)) > SATURATED; ) {
            double step = averaged > FULL * NODES && merged.size() > COSTLY ? 3.2 : 1.6;
            size = Text.rounded(Math.max(1.4 * size, step * Spacings.usual(merged.tree(), 4)), 2);
            merged = new Sites(
                    merged.means().within(size, sites.axes(), field.threads()), sites.axes(), field.threads());
        }
        return size;
    }

    /** Returns how many nodes the best prediction is in effect the mean of, or 0 if merging is not in question. */
    private static double averagedNodes(Sites sites, Rbf field) {
        if (sites.size() <= Recipes.LARGEST_GLOBAL || sites.frame().dimension() > Surroundings.HIGHEST_DIMENSION) {
            return 0;
        }

        Outcome outcome = Trials.of(sites, Designs.oneOut(sites, TRIALS), NODES, true, field.threads())
                .run(field);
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
        Surroundings around = new Surroundings(sites.tree(), Math.max(WITNESSES, 2 * dimension), false);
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
