package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.LocalBasis;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.PdeNotices;

/**
 * Each slot's stencil. It is chosen on the first visit, as the first of some ever more modest recipes that does not
 * amplify the nodes' values, and later visits meet the same one.
 */
final class SlotStencils {
    /** An interpolant that can be this many times its largest value, in its own cells, gives growing modes. */
    private static final double MOST_LEBESGUE = 12;

    /** A bold attempt bears this much before it gives up a degree. */
    private static final double BOLD_LEBESGUE = 1000;

    /** A stencil of up to so many nodes is cheap enough to be widened twice. */
    private static final int SMALL = 60;

    /** A node in space has some 24 cells. So many of them show as well how its stencil amplifies. */
    private static final int MOST_PROBES = 10;

    private static final int WAVE = 8192;

    final Slots slots;
    final Rbf method;
    private final Cloud points;
    private final IntPredicate barred;
    private final IntPredicate suspect;
    private final List<Attempt> recipes = new ArrayList<>();

    /** The number of recipes that keep the whole tail. */
    private final int whole;

    private final boolean bold;
    private final int[][] nodes;

    /** The slots by which each stencil reaches those nodes. */
    private final int[][] members;

    private final byte[] ranks;
    private final double[] epsilons;
    private final Tally tally = new Tally();
    private final boolean[] oblong;

    /** Only the first asks the selector, which may know one size alone. The others sharpen its epsilon. */
    private record Attempt(Rbf method, int size, double sharpening) {}

    /** What one thread does with each slot. */
    interface Visitor {
        /** Returns right-hand sides, as {@link Solved#solve} takes them. */
        double[][] sides(int slot, SlotBasis basis);

        /** Gets the same arrays, solved. The placement is null for a linear basis. */
        void take(int slot, double[][] solved, LocalBasis.@Nullable Placement placement);
    }

    /** The barred nodes get linear functions, and join no other stencil. Only the suspect slots are checked. */
    SlotStencils(Slots slots, Rbf method, IntPredicate barred, IntPredicate suspect, boolean bold) {
        this.bold = bold;
        this.slots = slots;
        this.method = method.withProgress(Progress.none());
        this.barred = barred;
        this.suspect = suspect;
        points = slots.cells.points();
        nodes = new int[slots.size()][];
        members = new int[slots.size()][];
        oblong = new boolean[slots.size()];
        ranks = new byte[slots.size()];
        epsilons = new double[slots.size()];
        int dimension = points.dimension();
        int size = Pipeline.stencilSize(method, dimension, points.size());
        Pipeline.requireRoom(method, dimension, size);
        recipes.add(new Attempt(this.method, size, 1));
        recipes.add(new Attempt(this.method, size * 3 / 2, 2));
        if (size <= SMALL) {
            recipes.add(new Attempt(this.method, size * 5 / 2, 2));
        }
        whole = recipes.size();
        for (int degree = method.degree() - 1;
                degree >= Math.max(1, method.kernel().minimumDegree());
                degree--) {
            recipes.add(new Attempt(
                    this.method.withDegree(degree),
                    Math.min(size, 2 * Tail.terms(dimension, degree) + 2),
                    2 << Math.min(2, method.degree() - degree)));
        }
    }

    int[] nodes(int slot) {
        return nodes[slot];
    }

    int[] members(int slot) {
        return members[slot];
    }

    /**
     * Returns the right-hand side whose solution is the interpolant of some values, at all the nodes or at all the
     * slots.
     */
    double[] gather(int slot, double[] values, SlotBasis basis) {
        int[] places = values.length == slots.size() ? members[slot] : nodes[slot];
        double[] side = new double[basis.length()];
        for (int k = 0; k < places.length; k++) {
            side[k] = values[places[k]];
        }
        return side;
    }

    boolean isLinear(int slot) {
        return ranks[slot] == recipes.size();
    }

    /** Has a slot's next visit start from the next recipe. Returns whether there is one. */
    boolean lower(int slot) {
        if (isLinear(slot)) {
            return false;
        }
        ranks[slot]++;
        nodes[slot] = null;
        return true;
    }

