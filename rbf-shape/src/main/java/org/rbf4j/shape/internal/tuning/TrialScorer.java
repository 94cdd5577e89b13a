package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Layout;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.core.internal.trial.Trials;

/**
 * The likelihood of predicting sites from small stencils: in sequence, and across gaps like those that queries have.
 */
final class TrialScorer implements Scorer {
    private final ModelSpace space;
    private final Trials trials;
    private final int[] starts;
    private final double spread;
    private final boolean weighted;

    /** Takes the trials of each design, on sites whose axes decide which are near. */
    TrialScorer(ModelSpace space, Sites sites, int nodes, List<List<Trial>> designs) {
        this.space = space;
        trials = Trials.of(
                sites,
                designs.stream().flatMap(List::stream).toList(),
                nodes,
                space.pins().layout() != Layout.NEAREST,
                space.pins().threads());
        starts = IntStream.rangeClosed(0, designs.size())
                .map(end -> designs.stream().limit(end).mapToInt(List::size).sum())
                .toArray();
        // The inputs of an experiment seldom make a stationary field. Given enough runs, the errors are the safer
        // guide.
        weighted = space.dimension() <= Surroundings.HIGHEST_DIMENSION || sites.size() <= FieldSearch.LARGEST_EXACT;
        spread = Statistics.deviation(sites.data().values()[0]);
    }

    Outcome run(Model model) {
        return trials.run(space.forScoring(model));
    }

    @Override
    public Score score(Model model) {
        return Score.attempt(() -> Score.of(run(model), 0, spread, starts, weighted));
    }

    /** The information is the sum over trials of the outer products of their own gradients. */
    @Override
    public Slope slope(Model model, Score score, int[] free) {
        double[][] gains = Arrays.stream(free)
                .mapToObj(parameter -> score.gainsOver(score(model.with(parameter, model.get(parameter) + STEP))))
                .toArray(double[][]::new);
        Slope slope = new Slope(free.length);
        for (int p = 0; p < free.length; p++) {
            slope.gradient[p] = Arrays.stream(gains[p]).sum() / STEP;
            for (int q = 0; q < free.length; q++) {
                slope.information[p][q] = Vectors.dot(gains[p], gains[q]) / (STEP * STEP);
            }
        }
        return slope;
    }
}
