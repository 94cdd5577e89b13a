package org.rbf4j.core.internal.space;

import com.google.common.primitives.Ints;

/**
 * Chooses the sites from which to predict at a point, for one thread.
 *
 * <p>Among even data those are the nearest. But beside a track, a cluster or the rim of a gap, the nearest are a small
 * clump that tells one thing many times. Then only the first few are kept, and each further site must stand apart from
 * those already chosen by a share of its own distance. That spreads the stencil over all directions and scales.
 *
 * <p>It starts from {@link Search}, and knows only distances. The PDE module's {@code Neighborhoods} and {@code
 * PathSearch} are apart because they must keep a stencil compact and on its own side of a wall, where this one reaches
 * across gaps on purpose.
 */
public final class Surroundings {
    /** Above this dimension no stencil can surround a point. */
    public static final int HIGHEST_DIMENSION = 3;

    /** An empty ball that would hold this many sites, at the density of the stencil, is no accident. */
    private static final double VOID = 5;

    /** Among random sites, well over this share of the nearest stand apart from each other. */
    private static final double DISTINCT = 0.5;

    /** One site in this many is taken for its nearness alone. */
    private static final int NEAREST_SHARE = 3;

    /**
     * The others stand apart by a share of their distance. It is the radius, in a stencil of radius 1, of a ball that
     * would hold this many of its nodes, by dimension: a quarter for 48 nodes in the plane.
     */
    private static final double[] CROWD = {1.5, 3, 1.9};

    private final KdTree tree;
    private final int size;

    /** How many places that many rows have. */
    private final double places;

    private final boolean spreads;
    private final double squaredShare;
    private final Search search;
    private final Outward outward;
    private final int[] nearest;
    private final int[] nodes;
    private final double[][] chosen;
    private int count;
    private double squaredReach;

    /** Without {@code spread}, a stencil is always the nearest sites. */
    public Surroundings(KdTree tree, int size, boolean spread) {
        this.tree = tree;
        this.size = size;
        places = (double) size * tree.places().count() / tree.size();
        spreads = spread
                && tree.dimension <= HIGHEST_DIMENSION
                && places >= NEAREST_SHARE * (tree.dimension + 1)
                && size < tree.size();
        squaredShare = spreads ? Math.pow(CROWD[tree.dimension - 1] / places, 2.0 / tree.dimension) : 0;
        search = tree.search(size);
        outward = new Outward(tree);
        nearest = new int[size];
        nodes = new int[size];
        chosen = new double[size][tree.dimension];
    }

    /** Finds a stencil outside a hole, and returns its size, which is less than was asked if the sites run out. */
    public int find(double[] centre, Hole hole) {
        return find(centre, hole, 0);
    }

    /** Does the same for a caller who wants the stencil only if its {@link #squaredReach} is at least so large. */
    public int find(double[] centre, Hole hole, double wanted) {
        int found = findNearest(centre, hole);
        System.arraycopy(nearest, 0, nodes, 0, found);
        squaredReach = found < size || size == tree.size()
                ? Double.POSITIVE_INFINITY
                : tree.cloud().squaredDistance(nodes[size - 1], centre);
        if (spreads && found == size && isUneven(centre)) {
            squaredReach = tree.cloud().squaredDistance(nearest[size / NEAREST_SHARE], centre);
            if (squaredReach >= wanted) {
                spread(centre, hole);
            }
        }
        if (tree.cloud().hasSlopes() && found > 0) {
            includeValue(centre, hole, found);
        }
        return found;
    }

    /** Slopes alone leave the constant open, so the last of them gives way to the nearest value. */
    private void includeValue(double[] centre, Hole hole, int found) {
        for (int k = 0; k < found; k++) {
            if (!tree.cloud().isSlope(nodes[k])) {
                return;
            }
        }
        int value = tree.places().nearestValue(centre, hole);
        nodes[found - 1] = value < 0 ? nodes[found - 1] : value;
    }

    private int findNearest(double[] centre, Hole hole) {
        if (hole.equals(Hole.NONE)) {
            System.arraycopy(search.nearest(centre), 0, nearest, 0, Math.min(size, tree.size()));
            return Math.min(size, tree.size());
        }
        outward.start(centre, false);
        int found = 0;
        while (found < size && (nearest[found] = outward.next(hole, (node, square) -> false)) >= 0) {
            found++;
        }
        return found;
    }

    /** Returns whether the nearest sites leave a void at the centre, or mostly repeat each other. */
    private boolean isUneven(double[] centre) {
        if (Math.pow(tree.cloud().squaredDistance(nearest[0], centre) / squaredReach, tree.dimension / 2.0) * places
                > VOID) {
            return true;
        }
        count = 0;
        for (int rank = 0; rank < size && count < DISTINCT * places; rank++) {
            if (standsApart(nearest[rank], squaredShare * tree.cloud().squaredDistance(nearest[rank], centre))) {
                tree.cloud().read(nearest[rank], chosen[count++]);
            }
        }
        return count < DISTINCT * places;
    }

    private void spread(double[] centre, Hole hole) {
        int kept = size / NEAREST_SHARE;

        for (count = 0; count < kept; count++) {
            tree.cloud().read(nodes[count], chosen[count]);
        }
        outward.start(centre, true);
        Outward.Pruning pruning = this::isCovered;
        for (int position; count < size && (position = outward.next(hole, pruning)) >= 0; ) {
            if (standsApart(position, squaredShare * outward.squaredDistance())) {
                take(position);
            }
        }
        // Few data, or a point far from all of them, leave room for more of the nearest.
        for (int rank = kept; count < size; rank++) {
            if (!Ints.asList(nodes).subList(0, count).contains(nearest[rank])) {
                nodes[count++] = nearest[rank];
            }
        }
    }

    /** Takes a place with all its rows, as far as there is room. */
    private void take(int position) {
        tree.places().sharing(position).forEach(row -> {
            if (count < size) {
                tree.cloud().read(row, chosen[count]);
                nodes[count++] = row;
            }
        });
    }

    private boolean isCovered(int node, double squaredDistance) {
        for (int k = count - 1; k >= 0; k--) {
            if (tree.squaredDistanceAcrossBox(node, chosen[k]) <= squaredShare * squaredDistance) {
                return true;
            }
        }
        return false;
    }

    private boolean standsApart(int position, double squaredSeparation) {
        for (int k = count - 1; k >= 0; k--) {
            if (tree.cloud().squaredDistance(position, chosen[k]) <= squaredSeparation) {
                return false;
            }
        }
        return true;
    }

    /** Returns the positions found, in an array that the next search overwrites. */
    public int[] nodes() {
        return nodes;
    }

    /** Returns the squared distance inside which every site outside the hole is a node. */
    public double squaredReach() {
        return squaredReach;
    }
}
