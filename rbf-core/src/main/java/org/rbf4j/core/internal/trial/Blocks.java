package org.rbf4j.core.internal.trial;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.CoarseToFine;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.space.Grouping;
import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.stencil.Innovations;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Trials in sequence: each target is predicted from sites that come before it, {@linkplain CoarseToFine from coarse to
 * fine}. The product of the predictive densities is the restricted likelihood, in Vecchia's approximation.
 *
 * <p>Targets that are near each other share a block, and so one factorisation. The leading targets share one with no
 * approximation at all, so a small survey is scored exactly, and a larger one by the same arithmetic.
 */
public final class Blocks {
    /** The first block costs about as much as a thousand targets in other blocks. */
    private static final int LARGEST_FIRST = 400;

    /** A block holds up to this many times the neighbours of one target. */
    private static final int SHARING = 4;
    /** A block also has a few sites from a survey this much thinner, which show it the wider field. */
    private static final int THINNER = 12;

    private static final int WIDER_SITES = 5;
    private static final int MOST_NEIGHBORS = 30;
    private static final int TRIALS_PER_REGION = 40;

    private final Sites sites;
    private final CoarseToFine order;
    private final int neighbors;
    private final BitSet taken = new BitSet();
    private final List<Block> blocks = new ArrayList<>();
    private final int threads;
    private final boolean inSequence;
    private int trials;
    private final List<Integer> ranks = new ArrayList<>();
    private final Supplier<int[]> regions = Suppliers.memoize(this::divide);
    private final Supplier<double[]> distances = Suppliers.memoize(this::measure);

    /** Sites before mapping, of which the first are given, and the number of the first trial among the others. */
    private record Block(Cloud nodes, int given, int first) {}

    /**
     * Draws blocks until each site has about its chance of being a target.
     *
     * @param order of the places, each of which comes with all its rows
     * @param chances by rank. They never rise.
     * @param nodes the least that a target is predicted from, or 0 for a few
     * @param alone whether it is to have no more than those
     */
    public Blocks(Sites sites, CoarseToFine order, IntToDoubleFunction chances, int nodes, boolean alone, int threads) {
        this.sites = sites;
        this.order = order;
        this.threads = threads;
        inSequence = true;
        neighbors = nodes > 0
                ? nodes
                : Math.min(
                        MOST_NEIGHBORS,
                        (sites.data().hasSlopes() ? 3 : 4) * (1 + sites.frame().dimension()));
        int first = Math.min(order.size(), neighbors);
        int largestFirst = (int) ((long) LARGEST_FIRST * sites.places() / sites.size());
        while (!alone && first < Math.min(largestFirst, order.size()) && chances.applyAsDouble(first) >= 1) {
            first++;
        }
        int given = Math.min(alone ? first : 1, order.size());
        add(IntStream.range(0, given).toArray(), IntStream.range(given, first).toArray());
        double owed = 0;
        for (int rank = first; rank < order.size(); rank++) {
            double chance = chances.applyAsDouble(rank);
            owed += Math.min(1, chance);
            if (!taken.get(rank) && (chance >= 1 || owed >= 1)) {
                owed -= alone ? addAlone(rank, rank) : addAround(rank);
            }
        }
    }

    private Blocks(Sites sites, CoarseToFine order, int threads) {
        this.sites = sites;
        this.order = order;
        this.threads = threads;
        neighbors = MOST_NEIGHBORS;
        inSequence = false;
    }

    /** Returns up to so many trials in which a site is predicted from its nearest neighbours, earlier or not. */
    public static Blocks leftOut(Sites sites, int most, int threads) {
        CoarseToFine order = new CoarseToFine(sites.tree().places().tree(), threads);
        Blocks blocks = new Blocks(sites, order, threads);
        for (int rank = 0; rank < order.size(); rank += 1 + order.size() / most) {
            blocks.addAlone(rank, order.size());
        }
        return blocks;
    }

    private int addAlone(int seed, int among) {
        return add(order.nearest(order.point(seed), among, neighbors, rank -> rank != seed), new int[] {seed});
    }

