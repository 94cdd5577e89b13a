package org.rbf4j.core.internal.stencil;

import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;

/**
 * The directions of a batch's nodes. Each slope is rescaled to the change over its stencil's radius, which puts it in
 * the units of a value, so that no condition number depends on the unit of length.
 */
final class SlopeRows {
    /** By lane, and then flat by node and axis. */
    private final double[][] directions;

    private final double[][] scales;

    SlopeRows(int capacity) {
        directions = new double[capacity][0];
        scales = new double[capacity][0];
    }

    void load(int lane, Cloud cloud, int[] indices, int nodes) {
        int dimension = cloud.dimension();
        directions[lane] = new double[nodes * dimension];
        scales[lane] = new double[nodes];
        for (int node = 0; node < nodes; node++) {
            System.arraycopy(
                    cloud.directions(), indices[node] * dimension, directions[lane], node * dimension, dimension);
        }
    }

    void copy(int first, SlopeRows source, int[] lanes, int count) {
        for (int i = 0; i < count; i++) {
            directions[first + i] = source.directions[lanes[i]].clone();
            scales[first + i] = source.scales[lanes[i]].clone();
        }
    }

    /** Gives a lane's directions this length, and scales its values, indexed by column, node and lane, to match. */
    void rescale(int lane, double length, double[][][] values) {
        double[] own = directions[lane];
        int dimension = own.length / scales[lane].length;
        for (int node = 0; node < scales[lane].length; node++) {
            double square = Vectors.dot(own, own, node * dimension, (node + 1) * dimension);
            double scale = square == 0 ? 1 : length / Math.sqrt(square);
            scales[lane][node] = scale;
            Vectors.scale(own, scale, node * dimension, (node + 1) * dimension);
            for (double[][] column : values) {
                column[node][lane] *= scale;
            }
        }
    }

    double[] directions(int lane) {
        return directions[lane];
    }

    double scale(int node, int lane) {
        return scales[lane][node];
    }
}
