package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.stencil.Tally;

/**
 * The restricted likelihood of a small data set, from one dense system. It is what {@link TrialScorer} approximates on
 * even data, and its derivatives cost the same for any number of parameters.
 *
 * <p>It is conditioned on a few of the sites, since restricted likelihoods with different tails cannot be compared.
 */
final class ExactScorer implements Scorer {
    private final ModelSpace space;
    private final Cloud all;
    private final Cloud given;

    ExactScorer(ModelSpace space) {
        this.space = space;
        Cloud cloud = space.sites().cloud();
        double[] values = cloud.values()[0].clone();
        double mean = Objects.requireNonNullElse(space.pins().degree(), 0) < 0 ? 0 : Statistics.mean(values);
        double spread = Statistics.deviation(values);
        Arrays.setAll(values, i -> (values[i] - mean) / spread);
        all = cloud.withValues(values);
        given = all.select(Arrays.stream(space.sites().data().sample(space.terms() + 2))
                .map(space.sites()::position)
                .toArray());
    }

    /** What one system adds to the score and its derivatives. */
    private static final class Terms {
        private double quadratic;
        private double logDeterminant;
        private double[] traces = {};
        private double[] forms = {};
        private double[][] information = {};
    }

    @Override
    public Score score(Model model) {
        return Score.attempt(() -> {
            Terms whole = terms(all, model, new int[0]);
            Terms few = terms(given, model, new int[0]);
            return Score.of(((all.size() - given.size()) * Math.log(whole.quadratic - few.quadratic)
                            + whole.logDeterminant
                            - few.logDeterminant)
                    / 2);
        });
    }

    /** With G the inverse and c the coefficients, the derivative is (tr(G K') - c'K'c / variance) / 2. */
    @Override
    public Slope slope(Model model, Score score, int[] free) {
        Terms whole = terms(all, model, free);
        Terms few = terms(given, model, free);
        double variance = (whole.quadratic - few.quadratic) / (all.size() - given.size());
        Slope slope = new Slope(free.length);
        for (int p = 0; p < free.length; p++) {
            slope.gradient[p] = (whole.traces[p] - few.traces[p] - (whole.forms[p] - few.forms[p]) / variance) / 2;
            for (int q = 0; q < free.length; q++) {
                slope.information[p][q] = whole.information[p][q] / variance / 2;
            }
        }
        return slope;
    }

    private Terms terms(Cloud cloud, Model model, int[] free) {
        Rbf method = space.forScoring(model);
        Cloud mapped = new Frame(Stretch.apply(model.stretch(), Axes.identity(), cloud.dimension()), cloud).map(cloud);
        Terms terms = new Terms();
        new Pipeline(method, mapped, cloud.size(), Tally.ofTrials()).runDefinite(batch -> {
            Systems systems = batch.systems();
            double[] c = Systems.read(systems.coefficients(0), 0);
            terms.quadratic = Vectors.dot(c, cloud.values()[0]);
            // The tail is solved for in units of the stencil's radius, which the two systems do not share.
            int degrees = IntStream.range(0, systems.rank(0))
                    .map(k -> IntStream.range(0, cloud.dimension())
                            .map(axis -> systems.tail().exponent(k, axis))
                            .sum())
                    .sum();
            terms.logDeterminant = systems.logDeterminant(0)
                    - 2 * degrees * Math.log(batch.stencils().inverseRadius(0));
            if (free.length > 0) {
                differentiate(cloud, model, free, c, systems.inverseRoot(), terms);
            }
        });
        return terms;
    }

    /** The information is the average one: (K'_p c)' G (K'_q c), less what the variance itself can take up. */
    private void differentiate(Cloud cloud, Model model, int[] free, double[] c, double[][] root, Terms terms) {
        int n = cloud.size();
        double[][] columns =
                IntStream.range(0, n).mapToObj(k -> Systems.read(root, k)).toArray(double[][]::new);
        MatrixSlopes slopes = new MatrixSlopes(
                cloud,
                Basis.of(space.forScoring(model)).positiveKernel(),
                space.metric(model),
                Ints.max(free) < Model.STRETCH
                        ? null
                        : model.stretch().length < cloud.dimension() ? Stretch.ALONG_AXES : Stretch.ROTATED,
                c,
                root,
                columns);
        terms.traces = new double[free.length];
        terms.forms = new double[free.length];
        double[][] whitened = new double[free.length][];
        for (int p = 0; p < free.length; p++) {
            Model above = model.with(free[p], model.get(free[p]) + STEP / 2);
            Model below = model.with(free[p], model.get(free[p]) - STEP / 2);
            double[] product = new double[n];
            terms.traces[p] = slopes.along(
                            space.metric(above),
                            space.metric(below),
                            space.forScoring(above).smoothing()
                                    - space.forScoring(below).smoothing(),
                            product)
                    / STEP;
            Vectors.scale(product, 1 / STEP, 0, n);
            terms.forms[p] = Vectors.dot(c, product);
            whitened[p] = Vectors.times(columns, product);
        }
        terms.information = new double[free.length][free.length];
        for (int p = 0; p < free.length; p++) {
            for (int q = 0; q < free.length; q++) {
                terms.information[p][q] =
                        Vectors.dot(whitened[p], whitened[q]) - terms.forms[p] * terms.forms[q] / terms.quadratic;
            }
        }
    }
}
