package org.rbf4j.shape.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.core.internal.trial.Blocks;
import org.rbf4j.shape.internal.tuning.Choice.Scored;

/** The score, the steps that lower it and the choice among scores, on random walks. */
class ScoringTest {
    /** A walk whose steps have deviation 1, seen through some noise. Its kernel is -r / 2. */
    private static Sites walk(int size, double noise, long seed) {
        Random random = new Random(seed);
        double[] path = DoubleStream.generate(random::nextGaussian).limit(size).toArray();
        Arrays.parallelPrefix(path, Double::sum);
        Arrays.setAll(path, i -> path[i] + noise * random.nextGaussian());
        return new Sites(Means.of(Cloud.of(Points.onLine(Points.ticks(0, size - 1, size)), path)), Axes.identity(), 1);
    }

    private static FisherScoring scoring(Recipes recipes) {
        return new FisherScoring(recipes, Distances.trials(recipes.sites(), recipes.pins(), 0));
    }

    @Test
    void theScoreOfAWalkIsTheLikelihoodOfItsSteps() {
        Sites sites = walk(60, 0, 1);
        double[] path = sites.data().values()[0];
        double square = IntStream.range(1, 60)
                .mapToDouble(i -> Math.pow(path[i] - path[i - 1], 2))
                .average()
                .orElseThrow();
        Score score = Score.of(
                        () -> Rbf.of(Kernels.polyharmonic(1)), Distances.trials(sites, Pins.none(), 0), new double[] {1
                        })
                .get(0);
        assertThat(score.total()).isCloseTo(59 * (1 + Math.log(square)) / 2, within(1e-9));
    }

    @Test
    void theGradientIsTheSlopeOfTheScore() {
        Blocks blocks = Distances.trials(walk(900, 1, 2), Pins.none(), 0);
        DoubleFunction<Score> at =
                noise -> Score.of(() -> Rbf.of(Kernels.polyharmonic(1)).withSmoothing(noise), blocks, new double[] {1})
                        .get(0);
        assertThat(Vectors.dot(
                        at.apply(0.5).wayTo(at.apply(0.5001)), at.apply(0.5).gradient()))
                .isCloseTo(at.apply(0.5001).total() - at.apply(0.5).total(), withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3})
    void theLikeliestNoiseAndSmoothnessAreThoseOfTheWalk(double noise) {
        double mean = IntStream.rangeClosed(1, 4)
                .mapToObj(seed -> new Recipes(Pins.none().withKernel(Kernels.polyharmonic(1)), walk(1500, noise, seed)))
                .mapToDouble(pinned -> pinned.field(scoring(pinned)
                                .fit(pinned.first(), null, Candidate.NOISE)
                                .candidate())
                        .smoothing())
                .average()
                .orElseThrow();
        // One walk gives its noise to about a fifth.
        assertThat(mean).isCloseTo(2 * noise * noise, withinPercentage(20));
        Recipes free = new Recipes(Pins.none(), walk(1500, noise, 3));
        assertThat(Math.exp(scoring(free)
                        .fit(free.first(), null, Candidate.NOISE)
                        .candidate()
                        .get(Candidate.SMOOTHNESS)))
                .isBetween(0.38, 0.65);
    }

    @Test
    void aCloseCallGoesToTheFirstAndAClearOneToTheBest() {
        Recipes recipes = new Recipes(Pins.none().withKernel(Kernels.polyharmonic(1)), walk(300, 2, 4));
        FisherScoring scoring = scoring(recipes);
        Scored best = scoring.fit(recipes.first(), null, Candidate.NOISE);
        Scored near = scoring.at(
                best.candidate().with(Candidate.NOISE, best.candidate().get(Candidate.NOISE) + 0.1));
        Scored exact = scoring.at(best.candidate().with(Candidate.NOISE, Candidate.ABSENT));
        Scored failed = new Scored(best.candidate(), Score.FAILED, 0);
        assertThat(Choice.gain(best, near)).isPositive();
        assertThat(Choice.among(List.of(failed, exact, near, best))).isSameAs(near);
        assertThat(Choice.among(List.of(new Scored(best.candidate(), best.score(), 5), best)))
                .isSameAs(best);
    }

    @Test
    void aStretchKeepsTheUnitOfLength() {
        double[][] plane = Stretch.apply(new double[] {Math.log(4), 0.7}, Axes.identity(), 2)
                .matrix(2);
        assertThat(plane).isDeepEqualTo(new double[][] {{2, 1.4}, {0, 0.5}});
        assertThat(Stretch.logAspect(new double[] {Math.log(4)}, 2)).isCloseTo(Math.log(4), within(1e-14));
        double[][] inputs = Stretch.apply(new double[] {3, -30, -30, -30}, Axes.identity(), 4)
                .matrix(4);
        assertThat(inputs[0][0]).isCloseTo(2, within(1e-14));
    }

    @Test
    void linesAndStationsAreFoundWithoutLabels() {
        assertThat(SharedCoordinates.of(Cloud.of(Seeded.points(200, 3, 1)))).isEmpty();
        assertThat(SharedCoordinates.of(Cloud.of(Points.grid(Points.ticks(0, 1, 9), Points.ticks(0, 1, 3)))))
                .isEmpty();
        assertThat(SharedCoordinates.of(Cloud.of(Seeded.moved(Seeded.points(200, 2, 1), x ->
                        new double[] {x[0], Math.rint(9 * x[1])}))))
                .containsExactly(List.of(1));
        assertThat(SharedCoordinates.of(Cloud.of(Seeded.moved(Seeded.points(200, 2, 1), x ->
                        new double[] {Math.rint(19 * x[0]) % 4, Math.rint(19 * x[0]) % 5, x[1]}))))
                .contains(List.of(0, 1));
    }
}
