package org.rbf4j.core.internal.global;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Sums of a kernel over many sites, at many points, in about linear time. It is a multipole method that needs only the
 * kernel's values: two boxes that are far apart meet through their {@linkplain Cluster grids}. The grids' order sets
 * the error, and is found by comparing with the plain sum.
 */
public final class FastSum {
    private static final int LOWEST_ORDER = 4;

    /** A kernel that needs more is not smooth, or the weights cancel too much. It is summed plainly. */
    private static final int HIGHEST_ORDER = 20;

    /** No box has as many points as a grid of this order. */
    private static final int PLAIN = Integer.MAX_VALUE;

    /** The error is measured at so many sites, and allowed to be this many times as large elsewhere. */
    private static final int SAMPLE = 128;

    private static final double MARGIN = 4;

    /** The rounding of a plain sum, as a share of the root of the sum of its terms' squares. */
    private static final double ROUNDING = 1e-14;

    private final Kernel kernel;
    private final double epsilon;
    private final KdTree sites;
    private final int order;
    private final List<Cluster> boxes;

    FastSum(Kernel kernel, double epsilon, KdTree sites, int order) {
        this.kernel = kernel;
        this.epsilon = epsilon;
        this.sites = sites;
        this.order = order;
        boxes = Cluster.of(sites, order);
    }

    /** Returns the cheapest sum, to be {@linkplain #within raised} before it is used. */
    public static FastSum roughly(Kernel kernel, double epsilon, KdTree sites) {
        return new FastSum(kernel, epsilon, sites, LOWEST_ORDER);
    }

    /** Returns this sum or a finer one, whose error with some weights is within each column's tolerance or rounding. */
    public FastSum within(double[][] weights, double[] tolerances, int threads) {
        Cloud sample = sites.cloud().withValues().select(sites.cloud().sample(SAMPLE));
        double[][] exact = plainly(weights, sample, threads);
        double[] allowed = rounding(weights, sample.point(0));
        Arrays.setAll(allowed, column -> Math.max(allowed[column], tolerances[column] / MARGIN));
        FastSum sum = this;
        while (sum.order != PLAIN) {
            // Each site is a box of its own to the sum, or the sample would be near to all.
            BoxCharges sources = BoxCharges.gathered(sum.boxes, weights, threads);
            FastSum tried = sum;
            double excess = Collections.max(Parallel.map(
                    IntStream.range(0, sample.size()).boxed().toList(), threads, i -> {
                        double[][] found =
                                tried.sum(sources, Cluster.of(new KdTree(sample.select(new int[] {i}), 1), PLAIN), 1);
                        return IntStream.range(0, weights.length)
                                .mapToDouble(column -> Math.abs(found[column][0] - exact[column][i])
                                        / (allowed[column] + Double.MIN_NORMAL))
                                .max()
                                .orElseThrow();
                    }));
            if (excess <= 1) {
                break;
            }
            sum = sum.raised(excess);
        }
        return sum;
    }

    /** Returns a sum whose error is smaller by some factor. Most kernels gain more from a point than is sure. */
    private FastSum raised(double excess) {
        double raised = order + Math.ceil(Math.log(excess) / Math.log(2 * Cluster.GAIN));
        return new FastSum(kernel, epsilon, sites, raised <= HIGHEST_ORDER ? (int) raised : PLAIN);
    }

    /**
     * Returns the sums by column and point, checked at a sample of the points. Many points have smaller boxes than few
     * sites, and so use grids where no trial at the sites did.
     */
    public double[][] checkedAt(double[][] weights, double[] tolerances, Cloud points, int threads) {
        double[][] sums = at(weights, points, threads);
        int[] sample = points.sample(SAMPLE);
        double[][] exact = plainly(weights, points.withValues().select(sample), threads);
        double[] rounding = rounding(weights, points.point(sample[0]));
        double excess = 0;
        for (int column = 0; column < sums.length; column++) {
            double allowed = MARGIN * Math.max(rounding[column], tolerances[column]) + Double.MIN_NORMAL;
            for (int i = 0; i < sample.length; i++) {
                excess = Math.max(excess, Math.abs(sums[column][sample[i]] - exact[column][i]) / allowed);
            }
        }
        return excess > 1 && order != PLAIN
                ? raised(MARGIN * MARGIN * excess).checkedAt(weights, tolerances, points, threads)
                : sums;
    }

    private double[] rounding(double[][] weights, double[] point) {
        double[] terms = new double[sites.size()];
        Arrays.setAll(terms, site -> epsilon * epsilon * sites.cloud().squaredDistance(site, point));
        kernel.valuesOfSquares(terms, terms.length);
        return Stream.of(weights)
                .mapToDouble(column -> ROUNDING
                        * Vectors.norm(IntStream.range(0, terms.length)
                                .mapToDouble(site -> column[site] * terms[site])
                                .toArray()))
                .toArray();
    }

    /** Returns the sums with no approximation, by column and point. */
    public double[][] plainly(double[][] weights, Cloud points, int threads) {
        return new FastSum(kernel, epsilon, sites, PLAIN).at(weights, points, threads);
    }

    /** Returns the sums at the sites. They and the weights go by column and position. */
    double[][] atSites(double[][] weights, int threads) {
        return sum(BoxCharges.gathered(boxes, weights, threads), boxes, threads);
    }

    /** Returns the sums by column and point. */
    public double[][] at(double[][] weights, Cloud points, int threads) {
        KdTree tree = new KdTree(points.withValues(), threads);
        double[][] sums = sum(BoxCharges.gathered(boxes, weights, threads), Cluster.of(tree, order), threads);
        int[] positions = tree.positions();
        return Stream.of(sums)
                .map(column -> IntStream.of(positions)
                        .mapToDouble(position -> column[position])
                        .toArray())
                .toArray(double[][]::new);
    }

    private double[][] sum(BoxCharges sources, List<Cluster> targetBoxes, int threads) {
        BoxCharges targets =
                new BoxCharges(targetBoxes, sources.of(sources.root(), false).columns().length);
        // Charges hold arrays, and so are equal only to themselves.
        Map<Charges, List<Charges>> meetings = new LinkedHashMap<>();
        meet(targets, targets.root(), sources, sources.root(), meetings);
        List<Charges> tasks = List.copyOf(meetings.keySet());
        Parallel.run(tasks.size(), threads, () -> task -> {
            Charges own = tasks.get(task);
            double[][] scratch = own.scratch();
            requireNonNull(meetings.get(own)).forEach(other -> own.add(other, kernel, epsilon, scratch));
        });
        return targets.spread(threads);
    }

    /** Halves the wider of two boxes until each is a leaf or far from the other. */
    private static void meet(
            BoxCharges targets,
            Cluster target,
            BoxCharges sources,
            Cluster source,
            Map<Charges, List<Charges>> meetings) {
        boolean targetIsFar = target.isFarFrom(source);
        boolean sourceIsFar = source.isFarFrom(target);
        boolean halveTarget = !targetIsFar && !target.halves.isEmpty();
        boolean halveSource = !sourceIsFar && !source.halves.isEmpty();
        if (halveTarget && (!halveSource || target.width >= source.width)) {
            target.halves.forEach(half -> meet(targets, half, sources, source, meetings));
        } else if (halveSource) {
            source.halves.forEach(half -> meet(targets, target, sources, half, meetings));
        } else {
            meetings.computeIfAbsent(targets.of(target, targetIsFar), key -> new ArrayList<>())
                    .add(sources.of(source, sourceIsFar));
        }
    }
}
