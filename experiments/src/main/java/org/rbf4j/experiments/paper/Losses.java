package org.rbf4j.experiments.paper;

import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.primitives.Doubles;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.rbf4j.core.Points;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Sampler;
import org.rbf4j.shape.ShapeSelectors;

/** Section 4: the loss curves that the shipped networks carry, and how often those networks land in the band. */
final class Losses {
    private Losses() {}

    static void run(Lab lab) {
        List<List<Object>> rows = new ArrayList<>();
        for (Contender contender : List.of(Contender.PAPER_NETWORK, Contender.SCALE_FREE_NETWORK)) {
            Network network = (contender == Contender.PAPER_NETWORK ? Contender.PAPER : Contender.SCALE_FREE).get();
            int epochs = network.trainingLoss().length;
            Curves curves = new Curves(
                    "Loss of the " + contender, "epoch", "mean squared error", Points.ticks(1, epochs, epochs));
            curves.add("training", contender.colour(), false, network.trainingLoss());
            curves.add("validation", Color.GRAY, true, network.validationLoss());
            lab.plot(network.recipe().toString(), curves);
            for (Sampler sampler : List.of(Sampler.paper(), Sampler.mixed())) {
                List<Object> row = new ArrayList<>(List.of(contender, rows.size() % 2 == 0 ? "the paper's" : "mixed"));
                for (int dimension = 1; dimension <= 3; dimension++) {
                    row.add(100
                            * network.shareInBand(sampler.withDimensions(dimension)
                                    .withCount(lab.quick ? 200 : 10_000)
                                    .withSeed(2)
                                    .withLabeller(ShapeSelectors.conditioned())
                                    .generate()));
                }
                rows.add(row);
            }
        }
        double[] validation = Contender.PAPER.get().validationLoss();
        double least = Doubles.min(validation);
        lab.claim(
                "Training converges, with no overfitting.",
                validation[validation.length - 1] < 1.5 * least,
                format(
                        "The validation loss of the paper's recipe fell from %s to %s, and was %s when "
                                + "training stopped after %d epochs.",
                        Lab.figure(validation[0]),
                        Lab.figure(least),
                        Lab.figure(validation[validation.length - 1]),
                        validation.length));
        lab.table(
                "in-band",
                "Per cent of fresh stencils that land in the band, with no fallback.",
                List.of("network", "stencils", "1-D", "2-D", "3-D"),
                rows);
    }
}
