package org.rbf4j.learning.internal.features;

import org.rbf4j.core.Stencil;

/** The paper's features: one over each distance, with the nodes sorted by their distance from the origin. */
final class InverseDistances implements Features {
    private final int dimension;
    private final int[] order;
    private final double[] squares;
    private final double[] features;

    InverseDistances(int nodes, int dimension) {
        this.dimension = dimension;
        order = new int[nodes];
        squares = new double[nodes];
        features = new double[nodes * (nodes - 1) / 2];
    }

    @Override
    public Input of(Stencil stencil) {
        for (int node = 0; node < order.length; node++) {
            squares[node] = 0;
            for (int axis = 0; axis < dimension; axis++) {
                squares[node] += stencil.coordinate(node, axis) * stencil.coordinate(node, axis);
            }
            int rank = node;
            for (; rank > 0 && squares[order[rank - 1]] > squares[node]; rank--) {
                order[rank] = order[rank - 1];
            }
            order[rank] = node;
        }
        int next = 0;
        for (int i = 0; i < order.length; i++) {
            for (int j = i + 1; j < order.length; j++) {
                features[next++] = 1 / stencil.distance(order[i], order[j]);
            }
        }
        return new Input(features, 1, 0);
    }
}
