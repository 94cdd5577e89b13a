package org.rbf4j.core.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.rbf4j.core.internal.algebra.Vectors;

/**
 * An order of the sites in which every beginning is the whole survey, thinned. The first sites are each as far as
 * possible from those before them. By then the gaps are filled, and a fixed shuffle does nearly as well for nothing.
 */
public final class CoarseToFine {
    private static final int FARTHEST_FIRST = 1500;
    /** Those are picked among so many, which bounds their cost. */
    private static final int POOL = 8000;
    /** Each tree holds this share of the sites of the next, so a search passes over few sites that come too late. */
    private static final int THINNING = 8;

    private final KdTree whole;
    private final int[] positions;
    /** From the smallest to the whole. */
    private final List<Beginning> beginnings = new ArrayList<>();

    /** A tree of the first sites, with the rank at each of its positions. */
    private record Beginning(KdTree tree, IntUnaryOperator ranks) {}

    public CoarseToFine(KdTree whole, int threads) {
        this.whole = whole;
        positions = whole.positions();
        SplittableRandom random = new SplittableRandom(1);
        for (int rank = 0; rank < positions.length; rank++) {
            swap(positions, rank, random.nextInt(rank + 1));
        }
        takeFarthestFirst(Math.min(POOL, size()));
        int[] ranks = new int[size()];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[positions[rank]] = rank;
        }
        beginnings.add(new Beginning(whole, position -> ranks[position]));
        for (int size = size() / THINNING; size > KdTree.LEAF; size /= THINNING) {
            KdTree tree = new KdTree(whole.cloud().withValues().select(Arrays.copyOf(positions, size)), threads);
            beginnings.add(0, new Beginning(tree, tree::index));
        }
    }

    private void takeFarthestFirst(int pool) {
        int[] shuffled = Arrays.copyOf(positions, pool);
        double[][] axes = whole.cloud().withValues().select(shuffled).byAxis();
        // Each site's squared distance from those taken, or -1 once it is taken itself.
        double[] nearest = new double[pool];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        double[] squares = new double[pool];
        int rank = 0;
        for (int next = 0; rank < Math.min(FARTHEST_FIRST, pool); next = lower(nearest, squares)) {
            positions[rank++] = shuffled[next];
            nearest[next] = -1;
            Arrays.fill(squares, 0);
            for (double[] axis : axes) {
                Vectors.addSquaredOffsets(squares, axis, axis[next], 1);
            }
        }
        for (int i = 0; i < pool; i++) {
            if (nearest[i] >= 0) {
                positions[rank++] = shuffled[i];
            }
        }
    }

    /** Lowers each distance to a new one where that is less, and returns the index of the greatest. */
    private static int lower(double[] nearest, double[] squares) {
        int farthest = 0;
        double most = -1;
        for (int i = 0; i < nearest.length; i++) {
            if (squares[i] < nearest[i]) {
                nearest[i] = squares[i];
            }
            if (nearest[i] > most) {
                most = nearest[i];
                farthest = i;
            }
        }
        return farthest;
    }

    private static void swap(int[] array, int i, int j) {
        int held = array[i];
        array[i] = array[j];
        array[j] = held;
    }

    public int size() {
        return positions.length;
    }

    /** Returns the position, in the tree of all the sites, of the one that has this rank. */
    public int position(int rank) {
        return positions[rank];
    }

    public double[] point(int rank) {
        return whole.cloud().point(positions[rank]);
    }

    /** Returns the ranks of up to {@code count} admitted sites below a rank, from the nearest to a point outward. */
    public int[] nearest(double[] point, int below, int count, IntPredicate admitted) {
        int level = 0;
        while (level < beginnings.size() - 1 && beginnings.get(level).tree.size() < below) {
            level++;
        }
        IntUnaryOperator ranks = beginnings.get(level).ranks;
        Search search = beginnings.get(level).tree.search(count);
        int[] found = new int
                [search.find(point, Double.POSITIVE_INFINITY, position -> {
                    int rank = ranks.applyAsInt(position);
                    return rank < below && admitted.test(rank);
                })];
        Arrays.setAll(found, i -> ranks.applyAsInt(search.position(i)));
        return found;
    }

    /** Returns the distance from a point to the nearest of the first so many sites. */
    public double distance(double[] query, int sites) {
        return Vectors.norm(Vectors.plus(point(nearest(query, sites, 1, any -> true)[0]), -1, query));
    }
}
