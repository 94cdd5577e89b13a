package org.rbf4j.core.internal.global;

import com.google.common.primitives.Ints;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.CoarseToFine;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.support.Memory;

/**
 * An approximate inverse of the kernel matrix. Each site has a cardinal function, which is 1 there and 0 at its nearest
 * earlier sites {@linkplain CoarseToFine from coarse to fine}. With its coefficients z, the inverse is nearly the sum
 * of z z' / z_0, and would be exactly so if the functions vanished at all earlier sites. No z sees a polynomial of the
 * tail.
 */
final class Cardinals {
    private static final int NEAREST = 32;

    /** So many more are taken from each of two thinner surveys, which keeps a function small far away. */
    private static final int WIDER = 8;

    private static final int THINNING = 8;

    /** The first sites are solved together. */
    private static final int FIRST = 400;

    private final int[] first;

    /** X, such that XX' is the inverse on those. */
    private double[][] root = new double[0][];

    /** For each later site, the positions of its stencil, which it leads, and z over the root of z_0. */
    private final int[][] stencils;

    private final double[][] functions;

    /** Takes a method whose epsilon is this everywhere. */
    Cardinals(Rbf method, double epsilon, KdTree sites) {
        CoarseToFine order = new CoarseToFine(sites, method.threads());
        Cloud cloud = sites.cloud().withValues();
        int terms = Tail.terms(cloud.dimension(), method.degree());
        int size = 1 + 2 * WIDER + Math.max(NEAREST, 2 * terms);
        first = IntStream.range(0, Math.min(sites.size(), Math.max(FIRST, size)))
                .map(order::position)
                .toArray();
        Memory.require(
                12.0 * size * sites.size(),
                "An iterative system of " + sites.size() + " points",
                "Use the blended layout");
        stencils = new int[sites.size() - first.length][];
        functions = new double[stencils.length][];
        Rbf quiet = method.withProgress(Progress.none());
        new Pipeline(quiet, cloud.select(first), first.length, Tally.ofTrials())
                .withEpsilon(epsilon)
                .runDefinite(batch -> root = batch.systems().inverseRoot());
        new Pipeline(method, cloud, size, Tally.ofTrials())
                .withEpsilon(epsilon)
                .run("preparing", stencils.length, () -> new Pipeline.Job() {
                    @Override
                    public int[] nodes(int item, int lane, Solved batch) {
                        stencils[item] = stencil(order, first.length + item, size);
                        return stencils[item];
                    }

                    @Override
                    public void use(Solved batch) {
                        double[][] sides = new double[batch.count()][size + terms];
                        Stream.of(sides).forEach(side -> side[0] = 1);
                        batch.solve(lane -> sides[lane]);
                        for (int lane = 0; lane < sides.length; lane++) {
                            Vectors.scale(sides[lane], sides[lane][0] > 0 ? 1 / Math.sqrt(sides[lane][0]) : 0, 0, size);
                            functions[batch.first() + lane] = sides[lane];
                        }
                    }
                });
    }

    private static int[] stencil(CoarseToFine order, int rank, int size) {
        double[] point = order.point(rank);
        int[] ranks = Ints.concat(new int[] {rank}, order.nearest(point, rank, size - 1 - 2 * WIDER, any -> true));
        for (int below = rank / THINNING; ranks.length < size; below /= THINNING) {
            int[] taken = ranks;
            ranks = Ints.concat(
                    taken, order.nearest(point, Math.max(size, below), WIDER, other -> !Ints.contains(taken, other)));
        }
        return IntStream.of(ranks).map(order::position).toArray();
    }

    /** Returns the coefficients that nearly fit some values. Both go by position. */
    double[] solve(double[] values) {
        double[] coefficients = new double[values.length];
        double[] whitened = new double[first.length];
        for (int i = 0; i < first.length; i++) {
            Vectors.subtract(whitened, -values[first[i]], root[i], 0, whitened.length);
        }
        for (int i = 0; i < first.length; i++) {
            coefficients[first[i]] = Vectors.dot(root[i], whitened);
        }
        for (int item = 0; item < stencils.length; item++) {
            double weight = apply(item, values);
            for (int k = 0; k < stencils[item].length; k++) {
                coefficients[stencils[item][k]] += weight * functions[item][k];
            }
        }
        return coefficients;
    }

    private double apply(int item, double[] values) {
        double sum = 0;
        for (int k = 0; k < stencils[item].length; k++) {
            sum += functions[item][k] * values[stencils[item][k]];
        }
        return sum;
    }

    /**
     * Returns the RMS error with which the later half of the sites are predicted from their stencils, or 0 for none.
     */
    double usualError(double[] values) {
        double[] errors = IntStream.range(stencils.length / 2, stencils.length)
                .filter(item -> functions[item][0] > 0)
                .mapToDouble(item -> apply(item, values) / functions[item][0])
                .toArray();
        return errors.length == 0 ? 0 : Statistics.rms(errors);
    }
}
