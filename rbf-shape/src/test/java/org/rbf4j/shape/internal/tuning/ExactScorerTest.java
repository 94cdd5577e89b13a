package org.rbf4j.shape.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.testing.Seeded;

class ExactScorerTest {
    @ParameterizedTest
    @CsvSource({"matern:1.5,0,0", "matern:0.5,1,2", "thin-plate,1,5", "imq,0,5"})
    void theGradientIsThatOfTheScore(String kernel, int degree, int stretches) {
        Points points = Seeded.points(60, 3, 1);
        Sites sites =
                new Sites(Means.of(Cloud.of(points, new Random(1).doubles(60).toArray())), Axes.identity(), 1);
        ModelSpace space = new ModelSpace(Pins.none(), sites);
        Scorer scorer = new ExactScorer(space);
        Model model = Model.start(Kernels.named(kernel), degree)
                .with(Model.NOISE, -2)
                .withStretch(new Random(2).doubles(stretches, -0.3, 0.3).toArray());
        for (boolean stretch : new boolean[] {false, true}) {
            int[] free = space.free(model, stretch);
            assertThat(scorer.slope(model, scorer.score(model), free).gradient)
                    .containsExactly(
                            Arrays.stream(free)
                                    .mapToDouble(p -> (scorer.score(model.with(p, model.get(p) + 1e-5))
                                                            .total()
                                                    - scorer.score(model.with(p, model.get(p) - 1e-5))
                                                            .total())
                                            / 2e-5)
                                    .toArray(),
                            within(2e-3));
        }
    }
}
