package org.rbf4j.core.internal.layout;

import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.global.FastSum;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.stencil.Tail;

/**
 * Evaluates a patch of all the sites at many points, by a {@link FastSum} that adds no more error than its fit left.
 */
final class WholePatch {
    /** Setting up a fast sum costs about as much as so many plain ones. */
    static final int FEWEST_QUERIES = 2000;

    static final int FEWEST_SITES = 400;

    private static final int SAMPLE = 200;

    private final Patch patch;
    private final Tail tail;

    /** By column and position. */
    private final double[][] weights;

    private final double[] residuals;
    private final FastSum sum;

    /** What the fit left is measured anew, so that a patch from a file gives the same bits. */
    WholePatch(Patch patch, Rbf method, Sites sites) {
        this.patch = patch;
        tail = Tail.of(patch.centre().length, method.degree());
        weights = new double[patch.coefficients().length][sites.size()];
        for (int column = 0; column < weights.length; column++) {
            for (int k = 0; k < sites.size(); k++) {
                weights[column][patch.nodes()[k]] = patch.coefficients()[column][k];
            }
        }
        FastSum rough = FastSum.roughly(Basis.of(method).positiveKernel(), patch.epsilon(), sites.tree());
        int[] positions = sites.cloud().sample(SAMPLE);
        Cloud sample = sites.cloud().select(positions);
        double[][] fitted = withTail(rough.plainly(weights, sample, method.threads()), sample);
        residuals = new double[weights.length];
        for (int column = 0; column < weights.length; column++) {
            for (int i = 0; i < positions.length; i++) {
                double smoothed = method.smoothing() * sample.noise(i) * weights[column][positions[i]];
                residuals[column] = Math.max(
                        residuals[column], Math.abs(sample.values()[column][i] - fitted[column][i] - smoothed));
            }
        }
        sum = rough.within(weights, residuals, method.threads());
    }

    /** Returns the values by column and point. */
    double[][] at(Cloud points, int threads) {
        return withTail(sum.checkedAt(weights, residuals, points, threads), points);
    }

    private double[][] withTail(double[][] sums, Cloud points) {
        double[] monomials = new double[tail.size()];
        for (int i = 0; i < points.size(); i++) {
            double[] scaled = points.offset(i, patch.centre());
            Vectors.scale(scaled, 1 / patch.radius(), 0, scaled.length);
            tail.evaluate(scaled, monomials);
            for (int column = 0; column < sums.length; column++) {
                for (int k = 0; k < monomials.length; k++) {
                    sums[column][i] += monomials[k] * patch.coefficients()[column][patch.nodes().length + k];
                }
            }
        }
        return sums;
    }
}
