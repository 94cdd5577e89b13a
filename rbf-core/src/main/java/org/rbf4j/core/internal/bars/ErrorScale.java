package org.rbf4j.core.internal.bars;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.trial.Trial;

/**
 * The map from a kriging variance and a local roughness to the size of one column's errors, as trials showed it.
 *
 * <p>Trials are sorted into classes by their variance. Each class has its own mean squared error, and its own share of
 * that which follows the roughness. Beyond the classes the map is proportional to the variance. Between two, what the
 * variance does not account for rises early, since a site is easier to predict from its own line than any point beside
 * that line is.
 */
final class ErrorScale {
    /** Of trials among the sites, and again of those across gaps. */
    private static final int MOST_CLASSES = 4;

    /** This many errors give their RMS to about 6%. */
    private static final int TRIALS_PER_CLASS = 150;

    private static final double[] SHARES = {0, 0.25, 0.5, 0.7, 0.85, 0.95, 0.99};

    /** The gain in log likelihood for which a class follows the roughness at all. */
    private static final double EVIDENCE = 2;

    /**
     * A scale that rests on few independent trials is itself uncertain, and tuning has flattered it. As with Student's
     * t, the variance grows by this over the number of sites, and by the next over the number of holes that fit in.
     */
    private static final double FEW_SITES = 12;

    private static final double FEW_GAPS = 3;

    /** Errors are squared in this unit, so that they neither overflow nor vanish. */
    private final double unit;

    private final double sites;

    private final List<Level> levels = new ArrayList<>();

    /** What one trial showed. */
    record Sample(double variance, double roughness, double error, Trial trial) {
        boolean acrossGap() {
            return trial.isAcrossGap();
        }
    }

    private record Level(double variance, double square, double share) {
        double at(double roughness) {
            return square * (1 - share + share * roughness);
        }
    }

    ErrorScale(List<Sample> samples, double sites) {
        this.sites = sites;
        List<Sample> sorted = samples.stream()
                .sorted(Comparator.comparing(Sample::acrossGap).thenComparingDouble(Sample::variance))
                .toList();
        unit = Math.max(
                Double.MIN_NORMAL,
                Statistics.rms(sorted.stream().mapToDouble(Sample::error).toArray()));
        int near = (int) sorted.stream().filter(sample -> !sample.acrossGap()).count();
        int[] ends = IntStream.concat(ends(0, near), ends(near, sorted.size())).toArray();
        Deque<Integer> starts = new ArrayDeque<>();
        for (int i = 0; i < ends.length; i++) {
            int start = i == 0 ? 0 : ends[i - 1];
            int end = ends[i];
            Level level = level(sorted.subList(start, end));
            // Errors do not fall as the variance rises, so a class in which they seem to joins the one before.
            while (!levels.isEmpty() && !isAbove(level, levels.get(levels.size() - 1))) {
                levels.remove(levels.size() - 1);
                start = starts.pop();
                level = level(sorted.subList(start, end));
            }
            levels.add(level);
            starts.push(start);
        }
    }

    private static IntStream ends(int from, int to) {
        int classes = from == to ? 0 : Ints.constrainToRange((to - from) / TRIALS_PER_CLASS, 1, MOST_CLASSES);
        return IntStream.rangeClosed(1, classes).map(i -> from + i * (to - from) / classes);
    }

    private static boolean isAbove(Level level, Level below) {
        return level.square > below.square && level.variance > below.variance;
    }

    private Level level(List<Sample> samples) {
        double variance = Statistics.quantile(
                samples.stream().mapToDouble(Sample::variance).toArray(), 0.5);
        Level best = new Level(variance, 0, 0);
        double least = Double.POSITIVE_INFINITY;
        for (double share : SHARES) {
            double scale = 0;
            double logs = 0;
            for (Sample sample : samples) {
                double expected = sample.variance / variance * (1 - share + share * sample.roughness);
                scale += Math.pow(sample.error / unit, 2) / expected / samples.size();
                logs += Math.log(expected);
            }
            double loss = (logs + samples.size() * Math.log(scale)) / 2 + (share > 0 ? EVIDENCE : 0);
            if (loss < least) {
                least = loss;
                best = new Level(variance, scale, share);
            }
        }
        double hole = samples.stream()
                .mapToDouble(sample -> sample.trial.share())
                .average()
                .orElseThrow();
        return new Level(best.variance, best.square * (1 + FEW_GAPS * hole + FEW_SITES / sites), best.share);
    }

    double deviation(double variance, double roughness) {
        int above = 0;
        while (above < levels.size() - 1 && levels.get(above).variance < variance) {
            above++;
        }
        Level high = levels.get(above);
        if (above == 0 || variance > high.variance) {
            return unit * Math.sqrt(high.at(roughness) * variance / high.variance);
        }
        Level low = levels.get(above - 1);
        double along = (variance - low.variance) / (high.variance - low.variance);
        double unforeseen = Math.max(0, high.at(roughness) - low.at(roughness) * high.variance / low.variance);
        return unit
                * Math.sqrt((1 - along) * low.at(roughness)
                        + along * high.at(roughness)
                        + (Math.sqrt(along) - along) * unforeseen);
    }
}
