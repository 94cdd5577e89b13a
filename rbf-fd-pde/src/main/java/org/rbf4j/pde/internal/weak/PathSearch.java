package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Triangle;
import org.rbf4j.pde.internal.mesh.Cells;

/**
 * Finds the nodes nearest a slot along the edges of its material, so that no stencil crosses a slit, a gap or an
 * interface. Where the cells are oblong, distance is counted in cells. For one thread.
 *
 * <p>It is apart from the core's searches because it walks a mesh. They measure straight through space.
 */
final class PathSearch {
    /** A path up to this much longer than the straight line is put down to the zigzag of the edges. */
    private static final double ZIGZAG = 1.3;

    /** Cells are oblong if the mean of their edges' principal variances is this many times the geometric mean. */
    private static final double OBLONG = 1.45;

    private final Slots slots;
    private final Cloud points;
    private final IntPredicate barred;
    private final int[] visits;
    private final double[] paths;
    private final double[] offset;
    private final Queue<Reached> queue = new PriorityQueue<>();
    private double @Nullable [][] stretch;
    private int visit;

    private record Reached(int slot, double distance) implements Comparable<Reached> {
        @Override
        public int compareTo(Reached other) {
            return Double.compare(distance, other.distance);
        }
    }

    /** The barred nodes join no stencil. */
    PathSearch(Slots slots, IntPredicate barred) {
        this.slots = slots;
        this.barred = barred;
        points = slots.cells.points();
        visits = new int[slots.size()];
        paths = new double[slots.size()];
        offset = new double[points.dimension()];
    }

    /** Returns the nodes, nearest first, or none if too few can be reached. */
    int[] nearest(int start, int size) {
        return slots.nodes(nearestSlots(start, size));
    }

    int[] nearestSlots(int start, int size) {
        stretch = stretch(slots, start);
        visit += 2;
        queue.clear();
        queue.add(new Reached(start, 0));
        paths[start] = 0;
        int[] found = new int[size];
        int count = 0;
        while (count < size && !queue.isEmpty()) {
            int slot = queue.remove().slot;
            if (visits[slot] != visit + 1) {
                visits[slot] = visit + 1;
                // A path round the edge of a film meets its nodes again, from the other side.
                if (!slots.isOnFilm(slot)
                        || Arrays.stream(found, 0, count).allMatch(other -> distance(slot, other) > 0)) {
                    found[count++] = slot;
                }
                reachFrom(slot, start);
            }
        }
        return count == size ? found : new int[0];
    }

    private void reachFrom(int slot, int start) {
        for (int next : slots.ring(slot)) {
            if (visits[next] <= visit && !barred.test(slots.node(next))) {
                double path = paths[slot] + distance(slot, next);
                if (visits[next] < visit || path < paths[next]) {
                    // Rounding would break a whole row of a grid's ties the same way, and their errors would add up.
                    double distance = Math.max(distance(start, next), path / ZIGZAG);
                    if (visits[next] < visit || paths[next] > ZIGZAG * distance) {
                        queue.add(new Reached(next, distance * (1 + 1e-15 * ((next * 0x9E3779B1) >>> 2))));
                    }
                    visits[next] = visit;
                    paths[next] = path;
                }
            }
        }
    }

    private double distance(int from, int to) {
        for (int axis = 0; axis < offset.length; axis++) {
            offset[axis] = points.coordinate(slots.node(to), axis) - points.coordinate(slots.node(from), axis);
        }
        double[] counted = stretch == null ? offset : Vectors.times(stretch, offset);
        return Math.sqrt(Vectors.dot(counted, counted));
    }

    /**
     * Returns the matrix that makes a slot's cells round and keeps their volume, or null if they are round enough. A
     * tensor conductivity adds nothing to it: on round cells, a stencil stretched by half either way has ten times the
     * error.
     */
    static double @Nullable [][] stretch(Slots slots, int slot) {
        Cloud points = slots.cells.points();
        int dimension = points.dimension();
        double[][] spread = new double[dimension][dimension];
        double[] centre = points.point(slots.node(slot));
        double trace = 0;
        for (int other : slots.ring(slot)) {
            double[] edge = points.offset(slots.node(other), centre);
            // Triangle works from the last axis up. Reversed, it keeps the first axis, by which a short tail is cut.
            Doubles.reverse(edge);
            for (int axis = 0; axis < dimension; axis++) {
                Vectors.subtract(spread[axis], -edge[axis], edge, 0, dimension);
            }
            trace += Vectors.dot(edge, edge);
        }
        for (double[] row : spread) {
            Vectors.scale(row, dimension / trace, 0, dimension);
        }
        double determinant = Cells.cofactors(spread, new double[dimension][dimension], 0);
        Triangle root = new Triangle(spread, 0, 1);
        if (determinant > Math.pow(OBLONG, -dimension) || !(determinant > 1e-14) || !root.factor()) {
            return null;
        }
        double[][] inverse = root.inverse();
        double size = Math.pow(determinant, 0.5 / dimension);
        double[][] stretch = new double[dimension][dimension];
        for (int row = 0; row < dimension; row++) {
            int from = dimension - 1 - row;
            Arrays.setAll(stretch[row], axis -> size * inverse[dimension - 1 - axis][from]);
        }
        return stretch;
    }
}
