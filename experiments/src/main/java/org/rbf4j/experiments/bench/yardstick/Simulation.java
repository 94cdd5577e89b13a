package org.rbf4j.experiments.bench.yardstick;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Comparators;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.bench.yardstick.Sampling.Site;
import org.rbf4j.shape.AutoRbf;

/** One seeded survey of a random field, with what kriging makes of it when it knows the true covariance. */
final class Simulation {
    private static final int QUERIES = 300;
    /** Up to this many sites are kriged together. Of more, each query takes its nearest. */
    private static final int LARGEST_WHOLE = 1200;

    private static final int NEAREST = 200;
    private static final double[] SMOOTHNESS = {0.5, 0.5, 1, 1.5, 1.5, 2.5, Double.POSITIVE_INFINITY};
    private static final double[] NOISE = {0, 0, 0.03, 0.1, 0.3, 0.7};
    /** Errors along a track stay alike over this share of its length. */
    private static final double MEMORY = 0.05;

    final String name;
    final Points sites;
    final double[] values;
    /** Empty unless the survey's lines are known to its user. */
    final List<String> labels;

    final Points queries;
    /** The field itself at the queries. */
    final double[] truth;
    /** New measurements there. */
    final double[] measured;

    private final List<Site> plan;
    private final RandomField field;
    /** The deviations of a site's own error, of a group's offset, and of the error that drifts along a track. */
    private final double noise;

    private final double offset;
    private final double drift;

    Simulation(Sampling sampling, int size, long seed) {
        Random random = new Random(new SplittableRandom(seed * 1_000_003
                        + size * 31L
                        + List.of(Sampling.values()).indexOf(sampling))
                .nextLong());
        double nu = SMOOTHNESS[random.nextInt(sampling == Sampling.CONTOURS ? 3 : 0, SMOOTHNESS.length)];
        // An exact analytic field is a smooth function, on which kriging itself is lost to rounding.
        noise = Math.max(
                Double.isInfinite(nu) ? 0.01 : 0,
                sampling == Sampling.CONTOURS ? 0 : NOISE[random.nextInt(NOISE.length)]);
        boolean grouped =
                EnumSet.of(Sampling.LATTICE, Sampling.LINES, Sampling.STATIONS).contains(sampling);
        offset = sampling == Sampling.FLIGHTS || (grouped && random.nextBoolean()) ? random.nextDouble(0.1, 0.6) : 0;
        drift = sampling == Sampling.TRACKS ? random.nextDouble(0.05, 0.4) : 0;
        double reach = Math.min(0.5, Math.pow(5, random.nextDouble()) / sampling.resolution(size));
        double range = Double.isInfinite(nu) ? 1.5 * reach : reach / Math.sqrt(2 * nu);
        double aspect = random.nextInt(3) == 0 ? random.nextDouble(1.5, 4) : 1;
        boolean nested = random.nextInt(4) == 0 && sampling != Sampling.CONTOURS;
        field = new RandomField(
                nu,
                nested ? random.nextDouble(0.05, 0.4) : 0,
                metric(sampling.dimension(), range, aspect, random),
                random);
        Sampling.Plan drawn = sampling.plan(size, field, random);
        plan = drawn.sites();
        sites = Points.of(plan.stream().map(Site::point).toArray(double[][]::new));
        values = measure(random, sampling == Sampling.FLIGHTS);
        labels = plan.stream()
                .filter(any -> sampling == Sampling.FLIGHTS)
                .map(site -> "line " + site.group())
                .toList();
        queries = Points.of(Stream.generate(drawn.queries()).limit(QUERIES).toArray(double[][]::new));
        truth = queries.map(point -> field.at(point.toArray()));
        // A measurement belongs to a new line or station, whose offset stays in unless the user asked for levelling.
        double error = Math.sqrt(noise * noise + drift * drift + (labels.isEmpty() ? offset * offset : 0));
        measured = Arrays.stream(truth)
                .map(value -> value + error * random.nextGaussian())
                .toArray();
        name = Text.format(
                "%s, %d sites, seed %d: nu %s, aspect %.1f, noise %s, shared error %.2f",
                sampling.name().toLowerCase(Locale.ROOT),
                plan.size(),
                seed,
                Text.exact(nu) + (nested ? " with detail" : ""),
                aspect,
                Text.exact(noise),
                offset + drift);
    }

