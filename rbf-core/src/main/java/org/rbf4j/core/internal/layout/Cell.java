package org.rbf4j.core.internal.layout;

import com.google.common.primitives.Doubles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A box in a tree that halves the longest side. A leaf has a patch, whose weight is positive on a ball a little larger
 * than the box. The leaves tile the root, so the weights never all vanish in it.
 */
final class Cell {
    /** The ball's radius over the box's half diagonal. More gives gentler seams, and more patches. */
    private static final double OVERLAP = 1.2;

    final double[] centre;
    final double[] halfWidths;
    final double squaredRadius;
    final int depth;

    @Nullable
    Cell lower;

    @Nullable
    Cell upper;

    @Nullable
    Patch patch;
    /** The nodes chosen for a leaf. */
    int[] nodes = {};

    private int axis;
    /** How far up the splitting axis the lower half's balls reach, and how far down the upper half's. */
    private double lowerReach;

    private double upperReach;

    Cell(double[] centre, double[] halfWidths, int depth) {
        this.centre = centre;
        this.halfWidths = halfWidths;
        this.depth = depth;
        double square = 0;
        for (double half : halfWidths) {
            square += half * half;
        }
        squaredRadius = OVERLAP * OVERLAP * square;
    }

    /** Makes the two halves, and returns them. */
    List<Cell> split() {
        axis = Doubles.indexOf(halfWidths, Doubles.max(halfWidths));
        double[] halves = halfWidths.clone();
        halves[axis] /= 2;
        double[] below = centre.clone();
        double[] above = centre.clone();
        below[axis] -= halves[axis];
        above[axis] += halves[axis];
        lower = new Cell(below, halves, depth + 1);
        upper = new Cell(above, halves, depth + 1);
        return List.of(lower, upper);
    }

    /** Lists the leaves in order, prepares the tree for {@link #covering}, and returns the bounds of its balls. */
    double[][] seal(List<Cell> leaves) {
        if (lower == null || upper == null) {
            leaves.add(this);
            double radius = Math.sqrt(squaredRadius);
            double[][] bounds = {centre.clone(), centre.clone()};
            for (int a = 0; a < centre.length; a++) {
                bounds[0][a] -= radius;
                bounds[1][a] += radius;
            }
            return bounds;
        }
        double[][] bounds = lower.seal(leaves);
        double[][] other = upper.seal(leaves);
        lowerReach = bounds[1][axis];
        upperReach = other[0][axis];
        for (int a = 0; a < centre.length; a++) {
            bounds[0][a] = Math.min(bounds[0][a], other[0][a]);
            bounds[1][a] = Math.max(bounds[1][a], other[1][a]);
        }
        return bounds;
    }

    /** Adds the leaves whose balls hold the point. */
    void covering(double[] x, List<Cell> found) {
        if (lower == null || upper == null) {
            if (inside(x) > 0) {
                found.add(this);
            }
            return;
        }
        if (x[axis] < lowerReach) {
            lower.covering(x, found);
        }
        if (x[axis] > upperReach) {
            upper.covering(x, found);
        }
    }

    /** Returns 1 - (distance / radius)². The weight is its cube, which has two continuous derivatives. */
    double inside(double[] x) {
        double square = 0;
        for (int a = 0; a < x.length; a++) {
            square += (x[a] - centre[a]) * (x[a] - centre[a]);
        }
        return 1 - square / squaredRadius;
    }
}
