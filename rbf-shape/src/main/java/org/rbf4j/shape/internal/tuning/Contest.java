package org.rbf4j.shape.internal.tuning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.trial.Designs;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.core.internal.trial.Validation;

/**
 * Compares whole methods, each just as it would be fitted, by their RMS error over trials among the sites and across
 * gaps.
 */
final class Contest {
    private static final int TRIALS = 1000;

    private final Sites sites;
    private final List<Trial> trials;

    /** A method with its score. */
    record Entry(Rbf method, Score score) {}

    /** Takes sites in the axes that the methods have. */
    Contest(Sites sites) {
        this.sites = sites;
        trials = Stream.concat(Designs.oneOut(sites, TRIALS).stream(), Designs.acrossGaps(sites, TRIALS).stream())
                .toList();
    }

    Entry enter(Rbf method) {
        return new Entry(method, scores(method).get(0));
    }

    /** Returns a score for each column. */
    List<Score> scores(Rbf method) {
        double[][] columns = sites.data().values();
        List<Score> scores = new ArrayList<>();
        Score.attempt(() -> {
            Outcome outcome = Validation.errors(method, sites, trials);
            for (int column = 0; column < columns.length; column++) {
                scores.add(Score.of(
                        outcome, column, Statistics.deviation(columns[column]), new int[] {0, trials.size()}, false));
            }
            return Score.FAILED;
        });
        return scores.isEmpty() ? Collections.nCopies(columns.length, Score.FAILED) : scores;
    }

    /** Returns the best challenger if it clearly beats the holder. */
    Entry challenge(Entry holder, List<Rbf> challengers) {
        Entry best = holder;
        for (Rbf method : challengers) {
            Entry entry = enter(method);
            if (entry.score.beats(holder.score, 2, 2) && entry.score.beats(best.score, 0, 0)) {
                best = entry;
            }
        }
        return best;
    }
}
