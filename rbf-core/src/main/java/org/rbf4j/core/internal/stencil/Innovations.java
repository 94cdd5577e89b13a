package org.rbf4j.core.internal.stencil;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.support.Text;

/**
 * Predicts each target of a block from the given nodes and the targets before it, all with one factorisation.
 *
 * <p>A few nodes, the anchors, fix the tail. Every other node less its polynomial interpolant on them is a contrast, on
 * which the kernel matrix is positive definite. Cholesky's factor of that holds each prediction's variance on its
 * diagonal, and turns the contrasts into the errors. The pipeline's reflections would remove the tail too, but they mix
 * the nodes, and the order of the nodes is the point here.
 */
public final class Innovations {
    /** Rounding, per node and relative to the largest entry. It is added as noise, so no kernel is too flat. */
    public static final double ROUNDING = 2e-16;

    /** An axis is scaled up to the block unless it is thinner than this, and so may hold only rounding. */
    private static final double THINNEST = 1e-6;

    private final int given;
    private final int n;
    /** The place in the block of the node in each row. Cholesky's method starts at the last, so anchors are last. */
    private final int[] places;
    /** For each anchor, its weight in the contrast of each earlier row. */
    private final List<double[]> multipliers = new ArrayList<>();

    private final double[][] rows;
    private final Triangle factor;

    /**
     * Factorises a block, of which the first nodes are given and the rest are targets.
     *
     * @param basis one whose kernel has the positive sign
     * @param offsets the variance of an offset that the nodes of each group share
     * @throws SingularSystemException if the kernel is not definite on these nodes
     */
    public Innovations(Basis basis, double epsilon, double offsets, Cloud block, int given) {
        this.given = given;
        n = block.size();
        places = IntStream.range(0, n).map(row -> n - 1 - row).toArray();
        chooseAnchors(Tail.of(block.dimension(), basis.degree()), block);
        rows = assemble(basis, epsilon, offsets, block.select(places));
        for (int k = 0; k < multipliers.size(); k++) {
            takeContrasts(n - 1 - k, multipliers.get(k));
        }
        factor = new Triangle(Arrays.copyOf(rows, n - multipliers.size()), 0, 1);
        if (!factor.factor()) {
            throw new SingularSystemException("The kernel is not definite on " + Text.count(n, "site") + ".");
        }
    }

    /** Eliminates the monomials with pivoting. A target becomes an anchor only if no given node can be one. */
    private void chooseAnchors(Tail tail, Cloud block) {
        double[][] columns = monomials(tail, block);
        for (int k = 0; k < columns.length && multipliers.size() < n; k++) {
            int last = n - 1 - multipliers.size();
            int pivot = last;
            for (int row = last; row >= 0; row--) {
                boolean eligible = places[row] < given || Math.abs(columns[k][pivot]) <= DenseSystem.DEPENDENT;
                pivot = eligible && Math.abs(columns[k][row]) > Math.abs(columns[k][pivot]) ? row : pivot;
            }
            if (Math.abs(columns[k][pivot]) > DenseSystem.DEPENDENT) {
                Ints.rotate(places, -1, pivot, last + 1);
                for (double[] column : columns) {
                    Doubles.rotate(column, -1, pivot, last + 1);
                }
                Vectors.scale(columns[k], 1 / columns[k][last], 0, last);
                for (int later = k + 1; later < columns.length; later++) {
                    Vectors.subtract(columns[later], columns[later][last], columns[k], 0, last);
                }
                multipliers.add(columns[k]);
            }
        }
    }

    /** Returns each monomial by row, in coordinates that are centred and scaled to the block. */
    private double[][] monomials(Tail tail, Cloud block) {
        double[][] columns = new double[tail.size()][n];
        double[][] bounds = block.bounds();
        double[] centre = Vectors.plus(bounds[0], 0.5, Vectors.plus(bounds[1], -1, bounds[0]));
        double radius = Math.max(Vectors.largest(Vectors.plus(centre, -1, bounds[0])), Double.MIN_NORMAL);
        double[] widths = new double[block.dimension()];
        // A slope fixes a monomial even along an axis on which the nodes agree.
        double least = block.hasSlopes() ? Vectors.largest(block.directions()) : 0;
        Arrays.setAll(widths, axis -> Math.max(centre[axis] - bounds[0][axis], Math.max(least, THINNEST * radius)));
        double[][] axes = new double[block.dimension()][n];
        for (int axis = 0; axis < axes.length && tail.size() > 1; axis++) {
            for (int row = 0; row < n; row++) {
                axes[axis][row] = (block.coordinate(places[row], axis) - centre[axis]) / widths[axis];
            }
        }
        tail.evaluate(axes, columns, n);
        for (int row = 0; block.hasSlopes() && row < n; row++) {
            double[] direction = block.direction(places[row]);
            Arrays.setAll(direction, axis -> direction[axis] / widths[axis]);
            double[] terms = Systems.read(columns, row);
            tail.toSlopes(terms, direction);
            Systems.write(terms, columns, row);
        }
        return columns;
    }

    private static double[][] assemble(Basis basis, double epsilon, double offsets, Cloud nodes) {
        double[][] rows = KernelMatrix.of(basis.kernel(), epsilon, nodes);
        // A kernel is at its largest either at the origin or far out.
        double largest = Math.max(Vectors.largest(rows[rows.length - 1]), offsets);
        for (int i = 0; nodes.hasSlopes() && i < rows.length; i++) {
            largest = Math.max(largest, Vectors.largest(rows[i]));
        }
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; offsets > 0 && j <= i; j++) {
                rows[i][j] += nodes.groups().of(i) == nodes.groups().of(j) ? offsets : 0;
            }
            rows[i][i] +=
                    Math.max(basis.smoothing(nodes.squaredStep(i)) * nodes.noise(i), ROUNDING * rows.length * largest);
        }
        return rows;
    }

    /** A -= l w' + w l', where w = (the anchor's row) - (its diagonal entry / 2) l. */
    private void takeContrasts(int anchor, double[] l) {
        double[] w = rows[anchor];
        Vectors.subtract(w, w[anchor] / 2, l, 0, anchor);
        for (int i = 0; i < anchor; i++) {
            Vectors.subtractTwo(rows[i], l[i], w, w[i], l, i + 1);
        }
    }

    /** Returns the variance of each target's error, in the kernel's units, or NaN for one that had to be an anchor. */
    public double[] variances() {
        return byTarget(row -> rows[row][row] * rows[row][row]);
    }

    /** Takes a value for each node of the block, and returns each target's value less its prediction, or NaN. */
    public double[] errors(double[] values) {
        double[] x = new double[n];
        Arrays.setAll(x, row -> values[places[row]]);
        for (int k = 0; k < multipliers.size(); k++) {
            Vectors.subtract(x, x[n - 1 - k], multipliers.get(k), 0, n - 1 - k);
        }
        factor.whiten(x);
        return byTarget(row -> x[row] * rows[row][row]);
    }

    private double[] byTarget(IntToDoubleFunction entry) {
        double[] results = new double[n - given];
        for (int row = 0; row < n; row++) {
            if (places[row] >= given) {
                results[places[row] - given] = row < n - multipliers.size() ? entry.applyAsDouble(row) : Double.NaN;
            }
        }
        return results;
    }
}
