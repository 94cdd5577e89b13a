package org.rbf4j.imaging.internal.area;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.network.StencilBank;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.sampling.Disc;

/**
 * The area-mean stencils that a new network mixes: three round ones, three aspects in each of 16 directions, and eight
 * that look to one side. Each gives the {@link PixelPatches#DETAILS} of a doubled pixel.
 */
final class DoublingBank {
    private static final int DIRECTIONS = 16;
    private static final int SIDES = 8;
    private static final int TERMS = 4;
    private static final double[] ASPECTS = {2, 4, 8};

    /** About how far a strongly stretched stencil's weights lie from the round one's. */
    private static final double DEPARTURE = 0.2;

    /** A stencil that adds less than this to those before it is not magnified to the full departure. */
    private static final double DAMPING = DEPARTURE / 10;

    private static final Disc DISC = PixelPatches.DISC;
    private static final Modes HALVES = new Modes(new ZoomAxis(1, 2, false), TERMS);

    private DoublingBank() {}

    static StencilBank solve() {
        Rbf standard = method(1.5);
        MeanBasis round = MeanBasis.spread(standard, DISC);
        List<MeanBasis> bases =
                new ArrayList<>(List.of(round, MeanBasis.spread(method(0.5), DISC), MeanBasis.spread(method(3), DISC)));
        for (double aspect : ASPECTS) {
            for (int direction = 0; direction < DIRECTIONS; direction++) {
                bases.add(MeanBasis.spread(
                        standard.withAxes(EdgeShapes.stretched(Math.PI * direction / DIRECTIONS, aspect)), DISC));
            }
        }
        for (int side = 0; side < SIDES; side++) {
            long x = Math.round(Math.cos(2 * Math.PI * side / SIDES));
            long y = Math.round(Math.sin(2 * Math.PI * side / SIDES));
            bases.add(round.without(IntStream.range(0, DISC.size())
                    .filter(k -> x * DISC.dx[k] + y * DISC.dy[k] > 0)
                    .toArray()));
        }
        return new StencilBank(
                PixelPatches.SAMPLES,
                PixelPatches.DETAILS,
                decorrelated(bases.stream().map(DoublingBank::weights).toArray(float[][]::new)));
    }

    /**
     * Replaces each stencil but the first by a mixture of it and those before it, by a damped Gram-Schmidt process. The
     * mixtures that can be reached stay the same. Neighbouring stencils are nearly alike, and as they are, training
     * would be slow to find their differences.
     */
    private static float[][] decorrelated(float[][] stencils) {
        float[] round = stencils[0];
        List<double[]> earlier = new ArrayList<>();
        for (int i = 1; i < stencils.length; i++) {
            float[] stencil = stencils[i];
            double[] departure = IntStream.range(0, round.length)
                    .mapToDouble(k -> stencil[k] - round[k])
                    .toArray();
            for (double[] other : earlier) {
                Vectors.subtract(departure, Vectors.dot(departure, other), other, 0, round.length);
            }
            Vectors.scale(departure, 1 / Math.hypot(Vectors.norm(departure), DAMPING), 0, round.length);
            earlier.add(departure);
            for (int k = 0; k < round.length; k++) {
                stencil[k] = (float) (round[k] + DEPARTURE * departure[k]);
            }
        }
        return stencils;
    }

    private static Rbf method(double power) {
        return Rbf.of(Kernels.polyharmonic(power)).withDegree(1);
    }

    private static float[] weights(MeanBasis basis) {
        PixelSurface surface = PixelSurface.of(basis, DISC, TERMS);
        float[] weights = new float[PixelPatches.DETAILS * PixelPatches.SAMPLES];
        for (int detail = 0; detail < PixelPatches.DETAILS; detail++) {
            int mode = detail + 1;
            double[] whole = surface.weights(HALVES, mode / 2, HALVES, mode % 2);
            for (int k = 0; k < PixelPatches.SAMPLES; k++) {
                weights[detail * PixelPatches.SAMPLES + k] =
                        (float) (whole[PixelPatches.placeOf(k)] / PixelPatches.modeOfUnit(detail));
            }
        }
        return weights;
    }
}
