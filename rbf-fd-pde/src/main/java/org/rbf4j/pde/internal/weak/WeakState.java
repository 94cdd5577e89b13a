package org.rbf4j.pde.internal.weak;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.ZOrder;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.form.Estimate;
import org.rbf4j.pde.internal.form.Past;
import org.rbf4j.pde.internal.form.State;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Locator;

/** A solved state of the conservative form. */
final class WeakState implements State.Measured {
    private static final int QUERIES_PER_TASK = 512;

    /** A curved wall can lie this share of a cell's height beyond its flat side. */
    private static final double BEYOND = 0.15;

    /** A point this far out, or not a number, is left to the checks that a list of points gets. */
    private static final double FAR = 1e50;

    private final Setting setting;
    private final double[] u;
    private final Supplier<Double> integral;
    private final Supplier<Patches> patches;
    private final Supplier<Totals> totals;
    private final Supplier<ErrorField> error;

    /** Scratch space for single points, each lent to one thread at a time. */
    private final Queue<Probe> probes = new ConcurrentLinkedQueue<>();

    private record Probe(Locator locator, Patches.Corners reader) {}

    /** There is no ledger for an initial state, which solves no equation. */
    WeakState(Setting setting, Supplier<Double> integral, double[] u, Past past, Totals.@Nullable Ledger ledger) {
        this.setting = setting;
        this.integral = integral;
        this.u = u;
        patches = Suppliers.memoize(() -> new Patches(setting, u));
        double time = ledger == null ? 0 : past.latest().time();
        totals = Suppliers.memoize(() -> new Totals(setting, patches.get(), time, ledger));
        error = Suppliers.memoize(() -> new ErrorField(setting, patches.get(), past, ledger));
    }

    @Override
    public String form() {
        return "conservative, on " + Text.count(setting.cells.size(), "cell");
    }

    @Override
    public double[] values() {
        double[] values = new double[u.length];
        Arrays.setAll(values, node -> u[setting.places[node]]);
        return values;
    }

    /**
     * The corners' interpolants are blended by their hats, which is continuous and passes through the nodes' values.
     */
    @Override
    public double[][] evaluate(Cloud queries, boolean gradient) {
        int[] order = ZOrder.of(queries);
        int[] cells = new int[order.length];
        double[][] hats = new double[order.length][];
        KdTree tree = setting.tree.get();
        Parallel.ranges(order.length, QUERIES_PER_TASK, setting.threads(), () -> {
            Locator locator = new Locator(setting.cells, tree);
            return (from, to) -> IntStream.range(from, to).forEach(i -> {
                cells[i] = locator.find(queries.point(order[i]));
                hats[i] = locator.shares.clone();
            });
        });
        patches.get().prepare(IntStream.of(cells));
        double[][] results = new double[gradient ? 1 + queries.dimension() : 1][order.length];
        Parallel.ranges(order.length, QUERIES_PER_TASK, setting.threads(), () -> {
            Patches.Corners reader = patches.get().new Corners();
            return (from, to) -> IntStream.range(from, to).forEach(i -> {
                double[] parts = reader.blend(cells[i], hats[i], queries.point(order[i]), gradient);
                for (int part = 0; part < parts.length; part++) {
                    results[part][order[i]] = parts[part];
                }
            });
        });
        return results;
    }

    @Override
    public double at(double[] point) {
        if (!(Vectors.largest(point) < FAR)) {
            return Double.NaN;
        }
        Probe probe = probes.poll();
        probe = probe != null
                ? probe
                : new Probe(new Locator(setting.cells, setting.tree.get()), patches.get().new Corners());
        int cell = probe.locator.find(point);
        patches.get().prepareNear(cell);
        double value = probe.reader.blend(cell, probe.locator.shares, point, false)[0];
        probes.add(probe);
        return value;
    }

    @Override
    public double flux(BiPredicate<List<?>, Point> part) {
        return totals.get().flows.through(part);
    }

    @Override
    public double fluxError(BiPredicate<List<?>, Point> part) {
        return error.get().through(part);
    }

    @Override
    public double integral() {
        return integral.get();
    }

    @Override
    public double imbalance() {
        return totals.get().imbalance();
    }

    @Override
    public Estimate estimate() {
        return error.get().estimate;
    }

    @Override
    public int[] outside(Cloud points) {
        Locator locator = new Locator(setting.cells, setting.tree.get());
        return IntStream.range(0, points.size())
                .filter(i -> {
                    locator.find(points.point(i));
                    return Doubles.min(locator.shares) < -BEYOND;
                })
                .toArray();
    }

    @Override
    public Cells cells() {
        return setting.cells.on(setting.places);
    }

    @Override
    public double[] heatFluxes() {
        Cells cells = setting.cells;
        patches.get().prepare(IntStream.range(0, cells.size()));
        double[] fluxes = new double[cells.size() * cells.dimension()];
        Parallel.ranges(cells.size(), QUERIES_PER_TASK, setting.threads(), () -> {
            Patches.Corners reader = patches.get().new Corners();
            Local local = new Local();
            return (from, to) -> IntStream.range(from, to).forEach(cell -> {
                double[] x = cells.centre(cell);
                double[] parts = reader.mean(cell, x);
                setting.read(cell, x, parts[0], local);
                for (int axis = 0; axis < x.length; axis++) {
                    fluxes[cell * x.length + axis] = -local.conduct(axis, Arrays.copyOfRange(parts, 1, parts.length));
                }
            });
        });
        return fluxes;
    }
}
