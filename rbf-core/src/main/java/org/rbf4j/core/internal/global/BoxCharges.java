package org.rbf4j.core.internal.global;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;

/** The numbers at the points and on the grids of a tree of boxes, and their passage between the two. */
final class BoxCharges {
    final List<Cluster> boxes;
    private final List<Charges> atPoints;
    private final List<Charges> onGrids;

    /** Starts with zeros. */
    BoxCharges(List<Cluster> boxes, int columns) {
        this.boxes = boxes;
        atPoints = boxes.stream().map(box -> Charges.zero(box.points, columns)).toList();
        onGrids = boxes.stream().map(box -> Charges.zero(box.grid, columns)).toList();
    }

    /** Returns the sources whose weights, by column and position, are these. Each grid gets those of its box. */
    static BoxCharges gathered(List<Cluster> boxes, double[][] weights, int threads) {
        BoxCharges sources = new BoxCharges(boxes, weights.length);
        sources.eachLeaf(weights, (own, all, box) -> Arrays.setAll(own, i -> all[box.rows[i]]));
        sources.pass(sources.root(), true, threads);
        return sources;
    }

    /** Interpolates each grid's sums to the points of its box, and returns all by column and position. */
    double[][] spread(int threads) {
        pass(root(), false, threads);
        double[][] sums = new double[atPoints.get(0).columns().length][root().size];
        eachLeaf(sums, (own, all, box) -> IntStream.range(0, own.length).forEach(i -> all[box.rows[i]] = own[i]));
        return sums;
    }

    Cluster root() {
        return boxes.get(boxes.size() - 1);
    }

    Charges of(Cluster box, boolean grid) {
        return (grid ? onGrids : atPoints).get(box.number);
    }

    @FunctionalInterface
    private interface Copy {
        void between(double[] own, double[] all, Cluster leaf);
    }

    private void eachLeaf(double[][] columns, Copy copy) {
        for (Cluster box : boxes) {
            for (int column = 0; column < columns.length; column++) {
                copy.between(of(box, false).columns()[column], columns[column], box);
            }
        }
    }

    private void pass(Cluster box, boolean upward, int threads) {
        Runnable halves = () -> Parallel.run(
                box.halves.size(),
                threads,
                () -> half -> pass(box.halves.get(half), upward, Math.max(1, (threads + half) / 2)));
        if (upward) {
            halves.run();
        }
        if (box.hasGrid()
                && (upward || Stream.of(of(box, true).columns()).anyMatch(sums -> Vectors.largest(sums) != 0))) {
            beneath(box).forEach(finer -> exchange(box, finer, upward));
        }
        if (!upward) {
            halves.run();
        }
    }

    /** Returns the coarsest grids and points that make up a box, but for its own grid. */
    private Stream<Charges> beneath(Cluster box) {
        return box.halves.isEmpty()
                ? Stream.of(of(box, false))
                : box.halves.stream().flatMap(half -> half.hasGrid() ? Stream.of(of(half, true)) : beneath(half));
    }

    /** Gathering weights is the transpose of interpolating sums. */
    private void exchange(Cluster box, Charges finer, boolean upward) {
        Charges grid = of(box, true);
        double[] lagrange = new double[grid.size()];
        for (int i = 0; i < finer.size(); i++) {
            box.lagrange(finer.axes(), i, lagrange);
            for (int column = 0; column < grid.columns().length; column++) {
                if (upward) {
                    Vectors.subtract(grid.columns()[column], -finer.columns()[column][i], lagrange, 0, lagrange.length);
                } else {
                    finer.columns()[column][i] += Vectors.dot(lagrange, grid.columns()[column]);
                }
            }
        }
    }
}
