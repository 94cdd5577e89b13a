package org.rbf4j.core.internal.fit;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Tally;

/**
 * A fixed examination for methods: sampled sites, each with a stencil of other sites from which to predict it. The
 * stencils are chosen once, so many methods can be compared on equal terms and at a cost that ignores the data's size.
 */
public final class Trials {
    /** Which sites may help to predict a target. */
    public enum Design {
        /** All the others. */
        LEAVE_ONE_OUT,
        /** Those on other lines than the target's, where the data are dense along lines. */
        BETWEEN_LINES,
        /** Those that differ from the target in one chosen coordinate, so that a grid loses a whole row or layer. */
        BETWEEN_LEVELS,
        /**
         * Those before it in a fixed random order. The product of the predictive densities is then the restricted
         * likelihood, in Vecchia's approximation.
         */
        SEQUENTIAL
    }

    /** Only the sites that occur, unmapped. */
    private final Cloud data;
    /** Trials by stencil size. Each is its nodes followed by its target. */
    private final Map<Integer, List<int[]>> groups = new TreeMap<>();

    private final int count;

    /**
     * What to examine. One plan gives the same targets and the same holes under any axes, so outcomes can be paired.
     *
     * @param reference the sites in the axes that decide where targets and holes lie
     * @param most the most trials to draw
     */
    public record Plan(Sites reference, Design design, int most) {}

    /**
     * Draws the trials.
     *
     * @param sites the same data as the plan's, in the axes that decide which sites are near
     * @param surround whether stencils are chosen as patches are, rather than as the nearest sites
     */
    public Trials(Plan plan, Sites sites, int size, boolean surround, int threads) {
        Design design = plan.design();
        int[] targets = Arrays.stream(plan.reference().cloud().sample(plan.most()))
                .map(plan.reference().tree()::index)
                .toArray();
        int[] order = design == Design.SEQUENTIAL ? shuffled(sites.size()) : new int[0];
        int[][] trials = new int[targets.length][];
        Parallel.ranges(targets.length, 64, threads, () -> {
            Map<Integer, Surroundings.Finder> finders = new HashMap<>();
            return (from, to) -> {
                for (int i = from; i < to; i++) {
                    int target = sites.position(targets[i]);
                    int nodes = design == Design.SEQUENTIAL
                            ? sizeWithin(order[targets[i]], size, sites.frame().dimension())
                            : size;
                    Surroundings.Finder finder = finders.computeIfAbsent(nodes, sites.surroundings()::finder);
                    double[] point = sites.cloud().point(target);
                    IntPredicate rows = admits(plan, targets[i], order);
                    IntPredicate admits = position -> rows.test(sites.tree().index(position));
                    boolean found =
                            nodes > 0 && (surround ? finder.find(point, admits) : finder.findNearest(point, admits));
                    trials[i] = found ? Ints.concat(finder.nodes(), new int[] {target}) : new int[0];
                }
            };
        });
        int[] renumbered = new int[sites.size()];
        IntStream.Builder used = IntStream.builder();
        int next = 0;
        for (int[] trial : trials) {
            for (int k = 0; k < trial.length; k++) {
                if (renumbered[trial[k]] == 0) {
                    renumbered[trial[k]] = ++next;
                    used.add(sites.tree().index(trial[k]));
                }
                trial[k] = renumbered[trial[k]] - 1;
            }
            if (trial.length > 0) {
                groups.computeIfAbsent(trial.length - 1, key -> new ArrayList<>())
                        .add(trial);
            }
        }
        data = sites.data().select(used.build().toArray());
        count = groups.values().stream().mapToInt(List::size).sum();
    }