    private static double[][] metric(int dimension, double range, double aspect, Random random) {
        double turn = Math.PI * random.nextDouble();
        double along = 1 / (range * Math.sqrt(aspect));
        double across = Math.sqrt(aspect) / range;
        double[][] rows = {
            {along * Math.cos(turn), along * Math.sin(turn), 0},
            {-across * Math.sin(turn), across * Math.cos(turn), 0},
            {0, 0, Math.pow(10, random.nextDouble(-0.5, 0.7)) / range}
        };
        return Stream.of(rows)
                .limit(dimension)
                .map(row -> Arrays.copyOf(row, dimension))
                .toArray(double[][]::new);
    }

    private double[] measure(Random random, boolean centred) {
        double[] results = new double[plan.size()];
        List<Double> levels = new ArrayList<>();
        double drifted = 0;
        for (int i = 0; i < results.length; i++) {
            boolean first = i == 0 || plan.get(i - 1).group() != plan.get(i).group();
            double kept = first ? 0 : likeness(plan.get(i - 1), plan.get(i));
            if (first) {
                levels.add(offset * random.nextGaussian());
            }
            drifted = kept * drifted + drift * Math.sqrt(1 - kept * kept) * random.nextGaussian();
            results[i] = field.at(plan.get(i).point())
                    + levels.get(levels.size() - 1)
                    + drifted
                    + noise * random.nextGaussian();
        }
        // Levelling defines the offsets to have mean zero.
        double mean = centred ? Stats.meanOf(levels) : 0;
        return Arrays.stream(results).map(result -> result - mean).toArray();
    }

    private static double likeness(Site a, Site b) {
        return Math.exp(-Math.abs(a.along() - b.along()) / MEMORY);
    }

    /** Fits the survey as a user would, with no choice of method. */
    Interpolant fit() {
        return (labels.isEmpty() ? AutoRbf.tuner() : AutoRbf.tuner().withGroups(labels)).fit(sites, values);
    }

    /** Returns the predictions of ordinary kriging. It uses ojAlgo, and nothing of the pipeline. */
    double[] kriged() {
        if (plan.size() <= LARGEST_WHOLE) {
            return queries.map(krige(IntStream.range(0, plan.size()).boxed().toList()));
        }
        return queries.map(query -> {
            double[] x = query.toArray();
            double[] distances = plan.stream()
                    .mapToDouble(site -> field.distance(site.point(), x))
                    .toArray();
            return krige(IntStream.range(0, distances.length)
                            .boxed()
                            .collect(Comparators.least(NEAREST, Comparator.comparingDouble(i -> distances[i]))))
                    .applyAsDouble(query);
        });
    }

    private ToDoubleFunction<Point> krige(List<Integer> rows) {
        int n = rows.size();
        R064Store matrix = R064Store.FACTORY.make(n, n);
        R064Store sides = R064Store.FACTORY.make(n, 2);
        for (int i = 0; i < n; i++) {
            Site a = plan.get(rows.get(i));
            for (int j = 0; j <= i; j++) {
                Site b = plan.get(rows.get(j));
                double shared = a.group() == b.group() ? offset * offset + drift * drift * likeness(a, b) : 0;
                double entry = field.covariance(a.point(), b.point()) + shared + (i == j ? noise * noise + 1e-12 : 0);
                matrix.set(i, j, entry);
                matrix.set(j, i, entry);
            }
            sides.set(i, 0, values[rows.get(i)]);
            sides.set(i, 1, 1.0);
        }
        Cholesky<Double> factor = Cholesky.R064.make(matrix);
        checkState(factor.decompose(matrix), "The true covariance is not definite in %s.", name);
        MatrixStore<Double> solved = factor.getSolution(sides);
        double mean =
                IntStream.range(0, n).mapToDouble(i -> solved.doubleValue(i, 0)).sum()
                        / IntStream.range(0, n)
                                .mapToDouble(i -> solved.doubleValue(i, 1))
                                .sum();
        return query -> mean
                + IntStream.range(0, n)
                        .mapToDouble(i -> (solved.doubleValue(i, 0) - mean * solved.doubleValue(i, 1))
                                * field.covariance(plan.get(rows.get(i)).point(), query.toArray()))
                        .sum();
    }
}
