package org.rbf4j.spark.internal;

import com.google.common.primitives.Doubles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A box along the axes. Its sides may be infinite. */
final class AxisBox implements Serializable {
    private static final long serialVersionUID = 1;

    final double[] low;
    final double[] high;

    AxisBox(double[] low, double[] high) {
        this.low = low.clone();
        this.high = high.clone();
    }

    static AxisBox empty(int dimension) {
        double[] infinite = DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(dimension)
                .toArray();
        return new AxisBox(infinite, Arrays.stream(infinite).map(x -> -x).toArray());
    }

    static AxisBox whole(int dimension) {
        AxisBox inverted = empty(dimension);
        return new AxisBox(/* low= */ inverted.high, /* high= */ inverted.low);
    }

    void include(double[] point) {
        for (int axis = 0; axis < low.length; axis++) {
            low[axis] = Math.min(low[axis], point[axis]);
            high[axis] = Math.max(high[axis], point[axis]);
        }
    }

    void include(AxisBox other) {
        for (int axis = 0; axis < low.length; axis++) {
            low[axis] = Math.min(low[axis], other.low[axis]);
            high[axis] = Math.max(high[axis], other.high[axis]);
        }
    }

    /** Returns how far a coordinate is outside. */
    double beyond(int axis, double x) {
        return Math.max(0, Math.max(low[axis] - x, x - high[axis]));
    }

    /** Returns the axis of the longest side, when each is multiplied by its scale. */
    int longest(double[] scales) {
        double[] sides = new double[low.length];
        Arrays.setAll(sides, axis -> scales[axis] * (high[axis] - low[axis]));
        return Doubles.indexOf(sides, Doubles.max(sides));
    }

    double squaredDiagonal(double[] scales) {
        double sum = 0;
        for (int axis = 0; axis < low.length; axis++) {
            sum += Math.pow(scales[axis] * (high[axis] - low[axis]), 2);
        }
        return sum;
    }

    double squaredDistance(AxisBox other, double[] scales) {
        double sum = 0;
        for (int axis = 0; axis < low.length; axis++) {
            sum += Math.pow(
                    scales[axis] * Math.max(0, Math.max(low[axis] - other.high[axis], other.low[axis] - high[axis])),
                    2);
        }
        return sum;
    }
}
