package org.rbf4j.core.internal.space;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Statistics;

/**
 * Tells whether a point is outside the data and far from all of them, with each axis measured in units of the data's
 * extent on it.
 */
public final class Coverage {
    private static final double FAR = 0.2;
    private static final int CELLS_PER_AXIS = 32;

    private final double[] low;
    private final double[] unit;
    private final KdTree representatives;
    private final double squaredReach;
    private final Predicate<double[]> surrounded;
    private final BitSet occupied = new BitSet();

    public Coverage(Cloud data) {
        double[][] bounds = data.bounds();
        low = bounds[0];
        unit = new double[low.length];
        Arrays.setAll(unit, axis -> bounds[1][axis] - low[axis]);
        double widest = Math.max(Doubles.max(unit), Double.MIN_NORMAL);
        Arrays.setAll(unit, axis -> unit[axis] > 0 ? unit[axis] : widest);
        // One site per occupied cell of a coarse grid is enough to judge so coarse a distance.

        IntStream.Builder chosen = IntStream.builder();
        double[] point = new double[low.length];
        for (int i = 0; i < data.size(); i++) {
            int cell = cell(scale(data.read(i, point)));
            if (!occupied.get(cell)) {
                occupied.set(cell);
                chosen.add(i);
            }
        }
        Cloud few = data.select(chosen.build().toArray());
        double[] scaled = IntStream.range(0, few.size())
                .mapToObj(i -> scale(few.point(i)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        representatives = new KdTree(new Cloud(low.length, scaled), 1);
        surrounded = low.length <= Surroundings.HIGHEST_DIMENSION
                ? new Hull(representatives.cloud())::contains
                : any -> false;
        Cloud some = representatives.cloud().select(representatives.cloud().sample(100));
        squaredReach =
                Math.pow(Math.max(FAR, 2 * Statistics.quantile(Spacings.from(some, representatives, 1), 0.5)), 2);
    }

    private double[] scale(double[] point) {
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = (point[axis] - low[axis]) / unit[axis];
        }
        return point;
    }

    /**
     * Numbers the cell of a scaled point, or returns -1 outside the bounds. Above four dimensions, cells share numbers.
     */
    private static int cell(double[] point) {
        int cell = 0;
        for (double x : point) {
            if (x < 0 || x > 1) {
                return -1;
            }
            cell = (cell * (CELLS_PER_AXIS + 1) + (int) (x * CELLS_PER_AXIS)) & 0xFFFFFF;
        }
        return cell;
    }

    /** Returns the indices of the points that are far outside. */
    public int[] farOutside(Cloud points) {

        double[] point = new double[low.length];
        IntStream.Builder far = IntStream.builder();
        for (int i = 0; i < points.size(); i++) {
            int cell = cell(scale(points.read(i, point)));
            boolean besideSite = point.length <= 4 && cell >= 0 && occupied.get(cell);
            if (!besideSite && !representatives.hasWithin(point, squaredReach, 1) && !surrounded.test(point)) {
                far.add(i);
            }
        }
        return far.build().toArray();
    }
}