    /** Returns the slots in runs that are short enough to keep what is made for one in memory. */
    List<int[]> waves() {
        int length = Math.max(WAVE, slots.size() / 32);
        return IntStream.iterate(0, from -> from < slots.size(), from -> from + length)
                .mapToObj(from -> IntStream.range(from, Math.min(slots.size(), from + length))
                        .toArray())
                .toList();
    }

    void visit(int[] wanted, Supplier<Visitor> visitors) {
        for (int rank = 0; rank <= recipes.size(); rank++) {
            int own = rank;
            int[] due = Arrays.stream(wanted).filter(slot -> ranks[slot] == own).toArray();
            if (rank < recipes.size()) {
                int[] fresh =
                        Arrays.stream(due).filter(slot -> nodes[slot] == null).toArray();
                visitSmooth(
                        Arrays.stream(due).filter(slot -> nodes[slot] != null).toArray(), rank, false, visitors);
                search(fresh, recipes.get(rank).size);
                visitSmooth(
                        Arrays.stream(fresh).filter(slot -> nodes[slot] != null).toArray(), rank, true, visitors);
            } else {
                visitLinear(due, visitors);
            }
        }
    }

    private void visitLinear(int[] due, Supplier<Visitor> visitors) {
        Parallel.ranges(due.length, 256, method.threads(), () -> {
            Visitor visitor = visitors.get();
            return (from, to) -> Arrays.stream(due, from, to).forEach(slot -> {
                members[slot] = slots.ring(slot);
                nodes[slot] = slots.nodes(slots.ring(slot));
                visitor.take(slot, visitor.sides(slot, new SlotBasis.Linear(slots, slot)), null);
            });
        });
    }

    private void visitSmooth(int[] due, int rank, boolean fresh, Supplier<Visitor> visitors) {
        if (due.length > 0) {
            Attempt recipe = recipes.get(rank);
            new Pipeline(recipe.method, points, recipe.size, fresh ? tally : Tally.ofTrials())
                    .run("", due.length, () -> new Visit(due, rank, fresh, visitors.get()));
        }
    }

    private void search(int[] due, int size) {
        Parallel.ranges(due.length, 512, method.threads(), () -> {
            PathSearch search = new PathSearch(slots, barred);
            return (from, to) -> Arrays.stream(due, from, to).forEach(slot -> {
                int[] found = barred.test(slots.node(slot)) ? new int[0] : search.nearestSlots(slot, size);
                if (found.length > 0) {
                    members[slot] = found;
                    nodes[slot] = slots.nodes(found);
                } else {
                    ranks[slot] = (byte) (barred.test(slots.node(slot)) ? recipes.size() : ranks[slot] + 1);
                }
            });
        });
    }

    /** Loads a slot's basis again, from what a visit gave. */
    SlotBasis reload(int slot, LocalBasis.@Nullable Placement placement, @Nullable LocalBasis[] spares) {
        if (placement == null) {
            return new SlotBasis.Linear(slots, slot);
        }
        LocalBasis local = spares[ranks[slot]];
        if (local == null) {
            local = new LocalBasis(recipes.get(ranks[slot]).method, points.dimension(), nodes[slot].length);
            spares[ranks[slot]] = local;
        }
        local.load(points, nodes[slot], placement);
        return new SlotBasis.Smooth(local);
    }

    /** Returns room for one thread's bases. */
    @Nullable
    LocalBasis[] spares() {
        return new LocalBasis[recipes.size()];
    }

    long lowered() {
        return IntStream.range(0, ranks.length)
                .filter(slot -> ranks[slot] >= whole && !barred.test(slots.node(slot)))
                .count();
    }

    List<Notice> notices() {
        List<Notice> notices = new ArrayList<>(tally.pivoting());
        long stretched =
                IntStream.range(0, oblong.length).filter(slot -> oblong[slot]).count();
        if (stretched > 0) {
            notices.add(PdeNotices.OBLONG_CELLS.with(stretched));
        }
        long lowered = lowered();
        if (lowered > 0) {
            notices.add(PdeNotices.LOWERED_DEGREE.with(lowered, ranks.length));
        }
        return notices;
    }

