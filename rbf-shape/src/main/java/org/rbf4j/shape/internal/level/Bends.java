package org.rbf4j.shape.internal.level;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;

/** Adds vertices to lines in the plane where they bend, until each segment is near the curve all along. */
final class Bends {
    /** A segment may miss the curve by this share of a cell. */
    private static final double NEAR = 0.004;

    private static final int MOST_ROUNDS = 8;

    private Bends() {}

    static Facets added(Facets lines, Lattice lattice) {
        List<double[]> points =
                new ArrayList<>(IntStream.range(0, lines.vertices().size())
                        .mapToObj(lines.vertices()::point)
                        .toList());
        List<int[]> segments = new ArrayList<>(
                IntStream.range(0, lines.size()).mapToObj(lines::simplex).toList());
        List<int[]> open = List.copyOf(segments);
        for (int round = 0; round < MOST_ROUNDS && !open.isEmpty(); round++) {
            List<int[]> tried = open;
            List<double[][]> across = tried.stream()
                    .map(ends -> across(points.get(ends[0]), points.get(ends[1]), lattice))
                    .toList();
            double[] values = lattice.field.apply(Points.of(
                    across.stream().flatMap(each -> Stream.of(each[0], each[1])).toArray(double[][]::new)));
            int[] crossed = IntStream.range(0, tried.size())
                    .filter(i -> values[2 * i] >= 0 && values[2 * i + 1] < 0)
                    .toArray();
            double[] zeros = Crossings.of(
                    lattice,
                    crossed.length,
                    k -> new Crossings.Bracket(
                            across.get(crossed[k])[0],
                            values[2 * crossed[k]],
                            across.get(crossed[k])[1],
                            values[2 * crossed[k] + 1]),
                    0);
            open = new ArrayList<>();
            for (int k = 0; k < crossed.length; k++) {
                double[] middle = across.get(crossed[k])[2];
                double[] cell = across.get(crossed[k])[3];
                if (Math.hypot((zeros[2 * k] - middle[0]) / cell[0], (zeros[2 * k + 1] - middle[1]) / cell[1]) > NEAR) {
                    int[] ends = tried.get(crossed[k]);
                    int[] rest = {points.size(), ends[1]};
                    ends[1] = points.size();
                    points.add(Arrays.copyOfRange(zeros, 2 * k, 2 * k + 2));
                    segments.add(rest);
                    open.addAll(List.of(ends, rest));
                }
            }
        }
        return new Facets(
                new Cloud(2, Doubles.concat(points.toArray(double[][]::new))),
                Ints.concat(segments.toArray(int[][]::new)));
    }

    /**
     * Returns a point to the left of a segment and one to the right, within the grid, its middle, and its cell's sides.
     */
    private static double[][] across(double[] from, double[] to, Lattice lattice) {
        double[] middle = {(from[0] + to[0]) / 2, (from[1] + to[1]) / 2};
        long cell = lattice.cellOf(middle);
        double[] sides = Vectors.plus(lattice.place(lattice.corner(cell, 3)), -1, lattice.place(cell));
        double[] left = {(from[1] - to[1]) * sides[0] / sides[1], (to[0] - from[0]) * sides[1] / sides[0]};
        double[][] across = {Vectors.plus(middle, 0.5, left), Vectors.plus(middle, -0.5, left), middle, sides};
        for (int at = 0; at < 4; at++) {
            double[] ticks = lattice.ticks[at % 2];
            across[at / 2][at % 2] =
                    Doubles.constrainToRange(across[at / 2][at % 2], ticks[0], ticks[ticks.length - 1]);
        }
        return across;
    }
}
