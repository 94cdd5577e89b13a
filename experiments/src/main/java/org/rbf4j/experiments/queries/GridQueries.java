package org.rbf4j.experiments.queries;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.chain.Part;
import org.rbf4j.experiments.table.Dates;

/** An even grid, with the first axis varying fastest or, after a swap, the second. */
public final class GridQueries implements Queries {

    private final int[] shape;
    private final double[][] ticks;
    private final long total;
    private final boolean swap;
    private final double[][] bounds;
    private final Map<Integer, Dates> dates;
    private long done;

    /** Spans the bounds: the least coordinate on each axis, and then the greatest. */
    GridQueries(int[] shape, double[][] bounds, boolean swap, Map<Integer, Dates> dates) {
        this.dates = dates;
        this.swap = swap;
        this.bounds = bounds;
        this.shape = shape;
        total = Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b);
        ticks = new double[shape.length][];
        Arrays.setAll(
                ticks,
                axis -> shape[axis] == 1
                        ? new double[] {(bounds[0][axis] + bounds[1][axis]) / 2}
                        : Points.ticks(bounds[0][axis], bounds[1][axis], shape[axis]));
    }

    @Override
    public Part next() {
        int count = (int) Math.min(PART, total - done);
        double[] flat = new double[count * shape.length];
        for (int i = 0; i < count; i++) {
            long rest = done++;
            for (int k = 0; k < shape.length; k++) {
                int axis = swap && k < 2 ? 1 - k : k;
                flat[i * shape.length + axis] = ticks[axis][(int) (rest % shape[axis])];
                rest /= shape[axis];
            }
        }
        return new Part(Points.flat(shape.length, flat), List.of());
    }

    @Override
    public long total() {
        return total;
    }

    @Override
    public int[] shape() {
        return shape;
    }

    @Override
    public Map<Integer, Dates> dates() {
        return dates;
    }

    public double[][] ticks() {
        return ticks;
    }

    /** Returns the first point and the last. */
    public Points corners() {
        return Points.of(bounds);
    }
}
