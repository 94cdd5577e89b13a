package org.rbf4j.core.internal.space;

/**
 * Finds the points that have another very close by, by walking a tree against itself. Boxes seldom touch, so this is
 * nearly linear.
 */
public final class ClosePairs {
    private final KdTree tree;
    private final double squaredLimit;
    private final boolean[] marks;
    private final double[] point;

    private ClosePairs(KdTree tree, double squaredLimit) {
        this.tree = tree;
        this.squaredLimit = squaredLimit;
        marks = new boolean[tree.size()];
        point = new double[tree.dimension];
    }

    /** Returns, by position, whether each point has another within a squared distance. */
    public static boolean[] mark(KdTree tree, double squaredLimit) {
        ClosePairs pairs = new ClosePairs(tree, squaredLimit);
        pairs.within(1, 0, tree.size());
        return pairs.marks;
    }

    private void within(int node, int from, int to) {
        if (to - from <= KdTree.LEAF) {
            for (int i = from; i < to; i++) {
                compare(i, i + 1, to);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        within(2 * node, from, middle);
        within(2 * node + 1, middle, to);
        between(2 * node, from, middle, 2 * node + 1, middle, to);
    }

    private void between(int a, int fromA, int toA, int b, int fromB, int toB) {
        if (areApart(a, b) || (marks[fromA] && marks[fromB] && isMarked(fromA, toA) && isMarked(fromB, toB))) {
            return;
        }
        if (toA - fromA < toB - fromB) {
            between(b, fromB, toB, a, fromA, toA);
        } else if (toA - fromA > KdTree.LEAF) {
            int middle = (fromA + toA) >>> 1;
            between(2 * a, fromA, middle, b, fromB, toB);
            between(2 * a + 1, middle, toA, b, fromB, toB);
        } else {
            for (int i = fromA; i < toA; i++) {
                compare(i, fromB, toB);
            }
        }
    }

    /** A dense cluster is marked leaf by leaf, and this keeps it from costing the square of its size. */
    private boolean isMarked(int from, int to) {
        int at = from;
        while (at < to && marks[at]) {
            at++;
        }
        return at == to;
    }

    private boolean areApart(int a, int b) {
        for (int axis = 0; axis < tree.dimension; axis++) {
            int first = 2 * (a * tree.dimension + axis);
            int second = 2 * (b * tree.dimension + axis);
            double gap =
                    Math.max(tree.boxes[first] - tree.boxes[second + 1], tree.boxes[second] - tree.boxes[first + 1]);
            if (gap > 0 && gap * gap >= squaredLimit) {
                return true;
            }
        }
        return false;
    }

    private void compare(int i, int from, int to) {
        tree.cloud().read(i, point);
        for (int j = from; j < to; j++) {
            if (tree.cloud().squaredDistance(j, point) < squaredLimit) {
                marks[i] = true;
                marks[j] = true;
            }
        }
    }
}
