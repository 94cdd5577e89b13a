package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;

/** Finds the likeliest parameters of a model: Newton's method, with the Fisher information for the Hessian. */
final class FisherScoring {
    private static final int MOST_STEPS = 25;

    /** A step that gains fewer nats than this is the last. */
    private static final double SETTLED = 0.2;

    /** The most that a parameter moves at once. The information says nothing of the plateaus beyond. */
    private static final double LONGEST_STEP = 1.5;

    /** Added to the information, so that a parameter that the data say nothing of stays put. */
    private static final double DAMPING = 0.3;

    private static final double[] NOISE_LEVELS = {-8, -4, -2, 0};
    private static final double[] SHAPES = {-2.5, 0.5};

    private final ModelSpace space;
    private final Scorer scorer;

    /** A model with its score, which includes the prior. */
    record Fitted(Model model, Score score) {}

    FisherScoring(ModelSpace space, Scorer scorer) {
        this.space = space;
        this.scorer = scorer;
    }

    Fitted at(Model model) {
        return new Fitted(model, scorer.score(model).plus(space.implausibility(model)));
    }

    /** Fits from nothing. Shape and noise both have plateaus, so a coarse scan of each comes first. */
    Fitted afresh(Model start) {
        Fitted best = space.tunesNoise() ? scan(new Fitted(start, Score.FAILED), Model.NOISE, NOISE_LEVELS) : at(start);
        return improve(space.tunesShape(start) ? scan(best, Model.SHAPE, SHAPES) : best, false);
    }

    private Fitted scan(Fitted start, int parameter, double[] settings) {
        return Stream.concat(
                        Arrays.stream(settings).mapToObj(setting -> at(start.model.with(parameter, setting))),
                        Stream.of(start))
                .min(Comparator.comparingDouble(fitted -> fitted.score.total()))
                .orElseThrow();
    }

    /** Improves a model's shape and noise and, if asked, its stretch. */
    Fitted refit(Model start, boolean stretch) {
        return improve(at(start), stretch);
    }

    private Fitted improve(Fitted start, boolean stretch) {
        int[] free = space.free(start.model, stretch);
        Fitted best = start;
        for (int round = 0; round < MOST_STEPS && free.length > 0 && !best.score.failed(); round++) {
            Fitted next = step(best, free);
            boolean settled = !(next.score.total() < best.score.total() - SETTLED);
            best = next;
            if (settled) {
                break;
            }
        }
        return best;
    }

    private Fitted step(Fitted from, int[] free) {
        Model model = from.model;
        Scorer.Slope slope = scorer.slope(model, from.score, free);
        for (int p = 0; p < free.length; p++) {
            double above = space.implausibility(model.with(free[p], model.get(free[p]) + Scorer.STEP));
            double below = space.implausibility(model.with(free[p], model.get(free[p]) - Scorer.STEP));
            slope.gradient[p] += (above - below) / (2 * Scorer.STEP);
            slope.information[p][p] += DAMPING
                    + Math.max(0, above + below - 2 * space.implausibility(model)) / (Scorer.STEP * Scorer.STEP);
        }
        double[] direction = new PivotedLu(slope.information, 1).solve(slope.gradient);
        double promised = Vectors.dot(direction, slope.gradient) / 2;
        if (!(promised > SETTLED / 8)) {
            return from;
        }
        double longest = LONGEST_STEP / Vectors.largest(direction);
        double length = Math.min(1, longest);
        Fitted best = at(moved(model, free, direction, length));
        // Heavy tails inflate the information, and a step that gains more than it promised may go on.
        while (from.score.total() - best.score.total() > 1.4 * promised * length && 2 * length <= longest) {
            Fitted farther = at(moved(model, free, direction, length *= 2));
            if (!(farther.score.total() < best.score.total())) {
                break;
            }
            best = farther;
        }
        for (int retreat = 0; retreat < 3 && !(best.score.total() < from.score.total()); retreat++) {
            best = at(moved(model, free, direction, length /= 3));
        }
        return best.score.total() < from.score.total() ? best : from;
    }

    private static Model moved(Model model, int[] free, double[] direction, double length) {
        Model moved = model;
        for (int p = 0; p < free.length; p++) {
            moved = moved.with(free[p], ModelSpace.clamped(free[p], model.get(free[p]) - length * direction[p]));
        }
        return moved;
    }
}
