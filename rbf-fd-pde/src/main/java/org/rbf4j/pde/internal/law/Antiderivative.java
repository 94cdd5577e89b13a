package org.rbf4j.pde.internal.law;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.work.Parallel;

/**
 * The integral of a positive function from an origin, as a piecewise polynomial that grows to cover whatever it is
 * asked. A panel is halved until it matches the function at evenly spaced probes. So a narrow peak is integrated whole
 * even where u leaps over it, which a rule for each leap would miss. Any thread may use it.
 */
public final class Antiderivative {
    private static final int POINTS = 8;
    private static final double[] NODES = IntStream.range(0, POINTS)
            .mapToDouble(k -> Math.cos(Math.PI * (k + 0.5) / POINTS))
            .toArray();

    /** So many doublings of the span get all the probes. Only a wild iterate goes farther. */
    private static final int PROBED_BLOCKS = 8;

    /** Past about so many panels in a block the function is noisy, and the tolerance gives way. */
    private static final double MANY_PANELS = 1000;

    private final DoubleUnaryOperator function;
    private final double origin;
    private final double span;
    private final int probes;
    private final double tolerance;

    /** In rising order. The array is replaced and never changed. */
    private volatile Panel[] panels = {};

    /** The function is the polynomial through its values at the nodes, in powers of a t that runs from -1 to 1. */
    private static final class Panel {
        private final double from;
        private final double to;
        private final double[] powers = new double[POINTS];
        private double base;

        Panel(double from, double to, DoubleUnaryOperator function) {
            this.from = from;
            this.to = to;
            Arrays.setAll(powers, k -> function.applyAsDouble(from + (to - from) * (NODES[k] + 1) / 2));
            // Björck and Pereyra: divided differences, and then Newton's form multiplied out.
            for (int k = 1; k < POINTS; k++) {
                for (int i = POINTS - 1; i >= k; i--) {
                    powers[i] = (powers[i] - powers[i - 1]) / (NODES[i] - NODES[i - k]);
                }
            }
            for (int k = POINTS - 2; k >= 0; k--) {
                for (int i = k; i < POINTS - 1; i++) {
                    powers[i] -= NODES[k] * powers[i + 1];
                }
            }
        }

        double slope(double u) {
            double t = 2 * (u - from) / (to - from) - 1;
            double sum = 0;
            for (int k = POINTS - 1; k >= 0; k--) {
                sum = sum * t + powers[k];
            }
            return sum;
        }

        double value(double u) {
            double t = 2 * (u - from) / (to - from) - 1;
            double sum = 0;
            for (int k = POINTS - 1; k >= 0; k--) {
                sum = (sum + powers[k] / (k + 1)) * t;
            }
            return base + sum * (to - from) / 2;
        }
    }

    /**
     * @param span the width of the first block on each side. Each next one is as wide as all before it.
     * @param probes the probes in a block
     * @param tolerance the error of a panel's integral, as a share of a block's
     */
    public Antiderivative(DoubleUnaryOperator function, double origin, double span, int probes, double tolerance) {
        this.function = function;
        this.origin = origin;
        this.span = span;
        this.probes = probes;
        this.tolerance = tolerance;
    }

    /** Returns the origin plus the integral from there, which is u itself if the function is 1. */
    public double value(double u) {
        return Double.isFinite(u) ? panel(u).value(u) : Double.NaN;
    }

    /** Returns the function, as the panels have it. */
    public double slope(double u) {
        return Double.isFinite(u) ? Math.abs(panel(u).slope(u)) : Double.NaN;
    }

    private Panel panel(double u) {
        Panel[] known = panels;
        while (known.length == 0 || u < known[0].from || u > known[known.length - 1].to) {
            known = extend(known, u >= origin);
        }
        int low = 0;
        for (int high = known.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (u > known[middle].to) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return known[low];
    }

    private synchronized Panel[] extend(Panel[] known, boolean upward) {
        if (known != panels) {
            return panels;
        }
        Parallel.checkpoint();
        double edge = known.length == 0 ? origin : upward ? known[known.length - 1].to : known[0].from;
        double reached = edge == origin ? origin : known[upward ? known.length - 1 : 0].value(edge);
        double width = Math.max(span, Math.abs(edge - origin));
        int count = probes >> Math.min(30, Math.max(0, Math.getExponent(width / span) - PROBED_BLOCKS));
        List<Panel> block = new ArrayList<>();
        divide(upward ? edge : edge - width, upward ? edge + width : edge, width, count, block);
        for (Panel panel : upward ? block : Lists.reverse(block)) {
            panel.base = reached - panel.value(upward ? panel.from : panel.to);
            reached = panel.value(upward ? panel.to : panel.from);
        }
        block.addAll(upward ? 0 : block.size(), Arrays.asList(known));
        panels = block.toArray(Panel[]::new);
        return panels;
    }

    private void divide(double from, double to, double width, int count, List<Panel> block) {
        Panel panel = new Panel(from, to, function);
        double allowed = tolerance
                * width
                / (to - from)
                * Math.max(1, Math.abs(panel.powers[0]))
                * Math.exp(Math.pow(block.size() / MANY_PANELS, 2));
        double middle = from + (to - from) / 2;
        int steps = Math.max(3, count);
        for (int step = 0; step <= steps && middle > from && middle < to; step++) {
            double u = from + (to - from) * step / steps;
            if (Math.abs(panel.slope(u) - function.applyAsDouble(u)) > allowed) {
                divide(from, middle, width, count / 2, block);
                divide(middle, to, width, count / 2, block);
                return;
            }
        }
        block.add(panel);
    }
}
