package org.rbf4j.core.internal.stencil;

import static org.rbf4j.core.internal.support.Text.format;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;

/**
 * The one road from points to solved stencils: gather nodes into batches, select epsilon, factorise, and hand each
 * batch to whoever wants weights or coefficients from it. Batches are fixed runs of items, so threads cannot change a
 * result.
 */
public final class Pipeline {
    private static final int DEFAULT_NEIGHBORS = 50;

    private final Rbf method;
    private final Cloud cloud;
    private final int size;
    private final Tally tally;
    private boolean whole;
    private boolean pivots = true;
    private double epsilon = Double.NaN;

    /** What one thread does with its stencils. */
    public interface Job {
        /** Returns the nodes of an item's stencil, and says through {@link Solved#aim} where weights will be wanted. */
        int[] nodes(int item, int lane, Solved batch);

        void use(Solved batch);

        /** May write each lane's epsilon from an earlier run, in place of the selector. Returns whether it did. */
        default boolean recall(Solved batch, double[] epsilons) {
            return false;
        }
    }

    /** Takes a cloud to which the method's axes have already been applied. */
    public Pipeline(Rbf method, Cloud cloud, int size, Tally tally) {
        this.method = method;
        this.cloud = cloud;
        this.size = size;
        this.tally = tally;
        requireRoom(method, cloud.dimension(), size);
        if (cloud.hasSlopes()) {
            KernelDerivatives.requireSmooth(method.kernel());
        }
    }

    /** Refuses stencils too small for the tail, or too large for the heap. */
    public static void requireRoom(Rbf method, int dimension, int size) {
        int terms = Tail.terms(dimension, method.degree());
        if (size < terms) {
            throw new SingularSystemException(format(
                    "A tail of degree %d in %d-D has %d terms and needs as many nodes, but a stencil has "
                            + "only %d. Lower the degree, or use more points or neighbours.",
                    method.degree(), dimension, terms, size));
        }
        Systems.requireMemory(size);
    }

    /** Returns the number of nodes per stencil that a method asks for, or all that are available if those are fewer. */
    public static int stencilSize(Rbf method, int dimension, int available) {
        if (method.layout() == Layout.GLOBAL) {
            return available;
        }
        return Math.min(
                available,
                method.neighbors().orElse(Math.max(DEFAULT_NEIGHBORS, Tail.ampleNodes(dimension, method.degree()))));
    }

    /** Gives every stencil this epsilon, also where the kernel has no shape. */
    public Pipeline withEpsilon(double epsilon) {
        this.epsilon = epsilon;
        return this;
    }

    public void run(String stage, int items, Supplier<Job> jobs) {
        Meter meter = new Meter(method.progress(), stage, items);
        if (items == 0) {
            return;
        }
        int capacity = Math.min(items, StencilBatch.capacityFor(size));
        Parallel.ranges(items, capacity, method.threads(), () -> {
            Job job = jobs.get();
            StencilBatch stencils =
                    new StencilBatch(Basis.of(method), size, cloud.dimension(), cloud.values().length, capacity);
            stencils.whole = whole;
            stencils.slopes = cloud.hasSlopes() ? new SlopeRows(capacity) : null;
            stencils.trial = tally.isTrial;
            stencils.useThreads(items == 1 ? method.threads() : 1);
            Solved batch = new Solved(stencils);
            return (from, to) -> {
                batch.first = from;
                gather(job, batch, to - from);
                if (epsilon > 0) {
                    Arrays.fill(batch.epsilons, epsilon);
                } else if (!job.recall(batch, batch.epsilons)) {
                    select(stencils, batch.epsilons);
                }
                factor(batch);
                job.use(batch);
                meter.add(to - from);
            };
        });
    }

    /** Runs a single stencil that holds the whole cloud, in its own order. */
    public void runWhole(String stage, Consumer<Solved> use) {
        whole = true;
        run(stage, 1, () -> new Job() {
            @Override
            public int[] nodes(int item, int lane, Solved batch) {
                return IntStream.range(0, size).toArray();
            }

            @Override
            public void use(Solved batch) {
                use.accept(batch);
            }
        });
    }

    /** Runs the same, but refuses a system that is not positive definite rather than pivot it. */
    public void runDefinite(Consumer<Solved> use) {
        pivots = false;
        runWhole("", use);
    }

    private void gather(Job job, Solved batch, int count) {
        for (int lane = 0; lane < count; lane++) {
            System.arraycopy(job.nodes(batch.first + lane, lane, batch), 0, batch.nodes(lane), 0, size);
            batch.load(lane, cloud);
        }
        batch.stencils().seal(count);
    }

    private void select(StencilBatch stencils, double[] epsilons) {
        ShapeSelector selector = method.selector().orElse(null);
        if (selector == null) {
            // Epsilon is free here, unless smoothing gives the kernel's size a meaning.
            for (int lane = 0; lane < stencils.size(); lane++) {
                epsilons[lane] = method.smoothing() > 0 || (cloud.hasSlopes() && method.slopeSmoothing() > 0)
                        ? 1
                        : stencils.inverseRadius[lane];
            }
            return;
        }
        selectChecked(selector, stencils, epsilons);
    }

    /** Asks a selector, and refuses an answer that is not an epsilon. */
    static void selectChecked(ShapeSelector selector, StencilBatch stencils, double[] epsilons) {
        Arrays.fill(epsilons, Double.NaN);
        selector.epsilons(stencils, epsilons);
        for (int lane = 0; lane < stencils.size(); lane++) {
            if (!(epsilons[lane] > 0 && Double.isFinite(epsilons[lane]))) {
                throw new UnsuitableStencilException(format(
                        "The selector gave epsilon %s for %s, where it must be positive and finite. Wrap "
                                + "the selector in the fallback.",
                        epsilons[lane], stencils.describe(lane)));
            }
        }
    }

    private void factor(Solved batch) {
        Systems systems = batch.systems();
        systems.factor(batch.epsilons);
        for (int lane = 0; lane < batch.count(); lane++) {
            if (!systems.isDefinite(lane)) {
                if (!pivots) {
                    throw new SingularSystemException(
                            "The kernel is too flat for " + batch.stencils().describe(lane) + ".");
                }
                systems.pivot(lane, batch.epsilons[lane]);
                tally.pivoted.increment();
            }
            if (systems.rank(lane) < systems.tail().size()) {
                tally.shortened.increment();
            }
        }
    }
}
