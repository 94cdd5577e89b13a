package org.rbf4j.shape.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.base.CaseFormat;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.stencil.BatchSelector;
import org.rbf4j.core.internal.stencil.FixedShape;
import org.rbf4j.core.internal.stencil.SelectorDescription;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.shape.ValueSelector;

/**
 * Minimises an objective over given candidates or, with none, over all epsilons. The objectives have several local
 * minima, so the continuous search scans from sharp to flat, and then refines the best by golden sections.
 */
public record ValueSearch(Objective objective, List<Double> candidates, double cap)
        implements ValueSelector, BatchSelector {
    private static final double SCAN_RATIO = 1.4;
    private static final double FLATTEST = 1e-4;
    private static final int REFINEMENTS = 16;
    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    public static ValueSearch of(Objective objective) {
        return new ValueSearch(objective, List.of(), 1e16);
    }

    @Override
    public ValueSearch withCandidates(double... epsilons) {
        checkArgument(epsilons.length > 0, "Give at least one candidate for epsilon.");
        return new ValueSearch(
                objective,
                Arrays.stream(epsilons)
                        .mapToObj(epsilon -> new FixedShape(epsilon).value())
                        .toList(),
                cap);
    }

    @Override
    public ValueSearch withConditionCap(double cap) {
        checkArgument(cap > 1, "The cap on the condition number must be above 1, such as 1e16, but is %s.", cap);
        return new ValueSearch(objective, candidates, cap);
    }

    @Override
    public void select(StencilBatch batch, double[] epsilons) {
        checkArgument(
                batch.columns() > 0,
                "The selector %s needs values at the nodes, and there are none. Give values, or use a "
                        + "selector that needs none, such as conditioned.",
                word());
        Best best = new Best(batch, epsilons);
        if (candidates.isEmpty()) {
            best.scan();
        } else {
            for (double candidate : candidates) {
                best.offer(lane -> candidate);
            }
        }
        for (int lane = 0; lane < batch.size(); lane++) {
            if (best.scores[lane] == Double.POSITIVE_INFINITY) {
                throw new UnsuitableStencilException(format(
                        "No epsilon that %s tried keeps the condition number of %s under %s. Raise the "
                                + "cap, or add larger candidates.",
                        word(), batch.describe(lane), Text.exact(cap)));
            }
        }
        if (candidates.isEmpty()) {
            best.refine();
        }
    }

    @Override
    public boolean readsValues() {
        return true;
    }

    private String word() {
        return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, objective.name());
    }

    @Override
    public SelectorDescription description() {
        return SelectorDescription.of(word()
                + (candidates.isEmpty() ? "" : " --candidates " + Text.exact(Doubles.toArray(candidates)))
                + (cap == 1e16 ? "" : " --cap " + Text.exact(cap)));
    }

    /** The best epsilon so far in each lane. */
    private final class Best {
        private final StencilBatch batch;
        private final double[] epsilons;
        private final double[] scores;
        private final double[] trial;
        private final double[] results;

        Best(StencilBatch batch, double[] epsilons) {
            this.batch = batch;
            this.epsilons = epsilons;
            scores = new double[batch.size()];
            trial = new double[batch.size()];
            results = new double[batch.size()];
            Arrays.fill(scores, Double.POSITIVE_INFINITY);
        }

        void offer(IntToDoubleFunction epsilon) {
            Arrays.setAll(trial, epsilon);
            objective.evaluate(batch, trial, Math.log10(cap), results);
            for (int lane = 0; lane < scores.length; lane++) {
                if (results[lane] < scores[lane]) {
                    scores[lane] = results[lane];
                    epsilons[lane] = trial[lane];
                }
            }
        }

        void scan() {
            // A lane stops at the cap, whatever the other lanes do, and from then on repeats its last trial.
            double[] shapes = new double[scores.length];
            Arrays.fill(shapes, 10 * Math.pow(batch.nodes(), 1.0 / batch.dimension()));
            boolean moved = true;
            while (moved) {
                offer(lane -> shapes[lane] * batch.inverseRadius(lane));
                moved = false;
                for (int lane = 0; lane < shapes.length; lane++) {
                    if (Double.isFinite(results[lane]) && shapes[lane] > FLATTEST) {
                        shapes[lane] /= SCAN_RATIO;
                        moved = true;
                    }
                }
            }
        }

        void refine() {
            double[] low = new double[scores.length];
            double[] high = new double[scores.length];
            double[] middle = new double[scores.length];
            Arrays.setAll(low, lane -> epsilons[lane] / SCAN_RATIO);
            Arrays.setAll(high, lane -> epsilons[lane] * SCAN_RATIO);
            for (int round = 0; round < REFINEMENTS; round++) {
                System.arraycopy(epsilons, 0, middle, 0, middle.length);
                offer(lane -> middle[lane]
                        + GOLDEN * ((high[lane] + low[lane] > 2 * middle[lane] ? high : low)[lane] - middle[lane]));
                for (int lane = 0; lane < middle.length; lane++) {
                    double loser = epsilons[lane] == middle[lane] ? trial[lane] : middle[lane];
                    (loser < epsilons[lane] ? low : high)[lane] = loser;
                }
            }
        }
    }
}
