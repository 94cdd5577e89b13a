package org.rbf4j.pde.internal.meshing;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;

/**
 * Points that arrive one at a time. Cells split in the middle, so the order of arrival cannot unbalance the tree.
 *
 * <p>It is apart from the core's KdTree, which splits at medians and so needs all its points at once. A front asks for
 * room between any two insertions.
 */
public final class GrowingTree {
    private static final int BUCKET = 12;
    private static final int DEEPEST = 160;

    private final int dimension;
    private final double[][] bounds;
    private final Branch root = new Branch();
    private double[] coordinates = new double[1536];
    private int size;

    private static final class Branch {
        private int[] members = new int[BUCKET];
        private int count;
        private int axis;
        private double middle;
        private @Nullable Branch below;
        private @Nullable Branch above;
    }

    public GrowingTree(double[][] bounds) {
        this.bounds = bounds;
        dimension = bounds[0].length;
    }

    int size() {
        return size;
    }

    double[] point(int index) {
        return Arrays.copyOfRange(coordinates, index * dimension, (index + 1) * dimension);
    }

    public Cloud cloud() {
        return new Cloud(dimension, Arrays.copyOf(coordinates, size * dimension));
    }

    public void add(double[] x) {
        if (size * dimension == coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 2 * coordinates.length);
        }
        System.arraycopy(x, 0, coordinates, size * dimension, dimension);
        double[] low = bounds[0].clone();
        double[] high = bounds[1].clone();
        Branch branch = root;
        for (int depth = 0; branch.count == BUCKET && depth < DEEPEST; depth++) {
            if (branch.below == null) {
                split(branch, low, high);
            }
            boolean isBelow = x[branch.axis] < branch.middle;
            (isBelow ? high : low)[branch.axis] = branch.middle;
            branch = requireNonNull(isBelow ? branch.below : branch.above);
        }
        checkArgument(
                branch.count < BUCKET,
                "The spacing is too fine for the coordinates near %s to tell nodes apart.",
                Point.of(x));
        branch.members[branch.count++] = size++;
    }

    private void split(Branch branch, double[] low, double[] high) {
        double[] widths = Vectors.plus(high, -1, low);
        branch.axis = Doubles.indexOf(widths, Doubles.max(widths));
        branch.middle = (low[branch.axis] + high[branch.axis]) / 2;
        branch.below = new Branch();
        branch.above = new Branch();
        for (int member : branch.members) {
            Branch half = coordinates[member * dimension + branch.axis] < branch.middle ? branch.below : branch.above;
            half.members[half.count++] = member;
        }
        branch.members = new int[0];
    }

    /** Returns whether a point that counts lies closer than the distance. */
    public boolean anyWithin(double[] x, double distance, IntPredicate counts) {
        return anyWithin(root, x, distance, counts);
    }

    private boolean anyWithin(Branch start, double[] x, double distance, IntPredicate counts) {
        Branch branch = start;
        while (branch.below != null && branch.above != null) {
            double offset = x[branch.axis] - branch.middle;
            if (Math.abs(offset) < distance
                    && anyWithin(offset < 0 ? branch.below : branch.above, x, distance, counts)) {
                return true;
            }
            branch = (offset < 0) == (Math.abs(offset) < distance) ? branch.above : branch.below;
        }
        for (int i = 0; i < branch.count; i++) {
            double square = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double difference = coordinates[branch.members[i] * dimension + axis] - x[axis];
                square += difference * difference;
            }
            if (square < distance * distance && counts.test(branch.members[i])) {
                return true;
            }
        }
        return false;
    }
}
