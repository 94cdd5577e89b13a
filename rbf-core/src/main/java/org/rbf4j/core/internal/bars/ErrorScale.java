package org.rbf4j.core.internal.bars;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.rbf4j.core.internal.algebra.Statistics;

/**
 * The map from a kriging variance and a local roughness to the size of one column's errors, as trials showed it.
 *
 * <p>Trials are sorted into classes by their variance. Each class has its own mean squared error, and its own share of
 * that which follows the roughness. The map is linear between classes, and proportional to the variance beyond them.
 */
final class ErrorScale {
    private static final int MOST_CLASSES = 8;

    /** This many errors give their RMS to about 6%. */
    private static final int TRIALS_PER_CLASS = 150;

    private static final double[] SHARES = {0, 0.25, 0.5, 0.7, 0.85, 0.95, 0.99};

    /** The gain in log likelihood for which a class follows the roughness at all. */
    private static final double EVIDENCE = 2;

    /** Errors are squared in this unit, so that they neither overflow nor vanish. */
    private final double unit;

    private final List<Level> levels = new ArrayList<>();

    /** What one trial showed. */
    record Sample(double variance, double roughness, double error) {}

    private record Level(double variance, double square, double share) {
        double at(double roughness) {
            return square * (1 - share + share * roughness);
        }
    }

    ErrorScale(List<Sample> samples) {
        List<Sample> sorted = samples.stream()
                .sorted(Comparator.comparingDouble(Sample::variance))
                .toList();
        unit = Math.max(
                Double.MIN_NORMAL,
                Statistics.rms(sorted.stream().mapToDouble(Sample::error).toArray()));
        int classes = Math.max(1, Math.min(MOST_CLASSES, sorted.size() / TRIALS_PER_CLASS));
        Deque<Integer> starts = new ArrayDeque<>();
        for (int i = 0; i < classes; i++) {
            int start = i * sorted.size() / classes;
            int end = (i + 1) * sorted.size() / classes;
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

    private static boolean isAbove(Level level, Level below) {
        return level.square > below.square && level.variance > below.variance;
    }

    private Level level(List<Sample> samples) {
        double variance = samples.get(samples.size() / 2).variance;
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
        return best;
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
        return unit * Math.sqrt((1 - along) * low.at(roughness) + along * high.at(roughness));
    }
}
