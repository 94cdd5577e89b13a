package org.rbf4j.shape.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.stencil.BatchSelector;
import org.rbf4j.core.internal.stencil.SelectorDescription;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.shape.Band;

/**
 * The paper's optimiser. Adam minimises the distance of log10 cond from the band, in epsilon × radius, from the start
 * that Algorithm 1 gives. A trial that fails is repeated from double the start if it ended too flat, and from half if
 * too sharp.
 */
public record Adam(Band band) implements BatchSelector {
    private static final double RATE = 0.1;
    private static final int STEPS = 2000;
    private static final int TRIALS = 40;
    private static final double TOLERANCE = 1e-3;

    @Override
    public void select(StencilBatch batch, double[] epsilons) {
        int count = batch.size();
        Descent[] descents = new Descent[count];
        Arrays.setAll(descents, lane -> new Descent(batch.get(lane)));
        int[] open = IntStream.range(0, count).toArray();
        double[] trial = new double[count];
        double[] conditions = new double[count];
        double[] slopes = new double[count];
        while (count > 0) {
            for (int i = 0; i < count; i++) {
                trial[i] = Math.abs(descents[open[i]].shape) * batch.inverseRadius(open[i]);
            }
            StencilBatch active = batch.subset(open, count);
            active.scratch(ConditionSlope.class, ConditionSlope::new).evaluate(trial, conditions, slopes);
            int left = 0;
            for (int i = 0; i < count; i++) {
                int lane = open[i];
                if (batch.nodes() == 1 || loss(conditions[i]) <= TOLERANCE) {
                    epsilons[lane] = trial[i];
                } else if (descents[lane].step(conditions[i] > band.high(), slopes[i] * batch.inverseRadius(lane))) {
                    open[left++] = lane;
                } else {
                    throw BandSearch.unreachable(batch, lane, band);
                }
            }
            count = left;
        }
    }

    private double loss(double condition) {
        return Math.max(0, Math.max(condition - band.high(), band.low() - condition));
    }

    @Override
    public SelectorDescription description() {
        return SelectorDescription.of("adam").withBand(band.toString());
    }

    @Override
    public ShapeSelector standIn() {
        return new Conditioned(band);
    }

    /** The state of Adam for one stencil. */
    private static final class Descent {
        private double start;
        /** The kernel depends on its size alone, so it may cross zero. */
        private double shape;

        private double mean;
        private double meanSquare;
        private int steps;
        private int trials;

        Descent(Stencil stencil) {
            // 1 / (0.815 N Σ d_i) is Hardy's epsilon over N².
            start = Formula.HARDY.epsilon(stencil) * stencil.radius() / stencil.size() / stencil.size();
            shape = start;
        }

        /**
         * Takes the slope of log10 cond, which is NaN if the factorisation failed. Returns false when out of trials.
         */
        boolean step(boolean tooFlat, double slope) {
            if (!Double.isFinite(slope) && steps > 0 && steps < STEPS) {
                // A step has landed too near zero to factorise, so there is no slope. It counts as too flat.
                shape = 2 * Math.abs(shape) + Double.MIN_NORMAL;
                steps++;
                return true;
            }
            if (!Double.isFinite(slope) || steps == STEPS) {
                start *= tooFlat ? 2 : 0.5;
                shape = start;
                mean = 0;
                meanSquare = 0;
                steps = 0;
                return ++trials < TRIALS;
            }
            double gradient = (tooFlat ? slope : -slope) * Math.signum(shape);
            steps++;
            mean += 0.1 * (gradient - mean);
            meanSquare += 0.001 * (gradient * gradient - meanSquare);
            shape -= RATE
                    * mean
                    / (1 - Math.pow(0.9, steps))
                    / (Math.sqrt(meanSquare / (1 - Math.pow(0.999, steps))) + 1e-8);
            return true;
        }
    }
}