    /** Says which rows of the data may help with the target row. */
    private static IntPredicate admits(Plan plan, int target, int[] order) {
        Sites sites = plan.reference();
        return switch (plan.design()) {
            case LEAVE_ONE_OUT -> other -> other != target;
            case BETWEEN_LEVELS -> {
                Cloud data = sites.data();
                int axis = innerAxis(data, target, sites.bounds());
                yield other ->
                        axis >= 0 ? data.coordinate(other, axis) != data.coordinate(target, axis) : other != target;
            }
            case SEQUENTIAL -> other -> order[other] < order[target];
            case BETWEEN_LINES -> {
                double[] point = sites.cloud().point(sites.position(target));
                double hole = sites.surroundings().squaredGap(point);
                double[] along = sites.surroundings().lineThrough(point);
                yield other -> isAcross(sites.cloud(), sites.position(other), point, along, hole);
            }
        };
    }

    /** Picks an axis on which the target has data on both sides, or returns -1 in a corner. */
    private static int innerAxis(Cloud data, int target, double[][] bounds) {
        int[] inner = IntStream.range(0, data.dimension())
                .filter(axis -> bounds[0][axis] < data.coordinate(target, axis)
                        && data.coordinate(target, axis) < bounds[1][axis])
                .toArray();
        return inner.length == 0 ? -1 : inner[new SplittableRandom(target).nextInt(inner.length)];
    }

    /** Returns whether a site lies outside the hole, and more than 30 degrees off the target's own line. */
    private static boolean isAcross(Cloud cloud, int site, double[] target, double[] along, double squaredHole) {
        double projection = 0;
        for (int axis = 0; axis < along.length; axis++) {
            projection += along[axis] * (cloud.coordinate(site, axis) - target[axis]);
        }
        double square = cloud.squaredDistance(site, target);
        return square > squaredHole && projection * projection < 0.75 * square;
    }

    /** Early sites have few before them. They share a few smaller sizes, and the very first are not examined. */
    private static int sizeWithin(int available, int size, int dimension) {
        while (size > available) {
            size = size * 2 / 3;
        }
        return size < dimension + 3 ? 0 : size;
    }

    private static int[] shuffled(int size) {
        int[] order = IntStream.range(0, size).toArray();
        Collections.shuffle(Ints.asList(order), new Random(1));
        return order;
    }

    public int count() {
        return count;
    }

    public Outcome run(Rbf method) {
        return run(method, batch -> {});
    }

    /** Also shows each batch to an observer, on any thread, once the trials are done with it. */
    Outcome run(Rbf method, Consumer<Solved> observer) {
        Outcome outcome = new Outcome(data.values().length, count);
        if (count == 0) {
            return outcome;
        }
        Cloud cloud = new Frame(method.axes(), data).map(data);
        int offset = 0;
        for (Map.Entry<Integer, List<int[]>> group : groups.entrySet()) {
            int size = group.getKey();
            List<int[]> trials = group.getValue();
            int first = offset;
            new Pipeline(method, cloud, size, Tally.ofTrials())
                    .run("validating", trials.size(), () -> new Pipeline.Job() {
                        @Override
                        public int[] nodes(int item, int lane, Solved batch) {
                            batch.aim(lane, cloud.point(trials.get(item)[size]));
                            return trials.get(item);
                        }

                        @Override
                        public void use(Solved batch) {
                            record(batch, trials, outcome, first + batch.first());
                            observer.accept(batch);
                        }
                    });
            offset += trials.size();
        }
        return outcome;
    }

    private void record(Solved batch, List<int[]> trials, Outcome outcome, int at) {
        double[][] weights = batch.valueWeights();
        double[] results = new double[batch.count()];
        for (int column = 0; column < outcome.columns(); column++) {
            batch.combine(weights, column, results);
            for (int lane = 0; lane < results.length; lane++) {
                double observed = data.values()[column][trials.get(batch.first() + lane)[weights.length]];
                outcome.observed[column][at + lane] = observed;
                outcome.errors[column][at + lane] = observed - results[lane];
            }
        }
        batch.variances(results);
        System.arraycopy(results, 0, outcome.variances, at, results.length);
    }
}
