package org.rbf4j.spark.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.trial.Designs;
import org.rbf4j.shape.AutoRbf;

/**
 * Chooses the method for a survey from its sample.
 *
 * <p>Thinning makes gaps that the survey may not have, and the tuner answers gaps with a rough kernel. So where the
 * survey has no wide ones, a method from one unthinned window may take over, if it does clearly better in all together.
 */
final class MethodChoice {
    /** The survey has wide gaps if more than one part in fifty of its hull is over a coarse cell from every site. */
    private static final double GAPLESS = 0.98;

    private static final double CLEARLY = 0.9;

    /** The nodes of a patch, where the sample was small enough for one system and the survey is not. */
    private static final int PATCH = 80;

    private MethodChoice() {}

    /** Returns the fit to some of the sample, whose method is the choice. */
    static Interpolant of(TuningSample sample) {
        Interpolant wide = tuned(sample.sites());
        double[] gaps = Designs.gaps(new Sites(Means.of(Cloud.of(wide.sites())), Axes.identity(), 1), 1000);
        if (gaps.length == 0
                || gaps[(int) (GAPLESS * gaps.length)]
                        > sample.coarse() + wide.method().merging()) {
            return wide;
        }
        List<List<double[]>> windows = sample.windows();
        Interpolant close = tuned(
                Collections.max(windows, Comparator.comparingDouble(window -> Statistics.deviation(values(window)))));
        return error(close, windows) < CLEARLY * error(wide, windows) ? close : wide;
    }

    /** It has no offsets, since each tile would level its groups differently. */
    static Interpolant tuned(List<double[]> sites) {
        return AutoRbf.tuner().withOffsets(0).fit(points(sites), values(sites));
    }

    /** Returns a fit's method in a layout that serves more sites. */
    static Rbf inPatches(Interpolant fit) {
        Rbf method = fit.method();
        return method.layout() != Layout.GLOBAL
                ? method
                : method.withLayout(Layout.BLENDED)
                        .withNeighbors(
                                Math.max(PATCH, Tail.ampleNodes(fit.sites().dimension(), method.degree())));
    }

    /** Predicts every tenth site of each window from the others. */
    static double error(Interpolant fit, List<List<double[]>> windows) {
        Rbf method = inPatches(fit);
        double[] errors = new double[windows.size()];
        for (int i = 0; i < errors.length; i++) {
            Map<Boolean, List<double[]>> parts = windows.get(i).stream()
                    .collect(Collectors.partitioningBy(site -> Math.floorMod(RankedSample.hash(site), 10) == 0));
            List<double[]> withheld = requireNonNull(parts.get(true));
            List<double[]> kept = requireNonNull(parts.get(false));
            try {
                Means means = Means.of(Cloud.of(points(kept), values(kept))).ofRepeats();
                errors[i] = Statistics.rmsDifference(
                        method.fit(means.cloud().points(), means.cloud().values())
                                .at(points(withheld)),
                        values(withheld));
            } catch (IllegalArgumentException tooFewOrSingular) {
                return Double.NaN;
            }
        }
        return Statistics.rms(errors);
    }

    private static Points points(List<double[]> sites) {
        return Points.of(
                sites.stream().map(site -> Arrays.copyOf(site, site.length - 1)).toArray(double[][]::new));
    }

    private static double[] values(List<double[]> sites) {
        return sites.stream().mapToDouble(site -> site[site.length - 1]).toArray();
    }
}
