package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.space.Spacings;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.core.internal.trial.Trials;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Finds values that the others contradict. Suspects are those far outside the middle range of their neighbours, which
 * several bad values cannot stretch. Each is then predicted without any suspect, and must miss by far more than usual.
 */
final class Outliers {
    private static final int NEIGHBORS = 12;
    private static final int FEWEST_SITES = 20;

    /** A suspect is this many times its neighbours' range outside that. */
    private static final double OUTSIDE = 1.5;

    /** An outlier misses by this many times the error that four in five rows stay within. */
    private static final double MISS = 10;

    /** Of more rows than this, only so many at each end of the values are examined. */
    private static final int MOST_EXAMINED = 10_000;

    /** So many of the other rows are enough to contradict those. */
    private static final int MOST_WITNESSES = 100_000;

    private static final int TRIALS = 1000;

    private final Sites sites;
    private final int threads;

    /** By position. The sites' second column has them on a scale that tames a long tail. */
    private final double[] values;

    private final BitSet suspects = new BitSet();

    private Outliers(Sites sites, int threads) {
        this.sites = sites;
        this.threads = threads;
        values = sites.cloud().values()[0];
    }

    /** Returns the value to expect in each row that is an outlier. */
    static SortedMap<Integer, Double> of(
            Pins pins, Cloud points, double[] column, List<Double> deviations, boolean gaps) {
        int[] rows = examined(
                column,
                IntStream.range(0, column.length)
                        .filter(row -> !gaps || !Double.isNaN(column[row]))
                        .toArray());
        SortedMap<Integer, Double> found = new TreeMap<>();
        if (rows.length < FEWEST_SITES) {
            return found;
        }
        double[] present = Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
        Cloud data = Cloud.of(points.select(rows).points(), present, tamed(present));
        Span span = new Span(data);
        Sites sites = new Sites(Means.of(data), Metric.plain(span), pins.threads());
        new Outliers(sites, pins.threads()).find().forEach((position, expected) -> {
            int row = rows[sites.tree().index(position)];
            if (deviations.isEmpty() || Math.abs(column[row] - expected) > MISS / 2 * deviations.get(row)) {
                found.put(row, expected);
            }
        });
        return found;
    }

    /** Returns the rows at each end of the values and an even share of the others, or of a smaller survey all. */
    private static int[] examined(double[] column, int[] rows) {
        if (rows.length <= 2 * MOST_WITNESSES) {
            return rows;
        }
        double[] sample =
                sample(Arrays.stream(rows).mapToDouble(row -> column[row]).toArray());
        double low = Statistics.quantile(sample, (double) MOST_EXAMINED / rows.length);
        double high = Statistics.quantile(sample, 1 - (double) MOST_EXAMINED / rows.length);
        SplittableRandom random = new SplittableRandom(1);
        return Arrays.stream(rows)
                .filter(row ->
                        random.nextInt(rows.length) < MOST_WITNESSES || !(column[row] > low && column[row] < high))
                .toArray();
    }

    /** Rainfall and ore grades have real peaks, which stand out far less among logarithms. */
    private static double[] tamed(double[] values) {
        double[] sample = sample(values);
        double[] sizes =
                Arrays.stream(sample).map(Math::abs).filter(size -> size > 0).toArray();
        double unit = sizes.length == 0 ? 1 : Statistics.quantile(sizes, 0.25);
        return Statistics.quantile(sample, 0.2) < 0
                ? values
                : Arrays.stream(values)
                        .map(value -> Math.copySign(Math.log1p(Math.abs(value) / unit), value))
                        .toArray();
    }

    /** Returns some of the values, sorted once. Sorting all of a large survey would cost more than the search. */
    private static double[] sample(double[] values) {
        Cloud all = new Cloud(1, values);
        double[] sample = all.select(all.sample(5 * MOST_EXAMINED)).coordinates();
        Arrays.sort(sample);
        return sample;
    }

