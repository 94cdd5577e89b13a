package org.rbf4j.learning.internal.features;

import java.util.Arrays;
import org.rbf4j.core.Stencil;

/**
 * Features that ignore shift, rotation, scale and the order of the nodes. Three sorted lists describe their spacing:
 * the distance to the nearest node, the product of the distances to all, and the distance from the centroid. The rest
 * is {@link Unisolvence}.
 *
 * <p>The output is p ln(epsilon × radius) for polynomial degree p, since the condition number grows as epsilon^(-2p).
 * An error in it is then the same distance from the band in every dimension.
 */
final class Invariants implements Features {
    private static final double SMALLEST = 1e-300;

    private final int nodes;
    private final double[][] scaled;
    private final double[] features;
    private final Unisolvence unisolvence;

    Invariants(int nodes, int dimension) {
        this.nodes = nodes;
        scaled = new double[dimension][nodes];
        features = new double[count(nodes)];
        unisolvence = new Unisolvence(scaled);
    }

    static int count(int nodes) {
        return 3 * nodes + Unisolvence.FEATURES;
    }

    @Override
    public Input of(Stencil stencil) {
        double radius = stencil.radius();
        Arrays.fill(features, 0, nodes, Double.MAX_VALUE);
        Arrays.fill(features, nodes, 2 * nodes, 1);
        Arrays.fill(features, 2 * nodes, 3 * nodes, 0);
        for (int axis = 0; axis < scaled.length; axis++) {
            centre(stencil, axis, radius);
        }
        for (int i = 0; i < nodes; i++) {
            for (int j = 0; j < i; j++) {
                pair(i, j);
            }
        }
        for (int i = 0; i < 2 * nodes; i++) {
            features[i] = Math.log(Math.max(features[i], SMALLEST));
        }
        for (int list = 0; list < 3; list++) {
            Arrays.sort(features, list * nodes, (list + 1) * nodes);
        }
        return new Input(features, radius, unisolvence.describe(features, 3 * nodes));
    }

    private void centre(Stencil stencil, int axis, double radius) {
        double[] x = scaled[axis];
        double origin = stencil.coordinate(0, axis);
        double mean = 0;
        for (int i = 0; i < nodes; i++) {
            x[i] = (stencil.coordinate(i, axis) - origin) / radius;
            mean += x[i];
        }
        mean /= nodes;
        for (int i = 0; i < nodes; i++) {
            x[i] -= mean;
            features[2 * nodes + i] += x[i] * x[i];
        }
    }

    private void pair(int i, int j) {
        double square = 0;
        for (double[] x : scaled) {
            square += (x[i] - x[j]) * (x[i] - x[j]);
        }
        features[i] = Math.min(features[i], square);
        features[j] = Math.min(features[j], square);
        features[nodes + i] *= square;
        features[nodes + j] *= square;
    }
}
