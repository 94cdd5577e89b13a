package org.rbf4j.shape.internal.tuning;

import static org.rbf4j.shape.internal.tuning.Candidate.NOISE;
import static org.rbf4j.shape.internal.tuning.Candidate.OFFSETS;
import static org.rbf4j.shape.internal.tuning.Candidate.SHAPE;
import static org.rbf4j.shape.internal.tuning.Candidate.STRETCH;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.trial.Blocks;
import org.rbf4j.core.internal.trial.Designs;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.shape.internal.tuning.Choice.Scored;

/**
 * The likelihood is the best judge only while some candidate is true. So the winner is refitted to the trials that are
 * most like the queries, and the two are compared by their errors alone, just as they would be fitted.
 */
final class SecondOpinion {
    /** Sites nearer to each other than this share of the spacing are nearer than most queries are to any. */
    private static final double CLUSTERED = 0.25;

    /** A smaller share of such trials cannot sway the others. */
    private static final double SWAYING = 0.25;

    private static final int TRIALS = 600;

    private final Recipes recipes;
    private final FisherScoring scoring;
    private final Scored winner;

    SecondOpinion(Recipes recipes, FisherScoring scoring, Scored winner) {
        this.recipes = recipes;
        this.scoring = scoring;
        this.winner = winner;
    }

    /** Returns the winner or its rival. */
    Scored heard() {

        return recipes.sites().frame().dimension() > Surroundings.HIGHEST_DIMENSION ? atSitesLeftOut() : acrossGaps();
    }

    /** Inputs of an experiment often step by ratios, and then an error does not grow with the distance. */
    private Scored atSitesLeftOut() {
        if (winner.score().usualError() < FieldSearch.NEARLY_EXACT) {
            return winner;
        }
        int threads = recipes.pins().threads();
        Scored rival = winner;
        for (int round = 0; round < FieldSearch.MOST_REDRAWS; round++) {
            Blocks leftOut = Blocks.leftOut(recipes.sites().in(rival.candidate().axes(), threads), 2 * TRIALS, threads);
            rival = new FisherScoring(recipes, leftOut).fit(rival.candidate(), null);
        }
        return judge(rival, sites -> Designs.oneOut(sites, 2 * TRIALS));
    }

    /**
     * Within a cluster values may be copies of one reading, or share an error, or offer digits that no query has a use
     * for. So the field is fitted without those trials, which then set the noise alone.
     */
    private Scored acrossGaps() {
        Candidate from = winner.candidate();
        double least = CLUSTERED * from.metric().spacing();
        double[] distances = scoring.blocks().distances();
        if (Arrays.stream(distances).filter(distance -> distance < least).count() < SWAYING * distances.length) {
            return winner;
        }
        IntPredicate far = trial -> distances[trial] >= least;
        FisherScoring apart = scoring.only(far, parameter -> parameter < STRETCH && parameter != OFFSETS);
        Scored matern = apart.fit(recipes.restarted(from), null, SHAPE, NOISE);
        Scored kernel = Choice.among(Stream.concat(
                        Stream.of(matern),
                        recipes.smoother(matern.candidate()).map(other -> apart.fit(other, matern, SHAPE, NOISE)))
                .toList());
        // The cluster has swayed the stretch too. It moves last, since a kernel that is too rough would mislead it.
        Scored field = scoring.only(far, parameter -> parameter != OFFSETS).fit(kernel.candidate(), null);
        Scored rival =
                scoring.only(any -> true, parameter -> parameter == NOISE).fit(field.candidate(), null, NOISE);
        return judge(new Scored(rival.candidate(), rival.score(), field.parameters()), SecondOpinion::likeQueries);
    }

    /**
     * A site that stands apart is already as far from the others as a query is, and is just left out. Holes alone
     * might all lie in one cluster, and so test one place. The order is the same in any axes, so scores can be paired.
     */
    private static List<Trial> likeQueries(Sites sites) {
        Map<Integer, Trial> holes = Maps.uniqueIndex(Designs.acrossGaps(sites, TRIALS), Trial::target);
        return Designs.oneOut(sites, TRIALS).stream()
                .map(alone -> holes.getOrDefault(alone.target(), alone))
                .toList();
    }

    /**
     * A close call goes to the shorter tail, and then to the winner. Only the rival has seen such trials, so it alone
     * pays.
     */
    private Scored judge(Scored rival, Function<Sites, List<Trial>> design) {
        if (rival.score().failed()) {
            return winner;
        }
        Scored chosen = Choice.among(Stream.of(
                        asFitted(winner.candidate(), 0, design),
                        asFitted(rival.candidate(), rival.parameters(), design))
                .sorted(Comparator.comparingInt(each -> each.candidate().degree()))
                .toList());
        return chosen.candidate().equals(rival.candidate()) ? rival : winner;
    }

    private Scored asFitted(Candidate candidate, int parameters, Function<Sites, List<Trial>> design) {
        Rbf method = recipes.fitted(candidate);
        Sites sites = recipes.sites().in(method.axes(), method.threads());
        return new Scored(candidate, Score.asFitted(method, sites, design.apply(sites)), parameters);
    }
}
