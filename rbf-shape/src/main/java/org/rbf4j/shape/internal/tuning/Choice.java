package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import java.util.List;
import org.rbf4j.core.internal.algebra.Statistics;

/**
 * The one rule that picks among scores: take the first candidate that the best does not clearly beat. Candidates are
 * listed from rough to smooth and from simple to rich, since a smooth kernel overshoots in a gap where a rough one does
 * not, and a small sample flatters whatever is fitted to it.
 *
 * <p>Each candidate pays Akaike's price, a nat for each parameter, and its implausibility. A gain is clear if it
 * exceeds its own standard error, which a few extreme values cannot bring about.
 */
final class Choice {
    private Choice() {}

    /** A candidate with its score, and the number of its parameters that were fitted. */
    record Scored(Candidate candidate, Score score, int parameters) {
        /** Returns minus the logarithm of the posterior. */
        double cost() {
            return score.total() + candidate.implausibility();
        }
    }

    static Scored among(List<Scored> candidates) {
        Scored best = candidates.stream()
                .reduce((holder, rival) -> gain(rival, holder) > 0 ? rival : holder)
                .orElseThrow();

        return candidates.stream()
                .filter(other -> !clearlyBeats(best, other))
                .findFirst()
                .orElseThrow();
    }

    static boolean clearlyBeats(Scored first, Scored second) {
        return gain(first, second) > standardError(first, second);
    }

    /** Returns how many nats the first is ahead of the second, once both have paid. */
    static double gain(Scored first, Scored second) {
        if (first.score.failed() || second.score.failed()) {
            return first.score.failed() ? 0 : Double.POSITIVE_INFINITY;
        }
        return Arrays.stream(first.score.gainsOver(second.score)).sum() + price(second) - price(first);
    }

    private static double price(Scored scored) {
        return scored.parameters + scored.candidate.implausibility();
    }

    private static double standardError(Scored first, Scored second) {
        double[] gains = first.score.gainsOver(second.score);
        return gains.length == 0 ? 0 : Statistics.deviation(gains) * Math.sqrt(gains.length);
    }
}