    private final class Visit implements Pipeline.Job {
        private final int[] due;
        private final int rank;
        private final boolean fresh;
        private final Visitor visitor;
        private final @Nullable LocalBasis[] spares = spares();

        Visit(int[] due, int rank, boolean fresh, Visitor visitor) {
            this.due = due;
            this.rank = rank;
            this.fresh = fresh;
            this.visitor = visitor;
        }

        @Override
        public int[] nodes(int item, int lane, Solved batch) {
            double[][] stretch = PathSearch.stretch(slots, due[item]);
            oblong[due[item]] = stretch != null;
            batch.stretch(lane, stretch, points.point(slots.node(due[item])));
            return nodes[due[item]];
        }

        @Override
        public boolean recall(Solved batch, double[] into) {
            for (int lane = 0; lane < batch.count(); lane++) {
                double known = epsilons[due[batch.first() + lane]];
                // A piece too small for the first recipe has no epsilon from it.
                into[lane] = !fresh
                        ? known
                        : known == 0 || !method.kernel().hasShape()
                                ? 1 / batch.stencils().get(lane).radius()
                                : known * recipes.get(rank).sharpening / recipes.get(Math.max(0, rank - 1)).sharpening;
            }
            return !fresh || rank > 0;
        }

        @Override
        public void use(Solved batch) {
            double[] lebesgue = fresh ? lebesgue(batch) : new double[batch.count()];
            double[][][] sides = new double[batch.count()][0][];
            LocalBasis.Placement[] placements = new LocalBasis.Placement[batch.count()];
            for (int lane = 0; lane < batch.count(); lane++) {
                int slot = due[batch.first() + lane];
                epsilons[slot] = batch.epsilon(lane);
                placements[lane] = batch.placement(lane);
                if (lebesgue[lane] <= (bold && rank == whole - 1 ? BOLD_LEBESGUE : MOST_LEBESGUE)) {
                    sides[lane] = visitor.sides(slot, reload(slot, placements[lane], spares));

                } else {
                    lower(slot);
                }
            }
            for (int k = Stream.of(sides).mapToInt(own -> own.length).max().orElse(0) - 1; k >= 0; k--) {
                int each = k;
                batch.solve(lane -> each < sides[lane].length ? sides[lane][each] : null);
            }
            for (int lane = 0; lane < batch.count(); lane++) {
                if (sides[lane].length > 0) {
                    visitor.take(due[batch.first() + lane], sides[lane], placements[lane]);
                }
            }
        }

        /** Returns the largest sum of the weights' sizes at the centres of each lane's cells. */
        private double[] lebesgue(Solved batch) {
            int[] own = Arrays.copyOfRange(due, batch.first(), batch.first() + batch.count());
            int[] counts = Arrays.stream(own)
                    .map(slot -> suspect.test(slot) ? Math.min(MOST_PROBES, slots.around.count(slot)) : 0)
                    .toArray();
            double[] largest = new double[own.length];
            // Beside the wall of a grid the nearest nodes lie in too few layers for the tail, and more of them may do.
            Arrays.setAll(
                    largest,
                    lane -> rank == 0
                                    && batch.systems().rank(lane)
                                            < batch.systems().tail().size()
                            ? Double.POSITIVE_INFINITY
                            : 0);
            for (int k = 0; k < Ints.max(counts); k++) {
                for (int lane = 0; lane < own.length; lane++) {
                    if (k < counts[lane]) {
                        batch.aimStretched(
                                lane,
                                slots.cells.centre(
                                        slots.around.get(own[lane], k * slots.around.count(own[lane]) / counts[lane])));
                    }
                }
                double[][] weights = batch.valueWeights();
                for (int lane = 0; lane < own.length; lane++) {
                    double sum = 0;
                    for (int node = 0; k < counts[lane] && node < weights.length; node++) {
                        sum += Math.abs(weights[node][lane]);
                    }
                    largest[lane] = Math.max(largest[lane], sum);
                }
            }
            return largest;
        }
    }
}
