package org.rbf4j.core.internal.trial;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Trials with their stencils. The stencils are chosen once, so many methods can be compared on equal terms and at a
 * cost that ignores the data's size.
 */
public final class Trials {
    /** Only the sites that occur, unmapped. */
    private final Cloud data;

    /** For each trial, its nodes followed by its target. */
    private final int[][] stencils;

    private final Map<Integer, List<Integer>> bySize;

    /** Takes each trial's nodes followed by its target, as positions, or nothing for one that cannot be answered. */
    public Trials(Sites sites, int[][] stencils) {
        BitSet used = new BitSet();
        for (int[] stencil : stencils) {
            for (int position : stencil) {
                used.set(position);
            }
        }
        int[] distinct = used.stream().toArray();
        int[] places = new int[used.length()];
        for (int place = 0; place < distinct.length; place++) {
            places[distinct[place]] = place;
        }
        data = sites.data()
                .select(Arrays.stream(distinct).map(sites.tree()::index).toArray());
        this.stencils = new int[stencils.length][];
        for (int trial = 0; trial < stencils.length; trial++) {
            this.stencils[trial] = stencils[trial].clone();
            for (int k = 0; k < stencils[trial].length; k++) {
                this.stencils[trial][k] = places[stencils[trial][k]];
            }
        }
        bySize = IntStream.range(0, stencils.length)
                .filter(trial -> stencils[trial].length > 0)
                .boxed()
                .collect(Collectors.groupingBy(trial -> stencils[trial].length - 1, TreeMap::new, Collectors.toList()));
    }

    /** Chooses stencils as patches do or, without {@code spread}, as the nearest sites. */
    public static Trials of(Sites sites, List<Trial> trials, int size, boolean spread, int threads) {
        int[][] stencils = new int[trials.size()][];
        int most = Math.max(1, Math.min(size, sites.size() - 1));
        Parallel.ranges(stencils.length, 64, threads, () -> {
            Surroundings finder = new Surroundings(sites.tree(), most, spread);
            return (from, to) -> {
                for (int i = from; i < to; i++) {
                    Trial trial = trials.get(i);
                    int found = finder.find(sites.cloud().point(trial.target()), trial.hole());
                    // Trials that are short of sites share a few smaller sizes, so that they still make batches.
                    int nodes = most;
                    while (nodes > found) {
                        nodes = nodes * 2 / 3;
                    }
                    stencils[i] = nodes < Math.min(size, sites.frame().dimension() + 3)
                                    || Arrays.stream(finder.nodes(), 0, nodes)
                                            .allMatch(node -> sites.cloud().isSlope(node)
                                                    && !sites.cloud().isSlope(trial.target()))
                            ? new int[0]
                            : Ints.concat(Arrays.copyOf(finder.nodes(), nodes), new int[] {trial.target()});
                }
            };
        });
        return new Trials(sites, stencils);
    }

    public Outcome run(Rbf method) {
        return run(method, batch -> {});
    }

    /** Also shows each batch to an observer, on any thread, once the trials are done with it. */
    Outcome run(Rbf method, Consumer<Solved> observer) {
        Outcome outcome = new Outcome(data.values().length, stencils.length);
        if (bySize.isEmpty()) {
            return outcome;
        }
        Cloud cloud = new Frame(method.axes(), data).map(data);
        int fullSize = Collections.max(bySize.keySet());
        bySize.forEach((size, trials) -> {
            if (size < fullSize
                    && (size <= Tail.terms(cloud.dimension(), method.degree())
                            || method.selector()
                                    .filter(selector -> selector.fixedEpsilon().isEmpty())
                                    .isPresent())) {
                // A selector's epsilon depends on the size of the stencil, and a network knows only one.
                return;
            }
            new Pipeline(method, cloud, size, Tally.ofTrials())
                    .run("validating", trials.size(), () -> new Pipeline.Job() {
                        @Override
                        public int[] nodes(int item, int lane, Solved batch) {
                            int[] stencil = stencils[trials.get(item)];
                            batch.aim(lane, cloud.point(stencil[size]));
                            if (cloud.hasSlopes()) {
                                batch.aimAlong(lane, cloud.direction(stencil[size]));
                            }
                            return stencil;
                        }

                        @Override
                        public void use(Solved batch) {
                            record(
                                    batch,
                                    trials.subList(batch.first(), batch.first() + batch.count()),
                                    row -> Basis.of(method).smoothing(cloud.squaredStep(row)) * cloud.noise(row),
                                    outcome);
                            observer.accept(batch);
                        }
                    });
        });
        return outcome;
    }

    private void record(Solved batch, List<Integer> trials, IntToDoubleFunction noise, Outcome outcome) {
        double[][] weights = batch.valueWeights();
        double[] results = new double[batch.count()];
        for (int column = 0; column < outcome.columns(); column++) {
            batch.combine(weights, column, results);
            for (int lane = 0; lane < results.length; lane++) {
                int trial = trials.get(lane);
                outcome.errors[column][trial] = data.values()[column][stencils[trial][weights.length]] - results[lane];
            }
        }
        batch.variances(results);
        for (int lane = 0; lane < results.length; lane++) {
            int trial = trials.get(lane);
            outcome.variances[trial] =
                    Math.max(0, results[lane]) + noise.applyAsDouble(stencils[trial][weights.length]);
            for (double[] weight : weights) {
                outcome.gains[trial] += weight[lane] * weight[lane];
            }
        }
    }
}
