package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.stencil.Negated;
import org.rbf4j.core.internal.support.Text;

/**
 * One model of the data: a tail, plus a random field, plus offsets that groups share, plus noise. Its parameters are
 * logarithms and free of units, so a search can start anywhere with the same steps.
 *
 * @param sharedAxes those on which the sites of a group agree, or none for labelled groups
 * @param parameters the five that are named below, and then those of a {@link Stretch}
 */
record Candidate(Kernel kernel, int degree, Metric metric, List<Integer> sharedAxes, List<Double> parameters) {
    /** Epsilon times the spacing. */
    static final int SHAPE = 0;

    /** The deviation of the noise, over that of the field's change across one spacing. */
    static final int NOISE = 1;

    /** The same for the offsets. */
    static final int OFFSETS = 2;

    /** The same for what the noise of a slope comes to across one spacing. */
    static final int SLOPE_NOISE = 3;

    /** Matérn's nu. That family runs from rough to smooth and, as it flattens, through all the powers of r. */
    static final int SMOOTHNESS = 4;

    static final int STRETCH = 5;

    /** The setting of a parameter that the model does without. */
    static final double ABSENT = Double.NEGATIVE_INFINITY;

    /** The smoothness is a multiple of this, so that few kernels are ever tabulated. */
    static final double STEP = 0.05;

    private static final double USUAL_NOISE = -1.5;
    private static final double USUAL_SMOOTHNESS = -0.2;

    /** What is met in one survey of twenty: an analytic field, a coordinate that acts by a trend alone, or no noise. */
    private static final double SELDOM = 3;

    private static final Map<Long, Kernel> MATERNS = new ConcurrentHashMap<>();

    static Candidate of(Kernel kernel, Metric metric) {
        return new Candidate(kernel, 0, metric, List.of(), List.of(-1.0, USUAL_NOISE, ABSENT, ABSENT, ABSENT))
                .withKernel(kernel);
    }

    double get(int parameter) {
        return parameters.get(parameter);
    }

    boolean has(int parameter) {
        return get(parameter) != ABSENT;
    }

    double[] stretch() {
        return Doubles.toArray(parameters.subList(STRETCH, parameters.size()));
    }

    Candidate with(int parameter, double value) {
        double[] changed = Doubles.toArray(parameters);
        changed[parameter] = value;
        Kernel own = kernel;
        if (parameter == SMOOTHNESS && value != ABSENT) {
            long steps = Math.round(value / STEP);
            changed[parameter] = steps * STEP;
            own = MATERNS.computeIfAbsent(steps, key -> Kernels.matern(Text.rounded(Math.exp(key * STEP), 3)));
        }
        return new Candidate(own, degree, metric, sharedAxes, Doubles.asList(changed));
    }

    Candidate withKernel(Kernel other) {
        return new Candidate(other, Math.max(degree, other.minimumDegree()), metric, sharedAxes, parameters)
                .with(SMOOTHNESS, ABSENT);
    }

    Candidate withDegree(int other) {
        return new Candidate(kernel, other, metric, sharedAxes, parameters);
    }

    Candidate withMetric(Metric other) {
        return new Candidate(kernel, Math.max(degree, other.leastDegree()), other, sharedAxes, parameters)
                .withStretch(new double[0]);
    }

    Candidate sharing(List<Integer> axes) {
        return new Candidate(kernel, degree, metric, axes, parameters).with(OFFSETS, axes.isEmpty() ? ABSENT : -1);
    }

    Candidate withStretch(double[] stretch) {
        double[] own = Doubles.concat(Doubles.toArray(parameters.subList(0, STRETCH)), stretch);
        return new Candidate(kernel, degree, metric, sharedAxes, Doubles.asList(own));
    }

    Axes axes() {
        return Stretch.apply(stretch(), metric.axes(), metric.dimension());
    }

    /** Returns the variance that the noise or the offsets have, in the kernel's units at some epsilon. */
    double variance(int parameter, double epsilon) {
        int order = Math.max(1, kernel.minimumDegree() + 1);
        return Math.exp(2 * get(parameter)) * Math.abs(Negated.roughness(kernel, order, epsilon * metric.spacing()));
    }

    /**
     * Returns minus the logarithm of the prior, which matters only to a small sample. Measured fields are mostly
     * rough, reach past the next site, and carry some noise. In space their aspect ratio is seldom over three, though
     * a few sites can line up by chance and suggest ten. Inputs of other kinds differ far more.
     */
    double implausibility() {
        double[] stretch = stretch();
        int rank = metric.rank();
        return (has(SMOOTHNESS) ? 2 * unusual(get(SMOOTHNESS) - USUAL_SMOOTHNESS) : SELDOM)
                + (metric.trendAxis() < 0 ? 0 : SELDOM)
                + Math.exp(get(SHAPE)) / 2
                + (has(NOISE) ? Math.min(SELDOM, unusual(get(NOISE) - USUAL_NOISE)) : 0)
                + (rank > Surroundings.HIGHEST_DIMENSION
                        ? Vectors.dot(stretch, stretch) / 20
                        : 2 * unusual(Stretch.logAspect(stretch, rank)));
    }

    /** Cauchy's loss, which strong evidence overrules. */
    private static double unusual(double offset) {
        return Math.log1p(offset * offset);
    }
}
