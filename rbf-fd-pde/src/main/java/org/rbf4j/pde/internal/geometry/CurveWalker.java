package org.rbf4j.pde.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Spaces nodes along the curves of one primitive. Each visible stretch is cut into whole steps, with a node in the
 * middle of each. So no node sits on a corner, where neither the normal nor the condition would be defined.
 */
final class CurveWalker {
    private static final double STEPS_PER_SPACING = 4;

    private final ToDoubleFunction<double[]> spacing;
    private final LongConsumer guard;
    /** What stretches too short for a node of their own have added up to. */
    private double owed;

    private boolean visible;

    /** The guard hears how many nodes a curve has needed so far, and may refuse. */
    CurveWalker(ToDoubleFunction<double[]> spacing, LongConsumer guard) {
        this.spacing = spacing;
        this.guard = guard;
    }

    boolean sawBoundary() {
        return visible;
    }

    void walk(Face curve, Predicate<double[]> onBoundary, Consumer<double[]> place) {
        DoublePredicate shows = u -> onBoundary.test(curve.at(u, 0));
        // The parameters of a stretch, each with the number of spacings since its start.
        List<double[]> stretch = new ArrayList<>();
        double u = 0;
        for (long steps = 1; u < 1; steps++) {
            guard.accept((long) (steps / STEPS_PER_SPACING));
            double spacings = curve.measure() / spacing.applyAsDouble(curve.at(u, 0));
            double next = Math.min(1, u + 1 / Math.max(STEPS_PER_SPACING * spacings, Math.min(64, 1 + 64 * spacings)));
            // Probes keep off the very ends, where another face begins.
            double from = u + 1e-6 * (next - u);
            double to = next - 1e-6 * (next - u);
            boolean starts = shows.test(from);
            boolean ends = shows.test(to);
            double change = starts == ends ? u : bisect(shows, from, to, starts);
            if (starts || ends) {
                extend(stretch, starts ? u : change, ends ? next : change, spacings);
            }
            if (!ends || next == 1) {
                finish(stretch, at -> place.accept(curve.at(at, 0)));
            }
            u = next;
        }
    }

    private static double bisect(DoublePredicate shows, double from, double to, boolean atFrom) {
        double low = from;
        double high = to;
        for (int i = 0; i < 30; i++) {
            if (shows.test((low + high) / 2) == atFrom) {
                low = (low + high) / 2;
            } else {
                high = (low + high) / 2;
            }
        }
        return low;
    }

    private static void extend(List<double[]> stretch, double from, double to, double spacings) {
        if (stretch.isEmpty()) {
            stretch.add(new double[] {from, 0});
        }
        stretch.add(new double[] {to, stretch.get(stretch.size() - 1)[1] + (to - from) * spacings});
    }

    private void finish(List<double[]> stretch, DoubleConsumer place) {
        if (stretch.isEmpty()) {
            return;
        }
        visible = true;
        double length = stretch.get(stretch.size() - 1)[1];
        long count = Math.round(length < 1 ? length + owed : length);
        owed = length < 1 ? length + owed - count : 0;
        for (int k = 0, i = 1; k < count; k++) {
            double wanted = (k + 0.5) * length / count;
            while (stretch.get(i)[1] < wanted) {
                i++;
            }
            double[] before = stretch.get(i - 1);
            double[] after = stretch.get(i);
            place.accept(before[0] + (after[0] - before[0]) * (wanted - before[1]) / (after[1] - before[1]));
        }
        stretch.clear();
    }
}