    private Map<Integer, Double> find() {
        double share = Math.min(0.5, (double) MOST_EXAMINED / values.length);
        double[] sample = sample(values);
        double low = Statistics.quantile(sample, share);
        double high = Statistics.quantile(sample, 1 - share);
        Search search = sites.tree().search(NEIGHBORS + 1);
        IntStream.range(0, values.length)
                .filter(site -> (values[site] <= low || values[site] >= high)
                        && standsOut(values, site, search, NEIGHBORS / 4, any -> true))
                .forEach(suspects::set);
        int[] outside = suspects.stream()
                .filter(site -> Stream.of(sites.cloud().values())
                        .allMatch(scale ->
                                standsOut(scale, site, search, 0, other -> other == site || !suspects.get(other))))
                .toArray();
        double spacing = Spacings.usual(sites.tree(), NEIGHBORS / 2);
        if (outside.length == 0 || !(spacing > 0)) {
            return Map.of();
        }
        int[] targets = Ints.concat(outside, sites.cloud().sample(TRIALS));
        // Copies of a suspect are suspects too. So the other rows must also do without what is much nearer than that.
        double hole = Statistics.quantile(
                        Arrays.stream(outside)
                                .mapToDouble(site -> squaredGap(site, search))
                                .toArray(),
                        0.5)
                / 16;
        Outcome outcome = Trials.of(
                        sites,
                        IntStream.range(0, targets.length)
                                .mapToObj(i -> new Trial(
                                        targets[i],
                                        new Hole(
                                                i < outside.length ? 0 : hole,
                                                other -> other == targets[i] || suspects.get(other))))
                                .toList(),
                        Math.max(NEIGHBORS, sites.frame().dimension() + 3),
                        false,
                        threads)
                .run(Rbf.of(Kernels.polyharmonic(1))
                        .withSmoothing(0.1 * spacing)
                        .withAxes(sites.axes())
                        .withThreads(threads));
        double[] usual = IntStream.range(0, 2)
                .mapToDouble(scale -> Statistics.quantile(
                        IntStream.range(outside.length, targets.length)
                                .mapToDouble(
                                        trial -> outcome.isAnswered(trial) ? Math.abs(outcome.error(scale, trial)) : 0)
                                .toArray(),
                        0.8))
                .toArray();
        // Where nearly all rows are predicted exactly, as among zeros, there is no usual error to judge by.
        return IntStream.range(0, outside.length)
                .filter(trial -> IntStream.range(0, 2)
                        .allMatch(scale -> usual[scale]
                                        > 1e-12 * Vectors.largest(sites.cloud().values()[scale])
                                && Math.abs(outcome.error(scale, trial)) > MISS * usual[scale]))
                .boxed()
                .collect(Collectors.toMap(
                        trial -> outside[trial], trial -> values[outside[trial]] - outcome.error(0, trial)));
    }

    /** Returns the squared distance from a suspect to the nearest row that is none. */
    private double squaredGap(int suspect, Search search) {
        int found = search.find(sites.cloud().point(suspect), Double.POSITIVE_INFINITY, other -> !suspects.get(other));
        return found > 0 ? search.squaredDistance(0) : 0;
    }

    /** Returns whether a value is far outside the range of its admitted neighbours, but for some at each end. */
    private boolean standsOut(double[] values, int site, Search search, int trimmed, IntPredicate admitted) {
        Parallel.checkpoint();
        double[] near = new double[search.find(sites.cloud().point(site), Double.POSITIVE_INFINITY, admitted)];
        int count = 0;
        for (int rank = 0; rank < near.length; rank++) {
            if (search.position(rank) != site) {
                near[count++] = values[search.position(rank)];
            }
        }
        if (count <= 2 * trimmed) {
            return false;
        }
        Arrays.sort(near, 0, count);
        double low = near[trimmed];
        double high = near[count - 1 - trimmed];
        return Math.max(low - values[site], values[site] - high) > OUTSIDE * (high - low);
    }
}
