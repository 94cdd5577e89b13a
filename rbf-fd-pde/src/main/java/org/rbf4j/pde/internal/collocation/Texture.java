package org.rbf4j.pde.internal.collocation;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.work.Parallel;

/** How the nodes lie around each one of them. Nodes go by their index in the problem. */
final class Texture {
    private final double[] gaps;
    private final double[] spacings;
    private final @Nullable GridCell[] cells;

    Texture(KdTree tree, BitSet boundary, int threads) {
        Cloud cloud = tree.cloud();
        int rank = Math.min(tree.size() - 1, cloud.dimension() == 1 ? 1 : cloud.dimension() + 1);
        gaps = new double[tree.size()];
        spacings = new double[tree.size()];
        cells = new GridCell[tree.size()];
        int[] partners = new int[tree.size() * rank];
        Parallel.ranges(tree.size(), 4096, threads, () -> {
            Search several = tree.search(rank + 1);
            Search single = tree.search(1);
            return (from, to) -> {
                for (int position = from; position < to; position++) {
                    int node = tree.index(position);
                    double[] x = cloud.point(position);
                    int[] nearest = several.nearest(x);
                    for (int k = 0; k < rank; k++) {
                        partners[node * rank + k] = tree.index(nearest[k + 1]);
                    }
                    gaps[node] = Math.sqrt(several.squaredDistance(Math.min(1, rank)));
                    spacings[node] = Math.sqrt(several.squaredDistance(rank));
                    GridCell cell = GridCell.at(x, cloud, single);
                    if (cell != null) {
                        spacings[node] = Math.max(spacings[node], cell.longest());
                        cells[node] = cell.isOblongOfGrid(x, cloud, single) ? cell : null;
                    }
                }
            };
        });
        dropChanceCells(partners, rank);
        borrowCells(tree, boundary);
    }

    /** Scattered nodes make a cell now and then, but their neighbours do not. */
    private void dropChanceCells(int[] partners, int each) {
        @Nullable GridCell[] found = cells.clone();
        for (int at = 0; at < partners.length; at++) {
            if (found[partners[at]] == null) {
                cells[at / each] = null;
            }
        }
    }

    /** A boundary node takes the cell of the nearest interior one, since the two walls of a slit look like a grid. */
    private void borrowCells(KdTree tree, BitSet boundary) {
        Search search = tree.search(1);
        boolean hasInterior = boundary.cardinality() < tree.size();
        for (int position = 0; hasInterior && position < tree.size(); position++) {
            if (boundary.get(tree.index(position))) {
                search.find(
                        tree.cloud().point(position),
                        Double.POSITIVE_INFINITY,
                        other -> !boundary.get(tree.index(other)));
                cells[tree.index(position)] = cells[tree.index(search.position(0))];
            }
        }
    }

    /** Returns the distance to the nearest other node. */
    double gap(int node) {
        return gaps[node];
    }

    /** Returns the distance to the neighbours in general, which one very near, as across a slit, does not change. */
    double spacing(int node) {
        return spacings[node];
    }

    @Nullable
    GridCell cell(int node) {
        return cells[node];
    }
}
