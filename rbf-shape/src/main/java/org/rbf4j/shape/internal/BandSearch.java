package org.rbf4j.shape.internal;

import static org.rbf4j.core.internal.support.Text.format;

import java.util.Arrays;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.shape.Band;

/**
 * The search for the condition band, for a whole batch in step, in x = log10(epsilon × radius).
 *
 * <p>In the flat limit the condition number grows as epsilon^(-2p), where p is the degree of the polynomial that the
 * nodes would determine. So log10 cond is nearly linear in x, with a known slope, and a secant step or two arrive.
 * That it falls with x is only a conjecture, so each lane keeps a bracket and bisects when the secant leaves it.
 */
public final class BandSearch {
    private static final int MOST_ROUNDS = 100;
    /** After this many rounds every other one bisects, in case the secant is creeping. */
    private static final int TRUSTED_ROUNDS = 6;
    /** A computed log10 condition number above this says only that the kernel is too flat. */
    private static final double SATURATED = 16.5;

    private static final double WIDEST = 120;
    /** The line log10 cond = INTERCEPT - 2 p x passes near typical stencils in one to three dimensions. */
    private static final double INTERCEPT = 3.4;

    private final StencilBatch batch;
    private final double slope;
    private final int[] open;
    private final double[] trial;
    private final double[] conditions;
    private final double[] x;
    private final double[] lastX;
    private final double[] lastCondition;
    private final double[] tooFlat;
    private final double[] tooSharp;

    public BandSearch(StencilBatch batch) {
        this.batch = batch;
        int p = 1;
        for (double terms = batch.dimension() + 1;
                p < 9 && terms < batch.nodes();
                terms = terms * (batch.dimension() + p) / p) {
            p++;
        }
        slope = -2.0 * p;
        int capacity = batch.capacity();
        open = new int[capacity];
        trial = new double[capacity];
        conditions = new double[capacity];
        x = new double[capacity];
        lastX = new double[capacity];
        lastCondition = new double[capacity];
        tooFlat = new double[capacity];
        tooSharp = new double[capacity];
    }

    /** A way to find condition numbers. The benchmark runs the same search with a plain one. */
    @FunctionalInterface
    public interface Gauge {
        void measure(StencilBatch batch, double[] epsilons, double[] log10Conditions);
    }

    /** Writes each lane's epsilon, and returns the number of factorisations that it took in all. */
    public int run(Band band, double[] epsilons, Gauge gauge) {
        int count = batch.size();
        if (batch.nodes() == 1) {
            // One node has the same interpolant at every epsilon.
            Arrays.fill(epsilons, 0, count, 1);
            return 0;
        }
        Arrays.setAll(open, lane -> lane);
        Arrays.fill(x, (band.middle() - INTERCEPT) / slope);
        Arrays.fill(lastCondition, Double.NaN);
        Arrays.fill(tooFlat, -WIDEST);
        Arrays.fill(tooSharp, WIDEST);
        int factorisations = 0;
        for (int round = 0; count > 0; round++) {
            if (round == MOST_ROUNDS) {
                throw unreachable(batch, open[0], band);
            }
            propose(count);
            gauge.measure(batch.subset(open, count), trial, conditions);
            factorisations += count;
            count = advance(count, round, band, epsilons);
        }
        return factorisations;
    }

    private void propose(int count) {
        for (int i = 0; i < count; i++) {
            trial[i] = Math.exp(x[open[i]] * Math.log(10)) * batch.inverseRadius(open[i]);
        }
    }

    /** Closes the lanes that have arrived, moves the others, and returns how many of those there are. */
    private int advance(int count, int round, Band band, double[] epsilons) {
        // Stay clear of the ends by more than the rounding error of the condition number itself.
        double tolerance = 0.49 * (band.high() - band.low());
        int left = 0;
        for (int i = 0; i < count; i++) {
            int lane = open[i];
            double miss = conditions[i] - band.middle();
            if (Math.abs(miss) <= tolerance) {
                epsilons[lane] = trial[i];
            } else {
                step(lane, conditions[i], miss, round);
                open[left++] = lane;
            }
        }
        return left;
    }

    private void step(int lane, double condition, double miss, int round) {
        (miss > 0 ? tooFlat : tooSharp)[lane] = x[lane];
        double next;
        if (condition > SATURATED) {
            next = x[lane] + Math.scalb((SATURATED / 2) / -slope, round);
        } else {
            double secant = (condition - lastCondition[lane]) / (x[lane] - lastX[lane]);
            double stride = -miss / (secant < 0 ? secant : Math.scalb(slope, -round));
            // Where the kernel is very sharp the curve is level, and a secant would leap too far.
            next = x[lane] + Math.copySign(Math.min(Math.abs(stride), Math.scalb(1.0, round)), stride);
            lastX[lane] = x[lane];
            lastCondition[lane] = condition;
        }
        boolean bracketed = tooFlat[lane] > -WIDEST && tooSharp[lane] < WIDEST;
        boolean bisect = !(tooFlat[lane] < next && next < tooSharp[lane])
                || (bracketed && round >= TRUSTED_ROUNDS && round % 2 == 0);
        x[lane] = bisect ? (tooFlat[lane] + tooSharp[lane]) / 2 : next;
    }

    static IllegalArgumentException unreachable(StencilBatch batch, int lane, Band band) {
        Stencil stencil = batch.get(lane);
        Repeats.refuse(Cloud.of(stencil.nodes()), "Remove one of them from " + batch.describe(lane) + ".");
        return new UnsuitableStencilException(format(
                "No epsilon brings %s into the band %s with kernel %s. Choose a wider band between about "
                        + "4 and 14, and a definite kernel.",
                batch.describe(lane), band, stencil.kernel().name()));
    }
}
