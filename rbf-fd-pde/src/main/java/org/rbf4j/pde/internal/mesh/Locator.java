package org.rbf4j.pde.internal.mesh;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;

/** Finds the cell that holds a point or, outside the cells, the one that it is least far out of. For one thread. */
public final class Locator {
    /** The nearest nodes whose cells are tried, in turn. */
    private static final int[] WIDTHS = {1, 6, 40};

    private static final double ROUNDING = 1e-9;

    private final Cells cells;
    private final KdTree tree;
    private final Search[] searches;
    private final double[][] slopes;
    private final double[] trial;

    /** The barycentric coordinates of the last point in its cell. */
    public final double[] shares;

    /** Takes a tree of the cells' nodes. */
    public Locator(Cells cells, KdTree tree) {
        this.cells = cells;
        this.tree = tree;
        searches = Arrays.stream(WIDTHS).mapToObj(tree::search).toArray(Search[]::new);
        slopes = new double[cells.dimension() + 1][cells.dimension()];
        trial = new double[slopes.length];
        shares = new double[slopes.length];
    }

    public int find(double[] point) {
        int best = -1;
        double deepest = Double.NEGATIVE_INFINITY;
        int rank = 0;
        for (Search search : searches) {
            for (int found = search.find(point, Double.POSITIVE_INFINITY, null); rank < found; rank++) {
                int node = tree.index(search.position(rank));
                for (int k = 0; k < cells.around().count(node); k++) {
                    int cell = cells.around().get(node, k);
                    double depth = depth(cell, point);
                    if (depth > deepest || best < 0) {
                        best = cell;
                        deepest = depth;
                        System.arraycopy(trial, 0, shares, 0, shares.length);
                    }
                    if (deepest >= -ROUNDING) {
                        return best;
                    }
                }
            }
        }
        return best;
    }

    /** Returns the least barycentric coordinate, which is negative outside. */
    private double depth(int cell, double[] point) {
        double determinant = cells.slopes(cell, slopes);
        if (!(determinant > 0)) {
            Arrays.fill(trial, 1);
            return Double.NEGATIVE_INFINITY;
        }
        for (int corner = 0; corner < trial.length; corner++) {
            trial[corner] = corner == 0 ? 1 : 0;
            for (int axis = 0; axis < point.length; axis++) {
                trial[corner] += slopes[corner][axis]
                        * (point[axis] - cells.points().coordinate(cells.corner(cell, 0), axis))
                        / determinant;
            }
        }
        return Doubles.min(trial);
    }
}