    /** Takes a site and its nearest peers, for as long as all their neighbours fit in a block. */
    private int addAround(int seed) {
        Parallel.checkpoint();
        double[] centre = order.point(seed);
        Set<Integer> members =
                new TreeSet<>(Ints.asList(order.nearest(centre, seed / THINNER, WIDER_SITES, any -> true)));
        Set<Integer> targets = new TreeSet<>();
        int limit = (int) Math.min(order.size(), 2L * seed);
        int[] peers = order.nearest(centre, limit, 2 * neighbors, rank -> rank > seed && !taken.get(rank));
        for (int peer : Ints.concat(new int[] {seed}, peers)) {
            List<Integer> needed = Ints.asList(order.nearest(order.point(peer), peer, neighbors, any -> true));
            int added = (int)
                    needed.stream().filter(rank -> !members.contains(rank)).count();
            // A peer that brings mostly new neighbours would cost more here than in a block of its own.
            if (peer != seed && (members.size() + added >= SHARING * neighbors || 3 * added > 2 * neighbors)) {
                break;
            }
            members.addAll(needed);
            members.add(peer);
            targets.add(peer);
        }
        members.removeAll(targets);
        return add(Ints.toArray(members), Ints.toArray(targets));
    }

    /** Returns the number of targets. */
    private int add(int[] given, int[] targets) {
        int[] known = IntStream.of(given).flatMap(this::rowsOf).toArray();
        int[] wanted = IntStream.of(targets).flatMap(this::rowsOf).toArray();
        blocks.add(new Block(sites.data().select(Ints.concat(known, wanted)), known.length, trials));
        IntStream.of(targets).forEach(taken::set);
        IntStream.of(targets).forEach(rank -> rowsOf(rank).forEach(row -> ranks.add(rank)));
        trials += wanted.length;
        return targets.length;
    }

    private IntStream rowsOf(int rank) {
        return sites.tree()
                .places()
                .rowsAt(order.position(rank))
                .map(sites.tree()::index)
                .sorted();
    }

    /** Returns whether the errors are independent, so that their densities multiply to a likelihood. */
    public boolean areInSequence() {
        return inSequence;
    }

    /** Returns the number of trials. They run from coarse to fine. */
    public int trials() {
        return trials;
    }

    /** Returns the number of the region that each trial lies in. The first sites of the order are their centres. */
    public int[] regions() {
        return regions.get();
    }

    private int[] divide() {
        int count = Math.max(1, taken.cardinality() / TRIALS_PER_REGION);
        return ranks.stream()
                .mapToInt(rank -> order.nearest(order.point(rank), count, 1, any -> true)[0])
                .toArray();
    }

    /** Returns the distance from each target to the nearest site before it. */
    public double[] distances() {
        return distances.get();
    }

    private double[] measure() {
        return ranks.stream()
                .mapToDouble(rank -> rank == 0 ? Double.POSITIVE_INFINITY : order.distance(order.point(rank), rank))
                .toArray();
    }

    /** Hears of one block, on any thread. */
    @FunctionalInterface
    public interface Listener {
        void factorised(Cloud nodes, Innovations innovations, int firstTrial);
    }

    /** Factorises each block for a method whose epsilon is fixed, with these offsets. */
    public void each(Rbf method, double offsets, Listener listener) {
        Basis basis = Basis.of(method).positive();
        double epsilon = method.selector()
                .map(fixed -> fixed.fixedEpsilon().orElseThrow())
                .orElse(1.0);
        Frame frame = new Frame(method.axes(), blocks.get(0).nodes);
        Parallel.run(blocks.size(), threads, () -> index -> {
            Block block = blocks.get(index);
            Cloud nodes = offsets > 0 && !method.offsetAxes().isEmpty()
                    ? block.nodes.withGroups(Grouping.sharing(block.nodes, method.offsetAxes()))
                    : block.nodes;
            listener.factorised(
                    block.nodes, new Innovations(basis, epsilon, offsets, frame.map(nodes), block.given), block.first);
        });
    }

    /** Runs the trials for a method whose epsilon is fixed. */
    public Outcome run(Rbf method) {
        Outcome outcome = new Outcome(sites.data().values().length, trials);
        each(method, method.offsetVariance(), (nodes, innovations, first) -> {
            double[] variances = innovations.variances();
            System.arraycopy(variances, 0, outcome.variances, first, variances.length);
            for (int column = 0; column < outcome.columns(); column++) {
                double[] errors = innovations.errors(nodes.values()[column]);
                System.arraycopy(errors, 0, outcome.errors[column], first, errors.length);
            }
        });
        return outcome;
    }
}
