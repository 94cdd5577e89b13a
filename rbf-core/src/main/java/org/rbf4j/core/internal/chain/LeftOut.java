package org.rbf4j.core.internal.chain;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Places;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.trial.Trial;
import org.rbf4j.core.internal.trial.Validation;

/**
 * Predicts each row of the data from all the others, with the method and the offsets that all of them gave. Results
 * are indexed by column and row.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record LeftOut(double[][] predictions, double[][] deviations) {
    /** So many rows are withheld in one batch, which bounds the memory. */
    private static final int BATCH = 20_000;

    /** What is left of a site's weight, as a share of it, when its only row has gone. */
    private static final double ROUNDING = 1e-9;

    /** Takes the rows as they were fitted: in mapped coordinates, with the fitted columns, in which NaN is a gap. */
    public static LeftOut of(Chain chain, Cloud rows) {
        double[][] predictions = new double[chain.parts().columns()][];
        double[][] deviations = new double[predictions.length][];
        for (Part part : chain.parts().all()) {
            int[] served = chain.parts().servedBy(part);
            LeftOut own = of(
                    part,
                    rows.withValues(IntStream.of(served)
                            .mapToObj(column -> rows.values()[column])
                            .toArray(double[][]::new)),
                    chain.running());
            for (int k = 0; k < served.length; k++) {
                predictions[served[k]] = own.predictions[k];
                deviations[served[k]] = own.deviations[k];
            }
        }
        return new LeftOut(chain.values(predictions), chain.deviations(predictions, deviations));
    }

    private static LeftOut of(Part part, Cloud rows, Rbf running) {
        checkArgument(
                part.errorBars(running).areKnown(),
                "There are %s distinct sites, too few to predict each from the others. Add data.",
                part.sites().size());
        LeftOut all = new LeftOut(
                Stream.of(part.evaluate(rows, false, running))
                        .map(parts -> parts[0])
                        .toArray(double[][]::new),
                part.deviations(rows, running));
        part.levels().addToLabelled(all.predictions, rows.groups());
        // A row that has no value was not fitted, so the fit itself predicts it.
        int[] fitted = IntStream.range(0, rows.size())
                .filter(row -> !Double.isNaN(rows.values()[0][row]))
                .toArray();
        for (int from = 0; from < fitted.length; from += BATCH) {
            all.withhold(part, rows, Arrays.copyOfRange(fitted, from, Math.min(fitted.length, from + BATCH)), running);
        }
        return all;
    }

    /**
     * Withholds each row's site, and then gives back what other rows were averaged into it. A site's value draws the
     * fit toward itself by the share v / (v + its noise), where v is the variance of the prediction without it.
     */
    private void withhold(Part part, Cloud rows, int[] batch, Rbf running) {
        Sites sites = part.sites();
        Cloud mapped = sites.frame().map(rows.select(batch));
        Places places = sites.tree().places();
        List<Trial> trials = IntStream.range(0, batch.length)
                .mapToObj(i -> Trial.alone(sites, places.nearestValue(mapped.point(i), Hole.NONE)))
                .toList();
        Outcome outcome = Validation.errors(part.runningAs(running), sites, trials);
        double[][] bars = part.errorBars(running).atTargets(trials);
        double smoothing = part.method().smoothing();
        for (int i = 0; i < batch.length; i++) {
            int row = batch[i];
            double whole = 1 / sites.cloud().noise(trials.get(i).target());
            double own = 1 / rows.noise(row);
            double rest = whole - own > ROUNDING * whole ? whole - own : 0;
            double field = Math.max(Double.MIN_NORMAL, outcome.variance(i) - smoothing / whole);
            double drawnByAll = field / (field + smoothing / whole);
            double drawnByRest = rest == 0 ? 0 : field / (field + smoothing / rest);
            double narrowing = Math.sqrt((field * (1 - drawnByRest) + smoothing / own) / (field + smoothing / whole));
            for (int column = 0; column < predictions.length; column++) {
                double siteError = outcome.error(column, i);
                double without = predictions[column][row] - drawnByAll * siteError;
                double restError =
                        rest == 0 ? 0 : (whole * siteError - own * (rows.values()[column][row] - without)) / rest;
                predictions[column][row] = without + drawnByRest * restError;
                deviations[column][row] = Double.isNaN(siteError)
                        ? Double.NaN
                        : Math.max(
                                bars[column][i] * narrowing,
                                sites.means().scatter().get(column));
            }
        }
    }
}
