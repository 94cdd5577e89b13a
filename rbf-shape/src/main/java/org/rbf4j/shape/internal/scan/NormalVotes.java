package org.rbf4j.shape.internal.scan;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Finds normals that face the wrong way. On a sphere, a cylinder or a sharp edge, a neighbour's normal is the mirror
 * image of one's own in the plane between the two. So each neighbour votes by that, and those in the tangent plane
 * count most: the others may be on the far side of a thin part.
 */
public final class NormalVotes {
    private static final int VOTERS = 16;

    /** Where this many of the nearest face the same way, there is no need for a vote. */
    private static final int NEAREST = 5;

    /** A neighbour 20 degrees out of the tangent plane has an eighth of a vote. */
    private static final int SHARPNESS = 16;

    /** The share of the votes by which a normal is turned, and that the normals must win on average. */
    private static final double CLEAR = 0.5;

    private NormalVotes() {}

    /** Takes points whose values are their unit normals, and returns the rows that face against the rest. */
    public static int[] flipped(Cloud scan, int threads) {
        KdTree tree = new KdTree(scan, threads);
        double[] votes = new double[scan.size()];
        Parallel.ranges(votes.length, 4096, threads, () -> {
            Search few = tree.search(Math.min(scan.size(), NEAREST + 1));
            Search many = tree.search(Math.min(scan.size(), VOTERS + 1));
            return (from, to) ->
                    IntStream.range(from, to).forEach(at -> votes[tree.index(at)] = vote(tree.cloud(), at, few, many));
        });
        checkArgument(
                Statistics.mean(votes) > CLEAR,
                "Neighbouring normals face opposite ways all over the scan. Orient them outward first, "
                        + "as towards the scanner.");
        return IntStream.range(0, votes.length)
                .filter(row -> votes[row] < -CLEAR)
                .toArray();
    }

    private static double vote(Cloud scan, int at, Search few, Search many) {
        double[] x = scan.point(at);
        double[] normal = Systems.read(scan.values(), at);
        if (Arrays.stream(few.nearest(x), 0, Math.min(scan.size(), NEAREST + 1))
                .allMatch(other -> Vectors.dot(normal, Systems.read(scan.values(), other)) > 0)) {
            return 1;
        }
        double sum = 0;
        double total = 0;
        for (int other : Arrays.copyOf(many.nearest(x), Math.min(scan.size(), VOTERS + 1))) {
            double[] chord = scan.offset(other, x);
            double square = Vectors.dot(chord, chord);
            if (square > 0) {
                double[] its = Systems.read(scan.values(), other);
                double own = Vectors.dot(normal, chord);
                double far = Vectors.dot(its, chord);
                double weight = Math.pow(1 - Math.max(own * own, far * far) / square, SHARPNESS);
                sum += weight * (Vectors.dot(normal, its) - 2 * own * far / square);
                total += weight;
            }
        }
        return total > 0 ? sum / total : 1;
    }
}
