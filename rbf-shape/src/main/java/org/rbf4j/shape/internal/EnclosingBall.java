package org.rbf4j.shape.internal;

import java.util.Arrays;
import org.rbf4j.core.Stencil;

/**
 * The smallest ball around a stencil, in any dimension; libraries stop at three.
 *
 * <p>Its centre is the convex combination Σ w p that maximises Σ w |p|² - |Σ w p|². This is an active-set method for
 * that problem: add the farthest node to the support, move the weights towards those of the support's circumcentre,
 * and drop any node whose weight reaches zero on the way.
 */
final class EnclosingBall {
    /** With this ridge, a support that is affinely dependent moves along its null direction until a node drops out. */
    private static final double RIDGE = 1e-14;

    private final double[][] support;
    private final double[] weights;
    private final double[] wanted;
    private final double[][] gram;
    private final double[] centre;
    private final double[] point;
    private int size;

    EnclosingBall(int dimension) {
        support = new double[dimension + 3][dimension];
        weights = new double[support.length];
        wanted = new double[support.length];
        gram = new double[support.length][support.length];
        centre = new double[dimension];
        point = new double[dimension];
    }

    double diameter(Stencil stencil) {
        size = 1;
        weights[0] = 1;
        read(stencil, 0, support[0]);
        double smallest = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 20 * support.length && size < support.length; round++) {
            Arrays.fill(centre, 0);
            for (int k = 0; k < size; k++) {
                for (int axis = 0; axis < centre.length; axis++) {
                    centre[axis] += weights[k] * support[k][axis];
                }
            }
            double farthest = farthest(stencil, support[size]);
            smallest = Math.min(smallest, farthest);
            if (farthest <= (1 + 1e-12) * dot(support[0], support[0], centre)) {
                break;
            }
            weights[size++] = 0;
            settle();
        }
        return 2 * Math.sqrt(smallest) * stencil.radius();
    }

    /** Copies out the node farthest from the centre, and returns its squared distance. */
    private double farthest(Stencil stencil, double[] into) {
        double largest = -1;
        for (int node = 0; node < stencil.size(); node++) {
            read(stencil, node, point);
            double square = dot(point, point, centre);
            if (square > largest) {
                largest = square;
                System.arraycopy(point, 0, into, 0, point.length);
            }
        }
        return largest;
    }

    private void settle() {
        while (true) {
            circumcentre();
            int blocking = -1;
            double step = 1;
            for (int k = 0; k < size; k++) {
                if (wanted[k] < 0 && weights[k] / (weights[k] - wanted[k]) < step) {
                    step = weights[k] / (weights[k] - wanted[k]);
                    blocking = k;
                }
            }
            for (int k = 0; k < size; k++) {
                weights[k] += step * (wanted[k] - weights[k]);
            }
            if (blocking < 0) {
                return;
            }
            size--;
            weights[blocking] = weights[size];
            System.arraycopy(support[size], 0, support[blocking], 0, centre.length);
        }
    }

    /** With q_k = p_k - p_0, solves Σ_j (q_k · q_j) w_j = |q_k|² / 2 by elimination. */
    private void circumcentre() {
        for (int k = 1; k < size; k++) {
            for (int j = 1; j < size; j++) {
                gram[k][j] = dot(support[k], support[j], support[0]);
            }
            wanted[k] = gram[k][k] / 2;
            for (int j = 1; j < k; j++) {
                double factor = gram[k][j] / gram[j][j];
                for (int l = j; l < size; l++) {
                    gram[k][l] -= factor * gram[j][l];
                }
                wanted[k] -= factor * wanted[j];
            }
            gram[k][k] = Math.max(gram[k][k], RIDGE);
        }
        wanted[0] = 1;
        for (int k = size - 1; k > 0; k--) {
            for (int j = k + 1; j < size; j++) {
                wanted[k] -= gram[k][j] * wanted[j];
            }
            wanted[k] /= gram[k][k];
            wanted[0] -= wanted[k];
        }
    }

    private static void read(Stencil stencil, int node, double[] into) {
        for (int axis = 0; axis < into.length; axis++) {
            into[axis] = (stencil.coordinate(node, axis) - stencil.coordinate(0, axis)) / stencil.radius();
        }
    }

    /** Returns (a - origin) · (b - origin). */
    private static double dot(double[] a, double[] b, double[] origin) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += (a[axis] - origin[axis]) * (b[axis] - origin[axis]);
        }
        return sum;
    }
}
