package org.rbf4j.imaging.internal.area;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.imaging.internal.sampling.Disc;

/**
 * The surface inside one pixel, as weights on the pixels around it.
 *
 * <p>A camera's pixel is the mean of the light over its area. So the surface is the RBF interpolant, on a disc of
 * pixels, whose <em>means</em> over those pixels equal their values. With basis functions psi_j, and M_ij the mean of
 * psi_j over pixel i, its weights are psi M⁻¹. Inside the central pixel they are expanded in Legendre polynomials of
 * each coordinate, so the mean over any rectangle costs a few products.
 *
 * @param weights indexed by the degree across, the degree down, and the pixel of the disc
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record PixelSurface(Disc disc, double[][][] weights) {
    /** A weight this large would turn the rounding of eight bits into visible noise. */
    private static final double LARGEST_WEIGHT = 100;

    static PixelSurface of(MeanBasis basis, Disc disc, int terms) {
        PivotedLu means = new PivotedLu(basis.transposedMeans(), 1);
        double[][][] weights = new double[terms][terms][];
        for (int a = 0; a < terms; a++) {
            for (int b = 0; b < terms; b++) {
                weights[a][b] =
                        Arrays.copyOf(means.solve(PixelRule.FINE.moments(basis.inside(), 0, a, b)), disc.size());
                checkArgument(
                        Vectors.largest(weights[a][b]) < LARGEST_WEIGHT,
                        "This method is too unstable to fit area means. Use a rougher kernel, or treat"
                                + " pixels as points.");
            }
        }
        return new PixelSurface(disc, weights);
    }

    /** Returns the surface with its axes exchanged if asked, and then with left and right exchanged if asked. */
    PixelSurface reflected(boolean transposed, boolean mirrored) {
        double[][][] result = new double[weights.length][weights.length][disc.size()];
        for (int k = 0; k < disc.size(); k++) {
            int x = mirrored ? -disc.dx[k] : disc.dx[k];
            int from = transposed ? disc.indexOf(disc.dy[k], x) : disc.indexOf(x, disc.dy[k]);
            for (int a = 0; a < result.length; a++) {
                for (int b = 0; b < result.length; b++) {
                    result[a][b][k] =
                            (mirrored && a % 2 == 1 ? -1 : 1) * (transposed ? weights[b][a] : weights[a][b])[from];
                }
            }
        }
        return new PixelSurface(disc, result);
    }

    /** Averages with the mirror image, which removes the rounding that a flat kernel leaves. */
    PixelSurface symmetric() {
        PixelSurface mean = reflected(false, true);
        for (int i = 0; i < weights.length * weights.length; i++) {
            double[] own = weights[i / weights.length][i % weights.length];
            double[] other = mean.weights[i / weights.length][i % weights.length];
            Arrays.setAll(other, k -> (own[k] + other[k]) / 2);
        }
        return mean;
    }

    /** Returns the weights of the disc's pixels in the coefficient of mode a across and mode b down. */
    double[] weights(Modes across, int a, Modes down, int b) {
        double[] sum = new double[disc.size()];
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights.length; j++) {
                Vectors.subtract(sum, -across.fold(i, a) * down.fold(j, b), weights[i][j], 0, sum.length);
            }
        }
        return sum;
    }
}
